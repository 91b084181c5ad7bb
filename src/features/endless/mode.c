/* The descriptor of Endless, and its saved progress. */
#include <stdlib.h>

#include "features/endless/play.h"
#include "features/endless/rules/endless.h"

#define MOST_FIGURE INT64_C(1000000000000000)

enum { RUNS, BEST_SCORE, FURTHEST_BEATS, FIGURE_COUNT };

static ProgressField progress_field(int32_t index) {
    static const ProgressField FIGURES[FIGURE_COUNT] = {
        [RUNS] = {"runs", 0, MOST_FIGURE, PROGRESS_ADDS},
        [BEST_SCORE] = {"best_score", 0, MOST_FIGURE, PROGRESS_KEEPS_HIGHEST},
        [FURTHEST_BEATS] = {"furthest_beats", 0, MOST_FIGURE, PROGRESS_KEEPS_HIGHEST},
    };
    return FIGURES[index];
}

bool endless_progress_load(Db *db, PlayerId player, EndlessProgress *progress, Error *error) {
    int64_t numbers[FIGURE_COUNT];
    *progress = (EndlessProgress){0};
    if (!mode_progress_load(db, player, &ENDLESS_MODE, numbers, error)) {
        return false;
    }
    *progress = (EndlessProgress){numbers[RUNS], numbers[BEST_SCORE], numbers[FURTHEST_BEATS]};
    return true;
}

void endless_progress_save(Db *db, PlayerId player, const EndlessProgress *progress) {
    const int64_t numbers[FIGURE_COUNT] = {[RUNS] = progress->runs,
                                           [BEST_SCORE] = progress->best_score,
                                           [FURTHEST_BEATS] = progress->furthest_beats};
    mode_progress_save(db, player, &ENDLESS_MODE, numbers);
}

static int64_t count_obstacles(const Run *run, bool is_ranked) {
    (void)is_ranked;
    return run->tally.rows;
}

static const ModeVersion VERSIONS[ENDLESS_VERSION_COUNT] = {
    {endless_open, endless_is_ranked, RULES_1}, {endless_open, endless_is_ranked, RULES_2}};

static const ModeProgress PROGRESS = {
    .version = 2, .count = FIGURE_COUNT, .field = progress_field, .unnamed_count = 3};

static const ModeAchievement ACHIEVEMENT = {
    .name = "No End in Sight",
    .task = "Pass 100 obstacles in one Endless run",
    .counter = 14,
    .goal = 100,
    .keeps_best = true,
    .measure = count_obstacles,
};

const ModeDescriptor ENDLESS_MODE = {
    .name = "endless",
    .title = "Endless",
    .summary = "Run as far as you can. Obstacles pay more where the curve is high.",
    .versions = VERSIONS,
    .version_count = ENDLESS_VERSION_COUNT,
    .close = free,
    .screens = &ENDLESS_SCREENS,
    .commands = &ENDLESS_COMMANDS,
    .progress = &PROGRESS,
    .achievement = &ACHIEVEMENT,
};
