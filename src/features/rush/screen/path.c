#include "features/rush/screen/path.h"

#include "base/rng.h"

enum { SWING_MILLI_LANES = 30000, SWING_MILLI_BLOCKS = 22000 };

typedef struct {
    uint64_t salt;
    int32_t swing;
    uint32_t turn; /* odd or even, for the side to start on */
} Axis;

typedef struct {
    double offset;
    double slope; /* per piece */
} Point;

/* Guides fall to either side in turn, by any amount. The first are in line, so that a run starts on
 * the straight. */
static double guide(Axis axis, int64_t index) {
    const uint64_t draw = rng_hash(axis.salt + (uint64_t)index) % 1000;
    const double side = (index + axis.turn) % 2 == 0 ? -1 : 1;
    return index < 3 ? 0 : side * axis.swing * (0.25 + 0.75 * (double)draw / 1000);
}

/* A piece's inner control points divide the line between two guides in three. Each joint lies
 * midway between its two neighbours, which gives both pieces the same slope and curvature there. */
static Point point_at(Axis axis, int64_t at) {
    const int64_t length = RUSH_PIECE_BEATS * BEAT;
    const int64_t piece = at / length;
    const double before = guide(axis, piece);
    const double from = guide(axis, piece + 1);
    const double to = guide(axis, piece + 2);
    const double after = guide(axis, piece + 3);
    const double p1 = (2 * from + to) / 3;
    const double p2 = (from + 2 * to) / 3;
    const double p0 = ((before + 2 * from) / 3 + p1) / 2;
    const double p3 = (p2 + (2 * to + after) / 3) / 2;
    const double t = (double)(at % length) / (double)length;
    const double u = 1 - t;
    return (Point){u * u * u * p0 + 3 * u * t * (u * p1 + t * p2) + t * t * t * p3,
                   3 * (u * u * (p1 - p0) + 2 * u * t * (p2 - p1) + t * t * (p3 - p2))};
}

static void sample(int32_t samples[SCENE_PATH_SAMPLES], Axis axis, int64_t at) {
    const Point here = point_at(axis, at);
    for (int32_t i = 0; i < SCENE_PATH_SAMPLES; i++) {
        const double pieces = (double)(i * SCENE_PATH_STEP) / (double)(RUSH_PIECE_BEATS * BEAT);
        const double heading = here.offset + here.slope * pieces;
        samples[i] = (int32_t)(point_at(axis, at + i * SCENE_PATH_STEP).offset - heading);
    }
}

void rush_path_ahead(ScenePath *path, uint32_t seed, int64_t at) {
    /* In steps, so that all the lines of the track shift in the same few frames. */
    at -= at % SCENE_PATH_STEP;
    const uint64_t salt = (uint64_t)seed << 32U;
    sample(path->bend_milli, (Axis){salt, SWING_MILLI_LANES, seed}, at);
    /* Half a piece along, so that crests come between the bends. */
    sample(path->hill, (Axis){~salt, SWING_MILLI_BLOCKS, seed / 2},
           at + RUSH_PIECE_BEATS * BEAT / 2);
}
