/* Simulated players on plain terminals play the real game through ssh, a delaying relay and sshd.
 * They know nothing of the delay: they take the time from the distance that their screen shows. The
 * same seeded errors are made on every line. Usage: bench_lag [ATTEMPTS-EACH] */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "ssh/client.h"
#include "ssh/crowd.h"
#include "ssh/relay.h"
#include "ssh/server.h"
#include "store/template_file.h"
#include "support/bench.h"
#include "ui/fingers.h"

enum {
    PLAYERS = 30,
    BEATS = 18,
    BEAT_MS = 400,
    SPREAD_MS = 80,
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
static Person people[PLAYERS];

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
    for (int32_t i = 0; i < PLAYERS; i++) {
        people[i] = (Person){.beat_seen_ms = pty_now_ms()};
        plan(&people[i]);
        pty_key(crowd.ptys[i], "Enter");
    }
    for (int32_t playing = PLAYERS; playing > 0;) {
        pty_step_all(crowd.ptys, crowd.count, 1);
        playing = 0;
        for (int32_t i = 0; i < PLAYERS; i++) {
            if (people[i].attempts < attempts) {
                look(&people[i], crowd.ptys[i]);
                act(&people[i], crowd.ptys[i]);
                playing++;
            }
        }
    }
}

/* Returns the percentage of attempts that were cleared. */
static double measure(const Server *server, const char *name, LineShape shape, Emulation emulation,
                      int32_t attempts) {
    static char prefix[] = "simulated a";
    Relay relay = relay_start(server->port, shape);
    for (crowd.count = 0; crowd.count < PLAYERS; crowd.count++) {
        const ScratchPath key = client_new_key();
        crowd.ptys[crowd.count] =
            client_visit((Visit){.port = relay.port, .key = &key, .terminal.emulation = emulation});
    }
    crowd_gather(&crowd, prefix);
    prefix[strlen(prefix) - 1]++;
    play(attempts);
    int32_t wins = 0;
    for (int32_t i = 0; i < PLAYERS; i++) {
        wins += people[i].wins;
    }
    const double percent = 100.0 * wins / (PLAYERS * attempts);
    printf("  %-44s %5.1f%% of %d\n", name, percent, (int)(PLAYERS * attempts));
    crowd_hang_up(&crowd);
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
    if (count > 1 && !text_parse_int(words[1], 1, 1000, &attempts)) {
        (void)fprintf(stderr, "Usage: bench_lag [ATTEMPTS-EACH]\n");
        return 2;
    }
    if (!server_is_possible()) {
        return 0;
    }
    Server server = server_start(NULL);
    add_level(&server);
    const LineShape distant = {150, 20, 0};
    printf("Attempts cleared by simulated players who press by what they see\n");
    const double near =
        measure(&server, "no delay", (LineShape){0}, EMULATE_PLAIN, (int32_t)attempts);
    const double far =
        measure(&server, "150 ms, 20 ms of jitter", distant, EMULATE_PLAIN, (int32_t)attempts);
    measure(&server, "the same, where the lag cannot be measured", distant, EMULATE_MUTE, 2);
    server_stop(&server);
    bench_at_least("percent cleared with no delay", near, 55);
    bench_at_most("points lost 150 ms away", near - far, 8);
    return bench_status();
}
