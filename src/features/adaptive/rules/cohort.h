/* Tests adaptive play: after the tutorial, simulated people go through six adaptive levels and,
 * starting afresh, through the six fixed ones, and what the game predicted is compared with the
 * truth. */
#ifndef FEATURES_ADAPTIVE_RULES_COHORT_H
#define FEATURES_ADAPTIVE_RULES_COHORT_H

#include <stdint.h>

#include "base/meter.h"
#include "game/level/template.h"

enum { CAREER_LEVELS = 6 };

typedef enum { CAREER_ADAPTIVE, CAREER_FIXED, CAREER_KIND_COUNT } CareerKind;

enum {
    /* Predictions are judged from this level on, counted from 0. */
    COHORT_JUDGED_FROM = 2,
    /* The attempts that measure the tries that a level truly takes a person. */
    COHORT_TRUTH_RUNS = 300,
};

/* Means over people, and over levels where a figure covers several. The target, the prediction and
 * the truth are shares of attempts lost, which is 1 - 1 / tries. */
typedef struct {
    double bpm;
    double seconds;
    double target;
    double predicted;
    double truth;
    double error;     /* between predicted and truth */
    double distance;  /* between truth and target */
    double tries_off; /* the size of the logarithm of the tries taken over those of the target */
    double deaths;
    double weakest_deaths; /* of the third with the least skill */
    double given_up;
    double fun;
} CohortMeans;

typedef struct {
    CohortMeans levels[CAREER_LEVELS];
    CohortMeans all;
    double judged_error; /* from COHORT_JUDGED_FROM on */
    /* The mean square of each person's change in error from the level before. */
    double error_change_squared[CAREER_LEVELS];
    /* The error at the last level of the one guess that is best for everyone, the median truth. */
    double single_guess_error;
} CohortArm;

typedef struct {
    int32_t players;
    uint64_t seed;
    CohortArm arms[CAREER_KIND_COUNT];
    double out_of_reach;  /* the share of evolved levels for which none hit the target */
    double least_seconds; /* of all evolved levels */
    double most_seconds;
} Cohort;

/* `players` is at least 1. */
Cohort cohort_run(const Template fixed[CAREER_LEVELS], int32_t players, uint64_t seed, Meter meter);

/* How many times closer to the target the adaptive levels are than the fixed ones. */
double cohort_closeness(const Cohort *cohort);

/* Returns how far the adaptive arm's mean error rose from the level before, in standard errors of
 * that change. It is negative if the error fell. `level` is at least 1. */
double cohort_error_rise(const Cohort *cohort, int32_t level);

#endif
