/* Many players at once on one database: first the game alone, then each behind a real sshd and ssh
 * client. Everyone restarts the level every few seconds, which saves a result, and at the end all
 * connections drop together. Some of the players race instead, in races of up to eight.
 *
 * Late frames are counted by the game, for its log: those that it was late for, and those that it
 * left out because the answers from the far end were. The clients and their terminals, which in
 * real use are on other machines, compete for the processor here.
 * Usage: bench_crowd [PLAYERS [SECONDS [FPS [RACERS]]]]; without FPS it runs at 30 and at 60. */
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "features/race/rules/standings.h"
#include "pty/easy_level.h"
#include "ssh/client.h"
#include "ssh/crowd.h"
#include "ssh/racing.h"
#include "ssh/server.h"
#include "support/bench.h"
#include "support/usage.h"

enum { ATTEMPT_MS = 5000, ROUND_TRIP_MS = 30, LOBBY_REFRESH_MS = 1200, MOST_ROUNDS = 30 };
enum { ADVISED_FPS = 30, FULL_FPS = 60, MOST_PRIVATE_MB = 3 };
/* Through sshd, the clients take as much of the processor as the games do. */
enum { LEAST_ON_TIME_ADVISED = 98, LEAST_ON_TIME_ALONE = 97, LEAST_ON_TIME_SSHD = 88 };

#define LIMITS "--max-players", "256", "--max-fps", fps, "--log"

static char fps[16];
static int32_t racers; /* the first players */
static Crowd crowd;
static ScratchPath keys[PTY_MOST_AT_ONCE];
static int64_t next_key_ms[PTY_MOST_AT_ONCE];

/* Each player presses the key every ATTEMPT_MS. */
static void play_for(int64_t duration_ms, const char *key) {
    for (const int64_t end_ms = pty_now_ms() + duration_ms; pty_now_ms() < end_ms;) {
        poll(NULL, 0, 2); /* so that each round serves many */
        pty_step_all(crowd.ptys, crowd.count, 0);
        const int64_t now_ms = pty_now_ms();
        for (int32_t i = 0; i < crowd.count; i++) {
            buffer_clear(&crowd.ptys[i]->transcript);
            if (key != NULL && i >= racers && now_ms >= next_key_ms[i]) {
                pty_key(crowd.ptys[i], key);
                next_key_ms[i] = now_ms + ATTEMPT_MS;
            }
        }
    }
}

/* The races are as even in size as they can be. */
static void start_races(void) {
    for (int32_t i = 0; i < racers; i++) {
        pty_tap_escape(crowd.ptys[i]);
    }
    for (int32_t i = 0; i < racers; i++) {
        racing_await(&crowd, i, "Live races");
        pty_key(crowd.ptys[i], "v");
    }
    const int32_t races = (racers + RACE_PLACES - 1) / RACE_PLACES;
    for (int32_t race = 0; race < races; race++) {
        const int32_t first = racers * race / races;
        racing_gather(&crowd, first, racers * (race + 1) / races - first);
        pty_key(crowd.ptys[first], "Enter");
        racing_await(&crowd, first, "Get ready");
        play_for(LOBBY_REFRESH_MS, NULL);
    }
}

/* Returns when the last has begun. */
static void start_one_by_one(void) {
    for (int32_t i = racers; i < crowd.count; i++) {
        pty_key(crowd.ptys[i], "Enter");
        next_key_ms[i] = pty_now_ms() + ATTEMPT_MS;
        play_for(ATTEMPT_MS / crowd.count, NULL);
    }
}

/* As the screens have it. An attempt that has met no obstacle is not saved, so this first lets
 * everyone get that far, also those whom an overloaded machine has paused. */
static int64_t count_attempts(void) {
    int64_t attempts = 0;
    for (int32_t round = 0, waiting = 1; waiting > 0 && round < MOST_ROUNDS; round++) {
        play_for(1000, NULL);
        waiting = 0;
        attempts = 0;
        for (int32_t i = racers; i < crowd.count; i++) {
            const char *screen = pty_screen(crowd.ptys[i]);
            const char *number = strstr(screen, "BPM  try ");
            attempts += number != NULL ? strtol(number + strlen("BPM  try "), NULL, 10) : 1;
            waiting += strstr(screen, " 0/30") != NULL;
            if (strstr(screen, "Paused") != NULL) {
                pty_key(crowd.ptys[i], "Enter");
            }
        }
    }
    return attempts;
}

static double percent_on_time(const Server *server) {
    char *log = scratch_read(scratch_join(&server->data, "visits.log").text);
    double frames = 0;
    double late = 0;
    for (const char *at = strstr(log, " frames="); at != NULL; at = strstr(at + 1, " frames=")) {
        frames += strtod(strchr(at, '=') + 1, NULL);
        late += strtod(strstr(at, " late=") + strlen(" late="), NULL);
    }
    free(log);
    return 100 - 100 * late / frames;
}

typedef struct {
    double game_ms;
    double sshd_ms;
    double client_ms;
    double game_mb; /* the most of any one */
    double sshd_mb;
} Cost;

static Cost cost_so_far(const Server *server) {
    pid_t games[PTY_MOST_AT_ONCE];
    const int32_t count = server_players(server, games, PTY_MOST_AT_ONCE);
    Cost cost = {0};
    for (int32_t i = 0; i < count; i++) {
        const Usage game = usage_of(games[i]);
        const Usage parent = usage_of(game.parent);
        const Usage sshd = parent.is_shell ? usage_of(parent.parent) : parent;
        cost.game_ms += game.cpu_ms;
        cost.sshd_ms += sshd.cpu_ms;
        cost.client_ms += usage_of(crowd.ptys[i]->job.program).cpu_ms;
        cost.game_mb = game.private_mb > cost.game_mb ? game.private_mb : cost.game_mb;
        cost.sshd_mb = sshd.private_mb > cost.sshd_mb ? sshd.private_mb : cost.sshd_mb;
    }
    return cost;
}

/* Starts the game as sshd would have. */
static Pty *visit_directly(const Server *server, const ScratchPath *key, PtyOptions options) {
    Buffer text = {0};
    buffer_printf(&text, "%s.pub", key->text);
    char *public_key = scratch_read(buffer_text(&text));
    buffer_clear(&text);
    buffer_printf(&text, "publickey %s", public_key);
    const ScratchPath home = scratch_folder();
    scratch_write(&home, "auth", buffer_text(&text));
    free(public_key);
    buffer_free(&text);
    options.command = (Command){.args = ARGS("host", "--data", server->data.text, LIMITS),
                                .env = ARGS("SSH_USER_AUTH=auth"),
                                .home = home.text};
    return pty_start(options);
}

static void connect_all(const Server *server, int32_t players) {
    const PtyOptions terminal = {.line.round_trip_ms = ROUND_TRIP_MS};
    for (int32_t i = 0; i < players; crowd.count = ++i) {
        crowd.ptys[i] = server->port == 0
                            ? visit_directly(server, &keys[i], terminal)
                            : client_visit((Visit){
                                  .port = server->port, .key = &keys[i], .terminal = terminal});
    }
    crowd_gather(&crowd, "simulated");
}

static void sign_all_up(const Server *server, int32_t players) {
    for (int32_t i = 0; i < players; i++) {
        keys[i] = client_new_key();
    }
    connect_all(server, players);
    crowd_hang_up(&crowd);
    server_await_players(server, 0);
    (void)remove(scratch_join(&server->data, "visits.log").text);
}

static void measure(const Server *server, int32_t players, int64_t duration_ms,
                    double least_on_time) {
    sign_all_up(server, players);
    connect_all(server, players);
    const int64_t results_before = server_query(server, "SELECT count(*) FROM results");
    start_races();
    start_one_by_one();
    const Cost before = cost_so_far(server);
    play_for(duration_ms, "r");
    const Cost after = cost_so_far(server);
    int32_t racing = 0;
    for (int32_t i = 0; i < racers; i++) {
        racing += pty_shows(crowd.ptys[i], "Lives");
    }
    const int64_t played = count_attempts();
    crowd_hang_up(&crowd);
    server_await_players(server, 0);
    const int64_t saved = server_query(server, "SELECT count(*) FROM results") - results_before;
    const double percent_per_ms = 100.0 / (double)duration_ms / players;
    const double on_time = percent_on_time(server);
    printf("  %-14s %9.2f %5d of %-5d %6.2f %6.2f",
           server->port == 0 ? "the game alone" : "through sshd", on_time, (int)saved, (int)played,
           after.game_mb, (after.game_ms - before.game_ms) * percent_per_ms);
    if (server->port != 0) {
        printf(" %7.2f %6.2f %8.2f", after.sshd_mb,
               (after.sshd_ms - before.sshd_ms) * percent_per_ms,
               (after.client_ms - before.client_ms) * percent_per_ms);
    }
    printf("\n");
    bench_require("the races lasted to the end", racing == racers);
    bench_require("every result is saved", saved == played);
    bench_at_least("percent of frames on time", on_time, least_on_time);
    bench_at_most("private MB of a game", after.game_mb, MOST_PRIVATE_MB);
    (void)fflush(stdout);
}

static void measure_at(int32_t frames_per_s, int32_t players, int64_t duration_ms) {
    (void)snprintf(fps, sizeof fps, "%d", (int)frames_per_s);
    printf("%d players at once, %d of them racing, %d ms away, at 80x24 in colour and %s frames a "
           "second\n"
           "(the most private memory of any, and the mean share of a core)\n"
           "  %-14s %9s %14s %6s %6s %7s %6s %8s\n",
           (int)players, (int)racers, ROUND_TRIP_MS, fps, "", "% on time", "results saved", "MB",
           "% core", "sshd MB", "% core", "client %");
    const bool is_advised = frames_per_s <= ADVISED_FPS;
    const Server alone = {.data = scratch_folder()};
    const ScratchPath level = easy_level_of_gates(&alone.data, 60);
    measure(&alone, players, duration_ms, is_advised ? LEAST_ON_TIME_ADVISED : LEAST_ON_TIME_ALONE);
    Server server = server_start(ARGS(LIMITS));
    server_add_level(&server, &level);
    measure(&server, players, duration_ms, is_advised ? LEAST_ON_TIME_ADVISED : LEAST_ON_TIME_SSHD);
    server_stop(&server);
}

int main(int count, char **words) {
    int64_t players = 100;
    int64_t seconds = 20;
    int64_t frames_per_s = ADVISED_FPS;
    int64_t racing = -1;
    if ((count > 1 && !text_parse_int(words[1], 1, PTY_MOST_AT_ONCE, &players)) ||
        (count > 2 && !text_parse_int(words[2], 1, 3600, &seconds)) ||
        (count > 3 && !text_parse_int(words[3], 1, 1000, &frames_per_s)) ||
        (count > 4 && (!text_parse_int(words[4], 0, players, &racing) || racing == 1))) {
        (void)fprintf(stderr, "Usage: bench_crowd [PLAYERS [SECONDS [FPS [RACERS]]]]\n");
        return 2;
    }
    if (!server_is_possible() || !usage_is_available()) {
        return 0;
    }
    racers = (int32_t)(racing >= 0 ? racing : players / 10 * 2);
    measure_at((int32_t)frames_per_s, (int32_t)players, 1000 * seconds);
    if (count <= 3) {
        measure_at(FULL_FPS, (int32_t)players, 1000 * seconds);
    }
    return bench_status();
}
