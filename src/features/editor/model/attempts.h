/* Real attempts at the open level, to set beside the prediction: the designer's own since it was
 * opened, and the counts of everyone's before that. An attempt counts only while its obstacle, that
 * obstacle's tempo and the obstacle before it are unchanged. */
#ifndef FEATURES_EDITOR_MODEL_ATTEMPTS_H
#define FEATURES_EDITOR_MODEL_ATTEMPTS_H

#include <stdbool.h>
#include <stddef.h>

#include "features/editor/model/inspector.h"
#include "sim/observed.h"

typedef struct {
    uint64_t obstacle;
    bool passed;
    Action action;
    bool has_press;
    double press; /* in the units of sim/window.h; a hold that is not known is 0 */
    double hold;
} Try;

typedef struct {
    uint64_t obstacle;
    int32_t reached;
    int32_t died;
} EarlierCount;

typedef struct {
    char name[PLAYER_NAME_BYTES];
    Agreement agreement;
} PlayerFit;

/* A zeroed Attempts is empty and ready. */
typedef struct {
    Try *tries; /* by obstacle */
    size_t count;
    size_t capacity;
    EarlierCount *earlier; /* by obstacle */
    size_t earlier_count;

    /* How well each player fits: the chosen one, then the rest of the panel. */
    PlayerFit fits[PANEL_COUNT + 1];
    int32_t fit_count;
    int32_t next_in_panel;
} Attempts;

typedef struct {
    const Try *tries; /* the designer's own */
    int32_t own_count;
    int32_t count; /* of everyone's, as are the rest */
    int32_t deaths;
    bool is_surprising;
} Tries;

/* `forecast` is that of the level that was played. */
void attempts_add(Attempts *attempts, const Forecast *forecast, const Journal *journal);
/* Replaces the earlier counts. `forecast` is that of the level that they are of. */
void attempts_set_earlier(Attempts *attempts, const Forecast *forecast, const Observed *observed);
void attempts_free(Attempts *attempts);

/* `obstacle` is one of the forecast's, or NULL. */
Tries attempts_at(const Attempts *attempts, const Forecast *forecast, const Obstacle *obstacle);
/* Call it after every change to the attempts or the forecast: it also empties `fits`. */
Agreement attempts_agreement(Attempts *attempts, const Forecast *forecast);
/* Adds one player to `fits`. False if all were there. */
bool attempts_fit_next(Attempts *attempts, const Inspector *inspector, const Template *level);

#endif
