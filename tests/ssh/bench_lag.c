/* Simulated players on plain terminals play the real game through ssh, a delaying relay and sshd.
 * They know nothing of the delay: they take the time from the distance that their screen shows. The
 * same seeded errors are made on every line.
 * Behind tmux, screen and mosh they first tap along, as the game offers.
 * Usage: bench_lag [ATTEMPTS-EACH [PLAYERS [ROUTE...]]] */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "ssh/client.h"
#include "ssh/crowd.h"
#include "ssh/mosh.h"
#include "ssh/relay.h"
#include "ssh/server.h"
#include "store/template_file.h"
#include "support/bench.h"
#include "support/testing.h"
#include "ui/fingers.h"
#include "ui/tap_along.h"

enum {
    MOST_PLAYERS = 30,
    BEATS = 18,
    BEAT_MS = 400,
    SPREAD_MS = 80,
    TAP_SPREAD_MS = 30,
    TAPPING_MOST_MS = 90000,
    RESULTS_MS = 2500,
    STUCK_MS = 8000
};

typedef struct {
    Fingers fingers;
    int32_t made; /* strokes of this attempt */
    int32_t beat;
    int64_t beat_seen_ms;
    size_t read_bytes;
    int32_t attempts; /* that have ended */
    int32_t wins;
} Person;

static Template level;
static Crowd crowd;
static Person people[MOST_PLAYERS];

static int32_t shown_beat(const Pty *pty) {
    char line[81] = {0};
    for (int32_t x = 0; x < 80; x++) {
        line[x] = (char)emulator_cell(&pty->emulator, x, 0).glyph;
    }
    const char *label = strstr(line, "Distance ");
    return label != NULL ? (int32_t)strtol(label + strlen("Distance "), NULL, 10) : -1;
}

static void plan(Person *person) {
    fingers_plan(&person->fingers, &level, key_timing_repeat(500, 30), SPREAD_MS,
                 (uint64_t)(person - people) * 1000 + (uint64_t)person->attempts);
    person->made = 0;
}

static void look(Person *person, Pty *pty) {
    if (pty->transcript.length == person->read_bytes) {
        return;
    }
    person->read_bytes = pty->transcript.length;
    const int32_t beat = shown_beat(pty);
    /* Backwards by less is the picture going back to a hit that has been confirmed. */
    if (beat > person->beat || (beat == 0 && person->beat > 0)) {
        if (beat == 0) {
            person->wins += person->beat == BEATS && person->made < 0;
            person->attempts++;
            plan(person);
        }
        person->beat = beat;
        person->beat_seen_ms = pty_now_ms();
    }
}

static void act(Person *person, Pty *pty) {
    static const char *const BYTES[] = {"\033[D", "\033[C", "\033[A", "\033[B"};
    const int64_t since_ms = pty_now_ms() - person->beat_seen_ms;
    while (person->made >= 0 && person->made < person->fingers.count &&
           person->fingers.strokes[person->made].at_ms <=
               (int64_t)person->beat * BEAT_MS + since_ms) {
        pty_send(pty, BYTES[person->fingers.strokes[person->made++].key]);
    }
    if (person->beat == BEATS && since_ms > RESULTS_MS) { /* a hit would have restarted by now */
        pty_key(pty, "r");
        person->made = -1;
        person->beat_seen_ms = pty_now_ms();
    } else if (since_ms > STUCK_MS) { /* paused, by a stall of this machine */
        pty_key(pty, "Enter");
        person->beat_seen_ms = pty_now_ms();
    }
}

static void play(int32_t attempts) {
    for (int32_t i = 0; i < crowd.count; i++) {
        people[i] = (Person){.beat_seen_ms = pty_now_ms()};
        plan(&people[i]);
        pty_key(crowd.ptys[i], "Enter");
    }
    for (int32_t playing = crowd.count; playing > 0;) {
        pty_step_all(crowd.ptys, crowd.count, 1);
        playing = 0;
        for (int32_t i = 0; i < crowd.count; i++) {
            if (people[i].attempts < attempts) {
                look(&people[i], crowd.ptys[i]);
                act(&people[i], crowd.ptys[i]);
                playing++;
            }
        }
    }
}

typedef struct {
    Rng rng;
    bool saw_beat;
    int64_t tap_ms[2]; /* the taps that are planned, by the beat's parity; 0 for none */
    int32_t beats;
    int32_t found_ms; /* 0 until the game has told */
} Tapper;

/* Each tap is aimed one beat after a beat that was seen. */
static void tap(Tapper *tapper, Pty *pty) {
    const char *screen = pty_screen(pty);
    const char *result = strstr(screen, "Your taps came ");
    const bool shows_beat = strstr(screen, " NOW ") != NULL;
    if (result != NULL) {
        tapper->found_ms = (int32_t)strtol(result + strlen("Your taps came "), NULL, 10);
        assert_true(tapper->found_ms > 0);
        pty_key(pty, "Enter");
        return;
    }
    if (shows_beat && !tapper->saw_beat) {
        tapper->tap_ms[tapper->beats++ % 2] =
            pty_now_ms() + TAP_ALONG_BEAT_MS + (int64_t)(TAP_SPREAD_MS * rng_normal(&tapper->rng));
    }
    tapper->saw_beat = shows_beat;
    for (int32_t i = 0; i < 2; i++) {
        if (tapper->tap_ms[i] != 0 && pty_now_ms() >= tapper->tap_ms[i]) {
            tapper->tap_ms[i] = 0;
            pty_key(pty, "t");
        }
    }
}

/* Returns the mean lag that was found. */
static int32_t tap_along(void) {
    Tapper tappers[MOST_PLAYERS] = {0};
    for (int32_t i = 0; i < crowd.count; i++) {
        tappers[i].rng = rng_seeded(2, (uint64_t)i);
        pty_key(crowd.ptys[i], "Ctrl-T");
    }
    const int64_t end_ms = pty_now_ms() + TAPPING_MOST_MS;
    int32_t sum_ms = 0;
    for (int32_t done = 0; done < crowd.count;) {
        assert_true(pty_now_ms() < end_ms);
        pty_step_all(crowd.ptys, crowd.count, 2);
        for (int32_t i = 0; i < crowd.count; i++) {
            if (tappers[i].found_ms == 0) {
                tap(&tappers[i], crowd.ptys[i]);
                done += tappers[i].found_ms != 0;
                sum_ms += tappers[i].found_ms;
            }
        }
    }
    for (int32_t i = 0; i < crowd.count; i++) {
        pty_expect_gone(crowd.ptys[i], "Your taps came");
    }
    return sum_ms / crowd.count;
}

typedef enum { NEAR, SSH, UNMEASURED, TMUX, SCREEN, MOSH, ROUTE_COUNT } Route;

static const char *const ROUTES[ROUTE_COUNT] = {"near", "ssh",    "unmeasured",
                                                "tmux", "screen", "mosh"};
static const LineShape DISTANT = {150, 20, 0};

/* tmux and screen stand at the server's end of the distance, and run ssh from there. */
static Pty *visit_by(Route route, const Server *server, const Relay *relay, Leash *mosh_relay) {
    const ScratchPath key = client_new_key();
    const ScratchPath folder = scratch_folder();
    Visit visit = {.port = route <= SSH ? relay->port : server->port, .key = &key};
    if (route == MOSH) {
        return mosh_visit(visit, DISTANT, mosh_relay);
    }
    const ScratchPath socket = scratch_join(&folder, "socket");
    const ScratchPath settings = scratch_write(
        &folder, "settings",
        route == SCREEN ? "startup_message off\nautodetach off\naltscreen on\n"
                        : "set -g status off\nset -g escape-time 10\nset -g exit-unattached on\n");
    const char *const *tmux = ARGS("tmux", "-S", socket.text, "-f", settings.text, "new");
    const char *const *screen = ARGS("screen", "-c", settings.text);
    if (route > SSH) {
        visit.inside = route == SCREEN ? screen : tmux;
        visit.terminal.line = DISTANT;
    }
    return client_visit(visit);
}

/* Returns the percentage of attempts that were cleared. */
static double measure(const Server *server, Route route, int32_t players, int32_t attempts) {
    static char prefix[] = "simulated a";
    Leash mosh_relays[MOST_PLAYERS] = {0};
    Relay relay = relay_start(server->port, route == NEAR ? (LineShape){0} : DISTANT);
    for (crowd.count = 0; crowd.count < players; crowd.count++) {
        crowd.ptys[crowd.count] = visit_by(route, server, &relay, &mosh_relays[crowd.count]);
    }
    crowd_gather(&crowd, prefix);
    prefix[strlen(prefix) - 1]++;
    const int32_t found_ms = route >= TMUX ? tap_along() : 0;
    const int64_t started_ms = pty_now_ms();
    *relay.reads_up = 0;
    play(attempts);
    int32_t wins = 0;
    for (int32_t i = 0; i < players; i++) {
        wins += people[i].wins;
        pty_key(crowd.ptys[i], "Ctrl-C");
    }
    const double percent = 100.0 * wins / (players * attempts);
    printf("  %-12s %5.1f%% of %d", ROUTES[route], percent, (int)(players * attempts));
    if (route <= SSH) {
        printf(", with %.0f packets a second from each client",
               1000.0 * (double)*relay.reads_up / players / (double)(pty_now_ms() - started_ms));
    } else if (route >= TMUX) {
        printf(", after tapping found %d ms on average", (int)found_ms);
    }
    printf("\n");
    (void)fflush(stdout);
    for (int32_t i = 0; i < players; i++) {
        pty_wait_exit(crowd.ptys[i]);
        pty_free(crowd.ptys[i]);
        leash_drop(&mosh_relays[i]);
    }
    leash_drop(&relay.leash);
    server_await_players(server, 0);
    return percent;
}

static void add_level(const Server *server) {
    level = template_default();
    text_copy(level.name, sizeof level.name, "Easy");
    level.bpm_milli = 60000 * 1000 / BEAT_MS;
    level.bpm_increase_milli = 0;
    level.goal = (Goal){GOAL_DISTANCE, BEATS};
    const ScratchPath folder = scratch_folder();
    const ScratchPath path = scratch_join(&folder, "easy.json");
    template_file_save(path.text, &level, NULL);
    server_add_level(server, &path);
}

int main(int count, char **words) {
    int64_t attempts = 12;
    int64_t players = MOST_PLAYERS;
    bool is_wanted[ROUTE_COUNT];
    bool ok = (count <= 1 || text_parse_int(words[1], 1, 1000, &attempts)) &&
              (count <= 2 || text_parse_int(words[2], 1, MOST_PLAYERS, &players));
    memset(is_wanted, count <= 3, sizeof is_wanted);
    for (int i = 3; ok && i < count; i++) {
        const int32_t route = text_find_word(words[i], ROUTES, ROUTE_COUNT);
        ok = route >= 0;
        is_wanted[ok ? route : 0] = true;
    }
    if (!ok) {
        (void)fprintf(stderr, "Usage: bench_lag [ATTEMPTS-EACH [PLAYERS [ROUTE...]]]\n"
                              "Routes: near ssh unmeasured tmux screen mosh\n");
        return 2;
    }
    if (!server_is_possible()) {
        return 0;
    }
    Server server = server_start(NULL);
    add_level(&server);
    printf(
        "Attempts cleared by simulated players who press by what they see. All but \"near\" are\n"
        "150 ms away with 20 ms of jitter; \"unmeasured\" is tmux with no tapping.\n");
    double cleared[ROUTE_COUNT] = {0};
    for (Route route = 0; route < ROUTE_COUNT; route++) {
        if (is_wanted[route]) {
            cleared[route] = measure(&server, route, (int32_t)players,
                                     route == UNMEASURED ? 2 : (int32_t)attempts);
        }
    }
    server_stop(&server);
    if (is_wanted[NEAR] && is_wanted[SSH]) {
        bench_at_least("percent cleared with no delay", cleared[NEAR], 55);
        bench_at_most("points lost 150 ms away", cleared[NEAR] - cleared[SSH], 8);
    }
    for (Route route = TMUX; is_wanted[SSH] && route < ROUTE_COUNT; route++) {
        char name[64];
        (void)snprintf(name, sizeof name, "points lost to %s, against ssh", ROUTES[route]);
        if (is_wanted[route]) {
            bench_at_most(name, cleared[SSH] - cleared[route], 5);
        }
    }
    return bench_status();
}
