/* Seeded random numbers (SplitMix64). The integer draws are the same on every CPU, and stored seeds
 * depend on them: they must never change. */
#ifndef BASE_RNG_H
#define BASE_RNG_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    uint64_t state;
} Rng;

/* Streams of one seed are unrelated, so drawing from one never shifts another. */
Rng rng_seeded(uint64_t seed, uint64_t stream);

/* Scrambles a value: for decoration that is a pure function of a position. */
uint64_t rng_hash(uint64_t value);

uint64_t rng_next(Rng *rng);
/* From 0 to `bound` - 1; `bound` is positive. */
int32_t rng_below(Rng *rng, int32_t bound);
/* From `low` to `high`, both included. */
int32_t rng_between(Rng *rng, int32_t low, int32_t high);
bool rng_chance_milli(Rng *rng, int32_t chance_milli);
/* An index drawn in proportion to `weights`; -1 when they are all zero. */
int32_t rng_weighted(Rng *rng, const int32_t *weights, int32_t count);

/* In [0, 1). Floating point is for simulation, never for anything a seed must reproduce. */
double rng_unit(Rng *rng);
double rng_normal(Rng *rng);

#endif
