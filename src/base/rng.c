#include "base/rng.h"

#include <math.h>

static const uint64_t GOLDEN_GAMMA = 0x9E3779B97F4A7C15U;

uint64_t rng_hash(uint64_t value) {
    value = (value ^ (value >> 30U)) * 0xBF58476D1CE4E5B9U;
    value = (value ^ (value >> 27U)) * 0x94D049BB133111EBU;
    return value ^ (value >> 31U);
}

Rng rng_seeded(uint64_t seed, uint64_t stream) {
    return (Rng){rng_hash(rng_hash(seed + GOLDEN_GAMMA) + stream * GOLDEN_GAMMA)};
}

uint64_t rng_next(Rng *rng) {
    rng->state += GOLDEN_GAMMA;
    return rng_hash(rng->state);
}

int32_t rng_below(Rng *rng, int32_t bound) {
    return (int32_t)(((rng_next(rng) >> 32U) * (uint64_t)bound) >> 32U);
}

int32_t rng_between(Rng *rng, int32_t low, int32_t high) {
    return low + rng_below(rng, high - low + 1);
}

bool rng_chance_milli(Rng *rng, int32_t chance_milli) {
    return rng_below(rng, 1000) < chance_milli;
}

int32_t rng_weighted(Rng *rng, const int32_t *weights, int32_t count) {
    int32_t total = 0;
    for (int32_t i = 0; i < count; i++) {
        total += weights[i];
    }
    int32_t left = total > 0 ? rng_below(rng, total) : 0;
    for (int32_t i = 0; i < count; i++) {
        left -= weights[i];
        if (left < 0) {
            return i;
        }
    }
    return -1;
}

double rng_unit(Rng *rng) {
    return (double)(rng_next(rng) >> 11U) * 0x1p-53;
}

double rng_normal(Rng *rng) {
    const double radius = sqrt(-2.0 * log(1.0 - rng_unit(rng)));
    return radius * cos(2.0 * M_PI * rng_unit(rng));
}
