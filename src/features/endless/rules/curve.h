/* The difficulty curve of one patch of Endless, after Kulkarni and others: a Catmull-Rom spline
 * through 21 control points. Stored replays depend on every draw made here. */
#ifndef FEATURES_ENDLESS_RULES_CURVE_H
#define FEATURES_ENDLESS_RULES_CURVE_H

#include <stdint.h>

enum {
    CURVE_POINTS = 21,
    CURVE_POINT_UNITS = 100,
    CURVE_UNITS = (CURVE_POINTS - 1) * CURVE_POINT_UNITS,
    /* The base at which the tempo meets the rules' limit. It rises no further. */
    CURVE_TOP_BASE = 95,
};

typedef enum {
    POINT_ORDINARY,
    POINT_RISING,
    POINT_FALLING,
    POINT_PEAK,
    POINT_GREAT_PEAK,
    POINT_BREAK,
    POINT_GREAT_BREAK,
    POINT_KIND_COUNT
} PointKind;

/* Difficulties are in thousandths. */
typedef struct {
    int32_t base_milli;
    int32_t points_milli[CURVE_POINTS];
    PointKind kinds[CURVE_POINTS];
} DifficultyCurve;

/* Patches count from 0. */
int32_t curve_base(int32_t patch);
DifficultyCurve curve_draw(uint32_t seed, int32_t patch);
/* `units` is from 0 to CURVE_UNITS. */
int32_t curve_milli_at(const DifficultyCurve *curve, int32_t units);

#endif
