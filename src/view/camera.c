#include "view/camera.h"

#include <math.h>
#include <stddef.h>

#include "base/number.h"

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

static void path_ahead(ScenePath *path, Curve curve, int64_t at) {
    /* In steps of half a beat, so that all the lines of the track shift in the same few frames. */
    at -= at % (BEAT / 2);
    sample_wave(path->bend_milli, SHAPES[curve].bend, at);
    sample_wave(path->hill, SHAPES[curve].hill, at);
}

/* Things this many beats ahead are half as large as at the runner. */
#define CAMERA_BEATS 2.0F
/* The camera's height over the road, in blocks. */
#define CAMERA_BLOCKS 8.0F

enum { MAX_CAMERA_ROWS = 170 };

static float path_at(const int32_t samples[SCENE_PATH_SAMPLES], float depth) {
    const float place = depth * (float)(BEAT / SCENE_PATH_STEP);
    if (place <= 0) {
        return 0;
    }
    const int32_t i = min_i32((int32_t)place, SCENE_PATH_SAMPLES - 2);
    const float share = place - (float)i;
    return ((float)samples[i] * (1 - share) + (float)samples[i + 1] * share) / 1000;
}

static float scale_at(float depth) {
    return CAMERA_BEATS / (CAMERA_BEATS + depth);
}

static float depth_at(float scale) {
    return CAMERA_BEATS / scale - CAMERA_BEATS;
}

typedef struct {
    int32_t feet_y;
    int32_t rows_ahead; /* from the feet up to the horizon */
    float rows;         /* from the feet up to the vanishing point of a level track */
    float lane;
} Framing;

/* A hill stretches or squeezes the distance, and leaves the rows near the runner alone: it moves
 * the horizon, but can neither hide an obstacle nor change how a press is timed. */
static Framing frame_road(const Camera *camera, const ScenePath *path) {
    Framing framing = {.feet_y = camera->height - 1 - (camera->height + 2) / 11};
    framing.rows = (float)clamp_i32(round_i32((float)framing.feet_y * 0.84F), 1, MAX_CAMERA_ROWS);
    framing.lane = fminf(framing.rows, (float)camera->width / 4);
    const float far = scale_at(CAMERA_FAR);
    const float lift = path_at(path->hill, CAMERA_FAR) * far / CAMERA_BLOCKS;
    const float ahead = framing.rows * (1 - far + fmaxf(-0.13F, fminf(lift, 0.1F)));
    framing.rows_ahead = clamp_i32(round_i32(ahead), 0, framing.feet_y);
    return framing;
}

/* The scale of the ground `up` rows above the feet. */
static float ground_scale(const Framing *framing, float up) {
    const float level = 1 - up / framing->rows;
    if (up <= 0 || framing->rows_ahead == 0) {
        return level;
    }
    const float share = up / (float)framing->rows_ahead;
    const float level_far = 1 - (float)framing->rows_ahead / framing->rows;
    return level + (scale_at(CAMERA_FAR) - level_far) * share * share;
}

static void cut_slices(Camera *camera, const ScenePath *path) {
    const Framing framing = frame_road(camera, path);
    const int32_t behind = max_i32(round_i32(framing.rows * (scale_at(CAMERA_NEAR) - 1)),
                                   camera->height - framing.feet_y);
    camera->horizon = framing.feet_y - framing.rows_ahead;
    camera->slice_count = min_i32(framing.rows_ahead + 1 + behind, CAMERA_MAX_SLICES);
    camera->feet = &camera->slices[framing.rows_ahead];
    for (int32_t i = 0; i < camera->slice_count; i++) {
        const float up = (float)(framing.rows_ahead - i);
        const float scale = ground_scale(&framing, up);
        const float bend = fmaxf(-12, fminf(path_at(path->bend_milli, depth_at(scale)), 12));
        camera->slices[i] = (Slice){
            .y = camera->horizon + i,
            .near = depth_at(ground_scale(&framing, up - 1)),
            .scale = scale,
            .centre = floorf((float)camera->width / 2) + bend * framing.lane * scale,
            .lane = framing.lane * scale,
            .block = fminf(framing.rows, framing.lane * 1.3F) / CAMERA_BLOCKS * scale,
        };
    }
}

void camera_set(Camera *camera, const Scene *scene, int32_t width, int32_t height) {
    camera->scene = scene;
    camera->width = width;
    camera->height = height;

    ScenePath path;
    const bool is_still = scene->is_motion_reduced || scene->detail == DETAIL_THRIFT;
    if (scene->path != NULL && !is_still) {
        path = *scene->path;
    } else {
        path_ahead(&path, is_still ? CURVE_STRAIGHT : scene->look.curve, scene->pose.at);
    }
    cut_slices(camera, &path);
}

float camera_depth(const Camera *camera, int64_t at) {
    return (float)(at - camera->scene->pose.at) / (float)BEAT;
}

const Slice *camera_slice(const Camera *camera, float depth) {
    int32_t low = 0;
    int32_t high = camera->slice_count - 1;
    while (low < high) {
        const int32_t middle = (low + high) / 2;
        if (depth > camera->slices[middle].near) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    return &camera->slices[low];
}

Range camera_rows(const Camera *camera) {
    const Track *track = camera->scene->track;
    Range rows = {camera->scene->pose.next_row, camera->scene->pose.next_row};
    const Row *row = NULL;
    while ((row = track_row(track, rows.first - 1)) != NULL &&
           camera_depth(camera, row_end(row)) > CAMERA_NEAR) {
        rows.first--;
    }
    while ((row = track_row(track, rows.end)) != NULL &&
           camera_depth(camera, row->at) <= CAMERA_FAR) {
        rows.end++;
    }
    return rows;
}

Range camera_coins(const Camera *camera) {
    Range coins = {camera->scene->pose.next_coin, camera->scene->pose.next_coin};
    const Coin *coin = NULL;
    while ((coin = track_coin(camera->scene->track, coins.end)) != NULL &&
           camera_depth(camera, coin->at) <= CAMERA_FAR) {
        coins.end++;
    }
    return coins;
}
