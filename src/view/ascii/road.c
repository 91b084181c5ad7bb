/* The ground and the road on it: rails, lanes, beats, the runner's line and the finish. */
#include "view/ascii/parts.h"

#include <math.h>

#include "base/number.h"

#define BEAT_LINES_TO 3.2F
#define BAND_MOST_BEATS 0.9F
#define FINISH_BEATS 0.5F

/* The glyph that follows the line at `lane` through this slice. */
static char line_glyph(const Stage *stage, const Slice *slice, float lane) {
    const Slice *other = slice == stage->camera.slices ? slice + 1 : slice - 1;
    const float run = (slice->centre - other->centre + (lane - 1) * (slice->lane - other->lane)) *
                      (float)(slice->y - other->y);
    return (char)(run < -0.35F ? '/' : run > 0.35F ? '\\' : '|');
}

static void draw_rail(Stage *stage, const Slice *slice, float lane) {
    const int32_t x = slice_x(slice, lane);
    stage_put(stage, x, slice->y, line_glyph(stage, slice, lane), INK_RAIL);
}

static float beat_phase(const Stage *stage) {
    return (float)((stage->scene->pose.at + BEAT - DOWNBEAT_AT) % BEAT) / (float)BEAT;
}

static bool has_beat_line(const Stage *stage, const Slice *slice) {
    if (slice == stage->camera.slices || slice->near > BEAT_LINES_TO ||
        stage->scene->detail == DETAIL_THRIFT) {
        return false;
    }
    const float phase = beat_phase(stage);
    return floorf(slice[-1].near + phase) > floorf(slice->near + phase);
}

/* Every other beat of road is lighter, as far off as a beat is still more than a row. */
static int32_t surface_ink(const Stage *stage, const Slice *slice) {
    if (slice == stage->camera.slices || !stage->is_painted ||
        stage->scene->detail != DETAIL_FULL || stage->scene->is_motion_reduced ||
        slice[-1].near - slice->near > BAND_MOST_BEATS) {
        return INK_ROAD;
    }
    const int64_t beat = (stage->scene->pose.at + BEAT - DOWNBEAT_AT) / BEAT;
    return (beat + (int64_t)floorf(slice[-1].near + beat_phase(stage))) % 2 == 0 ? INK_ROAD
                                                                                 : INK_ROAD_BAND;
}

static void draw_slice(Stage *stage, const Slice *slice) {
    const int32_t left = slice_x(slice, -0.5F);
    const int32_t right = slice_x(slice, 2.5F);
    const int32_t ink = surface_ink(stage, slice);
    stage_span(stage, 0, left - 1, slice->y, ' ', INK_GROUND);
    stage_span(stage, right + 1, stage->width - 1, slice->y, ' ', INK_GROUND);
    stage_span(stage, left, right, slice->y, has_beat_line(stage, slice) ? '_' : ' ', ink);
    const char divider = slice->lane < 5 ? '.' : ':';
    stage_put(stage, slice_x(slice, 0.5F), slice->y, divider, ink);
    stage_put(stage, slice_x(slice, 1.5F), slice->y, divider, ink);
    draw_rail(stage, slice, -0.5F);
    draw_rail(stage, slice, 2.5F);
}

/* Pointers at the runner's feet show where an obstacle arrives, and swell on the beat. */
static void draw_pointers(Stage *stage) {
    const Scene *scene = stage->scene;
    const bool is_on_beat = beat_phase(stage) < 0.25F && !scene->is_motion_reduced &&
                            scene->detail != DETAIL_THRIFT && scene->pose.stance < STANCE_HIT;
    const int32_t ink = is_on_beat ? INK_PULSE : INK_RAIL;
    const int32_t left = slice_x(stage->camera.feet, -0.5F);
    const int32_t right = slice_x(stage->camera.feet, 2.5F);
    stage_span(stage, left, left + (is_on_beat ? 2 : 1), stage->camera.feet->y, '>', ink);
    stage_span(stage, right - (is_on_beat ? 2 : 1), right, stage->camera.feet->y, '<', ink);
}

static void draw_chequers(Stage *stage, int32_t left, int32_t right, int32_t y, int32_t size,
                          int32_t parity) {
    const int32_t middle = (left + right) / 2;
    for (int32_t x = left; x <= right; x++) {
        const bool is_light = ((x - middle + 1000 * size) / size + parity) % 2 == 0;
        stage_put(stage, x, y, is_light && !stage->is_painted ? '%' : ' ',
                  is_light ? INK_LIMB_FILL : INK_SHADOW);
    }
}

/* Chequers on the road, and a flag on either side: nothing overhead, which would call for a duck.
 */
static void draw_finish(Stage *stage) {
    const float depth = camera_depth(&stage->camera, stage->scene->track->finish_at);
    if (stage->scene->track->finish_at <= 0 || depth > CAMERA_FAR || depth < CAMERA_NEAR) {
        return;
    }
    const Slice *front = camera_slice(&stage->camera, depth);
    for (const Slice *slice = camera_slice(&stage->camera, depth + FINISH_BEATS); slice <= front;
         slice++) {
        const int32_t rows = max_i32(1, round_i32(front->block / 2));
        draw_chequers(stage, slice_x(slice, -0.5F) + 1, slice_x(slice, 2.5F) - 1, slice->y,
                      2 * rows, (front->y - slice->y) / rows);
    }
    const int32_t top = min_i32(slice_y(front, 3500), front->y - 2);
    const int32_t flag_rows = max_i32(1, round_i32(front->block * 1.3F));
    for (int32_t side = -1; side <= 1; side += 2) {
        const int32_t x = slice_x(front, 1 + 1.5F * (float)side) + side;
        for (int32_t y = top; y <= front->y; y++) {
            stage_put(stage, x, y, '|', INK_STAR);
        }
        const int32_t left = side < 0 ? x - 2 - 2 * flag_rows : x + 1;
        for (int32_t row = 0; row < flag_rows; row++) {
            draw_chequers(stage, left, left + 1 + 2 * flag_rows, top + row, 2, row);
        }
    }
}

void road_draw(Stage *stage) {
    for (int32_t y = stage->camera.horizon; y < stage->height; y++) {
        if (y - stage->camera.horizon < stage->camera.slice_count) {
            draw_slice(stage, &stage->camera.slices[y - stage->camera.horizon]);
        } else {
            stage_span(stage, 0, stage->width - 1, y, ' ', INK_GROUND);
        }
    }
    draw_pointers(stage);
    draw_finish(stage);
}
