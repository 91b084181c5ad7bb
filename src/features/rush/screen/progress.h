/* What is remembered of a player's Rush: records, totals and their choice of game. */
#ifndef FEATURES_RUSH_SCREEN_PROGRESS_H
#define FEATURES_RUSH_SCREEN_PROGRESS_H

#include "features/rush/rules/rush.h"
#include "ui/app.h"

typedef enum {
    /* Of ranked runs only. */
    PROGRESS_BEST_SCORE,
    PROGRESS_BEST_BANK,
    PROGRESS_BEST_SECONDS,
    /* Of all runs. */
    PROGRESS_RUNS,
    PROGRESS_BANKS,
    PROGRESS_BOOSTS,
    PROGRESS_DRONES,
    /* The choices of the last run. */
    PROGRESS_CURVE,
    PROGRESS_UNTIMED,
    PROGRESS_FIGURES
} ProgressFigure;

typedef struct {
    int64_t figures[PROGRESS_FIGURES];
} RushProgress;

/* Empty for a guest. A figure that cannot be read counts as 0. */
RushProgress rush_progress_load(const App *app);
/* Of one run: it is merged with what is stored. */
void rush_progress_save(const App *app, const RushProgress *progress);
void rush_progress_add(RushProgress *progress, const Rush *rush, const Run *run, bool is_ranked);

typedef struct {
    const char *name;
    int64_t score;
} Medal;

/* The best that `score` earns, and the one after it. Each is NULL if there is none. */
const Medal *rush_medal(int64_t score);
const Medal *rush_next_medal(int64_t score);

#endif
