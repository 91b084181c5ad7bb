#include "features/endless/rules/curve.h"

#include <stdbool.h>

#include "base/number.h"
#include "base/rng.h"

enum { FIRST_BASE = 20, BASE_STEP = 5, ORDINARY_MILLI = 5000, CURVE_STREAM = 0x43555256 };

/* Describes either the peaks of a curve or its breaks. */
typedef struct {
    int32_t count_weights[3];
    int32_t great_chance_milli;
    int32_t sign;
    PointKind kind;
    PointKind great_kind;
} Feature;

static const Feature PEAKS = {{20, 60, 20}, 200, 1, POINT_PEAK, POINT_GREAT_PEAK};
static const Feature BREAKS = {{25, 50, 25}, 300, -1, POINT_BREAK, POINT_GREAT_BREAK};

int32_t curve_base(int32_t patch) {
    return FIRST_BASE + BASE_STEP * min_i32(patch, (CURVE_TOP_BASE - FIRST_BASE) / BASE_STEP);
}

/* The start of `length` ordinary points in a row, never the first point. There always is one: the
 * first run leaves at least eight in a row, and everything together takes 16 of the 20. */
static int32_t find_room(const DifficultyCurve *curve, int32_t length, Rng *rng) {
    int32_t fits[CURVE_POINTS] = {0};
    int32_t free_run = 0;
    for (int32_t i = CURVE_POINTS - 1; i > 0; i--) {
        free_run = curve->kinds[i] == POINT_ORDINARY ? free_run + 1 : 0;
        fits[i] = free_run >= length;
    }
    return max_i32(1, rng_weighted(rng, fits, CURVE_POINTS));
}

static void add_run(DifficultyCurve *curve, PointKind kind, Rng *rng) {
    const int32_t length = rng_below(rng, 2) == 0 ? 3 : 5;
    const int32_t first = find_room(curve, length, rng);
    for (int32_t i = 0; i < length; i++) {
        const int32_t offset = -ORDINARY_MILLI + 2 * ORDINARY_MILLI * i / (length - 1);
        curve->kinds[first + i] = kind;
        curve->points_milli[first + i] =
            curve->base_milli + (kind == POINT_RISING ? offset : -offset);
    }
}

static void add_features(DifficultyCurve *curve, const Feature *feature, Rng *rng) {
    for (int32_t left = rng_weighted(rng, feature->count_weights, 3); left >= 0; left--) {
        const int32_t point = find_room(curve, 1, rng);
        const bool is_great = rng_chance_milli(rng, feature->great_chance_milli);
        const int32_t size =
            is_great ? rng_between(rng, 10000, 30000) : rng_between(rng, 5000, 15000);
        curve->kinds[point] = is_great ? feature->great_kind : feature->kind;
        curve->points_milli[point] = curve->base_milli + feature->sign * size;
    }
}

DifficultyCurve curve_draw(uint32_t seed, int32_t patch) {
    Rng rng = rng_seeded(((uint64_t)seed << 32U) + (uint32_t)patch, CURVE_STREAM);
    DifficultyCurve curve = {.base_milli = curve_base(patch) * 1000};
    curve.points_milli[0] = curve.base_milli;
    for (int32_t i = 1; i < CURVE_POINTS; i++) {
        curve.points_milli[i] =
            curve.base_milli + rng_between(&rng, -ORDINARY_MILLI, ORDINARY_MILLI);
    }
    add_run(&curve, POINT_RISING, &rng);
    add_run(&curve, POINT_FALLING, &rng);
    add_features(&curve, &PEAKS, &rng);
    add_features(&curve, &BREAKS, &rng);
    return curve;
}

static int64_t point_at(const DifficultyCurve *curve, int32_t index) {
    return curve->points_milli[clamp_i32(index, 0, CURVE_POINTS - 1)];
}

int32_t curve_milli_at(const DifficultyCurve *curve, int32_t units) {
    const int32_t index = units / CURVE_POINT_UNITS;
    const int64_t before = point_at(curve, index - 1);
    const int64_t from = point_at(curve, index);
    const int64_t to = point_at(curve, index + 1);
    const int64_t after = point_at(curve, index + 2);
    const int64_t whole = CURVE_POINT_UNITS;
    const int64_t t = units % CURVE_POINT_UNITS;
    const int64_t cubic = (3 * (from - to) + after - before) * t * t * t;
    const int64_t square = (2 * before - 5 * from + 4 * to - after) * t * t * whole;
    const int64_t linear = (to - before) * t * whole * whole;
    return (int32_t)(from + (cubic + square + linear) / (2 * whole * whole * whole));
}
