/* The descriptor of Rush, its saved progress and its medals. */
#include <stdlib.h>

#include "base/number.h"
#include "features/profile/profile.h"
#include "features/rush/screen/screens.h"

static const ProgressField FIGURES[PROGRESS_FIGURES] = {
    [PROGRESS_BEST_SCORE] = {"best_score", 0, INT32_MAX, PROGRESS_KEEPS_HIGHEST},
    [PROGRESS_BEST_BANK] = {"best_bank", 0, INT32_MAX, PROGRESS_KEEPS_HIGHEST},
    [PROGRESS_BEST_SECONDS] = {"best_seconds", 0, INT32_MAX, PROGRESS_KEEPS_HIGHEST},
    [PROGRESS_RUNS] = {"runs", 0, INT32_MAX, PROGRESS_ADDS},
    [PROGRESS_BANKS] = {"banks", 0, INT32_MAX, PROGRESS_ADDS},
    [PROGRESS_BOOSTS] = {"boosts", 0, INT32_MAX, PROGRESS_ADDS},
    [PROGRESS_DRONES] = {"drones", 0, INT32_MAX, PROGRESS_ADDS},
    [PROGRESS_CURVE] = {"curve", 0, RUSH_CURVE_COUNT - 1, PROGRESS_REPLACES},
    [PROGRESS_UNTIMED] = {"untimed", 0, 1, PROGRESS_REPLACES},
};

static const Medal MEDALS[] = {
    {"Bronze", 1500}, {"Silver", 6000}, {"Gold", 25000}, {"Platinum", 60000}};

static ProgressField progress_field(int32_t index) {
    return FIGURES[index];
}

static bool has_player(const App *app) {
    return app->profile != NULL && app->profile->account.id != PLAYER_GUEST;
}

RushProgress rush_progress_load(const App *app) {
    RushProgress progress = {0};
    if (has_player(app)) {
        mode_progress_load(app->profile->db, app->profile->account.id, &RUSH_MODE, progress.figures,
                           NULL);
    }
    return progress;
}

void rush_progress_save(const App *app, const RushProgress *progress) {
    if (has_player(app)) {
        mode_progress_save(app->profile->db, app->profile->account.id, &RUSH_MODE,
                           progress->figures);
    }
}

void rush_progress_add(RushProgress *progress, const Rush *rush, const Run *run, bool is_ranked) {
    int64_t *figures = progress->figures;
    if (is_ranked) {
        figures[PROGRESS_BEST_SCORE] = max_i64(figures[PROGRESS_BEST_SCORE], run->score);
        figures[PROGRESS_BEST_BANK] = max_i64(figures[PROGRESS_BEST_BANK], rush->best_bank);
        figures[PROGRESS_BEST_SECONDS] =
            max_i64(figures[PROGRESS_BEST_SECONDS], run->now_ms / 1000);
    }
    figures[PROGRESS_RUNS]++;
    figures[PROGRESS_BANKS] += rush->events[RUSH_BANKED].count;
    figures[PROGRESS_BOOSTS] += rush->events[RUSH_BOOSTED].count;
    figures[PROGRESS_DRONES] += rush->events[RUSH_DOWNED].count;
}

const Medal *rush_medal(int64_t score) {
    const Medal *next = rush_next_medal(score);
    return next == MEDALS ? NULL : next != NULL ? next - 1 : &MEDALS[COUNT_OF(MEDALS) - 1];
}

const Medal *rush_next_medal(int64_t score) {
    for (size_t i = 0; i < COUNT_OF(MEDALS); i++) {
        if (score < MEDALS[i].score) {
            return &MEDALS[i];
        }
    }
    return NULL;
}

static int64_t ranked_score(const Run *run, bool is_ranked) {
    return is_ranked ? run->score : 0;
}

static const ModeVersion VERSIONS[RUSH_VERSION_COUNT] = {{rush_open, rush_is_ranked, RULES_1},
                                                         {rush_open, rush_is_ranked, RULES_2}};

static const ModeProgress PROGRESS = {
    .version = 1, .count = PROGRESS_FIGURES, .field = progress_field};

static const ModeAchievement ACHIEVEMENT = {
    .name = "In the Bank",
    .task = "Score 10000 in one Rush",
    .counter = 16,
    .goal = 10000,
    .keeps_best = true,
    .measure = ranked_score,
};

const ModeDescriptor RUSH_MODE = {
    .name = "rush",
    .title = "Rush",
    .summary = "Race the clock. Bank your points for more time, before a hit spills them.",
    .versions = VERSIONS,
    .version_count = RUSH_VERSION_COUNT,
    .close = free,
    .screens = &RUSH_SCREENS,
    .commands = &RUSH_COMMANDS,
    .progress = &PROGRESS,
    .achievement = &ACHIEVEMENT,
};
