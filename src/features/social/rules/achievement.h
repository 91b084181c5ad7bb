/* Achievements: each is a mark on one of a player's counters. */
#ifndef FEATURES_SOCIAL_RULES_ACHIEVEMENT_H
#define FEATURES_SOCIAL_RULES_ACHIEVEMENT_H

#include <stdbool.h>
#include <stdint.h>

#include "game/mode.h"

/* Stored by number: add to the end only. */
typedef enum {
    COUNTER_OBSTACLES,
    COUNTER_JUMPS,
    COUNTER_DUCKS,
    COUNTER_DODGES,
    COUNTER_COINS,
    COUNTER_LEVELS_WON,
    COUNTER_WINNING_BPM,
    COUNTER_STREAK,
    COUNTER_DAILIES_WON,
    COUNTER_DAILIES_IN_A_DAY,
    COUNTER_DAYS_IN_A_ROW,
    COUNTER_RECORDS_TAKEN,
    COUNTER_PUBLISHED,
    COUNTER_OTHERS_WON,
    /* From MODE_FIRST_COUNTER to MODE_LAST_COUNTER they belong to the modes. */
    COUNTER_COUNT = MODE_LAST_COUNTER + 1
} Counter;

typedef struct {
    int64_t values[COUNTER_COUNT];
} Counters;

typedef struct {
    const char *name;
    const char *task;
    Counter counter;
    int64_t goal;
} Achievement;

/* The general ones come first, and then those of the modes. */
int32_t achievement_count(void);
Achievement achievement_at(int32_t index);

/* What an attempt that ended as `run` did adds to the counters, by itself. */
Counters counters_of_run(Mode mode, const Run *run, bool is_ranked);
/* Totals add up; for the rest, the best stands. */
void counters_add(Counters *counters, const Counters *gain);

/* From 0 to the goal. */
int64_t achievement_progress(const Achievement *achievement, const Counters *counters);
bool achievement_is_earned(const Achievement *achievement, const Counters *counters);
int32_t achievements_earned(const Counters *counters);

#endif
