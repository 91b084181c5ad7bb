/* The level's tries across the values of one field. Each value is a whole level to evaluate,
 * so they are worked out one at a time, between keys. */
#ifndef FEATURES_EDITOR_MODEL_SWEEP_H
#define FEATURES_EDITOR_MODEL_SWEEP_H

#include <stdbool.h>

#include "features/editor/model/inspector.h"
#include "game/level/field.h"

enum { SWEEP_MOST_POINTS = 21 };

/* A zeroed Sweep is empty and ready. */
typedef struct {
    FieldId field;
    Template base;
    int32_t count; /* 0 for a field that cannot change the difficulty */
    int32_t done;
    int64_t values[SWEEP_MOST_POINTS];
    double tries[SWEEP_MOST_POINTS]; /* NAN until done, and where there is no level */
    /* For the tempo: the difficulty on this keyboard and with exact keys. */
    double difficulties[SWEEP_MOST_POINTS][2];
} Sweep;

/* The values that a sweep of the field would try. Returns how many. */
int32_t sweep_values(const Template *template, FieldId id, int64_t values[SWEEP_MOST_POINTS]);
/* Keeps what is known if only the field itself has changed, and its value is still on the scale. */
void sweep_aim(Sweep *sweep, const Template *template, FieldId field);
/* Works out one more value. False if none was left. */
bool sweep_step(Sweep *sweep, const Inspector *inspector);
/* Also call it when the evaluator changes. */
void sweep_free(Sweep *sweep);

/* The point nearest to `point` that the keyboard makes a step up or down to, or -1. */
int32_t sweep_keyboard_step(const Sweep *sweep, int32_t point);
/* The point nearest to a value of the field. */
int32_t sweep_nearest(const Sweep *sweep, int64_t value);
/* Gives the field the value of a point, as the sweep did. */
void sweep_set(const Sweep *sweep, int32_t point, Template *template);

#endif
