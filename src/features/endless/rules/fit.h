/* Fits a patch's notes to its curve with the Vasconcelos genetic algorithm, a few generations at a
 * time. The result depends only on the plan and the patch, not on how the work is
 * divided. Stored replays depend on every draw made here. */
#ifndef FEATURES_ENDLESS_RULES_FIT_H
#define FEATURES_ENDLESS_RULES_FIT_H

#include <stdbool.h>
#include <stdint.h>

#include "adapt/hazard.h"
#include "base/rng.h"
#include "features/endless/rules/patch.h"

enum { FIT_POPULATION = 12, FIT_GENERATIONS = 900 };

typedef struct {
    Genome genome;
    int64_t cost;
} Candidate;

typedef struct {
    Patch patch; /* with the best notes so far */
    Hazards hazards;
    /* As sequence.h gives them for each action, since the fit asks very often. */
    int32_t lead_beats[RULES_1_ACTION_COUNT];
    int32_t note_beats[RULES_1_ACTION_COUNT];
    int32_t target[PATCH_BEATS]; /* pressure */
    int32_t point_pressure;      /* what one point of difficulty adds, at the base */
    Rng rng;
    int32_t generation;
    Candidate candidates[2 * FIT_POPULATION]; /* best first; the second half is for children */
} Fit;

void fit_start(Fit *fit, const EndlessPlan *plan, int32_t index);
/* Runs up to this many more generations, and returns whether the patch is finished. */
bool fit_advance(Fit *fit, int32_t generations);

#endif
