/* Many players at once on one real sshd, each behind a real ssh client. Everyone restarts the level
 * every few seconds, which saves a result, and at the end all connections drop together.
 *
 * Frames are timed where they arrive, so the clients and these terminals, which in real use are on
 * other machines, compete for the processor and count against the figure.
 * Usage: bench_crowd [PLAYERS [SECONDS]] */
#include <stdio.h>

#include "base/number.h"
#include "base/text.h"
#include "pty/easy_level.h"
#include "ssh/client.h"
#include "ssh/crowd.h"
#include "ssh/server.h"
#include "support/usage.h"

enum { FPS = 60, ATTEMPT_MS = 5000 };

typedef struct {
    int64_t restart_ms;
    int64_t frame_ms;
} Seat;

typedef struct {
    int64_t frames_due;
    int64_t frames_late;
    int64_t restarts;
} Tally;

static Crowd crowd;
static Seat seats[PTY_MOST_AT_ONCE];

/* A frame is late if it comes more than half a frame after its turn, or never. */
static void watch(Pty *pty, Seat *seat, Tally *tally) {
    if (pty->output_ms > seat->frame_ms) {
        tally->frames_late += max_i64(0, ((pty->output_ms - seat->frame_ms) * FPS - 501) / 1000);
        seat->frame_ms = pty->output_ms;
        buffer_clear(&pty->transcript);
    }
}

static Tally play_for(int64_t duration_ms) {
    Tally tally = {.frames_due = crowd.count * duration_ms * FPS / 1000};
    for (const int64_t end_ms = pty_now_ms() + duration_ms; pty_now_ms() < end_ms;) {
        pty_step_all(crowd.ptys, crowd.count, 1);
        const int64_t now_ms = pty_now_ms();
        for (int32_t i = 0; i < crowd.count; i++) {
            watch(crowd.ptys[i], &seats[i], &tally);
            if (now_ms >= seats[i].restart_ms) {
                pty_key(crowd.ptys[i], seats[i].frame_ms == INT64_MAX ? "Enter" : "r");
                tally.restarts += seats[i].frame_ms != INT64_MAX;
                seats[i] = (Seat){now_ms + ATTEMPT_MS, min_i64(seats[i].frame_ms, now_ms)};
            }
        }
    }
    for (int32_t i = 0; i < crowd.count; i++) { /* someone whose frames have stopped for good */
        tally.frames_late += max_i64(0, pty_now_ms() - seats[i].frame_ms - 100) * FPS / 1000;
    }
    return tally;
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

static void connect_all(const Server *server, int32_t players) {
    for (crowd.count = 0; crowd.count < players; crowd.count++) {
        const ScratchPath key = client_new_key();
        crowd.ptys[crowd.count] = client_visit((Visit){.port = server->port, .key = &key});
    }
    crowd_gather(&crowd, "simulated");
    for (int32_t i = 0; i < players; i++) {
        seats[i] = (Seat){pty_now_ms() + i * (ATTEMPT_MS - 100) / players, INT64_MAX};
    }
}

/* An attempt that has met no obstacle is not saved, so the last one must get that far. */
static void let_all_meet_an_obstacle(void) {
    for (int32_t i = 0; i < crowd.count; i++) {
        seats[i].restart_ms = INT64_MAX;
    }
    play_for(ATTEMPT_MS);
}

static bool measure(const Server *server, int32_t players, int64_t duration_ms) {
    connect_all(server, players);
    const int64_t results_before = server_query(server, "SELECT count(*) FROM results");
    const Tally warm_up = play_for(ATTEMPT_MS + 500);
    const Cost before = cost_so_far(server);
    for (int32_t i = 0; i < players; i++) {
        seats[i].frame_ms = pty_now_ms();
    }
    const Tally tally = play_for(duration_ms);
    const Cost after = cost_so_far(server);
    let_all_meet_an_obstacle();
    crowd_hang_up(&crowd);
    server_await_players(server, 0);
    const int64_t played = warm_up.restarts + tally.restarts + players;
    const int64_t saved = server_query(server, "SELECT count(*) FROM results") - results_before;
    const double percent_per_ms = 100.0 / (double)duration_ms / players;
    printf("%d players at once through sshd, 80x24 in colour at %d frames a second\n", (int)players,
           FPS);
    printf("  frames on time          %.2f%%\n",
           100 - 100 * (double)tally.frames_late / (double)tally.frames_due);
    printf("  results saved           %d of %d\n", (int)saved, (int)played);
    printf("  private memory, most    game %.2f MB, sshd %.2f MB\n", after.game_mb, after.sshd_mb);
    printf("  of a core, each         game %.2f%%, sshd %.2f%%, ssh client %.2f%%\n",
           (after.game_ms - before.game_ms) * percent_per_ms,
           (after.sshd_ms - before.sshd_ms) * percent_per_ms,
           (after.client_ms - before.client_ms) * percent_per_ms);
    return saved == played;
}

int main(int count, char **words) {
    int64_t players = 100;
    int64_t seconds = 20;
    if ((count > 1 && !text_parse_int(words[1], 1, PTY_MOST_AT_ONCE, &players)) ||
        (count > 2 && !text_parse_int(words[2], 1, 3600, &seconds))) {
        (void)fprintf(stderr, "Usage: bench_crowd [PLAYERS [SECONDS]]\n");
        return 2;
    }
    if (!server_is_possible() || !usage_is_available()) {
        return 0;
    }
    Server server = server_start(ARGS("--max-players", "256"));
    const ScratchPath folder = scratch_folder();
    const ScratchPath level = easy_level_of_gates(&folder, 60);
    server_add_level(&server, &level);
    const bool is_whole = measure(&server, (int32_t)players, 1000 * seconds);
    server_stop(&server);
    return !is_whole;
}
