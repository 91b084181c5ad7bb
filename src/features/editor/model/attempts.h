/* The designer's own tries at a level, to set beside the prediction. A try counts only
 * while its obstacle, that obstacle's tempo and the obstacle before it are unchanged. */
#ifndef FEATURES_EDITOR_MODEL_ATTEMPTS_H
#define FEATURES_EDITOR_MODEL_ATTEMPTS_H

#include <stdbool.h>
#include <stddef.h>

#include "game/journal.h"
#include "sim/forecast.h"

typedef struct {
    uint64_t obstacle;
    bool passed;
    Action action;
    bool has_press;
    double press; /* in the units of sim/window.h; a hold that is not known is 0 */
    double hold;
} Try;

/* A zeroed Attempts is empty and ready. */
typedef struct {
    Try *tries; /* by obstacle */
    size_t count;
    size_t capacity;
} Attempts;

typedef struct {
    const Try *tries;
    int32_t count;
    int32_t deaths;
} Tries;

typedef struct {
    int32_t obstacles; /* that were tried */
    int32_t tries;
    int32_t deaths;
    double expected_deaths;
    double mean_error;  /* NAN without an obstacle */
    double wrong_pairs; /* a share of the pairs that the tries tell apart; NAN without one */
} Agreement;

/* `forecast` is that of the level that was played. */
void attempts_add(Attempts *attempts, const Forecast *forecast, const Journal *journal);
void attempts_free(Attempts *attempts);

/* `obstacle` is one of the forecast's, or NULL. */
Tries attempts_at(const Attempts *attempts, const Forecast *forecast, const Obstacle *obstacle);
Agreement attempts_agreement(const Attempts *attempts, const Forecast *forecast);

#endif
