/* What each picture costs over the whole of Orbit, played perfectly: instructions and bytes. The
 * ghost is the par, and its cost includes simulating it. Then the bytes of other levels and modes.
 */
#include <stdio.h>

#include "base/memory.h"
#include "features/endless/endless.h"
#include "features/rush/rush.h"
#include "store/template_file.h"
#include "support/bench.h"
#include "support/testing.h"
#include "ui/play/mode_screen.h"
#include "ui/play/offscreen.h"
#include "ui/play/play.h"

typedef struct {
    const char *name;
    TermSize size;
    Picture picture;
    bool is_thrifty;
    bool has_ghost;
    bool is_monochrome;
} Case;

enum { ASCII, MONOCHROME, THRIFT, FINE, GHOST, FINE_GHOST, FINE_LARGE, CASE_COUNT };

static const Case CASES[CASE_COUNT] = {
    [ASCII] = {"ascii", {80, 24}, PICTURE_ASCII, false, false, false},
    [MONOCHROME] = {"ascii, no colour", {80, 24}, PICTURE_ASCII, false, false, true},
    [THRIFT] = {"ascii, thrift", {80, 24}, PICTURE_ASCII, true, false, false},
    [FINE] = {"fine", {80, 24}, PICTURE_FINE, false, false, false},
    [GHOST] = {"ascii with a ghost", {80, 24}, PICTURE_ASCII, false, true, false},
    [FINE_GHOST] = {"fine with a ghost", {80, 24}, PICTURE_FINE, false, true, false},
    [FINE_LARGE] = {"fine at 200x55", {200, 55}, PICTURE_FINE, false, false, false},
};

/* A level's file, or the first two minutes of a mode. The limits are in KB/s, for the first three
 * cases. They leave a few percent over today's figures, which keeps play below release 1.0.0. */
typedef struct {
    const char *name;
    const ModeDescriptor *mode;
    double limits[THRIFT + 1];
} Subject;

static const Subject SUBJECTS[] = {
    {"levels/6-orbit.json", NULL, {7.6, 4.7, 2.3}},
    {"levels/1-first-steps.json", NULL, {3.9, 2.2, 1.05}},
    {"levels/5-night-city.json", NULL, {7.4, 4.5, 2.05}},
    {"levels/crossroads.json", NULL, {4.9, 2.7, 1.25}},
    {"Endless", &ENDLESS_MODE, {5.9, 3.6, 1.6}},
    {"Rush", &RUSH_MODE, {9.5, 5.6, 2.5}},
};

enum { MODE_MS = 120000 };

typedef struct {
    const Subject *subject;
    const Case *what;
    size_t bytes;
    double seconds;
} Showing;

static bool count_bytes(void *self, const char *bytes, size_t length, int64_t time_ms) {
    (void)bytes;
    Showing *showing = self;
    showing->bytes += length;
    showing->seconds = (double)time_ms / 1000;
    return showing->subject->mode == NULL || time_ms < MODE_MS;
}

/* Every frame is drawn and painted, however slow the machine is. */
static void show_offscreen(void *context) {
    Showing *showing = context;
    const Viewer viewer = {showing->what->size, true, showing, count_bytes, NULL};
    AppOptions options = {.has_picture = true,
                          .picture = showing->what->picture,
                          .thrift = showing->what->is_thrifty,
                          .no_colour = showing->what->is_monochrome,
                          .has_seed = true,
                          .seed = 1,
                          .is_watch_only = true,
                          .viewer = &viewer};
    Error error;
    Template level = template_default();
    assert_true(paths_find(&options.paths, scratch_folder().text, "tempolane", &error));
    const Player player = player_perfect();
    Agent agent = agent_new(finger_of(&player), key_timing_exact(), rng_seeded(1, 0));
    App *app = app_open(&options, &error);
    app->preferences.ghost = GHOST_PAR;
    PlaySpec spec = {.agent = &agent, .has_aids = showing->what->has_ghost};
    if (showing->subject->mode != NULL) {
        modes_play(app, mode_of(showing->subject->mode), spec);
    } else {
        assert_true(
            template_file_load(scratch_source(showing->subject->name).text, &level, NULL, &error));
        spec.start.level = &level;
        play_run(app, &spec);
    }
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
        Showing showing = {.subject = SUBJECTS, .what = &CASES[i]};
        show_offscreen(&showing);
        const char number[] = {(char)('0' + i), '\0'};
        costs[i] = (Cost){can_count ? bench_count_self(ARGS(number)) / showing.seconds / 1e6 : 0,
                          (double)showing.bytes / showing.seconds / 1000};
        printf("  %-20s %6.1f million instructions, %6.1f KB\n", CASES[i].name, costs[i].millions,
               costs[i].kilobytes);
    }
    bench_at_most("fine, KB/s", costs[FINE].kilobytes, 80);
    bench_at_most("bytes with a ghost, over those without",
                  costs[GHOST].kilobytes / costs[ASCII].kilobytes, 1.2);
    bench_at_most("the same in the fine picture",
                  costs[FINE_GHOST].kilobytes / costs[FINE].kilobytes, 1.2);
    if (can_count) {
        bench_at_most("ascii, million instructions a second", costs[ASCII].millions, 8);
        bench_at_most("the same without colour", costs[MONOCHROME].millions, 9);
        bench_at_most("thrift, million instructions a second", costs[THRIFT].millions, 3);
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

static void measure_bytes(const Subject *subject) {
    for (int32_t i = ASCII; i <= THRIFT; i++) {
        Showing showing = {.subject = subject, .what = &CASES[i]};
        show_offscreen(&showing);
        char what[96];
        snprintf(what, sizeof what, "%s, %s, KB/s", subject->name, CASES[i].name);
        bench_at_most(what, (double)showing.bytes / showing.seconds / 1000, subject->limits[i]);
    }
}

int main(int count, char **arguments) {
    if (count > 1) {
        bench_counted(
            show_offscreen,
            &(Showing){.subject = SUBJECTS, .what = &CASES[(arguments[1][0] - '0') % CASE_COUNT]});
        return 0;
    }
    measure_offscreen(bench_can_count());
    for (size_t i = 0; i < COUNT_OF(SUBJECTS); i++) {
        measure_bytes(&SUBJECTS[i]);
    }
    return bench_status();
}
