/* One simulated person's way through six levels: adaptive ones, or the fixed ones. It is the loop
 * of adaptive play without the screens. */
#ifndef FEATURES_ADAPTIVE_COHORT_CAREER_H
#define FEATURES_ADAPTIVE_COHORT_CAREER_H

#include "features/adaptive/cohort/person.h"

enum { CAREER_LEVELS = 6 };

typedef enum { CAREER_ADAPTIVE, CAREER_FIXED, CAREER_KIND_COUNT } CareerKind;

typedef struct {
    int32_t bpm_milli;
    int32_t target_milli; /* ratings move it in a fixed career too, where nothing follows it */
    bool reached;         /* an adaptive level that was predicted to hit the target */
    double predicted;     /* from the records of the levels before */
    double truth;         /* person_true_difficulty on starting the level */
    Outing outing;
    Rating rating; /* their own, even where they skipped giving it */
} CareerLevel;

typedef struct {
    CareerLevel levels[CAREER_LEVELS];
    RecordBook book; /* at the end */
} Career;

/* Both kinds start with `fixed[0]`. With `truth_runs` 0, `truth` is left 0, which is much faster.
 */
void career_run(Career *career, Person *person, CareerKind kind,
                const Template fixed[CAREER_LEVELS], int32_t truth_runs);

#endif
