#include "view/ascii/stage.h"

#include <math.h>
#include <string.h>

#include "base/number.h"
#include "base/rng.h"
#include "view/ascii/path.h"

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
} Camera;

/* A hill stretches or squeezes the distance, and leaves the rows near the runner alone: it moves
 * the horizon, but can neither hide an obstacle nor change how a press is timed. */
static Camera place_camera(const Stage *stage, const ScenePath *path) {
    Camera camera = {.feet_y = stage->height - 1 - (stage->height + 2) / 11};
    camera.rows = (float)clamp_i32(round_i32((float)camera.feet_y * 0.84F), 1, MAX_CAMERA_ROWS);
    camera.lane = fminf(camera.rows, (float)stage->width / 4);
    const float far = scale_at(STAGE_FAR);
    const float lift = path_at(path->hill, STAGE_FAR) * far / CAMERA_BLOCKS;
    const float ahead = camera.rows * (1 - far + fmaxf(-0.13F, fminf(lift, 0.1F)));
    camera.rows_ahead = clamp_i32(round_i32(ahead), 0, camera.feet_y);
    return camera;
}

/* The scale of the ground `up` rows above the feet. */
static float ground_scale(const Camera *camera, float up) {
    const float level = 1 - up / camera->rows;
    if (up <= 0 || camera->rows_ahead == 0) {
        return level;
    }
    const float share = up / (float)camera->rows_ahead;
    const float level_far = 1 - (float)camera->rows_ahead / camera->rows;
    return level + (scale_at(STAGE_FAR) - level_far) * share * share;
}

static void cut_slices(Stage *stage, const ScenePath *path) {
    const Camera camera = place_camera(stage, path);
    const int32_t behind =
        max_i32(round_i32(camera.rows * (scale_at(STAGE_NEAR) - 1)), stage->height - camera.feet_y);
    stage->horizon = camera.feet_y - camera.rows_ahead;
    stage->slice_count = min_i32(camera.rows_ahead + 1 + behind, STAGE_MAX_SLICES);
    stage->feet = &stage->slices[camera.rows_ahead];
    for (int32_t i = 0; i < stage->slice_count; i++) {
        const float up = (float)(camera.rows_ahead - i);
        const float scale = ground_scale(&camera, up);
        const float bend = fmaxf(-12, fminf(path_at(path->bend_milli, depth_at(scale)), 12));
        stage->slices[i] = (Slice){
            .y = stage->horizon + i,
            .near = depth_at(ground_scale(&camera, up - 1)),
            .scale = scale,
            .centre = floorf((float)stage->width / 2) + bend * camera.lane * scale,
            .lane = camera.lane * scale,
            .block = fminf(camera.rows, camera.lane * 1.3F) / CAMERA_BLOCKS * scale,
        };
    }
}

void stage_set(Stage *stage, Grid *grid, Rect rect, const Scene *scene) {
    stage->scene = scene;
    stage->cells = &grid->cells[rect.y * grid->width + rect.x];
    stage->stride = grid->width;
    stage->width = rect.width;
    stage->height = rect.height;
    stage->is_painted = !scene->is_monochrome && scene->detail != DETAIL_THRIFT;
    ink_mix(stage->inks, scene);

    ScenePath path;
    const bool is_still = scene->is_motion_reduced || scene->detail == DETAIL_THRIFT;
    if (scene->path != NULL && !is_still) {
        path = *scene->path;
    } else {
        path_ahead(&path, is_still ? CURVE_STRAIGHT : scene->look.curve, scene->pose.at);
    }
    cut_slices(stage, &path);
}

float stage_depth(const Stage *stage, int64_t at) {
    return (float)(at - stage->scene->pose.at) / (float)BEAT;
}

const Slice *stage_slice(const Stage *stage, float depth) {
    int32_t low = 0;
    int32_t high = stage->slice_count - 1;
    while (low < high) {
        const int32_t middle = (low + high) / 2;
        if (depth > stage->slices[middle].near) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    return &stage->slices[low];
}

void stage_span(Stage *stage, int32_t left, int32_t right, int32_t y, char glyph, int32_t ink) {
    if (y < 0 || y >= stage->height) {
        return;
    }
    GridCell *row = &stage->cells[y * stage->stride];
    GridCell cell = {(uint32_t)glyph, 0, stage->inks[ink]};
    const int32_t last = min_i32(right, stage->width - 1);
    const int16_t wanted = cell.style.background;
    if (wanted != COLOUR_UNDER && wanted != COLOUR_ON_ROAD) {
        for (int32_t x = max_i32(left, 0); x <= last; x++) {
            memcpy(&row[x], &cell, sizeof cell);
        }
        return;
    }
    for (int32_t x = max_i32(left, 0); x <= last; x++) {
        const int16_t under = row[x].style.background;
        const bool stays = wanted == COLOUR_UNDER ||
                           under == stage->inks[INK_ROAD_BAND].background ||
                           under == stage->inks[INK_SHADOW].background;
        cell.style.background = (int16_t)(stays ? under : stage->inks[INK_ROAD].background);
        row[x] = cell;
    }
}

void stage_put(Stage *stage, int32_t x, int32_t y, char glyph, int32_t ink) {
    stage_span(stage, x, x, y, glyph, ink);
}

void stage_pattern(Stage *stage, int32_t left, int32_t right, int32_t y, const char *pattern,
                   int32_t anchor, int32_t ink) {
    if (y < 0 || y >= stage->height) {
        return;
    }
    stage_span(stage, left, right, y, ' ', ink);
    left = max_i32(left, 0);
    const int32_t length = (int32_t)strlen(pattern);
    int32_t at = ((left - anchor) % length + length) % length;
    for (int32_t x = left; x <= min_i32(right, stage->width - 1); x++) {
        stage->cells[y * stage->stride + x].glyph = (uint32_t)pattern[at];
        at = at + 1 < length ? at + 1 : 0;
    }
}

void stage_text(Stage *stage, int32_t x, int32_t y, const char *text, int32_t ink) {
    x -= (int32_t)strlen(text) / 2;
    for (; *text != '\0'; text++, x++) {
        if (*text != ' ') {
            stage_put(stage, x, y, *text, ink);
        }
    }
}

char glyph_mirrored(char glyph) {
    static const char PAIRS[] = "/\\()<>[]{}`'";
    const char *found = strchr(PAIRS, glyph);
    if (found == NULL) {
        return glyph;
    }
    return PAIRS[(found - PAIRS) ^ 1];
}

void stage_art(Stage *stage, int32_t x, int32_t y, const char *art, bool is_mirrored, int32_t ink) {
    const int32_t width = (int32_t)strcspn(art, "\n");
    const int32_t height = (int32_t)strlen(art) / (width + 1);
    for (int32_t row = 0; row < height; row++) {
        for (int32_t column = 0; column < width; column++) {
            const char glyph = art[row * (width + 1) + column];
            const int32_t aside = column - width / 2;
            if (glyph != ' ' && is_mirrored) {
                stage_put(stage, x - aside, y - height + 1 + row, glyph_mirrored(glyph), ink);
            } else if (glyph != ' ') {
                stage_put(stage, x + aside, y - height + 1 + row, glyph, ink);
            }
        }
    }
}

int32_t stage_scatter(int64_t index, int32_t salt, int32_t bound) {
    const uint64_t bits = rng_hash((uint64_t)index * 64 + (uint64_t)salt) >> 32;
    return (int32_t)((bits * (uint64_t)max_i32(bound, 1)) >> 32);
}
