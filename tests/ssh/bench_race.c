/* Races and watchers through a real sshd. Eight simulated players, 0 to 250 ms away, make the same
 * presses by what they see; in each later race another of them is killed. Then one player is
 * watched by many. Usage: bench_race [RACES [WATCHERS]] */
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "base/text.h"
#include "features/race/rules/standings.h"
#include "pty/easy_level.h"
#include "ssh/client.h"
#include "ssh/racing.h"
#include "ssh/server.h"
#include "store/template_file.h"
#include "support/bench.h"
#include "support/testing.h"
#include "support/usage.h"
#include "ui/fingers.h"

enum {
    BEATS = 36,
    BEAT_MS = 500,
    MOST_TRIP_MS = 250,
    LOOK_EVERY_MS = 250,
    RACE_MOST_MS = 60000,
    SAMPLE_MS = 6000,
    MOST_SPREAD_PERCENT = 3,
    /* A perfect press is within 40 ms, so a stall of this program can spoil one. */
    STALL_MS = 25,
    MOST_RUNS_OF_A_RACE = 3,
};

/* What one terminal has shown of the level's clock. */
typedef struct {
    int64_t origin_ms; /* when the clock read 0, by the beat that came soonest */
    int32_t beat;
    int32_t made; /* strokes */
} View;

static Server server;
static Crowd crowd;
static Fingers fingers;
static ScratchPath keys[RACE_PLACES];
static pid_t games[RACE_PLACES];

/* Returns whether a new beat has shown. */
static bool look(View *view, const Pty *pty) {
    char line[81] = {0};
    for (int32_t x = 0; x < 80; x++) {
        const uint32_t glyph = emulator_cell(&pty->emulator, x, 0).glyph;
        line[x] = (char)(glyph > 0 && glyph < 128 ? glyph : ' ');
    }
    const char *label = strstr(line, "Distance ");
    const int32_t beat = label != NULL ? (int32_t)strtol(label + strlen("Distance "), NULL, 10) : 0;
    if (beat <= view->beat) {
        return false;
    }
    const int64_t origin_ms = pty_now_ms() - (int64_t)beat * BEAT_MS;
    view->origin_ms = view->beat == 0 ? origin_ms : min_i64(view->origin_ms, origin_ms);
    view->beat = beat;
    return true;
}

static void press_due(View *view, Pty *pty) {
    for (; view->beat > 0 && view->made < fingers.count &&
           fingers.strokes[view->made].at_ms <= pty_now_ms() - view->origin_ms;
         view->made++) {
        const KeyStroke *stroke = &fingers.strokes[view->made];
        char bytes[16];
        (void)snprintf(bytes, sizeof bytes, "\033[1;1:%d%c",
                       stroke->stroke == STROKE_RELEASE ? 3 : 1, "DCAB"[stroke->key]);
        pty_send(pty, bytes);
    }
}

/* The game that has come since the list `before` was made. */
static pid_t new_game(const pid_t *before, int32_t count) {
    pid_t now[PTY_MOST_AT_ONCE];
    for (int32_t i = server_players(&server, now, PTY_MOST_AT_ONCE) - 1; i >= 0; i--) {
        int32_t k = 0;
        while (k < count && before[k] != now[i]) {
            k++;
        }
        if (k == count) {
            return now[i];
        }
    }
    fail_msg("the new game is not listed");
    return 0;
}

static void connect_racers(bool are_new) {
    for (int32_t i = 0; i < RACE_PLACES; i++) {
        const PtyOptions terminal = {.emulation = EMULATE_KITTY,
                                     .line.round_trip_ms = MOST_TRIP_MS * i / (RACE_PLACES - 1)};
        crowd.ptys[crowd.count++] = client_visit(
            (Visit){.port = server.port, .key = &keys[i], .words = "live", .terminal = terminal});
        if (are_new) {
            char name[32];
            (void)snprintf(name, sizeof name, "simulated %c", (char)('a' + i));
            client_give_name(crowd.ptys[i], name);
        }
        racing_await(&crowd, i, "Open a new race");
        games[i] = new_game(games, i);
    }
}

/* The rows of the results, without the mark of one's own. The caller frees them. */
static char *table_on(Pty *pty) {
    Buffer rows = {0};
    for (const char *at = strstr(pty_screen(pty), "simulated "); at != NULL;
         at = strstr(at + 1, "simulated ")) {
        const char *rank = at - strlen("1st  ");
        buffer_append_bytes(&rows, rank, strcspn(rank, "["));
        buffer_append(&rows, "\n");
    }
    return buffer_take(&rows);
}

/* Returns false, leaving the scores unjudged, if they differ and `is_excused` is set. */
static bool judge(int32_t victim, bool is_excused) {
    char *table = table_on(crowd.ptys[victim == 0]);
    bool is_same = true;
    for (int32_t i = 0; i < RACE_PLACES; i++) {
        char *other = table_on(crowd.ptys[i]);
        is_same = is_same && (i == victim || strcmp(table, other) == 0);
        free(other);
    }
    int64_t least = INT64_MAX;
    int64_t most = 0;
    int32_t finished = 0;
    for (const char *at = strstr(table, "finished"); at != NULL; at = strstr(at + 1, "finished")) {
        const int64_t score = strtol(at - strlen("1234567  "), NULL, 10);
        least = min_i64(least, score);
        most = max_i64(most, score);
        finished++;
    }
    printf("%s", table);
    free(table);
    bench_require("every screen shows the same standings", is_same);
    bench_require("all who were not killed finish", finished == RACE_PLACES - (victim >= 0));
    const double spread = 100.0 * (double)(most - least) / (double)most;
    if (spread > MOST_SPREAD_PERCENT && is_excused) {
        return false;
    }
    bench_at_most("percent between their scores", spread, MOST_SPREAD_PERCENT);
    return true;
}

/* The players press alike only while this program, which is their fingers and their lines, keeps
 * running. Returns false if it was stalled and the scores differ, unless this is the last run. */
static bool race(int32_t victim, int32_t run) {
    printf("A race, in which %s is killed\n", victim < 0    ? "nobody"
                                              : victim == 0 ? "the first"
                                                            : "one");
    connect_racers(victim < 0 && run == 1);
    racing_gather(&crowd, 0, RACE_PLACES);
    pty_key(crowd.ptys[0], "Enter");
    View views[RACE_PLACES] = {0};
    const int64_t end_ms = pty_now_ms() + RACE_MOST_MS;
    int64_t stepped_ms = pty_now_ms();
    int64_t stall_ms = 0;
    for (int32_t ended = 0; ended < RACE_PLACES && pty_now_ms() < end_ms;) {
        pty_step_all(crowd.ptys, crowd.count, 1);
        if (views[RACE_PLACES - 1].beat > 0) {
            stall_ms = max_i64(stall_ms, pty_now_ms() - stepped_ms);
        }
        stepped_ms = pty_now_ms();
        ended = 0;
        for (int32_t i = 0; i < RACE_PLACES; i++) {
            if (look(&views[i], crowd.ptys[i]) && i == victim && views[i].beat >= BEATS / 2) {
                kill(games[i], SIGKILL);
                views[i] = (View){.beat = BEATS, .made = fingers.count};
            }
            press_due(&views[i], crowd.ptys[i]);
            ended += views[i].made == fingers.count;
        }
    }
    for (int32_t i = 0; i < RACE_PLACES; i++) {
        if (i != victim) {
            racing_await(&crowd, i, "Final standings");
            racing_await(&crowd, i, "R race again");
        }
    }
    const bool is_judged = judge(victim, stall_ms >= STALL_MS && run < MOST_RUNS_OF_A_RACE);
    printf("  the players stalled for %d ms at most%s\n", (int)stall_ms,
           is_judged ? "" : ", and the scores differ, so the race is run again");
    crowd_hang_up(&crowd);
    server_await_players(&server, 0);
    return is_judged;
}

/* The player runs through gates, and the second terminal, if there is one, watches. Returns the
 * player's CPU time, and sets the longest time by which the watcher was behind. */
static double sample(int64_t *behind_ms) {
    const double before_ms = usage_of(games[0]).cpu_ms;
    View views[2] = {0};
    int64_t seen_ms = 0;
    int32_t beats = 0;
    for (const int64_t end_ms = pty_now_ms() + SAMPLE_MS; pty_now_ms() < end_ms;) {
        pty_step_all(crowd.ptys, crowd.count, 1);
        if (look(&views[0], crowd.ptys[0]) && beats++ > 0) {
            seen_ms = views[0].origin_ms;
        }
        if (crowd.count > 1 && look(&views[1], crowd.ptys[1]) && seen_ms > 0) {
            *behind_ms =
                max_i64(*behind_ms, pty_now_ms() - seen_ms - (int64_t)views[1].beat * BEAT_MS);
        }
    }
    return usage_of(games[0]).cpu_ms - before_ms;
}

static void add_watchers(int32_t up_to) {
    while (crowd.count <= up_to) {
        const int32_t i = crowd.count++;
        crowd.ptys[i] = client_connect(server.port, &keys[1], "live guest");
        racing_await(&crowd, i, "Gates");
        pty_key(crowd.ptys[i], "End");
        pty_key(crowd.ptys[i], "Enter");
    }
    racing_await(&crowd, up_to, "LIVE:");
    racing_await(&crowd, 0, "Being watched");
}

static void watch(int32_t watchers) {
    printf("One player, and up to %d watchers\n", (int)watchers);
    crowd.ptys[crowd.count++] = client_connect(server.port, &keys[0], "guest");
    client_reach_menu(crowd.ptys[0]);
    games[0] = new_game(NULL, 0);
    pty_key(crowd.ptys[0], "l");
    pty_expect(crowd.ptys[0], "First Steps");
    pty_key(crowd.ptys[0], "End");
    pty_key(crowd.ptys[0], "Up");
    pty_key(crowd.ptys[0], "Enter");
    racing_await(&crowd, 0, "/500");
    int64_t behind_ms = 0;
    add_watchers(1);
    const double one_ms = sample(&behind_ms);
    bench_require("the watcher's clock was read", behind_ms > 0);
    bench_at_most("most ms that a watcher is behind", (double)behind_ms, 250);
    add_watchers(watchers);
    behind_ms = 0;
    const double all_ms = sample(&behind_ms);
    for (; crowd.count > 1; crowd.count--) {
        pty_free(crowd.ptys[crowd.count - 1]);
    }
    pty_expect_gone(crowd.ptys[0], "Being watched");
    const double alone_ms = sample(&behind_ms);
    printf("  the player's CPU ms: %.1f alone, %.1f with one, %.1f with all; then %d ms behind\n",
           alone_ms, one_ms, all_ms, (int)behind_ms);
    bench_at_most("percent that the watchers add", 100 * (all_ms / alone_ms - 1), 10);
    crowd_hang_up(&crowd);
}

static void add_levels(void) {
    const ScratchPath folder = scratch_folder();
    Template level = template_default();
    text_copy(level.name, sizeof level.name, "Easy");
    level.bpm_milli = 60000 * 1000 / BEAT_MS;
    level.bpm_increase_milli = 0;
    level.goal = (Goal){GOAL_DISTANCE, BEATS};
    const ScratchPath easy = scratch_join(&folder, "z-easy.json");
    template_file_save(easy.text, &level, NULL);
    server_add_level(&server, &easy);
    fingers_plan(&fingers, &level, key_timing_exact(), 0, 0);
    template_file_load(easy_level_of_gates(&folder, 300).text, &level, NULL, NULL);
    text_copy(level.name, sizeof level.name, "Gates");
    level.bpm_milli = 60000 * 1000 / BEAT_MS;
    level.goal = (Goal){GOAL_DISTANCE, 500};
    const ScratchPath gates = scratch_join(&folder, "y-gates.json");
    template_file_save(gates.text, &level, NULL);
    template_free(&level);
    server_add_level(&server, &gates);
}

int main(int count, char **words) {
    int64_t races = 1 + RACE_PLACES;
    int64_t watchers = 50;
    if ((count > 1 && !text_parse_int(words[1], 0, 1 + RACE_PLACES, &races)) ||
        (count > 2 && !text_parse_int(words[2], 0, 200, &watchers))) {
        (void)fprintf(stderr, "Usage: bench_race [RACES [WATCHERS]]\n");
        return 2;
    }
    if (!server_is_possible() || !usage_is_available()) {
        return 0;
    }
    (void)setvbuf(stdout, NULL, _IOLBF, 0);
    server =
        server_start(ARGS("--max-players", "256", "--max-guests", "256", "--max-per-key", "256"));
    add_levels();
    for (int32_t i = 0; i < RACE_PLACES; i++) {
        keys[i] = client_new_key();
    }
    for (int32_t victim = -1; victim < races - 1; victim++) {
        int32_t run = 1;
        while (!race(victim, run)) {
            run++;
        }
    }
    if (watchers > 0) {
        watch((int32_t)watchers);
    }
    server_stop(&server);
    return bench_status();
}
