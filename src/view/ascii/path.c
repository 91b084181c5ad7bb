#include "view/ascii/path.h"

#include <math.h>

/* Curvature along the track, per beat squared: a steady part and a sine. */
typedef struct {
    double steady;
    double swing;
    int32_t period_beats;
} Wave;

typedef struct {
    Wave bend; /* in lanes */
    Wave hill; /* in blocks */
} Shape;

static const Shape SHAPES[CURVE_COUNT] = {
    [CURVE_STRAIGHT] = {{0, 0, 1}, {0, 0, 1}},        [CURVE_LEFT] = {{-0.12, 0.04, 64}, {0, 0, 1}},
    [CURVE_RIGHT] = {{0.12, -0.04, 64}, {0, 0, 1}},   [CURVE_WINDING] = {{0, 0.16, 64}, {0, 0, 1}},
    [CURVE_ROLLING] = {{0, 0, 1}, {0, 0.15, 32}},     [CURVE_UPHILL] = {{0, 0, 1}, {0.14, 0, 1}},
    [CURVE_DOWNHILL] = {{0, 0, 1}, {-0.14, 0, 1}},    [CURVE_SLALOM] = {{0, 0.12, 28}, {0, 0, 1}},
    [CURVE_COASTER] = {{0, 0.14, 56}, {0, 0.15, 40}},
};

/* Integrates the curvature twice, from the runner on. */
static void sample_wave(int32_t samples[SCENE_PATH_SAMPLES], Wave wave, int64_t at) {
    const double step = (double)SCENE_PATH_STEP / BEAT;
    const double rate = 2 * M_PI / wave.period_beats;
    const double phase = rate * (double)(at % (wave.period_beats * BEAT)) / BEAT;
    double slope = 0;
    double offset = 0;
    for (int32_t i = 0; i < SCENE_PATH_SAMPLES; i++) {
        samples[i] = (int32_t)(offset * 1000);
        const double swing = wave.swing != 0 ? wave.swing * sin(phase + rate * step * i) : 0;
        slope += (wave.steady + swing) * step;
        offset += slope * step;
    }
}

void path_ahead(ScenePath *path, Curve curve, int64_t at) {
    /* In steps of a beat, so that all the lines of the track shift in the same few frames. */
    at -= at % (BEAT / 2);
    sample_wave(path->bend_milli, SHAPES[curve].bend, at);
    sample_wave(path->hill, SHAPES[curve].hill, at);
}
