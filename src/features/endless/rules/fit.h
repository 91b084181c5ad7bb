/* Fits a patch's notes to its curve with the Vasconcelos genetic algorithm, a few generations at a
 * time. The result depends only on the seed, the patch and the table, not on how the work is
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
    int32_t target[PATCH_BEATS]; /* pressure */
    int32_t point_pressure;      /* what one point of difficulty adds, at the base */
    Rng rng;
    int32_t generation;
    Candidate candidates[2 * FIT_POPULATION]; /* best first; the second half is for children */
} Fit;

void fit_start(Fit *fit, uint32_t seed, int32_t index, const HazardTable *table);
/* Runs up to this many more generations, and returns whether the patch is finished. */
bool fit_advance(Fit *fit, int32_t generations);

#endif
