/* What the picture costs on Orbit, played perfectly: instructions and bytes, beside two other
 * terminal games. */
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/memory.h"
#include "pty/pty.h"
#include "store/template_file.h"
#include "support/bench.h"
#include "support/testing.h"
#include "ui/play/offscreen.h"
#include "ui/play/play.h"

enum { OFFSCREEN_S = 15, REAL_S = 8, EXIT_MS = 60000 };

typedef struct {
    const char *name;
    TermSize size;
    Picture picture;
    bool is_thrifty;
    bool has_ghost;
} Case;

enum { ASCII, THRIFT, FINE, GHOST, FINE_GHOST, FINE_LARGE, CASE_COUNT };

static const Case CASES[CASE_COUNT] = {
    [ASCII] = {"ascii", {80, 24}, PICTURE_ASCII, false, false},
    [THRIFT] = {"ascii, thrift", {80, 24}, PICTURE_ASCII, true, false},
    [FINE] = {"fine", {80, 24}, PICTURE_FINE, false, false},
    [GHOST] = {"ascii with a ghost", {80, 24}, PICTURE_ASCII, false, true},
    [FINE_GHOST] = {"fine with a ghost", {80, 24}, PICTURE_FINE, false, true},
    [FINE_LARGE] = {"fine at 200x55", {200, 55}, PICTURE_FINE, false, false},
};

typedef struct {
    const Case *what;
    Ghost ghost;
    size_t bytes;
} Showing;

static bool count_bytes(void *self, const char *bytes, size_t length, int64_t time_ms) {
    (void)bytes;
    ((Showing *)self)->bytes += length;
    return time_ms < OFFSCREEN_S * 1000;
}

/* It makes the runner's moves in the next lane, half a beat ahead. */
static void add_ghost(void *self, PlayFrame *frame) {
    Ghost *ghost = &((Showing *)self)->ghost;
    *ghost = (Ghost){frame->scene.pose, "your best"};
    ghost->pose.at += BEAT / 2;
    ghost->pose.lane_milli = (ghost->pose.lane_milli + 1000) % 3000;
    frame->scene.ghosts = ghost;
    frame->scene.ghost_count = 1;
}

/* Every frame is drawn and painted, however slow the machine is. */
static void show_offscreen(void *context) {
    Showing *showing = context;
    const Viewer viewer = {showing->what->size, true, showing, count_bytes, NULL};
    AppOptions options = {.has_picture = true,
                          .picture = showing->what->picture,
                          .thrift = showing->what->is_thrifty,
                          .is_watch_only = true,
                          .viewer = &viewer};
    Error error;
    Template level = template_default();
    assert_true(paths_find(&options.paths, scratch_folder().text, "tempolane", &error));
    assert_true(
        template_file_load(scratch_source("levels/6-orbit.json").text, &level, NULL, &error));
    const Player player = player_perfect();
    Agent agent = agent_new(finger_of(&player), key_timing_exact(), rng_seeded(1, 0));
    App *app = app_open(&options, &error);
    play_run(app, &(PlaySpec){.start.level = &level,
                              .agent = &agent,
                              .annotate = showing->what->has_ghost ? add_ghost : NULL,
                              .annotator = showing});
    app_close(app);
    template_free(&level);
}

typedef struct {
    double millions; /* of instructions a second */
    double kilobytes;
} Cost;

static void measure_offscreen(bool can_count) {
    Cost costs[CASE_COUNT];
    printf("Every frame, on a virtual clock, for a second of play\n");
    for (int32_t i = 0; i < CASE_COUNT; i++) {
        Showing showing = {.what = &CASES[i]};
        show_offscreen(&showing);
        const char number[] = {(char)('0' + i), '\0'};
        costs[i] = (Cost){can_count ? bench_count_self(ARGS(number)) / OFFSCREEN_S / 1e6 : 0,
                          (double)showing.bytes / OFFSCREEN_S / 1000};
        printf("  %-20s %6.1f million instructions, %6.1f KB\n", CASES[i].name, costs[i].millions,
               costs[i].kilobytes);
    }
    bench_at_most("ascii, KB/s", costs[ASCII].kilobytes, 12);
    bench_at_most("thrift, KB/s", costs[THRIFT].kilobytes, 4);
    bench_at_most("fine, KB/s", costs[FINE].kilobytes, 80);
    bench_at_most("bytes with a ghost, over those without",
                  costs[GHOST].kilobytes / costs[ASCII].kilobytes, 1.2);
    if (can_count) {
        bench_at_most("ascii, million instructions a second", costs[ASCII].millions, 10);
        bench_at_most("thrift, million instructions a second", costs[THRIFT].millions, 4);
        bench_at_most("fine's instructions over ascii's",
                      costs[FINE].millions / costs[ASCII].millions, 3);
        bench_at_most("instructions with a ghost, over those without",
                      costs[GHOST].millions / costs[ASCII].millions, 1.2);
        bench_at_most("fine at 200x55, million instructions a frame",
                      costs[FINE_LARGE].millions / 60, 2);
    }
}

/* `option` may be NULL. */
static double demo_millions(const char *seconds, const char *option) {
    Callgrind callgrind;
    const ScratchPath level = scratch_source("levels/6-orbit.json");
    const Command demo = {
        .args = ARGS("demo", level.text, "--player", "perfect", "--seconds", seconds, option)};
    Pty *pty = pty_start((PtyOptions){.command = bench_under_callgrind(&callgrind, demo)});
    for (int32_t waited_ms = 0; !pty->exited && waited_ms < EXIT_MS; waited_ms += 100) {
        pty_run_for(pty, 100);
    }
    assert_int_equal(pty_wait_exit(pty), 0);
    pty_free(pty);
    return bench_instructions(&callgrind) / 1e6;
}

/* Space starts either game. The difference between two lengths of play leaves out the start. */
static double other_millions_a_second(const char *program) {
    double millions[2];
    for (int32_t i = 0; i < 2; i++) {
        Callgrind callgrind;
        Pty *pty = pty_start((PtyOptions){
            .command = bench_under_callgrind(&callgrind, (Command){.program = program})});
        while (pty->transcript.length < 200 && !pty->exited) {
            pty_run_for(pty, 50);
        }
        pty_key(pty, "Space");
        pty_run_for(pty, 1000 + i * 1000 * REAL_S / 2);
        pty_hang_up(pty);
        pty_wait_exit(pty);
        pty_free(pty);
        millions[i] = bench_instructions(&callgrind) / 1e6;
    }
    return (millions[1] - millions[0]) / (REAL_S / 2.0);
}

static void measure_programs(void) {
    static const char *const OTHERS[] = {"/usr/games/ninvaders", "/usr/games/moon-buggy"};
    char seconds[16];
    snprintf(seconds, sizeof seconds, "%d", REAL_S);
    printf("The whole program under callgrind, in millions of instructions\n");
    const double start = demo_millions("0.02", NULL);
    const double ascii = (demo_millions(seconds, NULL) - start) / REAL_S;
    const double thrift = (demo_millions(seconds, "--thrift") - start) / REAL_S;
    bench_at_most("to the first frame, and out again", start, 12);
    bench_at_most("ascii, a second", ascii, 10);
    bench_at_most("thrift, a second", thrift, 4);
    for (size_t i = 0; i < COUNT_OF(OTHERS); i++) {
        if (access(OTHERS[i], X_OK) != 0) {
            printf("  %s is not installed\n", OTHERS[i]);
            continue;
        }
        const double theirs = other_millions_a_second(OTHERS[i]);
        printf("  %s: %.2f a second; ascii takes %.2f times that, and thrift %.2f\n", OTHERS[i],
               theirs, ascii / theirs, thrift / theirs);
    }
}

int main(int count, char **arguments) {
    if (count > 1) {
        bench_counted(show_offscreen,
                      &(Showing){.what = &CASES[(arguments[1][0] - '0') % CASE_COUNT]});
        return 0;
    }
    const bool can_count = bench_can_count();
    measure_offscreen(can_count);
    if (can_count) {
        measure_programs();
    }
    return bench_status();
}
