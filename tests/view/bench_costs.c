/* What each picture costs over the whole of Orbit, played perfectly: instructions and bytes. The
 * ghost is the par, and its cost includes simulating it. */
#include <stdio.h>

#include "store/template_file.h"
#include "support/bench.h"
#include "support/testing.h"
#include "ui/play/offscreen.h"
#include "ui/play/play.h"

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
    size_t bytes;
    double seconds;
} Showing;

static bool count_bytes(void *self, const char *bytes, size_t length, int64_t time_ms) {
    (void)bytes;
    Showing *showing = self;
    showing->bytes += length;
    showing->seconds = (double)time_ms / 1000;
    return true;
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
    app->preferences.ghost = GHOST_PAR;
    play_run(
        app,
        &(PlaySpec){.start.level = &level, .agent = &agent, .has_aids = showing->what->has_ghost});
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
        costs[i] = (Cost){can_count ? bench_count_self(ARGS(number)) / showing.seconds / 1e6 : 0,
                          (double)showing.bytes / showing.seconds / 1000};
        printf("  %-20s %6.1f million instructions, %6.1f KB\n", CASES[i].name, costs[i].millions,
               costs[i].kilobytes);
    }
    bench_at_most("ascii, KB/s", costs[ASCII].kilobytes, 12);
    bench_at_most("thrift, KB/s", costs[THRIFT].kilobytes, 4);
    bench_at_most("fine, KB/s", costs[FINE].kilobytes, 80);
    bench_at_most("bytes with a ghost, over those without",
                  costs[GHOST].kilobytes / costs[ASCII].kilobytes, 1.2);
    bench_at_most("the same in the fine picture",
                  costs[FINE_GHOST].kilobytes / costs[FINE].kilobytes, 1.2);
    if (can_count) {
        bench_at_most("ascii, million instructions a second", costs[ASCII].millions, 10);
        bench_at_most("thrift, million instructions a second", costs[THRIFT].millions, 4);
        bench_at_most("fine's instructions over ascii's",
                      costs[FINE].millions / costs[ASCII].millions, 3);
        bench_at_most("instructions with a ghost, over those without",
                      costs[GHOST].millions / costs[ASCII].millions, 1.2);
        bench_at_most("the same in the fine picture",
                      costs[FINE_GHOST].millions / costs[FINE].millions, 1.2);
        bench_at_most("fine at 200x55, million instructions a frame",
                      costs[FINE_LARGE].millions / 60, 2);
    }
}

int main(int count, char **arguments) {
    if (count > 1) {
        bench_counted(show_offscreen,
                      &(Showing){.what = &CASES[(arguments[1][0] - '0') % CASE_COUNT]});
        return 0;
    }
    measure_offscreen(bench_can_count());
    return bench_status();
}
