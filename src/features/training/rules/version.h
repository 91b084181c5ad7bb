/* How the versions of Training differ. Stored replays depend on a row, so it never changes. */
#ifndef FEATURES_TRAINING_RULES_VERSION_H
#define FEATURES_TRAINING_RULES_VERSION_H

#include <stdbool.h>
#include <stdint.h>

#include "features/training/rules/coach.h"

/* An index into TRAINING_VERSIONS. A setup stores the version, which is one more. */
typedef enum { TRAINING_1, TRAINING_2, TRAINING_VERSION_COUNT } TrainingId;
#define TRAINING_NEWEST TRAINING_2

typedef struct {
    RulesId rules;
    int32_t coach_numbers; /* how many of them its setup holds */
    Pace pace;
    int32_t late_lessons;
    int32_t lesson_most_deaths;
    int32_t least_bpm_milli;
    int32_t bpm_milli_per_point;
    /* The most hazard that a chunk may have, for the reference player, by the coach's score. */
    int32_t least_hazard_limit;
    int32_t hazard_limit_per_point;
    /* The baseline of a study steps down as well as up, and neither teaches, eases nor gives tips.
     */
    bool has_bare_baseline;
} TrainingVersion;

extern const TrainingVersion TRAINING_VERSIONS[TRAINING_VERSION_COUNT];

/* Notes that version 1 saved get the score at which the newest version has about the same tempo.
 * Any others stay as they are. */
void training_carry_over(Coach *coach);

#endif
