/* Keeps count of the lives that attempts at a level have lost, for prediction.c. A hit costs a
 * life, the rows that follow within about a beat cost none, and the very next row is missed more
 * often. */
#ifndef SIM_LIVES_H
#define SIM_LIVES_H

#include <stdint.h>

#include "game/level/template.h"
#include "sim/model/human.h"

/* A condition's index is its stage times FORM_COUNT plus its form. One is spare, as loops over an
 * even number are faster. */
enum { CONDITION_COUNT = PRACTICE_STAGES * FORM_COUNT + 1 };

/* One number for each condition. */
typedef struct {
    double at[CONDITION_COUNT];
} ByCondition;

/* The attempts that were hit at one row, by the number of lives that they have now lost. */
typedef struct {
    int64_t safe_until;
    ByCondition lost[LEVEL_MAX_LIVES];
} RecentHits;

enum { MOST_RECENT_HITS = 4 };

/* Every number is a share of the attempts in that condition that are still going. */
typedef struct {
    int32_t lives;
    ByCondition calm[LEVEL_MAX_LIVES]; /* by the number of lives lost */
    int32_t recent_count;
    RecentHits recent[MOST_RECENT_HITS]; /* oldest first */
} LivesLost;

/* Starts with all lives left. `lives` is from 1 to LEVEL_MAX_LIVES. */
void lives_start(LivesLost *lost, int32_t lives);

/* Takes the attempts through a row that they pass with the chance `calm`, or `after_hit` straight
 * after a hit. `unhurt` gets the share that lose no life there, and `going` the share that have a
 * life left. */
void lives_meet_row(LivesLost *lost, const Row *row, const ByCondition *calm,
                    const ByCondition *after_hit, ByCondition *unhurt, ByCondition *going);

#endif
