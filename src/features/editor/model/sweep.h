/* The level's difficulty across the values of one field. Each value is a whole level to evaluate,
 * so they are worked out one at a time, between keys. */
#ifndef FEATURES_EDITOR_MODEL_SWEEP_H
#define FEATURES_EDITOR_MODEL_SWEEP_H

#include <stdbool.h>

#include "game/level/field.h"
#include "sim/evaluator.h"

enum { SWEEP_MOST_POINTS = 21 };

/* A zeroed Sweep is empty and ready. */
typedef struct {
    FieldId field;
    Template base;
    int32_t count; /* 0 for a field that cannot change the difficulty */
    int32_t done;
    int64_t values[SWEEP_MOST_POINTS];
    double difficulty[SWEEP_MOST_POINTS]; /* NAN until done, and where there is no level */
} Sweep;

/* The values that a sweep of the field would try. Returns how many. */
int32_t sweep_values(const Template *template, FieldId id, int64_t values[SWEEP_MOST_POINTS]);
/* Keeps what is known if only the field itself has changed, and its value is still on the scale. */
void sweep_aim(Sweep *sweep, const Template *template, FieldId field);
/* Works out one more value. False if none was left. */
bool sweep_step(Sweep *sweep, Evaluator *evaluator);
/* Also call it when the evaluator changes. */
void sweep_free(Sweep *sweep);

/* The point nearest to a value of the field. */
int32_t sweep_nearest(const Sweep *sweep, int64_t value);
/* Gives the field the value of a point, as the sweep did. */
void sweep_set(const Sweep *sweep, int32_t point, Template *template);

#endif
