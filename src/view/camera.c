#include "view/camera.h"

#include <math.h>

#include "base/number.h"

/* The larger this is, the more evenly the beats share the rows. It is larger than true perspective
 * would have it, so that the third and fourth beats ahead still get two rows each. */
#define CAMERA_BEATS 5.0F
/* The size of things at the far end, as a share of their size at the feet. */
#define FAR_SCALE 0.27F
/* A hill changes only the road beyond this share of the way up, so it never changes how a press is
 * timed. */
#define HILL_FROM 0.6F
#define MOST_BEND_LANES 7.0F

enum { MOST_ROWS_AHEAD = 170 };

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
    const float step = (float)SCENE_PATH_STEP / (float)BEAT;
    const float rate = 2 * (float)M_PI / (float)wave.period_beats;
    const float phase = rate * (float)(at % (wave.period_beats * BEAT)) / (float)BEAT;
    float slope = 0;
    float offset = 0;
    for (int32_t i = 0; i < SCENE_PATH_SAMPLES; i++) {
        samples[i] = (int32_t)(offset * 1000);
        const float swing = wave.swing != 0 ? sinf(phase + rate * step * (float)i) : 0;
        slope += (float)(wave.steady + wave.swing * swing) * step;
        offset += slope * step;
    }
}

static ScenePath path_of(const Scene *scene) {
    ScenePath path = {{0}, {0}};
    if (scene->is_motion_reduced || scene->detail == DETAIL_THRIFT) {
        return path;
    }
    if (scene->path != NULL) {
        return *scene->path;
    }
    /* In steps, so that all the lines of the road shift in the same few frames. */
    const int64_t step = scene_is_fine(scene) ? BEAT / 8 : BEAT / 2;
    const int64_t at = scene->pose.at - scene->pose.at % step;
    sample_wave(path.bend_milli, SHAPES[scene->look.curve].bend, at);
    sample_wave(path.hill, SHAPES[scene->look.curve].hill, at);
    if (scene->next_curve_milli > 0 && scene->next_curve != scene->look.curve) {
        ScenePath next;
        sample_wave(next.bend_milli, SHAPES[scene->next_curve].bend, at);
        sample_wave(next.hill, SHAPES[scene->next_curve].hill, at);
        for (int32_t i = 0; i < SCENE_PATH_SAMPLES; i++) {
            path.bend_milli[i] +=
                (next.bend_milli[i] - path.bend_milli[i]) * scene->next_curve_milli / 1000;
            path.hill[i] += (next.hill[i] - path.hill[i]) * scene->next_curve_milli / 1000;
        }
    }
    return path;
}

Camera camera_for(const Scene *scene, int32_t width, int32_t height) {
    const ScenePath path = path_of(scene);
    Camera camera = {.width = width, .height = height};
    camera.feet = max_i32(0, height - 1 - (height + 6) / 17);
    const int32_t level_rows =
        clamp_i32(round_i32((float)camera.feet * (height < 20 ? 0.8F : 0.74F)), 1, MOST_ROWS_AHEAD);
    const float hill = (float)clamp_i32(path.hill[SCENE_PATH_SAMPLES - 1], -3000, 2000) / 3000;
    const int32_t lift = round_i32(hill * 0.11F * (float)level_rows);
    camera.horizon = max_i32(0, camera.feet - level_rows - lift);
    camera.rows = (float)level_rows + 0.5F;
    camera.slope = 1 + (float)lift / (camera.rows * (1 - HILL_FROM));
    camera.lane = fminf(1.35F * camera.rows, (float)width / 4);
    camera.block = fminf(camera.rows / 7.5F, camera.lane / 8);
    for (int32_t i = 0; i < SCENE_PATH_SAMPLES; i++) {
        camera.bend[i] =
            (float)clamp_double(path.bend_milli[i] / 1000.0, -MOST_BEND_LANES, MOST_BEND_LANES);
    }
    return camera;
}

int32_t camera_sky_rows(const Camera *camera) {
    return max_i32(3, camera->feet - (int32_t)camera->rows);
}

/* How far up the road a depth is: 0 at the feet and 1 at the far end. */
static float share_at_depth(float depth) {
    depth = depth < -CAMERA_BEATS / 2 ? -CAMERA_BEATS / 2 : depth;
    return depth / (CAMERA_BEATS + depth) * ((CAMERA_BEATS + CAMERA_FAR) / CAMERA_FAR);
}

static float y_at_share(const Camera *camera, float share) {
    const float lifted =
        share > HILL_FROM ? HILL_FROM + (share - HILL_FROM) * camera->slope : share;
    return (float)camera->feet + 0.5F - lifted * camera->rows;
}

static float bend_at(const Camera *camera, float depth) {
    const float place = depth * (float)(BEAT / SCENE_PATH_STEP);
    if (place <= 0) {
        return 0;
    }
    const int32_t i = min_i32((int32_t)place, SCENE_PATH_SAMPLES - 2);
    return camera->bend[i] + (camera->bend[i + 1] - camera->bend[i]) * (place - (float)i);
}

static Slice slice_at(const Camera *camera, float depth, float share) {
    const float scale = 1 - (1 - FAR_SCALE) * share;
    const int32_t middle = camera->width / 2;
    return (Slice){
        .depth = depth,
        .y = y_at_share(camera, share),
        .centre = (float)middle + bend_at(camera, depth) * camera->lane * scale,
        .lane = camera->lane * scale,
        .block = camera->block * scale,
    };
}

float camera_y(const Camera *camera, float depth) {
    return y_at_share(camera, share_at_depth(depth < CAMERA_FAR ? depth : CAMERA_FAR));
}

Slice camera_at_depth(const Camera *camera, float depth) {
    depth = depth < CAMERA_FAR ? depth : CAMERA_FAR;
    return slice_at(camera, depth, share_at_depth(depth));
}

Slice camera_at_y(const Camera *camera, float y) {
    const float lifted = ((float)camera->feet + 0.5F - y) / camera->rows;
    float share = lifted > HILL_FROM ? HILL_FROM + (lifted - HILL_FROM) / camera->slope : lifted;
    share = share < 1 ? share : 1;
    const float ratio = share * (CAMERA_FAR / (CAMERA_BEATS + CAMERA_FAR));
    return slice_at(camera, CAMERA_BEATS * ratio / (1 - ratio), share);
}
