/* The road: rails, lanes, markers, the line at the feet and the cues. */
#include <math.h>

#include "base/number.h"
#include "view/fine/fine.h"

#define FINISH_BEATS 0.5F
#define DASHES_TO 4.0F

enum { HEAVY_LINE = 0x2501 };

/* Columns from the left edge, with fractions. */
static float exact_x(const Slice *slice, float lane) {
    return slice->centre + 0.5F + (lane - 1) * slice->lane;
}

void fine_draw_patch(const Canvas *canvas, Patch patch, int32_t step, int32_t colour) {
    const Slice back = camera_at_depth(canvas->camera, patch.back);
    const Slice front = camera_at_depth(canvas->camera, patch.front);
    const int32_t top = eighths(back.y - patch.blocks * back.block, step);
    const int32_t bottom = eighths(front.y - patch.blocks * front.block, step);
    const int32_t end = min_i32(bottom, canvas->height * ROW);
    for (int32_t y = max_i32(top, 0), next = 0; y < end; y = next) {
        next = min_i32((y / ROW + 1) * ROW, end);
        const float share = (float)(y + next - 2 * top) / (float)(2 * (bottom - top));
        const Slice slice = camera_at_y(canvas->camera, back.y + (front.y - back.y) * share);
        canvas_fill(canvas, slice_x(&slice, patch.left), slice_x(&slice, patch.right), y, next,
                    colour);
    }
}

static void draw_line(const Canvas *canvas, const Slice halves[2], int32_t y, float lane,
                      float width, int32_t colour) {
    canvas_slant(canvas, exact_x(&halves[0], lane), exact_x(&halves[1], lane), width, y, colour);
}

/* The rails widen with a streak, and then get stripes. The lines between the lanes are lit for the
 * first half of each beat. */
static void draw_lines(const Canvas *canvas, const Slice halves[2], int32_t y) {
    const Sight *sight = canvas->sight;
    const float beats = halves[1].depth + (sight->is_lively ? sight->beat_phase : 0);
    const bool is_lit = floor_i32(2 * beats) % 2 == 0 && halves[1].depth < DASHES_TO;
    const int32_t rail = sight->intensity > 1 && is_lit ? COLOUR_WHITE : sight->colours.rail;
    const float width = 0.9F + halves[1].lane * (sight->intensity > 0 ? 0.055F : 0.025F);
    const float aside = width / 2 / halves[1].lane;
    draw_line(canvas, halves, y, ROAD_LEFT - aside, width, rail);
    draw_line(canvas, halves, y, ROAD_RIGHT + aside, width, rail);
    for (int32_t i = 0; i < 2; i++) {
        draw_line(canvas, halves, y, 0.5F + (float)i, halves[1].lane / 40,
                  is_lit ? sight->colours.mark : 235);
    }
}

static void draw_chequers(const Canvas *canvas, int32_t left, int32_t right, int32_t top,
                          int32_t size, int32_t parity) {
    for (int32_t x = left, i = parity; x <= right; x += size, i++) {
        canvas_fill(canvas, x, min_i32(x + size - 1, right), top, top + size * DOT,
                    i % 2 == 0 ? 252 : COLOUR_BLACK);
    }
}

/* A line on the road, and a flag on either side. Nothing is overhead, which would call for a duck.
 */
static void draw_marker(const Canvas *canvas, const Marker *marker) {
    const Slice slice = camera_at_depth(canvas->camera, marker->depth);
    const bool is_finish = marker->kind == MARKER_FINISH;
    const int32_t colour = marker->colour;
    const int32_t size = max_i32(1, round_i32(slice.block));
    const int32_t base = eighths(slice.y, DOT);
    const int32_t left = slice_x(&slice, ROAD_LEFT);
    const int32_t right = slice_x(&slice, ROAD_RIGHT);
    if (is_finish) {
        draw_chequers(canvas, left + size, right - size, base - 2 * size * DOT, size, 0);
        draw_chequers(canvas, left, right, base - size * DOT, size, 0);
    }
    for (int32_t x = left; x <= right && !is_finish; x += 2) {
        canvas_glyph(canvas, x, floor_i32(slice.y), HEAVY_LINE, colour);
    }
    const int32_t top = eighths(slice_y(&slice, is_finish ? 4000 : 2500), DOT);
    for (int32_t side = -1; side <= 1; side += 2) {
        const int32_t x = side < 0 ? left - 1 : right + 1;
        const int32_t from = side < 0 ? x - 4 * size : x + 1;
        canvas_fill(canvas, x, x, top, base, 250);
        for (int32_t row = 0; row < 3 && is_finish; row++) {
            draw_chequers(canvas, from, from + 4 * size - 1, top + row * size * DOT, size, row);
        }
        if (!is_finish) {
            canvas_fill(canvas, min_i32(x, x + side * 2 * size), max_i32(x, x + side * 2 * size),
                        top, top + (size + 1) * DOT, colour);
        }
    }
}

/* Every other beat of road is lighter. */
void fine_draw_road(const Canvas *canvas) {
    const Camera *camera = canvas->camera;
    const Sight *sight = canvas->sight;
    const int32_t haze = sight->colours.sky[SKY_BANDS - 2];
    for (int32_t y = camera->horizon; y < canvas->height; y++) {
        const Slice halves[] = {camera_at_y(camera, (float)y + 0.25F),
                                camera_at_y(camera, (float)y + 0.75F)};
        const bool is_band =
            sight->is_lively &&
            (sight->beat + floor_i32(halves[1].depth + sight->beat_phase)) % 2 != 0;
        const float fog = 10 * fmaxf(0, halves[0].depth - 2);
        const float left = (exact_x(&halves[0], ROAD_LEFT) + exact_x(&halves[1], ROAD_LEFT)) / 2;
        const float right = (exact_x(&halves[0], ROAD_RIGHT) + exact_x(&halves[1], ROAD_RIGHT)) / 2;
        canvas_fill(
            canvas, floor_i32(left - 0.1F), floor_i32(right + 0.1F), y * ROW, (y + 1) * ROW,
            canvas_mix(canvas, is_band ? COLOUR_ROAD_BAND : COLOUR_ROAD, haze, (int32_t)fog));
        draw_lines(canvas, halves, y);
    }
    for (int32_t i = 0; i < canvas->sight->marker_count; i++) {
        draw_marker(canvas, &canvas->sight->markers[i]);
    }
}

/* Its ends light up on the beat, and the runner's lane for a perfect press. */
static void draw_feet_line(const Canvas *canvas) {
    const Sight *sight = canvas->sight;
    const int32_t y = canvas->camera->feet;
    const Slice slice = camera_at_depth(canvas->camera, 0);
    const int32_t left = slice_x(&slice, ROAD_LEFT) - 2;
    const int32_t right = slice_x(&slice, ROAD_RIGHT) + 2;
    const int32_t colour = sight->intensity == INTENSITY_MOST ? COLOUR_GOLD : 252;
    GridCell *row = &canvas->cells[y * canvas->stride];
    grid_fill_cells(row + max_i32(0, left), row + min_i32(canvas->width, right + 1),
                    (GridCell){HEAVY_LINE, 0, {colour, 237, 0}});
    const int32_t praise = sight_praise_colour(sight);
    if (praise != COLOUR_DEFAULT) {
        const float lane = (float)canvas->scene->pose.lane_milli / 1000;
        grid_fill_cells(row + clamp_i32(slice_x(&slice, lane - 0.45F), 0, canvas->width),
                        row + clamp_i32(slice_x(&slice, lane + 0.45F) + 1, 0, canvas->width),
                        (GridCell){HEAVY_LINE, 0, {praise, 30, 0}});
    }
    const bool is_on_beat =
        sight->is_lively && sight->beat_phase < 0.25F && canvas->scene->pose.stance < STANCE_HIT;
    for (int32_t i = 1; i <= (is_on_beat ? 2 : 1); i++) {
        const int32_t pointer = is_on_beat ? COLOUR_WHITE : sight->colours.rail;
        canvas_glyph(canvas, left - i, y, SIGN_RIGHT, pointer);
        canvas_glyph(canvas, right + i, y, SIGN_LEFT, pointer);
    }
}

typedef struct {
    float depth;
    float half; /* in lanes */
    uint32_t sign;
    int32_t colour;
    int32_t sign_colour;
    bool is_thin;
} Strip;

/* In the last two beats it moves an eighth of a row at a time. */
static void draw_strip(const Canvas *canvas, int32_t lane, Strip strip) {
    const Slice slice = camera_at_depth(canvas->camera, strip.depth);
    const int32_t thickness =
        strip.is_thin ? DOT : max_i32(DOT + 1, round_i32(2 + 2 * slice.block));
    const int32_t y = eighths(slice.y, strip.depth < 2 && !strip.is_thin ? 1 : 2);
    const int32_t middle = slice_x(&slice, (float)lane);
    const int32_t reach = max_i32(3, (int32_t)(strip.half * slice.lane));
    const int32_t arrow =
        strip.sign == 'x' || slice.block < 2.6F ? 0 : round_i32(slice.block * 0.8F);
    const int32_t signs = arrow > 0 ? 2 * arrow : 1 + reach / 7;
    canvas_fill(canvas, middle - reach + signs, middle + reach - signs, y - thickness / 2,
                y - thickness / 2 + thickness, strip.colour);
    if (arrow > 0) {
        canvas_arrow(canvas, middle - reach + arrow - 1, y, arrow, strip.sign, strip.sign_colour);
        canvas_arrow(canvas, middle + reach - arrow + 1, y, arrow, strip.sign, strip.sign_colour);
        return;
    }
    for (int32_t i = 0; i < signs && y >= 0; i++) {
        for (int32_t x = middle - reach + i; x <= middle + reach; x += 2 * (reach - i)) {
            canvas_badge(canvas, x, y / ROW, strip.sign,
                         strip.is_thin ? strip.sign_colour : COLOUR_BLACK,
                         strip.is_thin ? COLOUR_ROAD_BAND : strip.sign_colour);
        }
    }
}

static void draw_cue(const Canvas *canvas, const Cue *cue) {
    static const uint32_t SIGNS[] = {SIGN_LEFT, SIGN_RIGHT, SIGN_UP, SIGN_DOWN};
    const ActionInfo *action = &ACTIONS[cue->action];
    const ObstacleColours *colours = obstacle_colours(obstacle_kind(action->cell), SHADE_NEAR);
    const float lane = (float)cue->lane;
    if (cue_has_tail(cue)) {
        const Patch tail = {lane - 0.07F, lane + 0.07F, fmaxf(0, cue->press),
                            fminf(cue->release, CUE_SIGHT), 0};
        fine_draw_patch(canvas, tail, 2, cue->is_held ? colours->pale : colours->line);
    }
    if (cue_has_tail(cue) && cue->release <= CUE_SIGHT) {
        draw_strip(canvas, cue->lane,
                   (Strip){cue->release, 0.4F, 'x', colours->pale, colours->pale, false});
    }
    if (cue->press >= CUE_GONE) {
        const int32_t colour = cue->is_other_way ? 241 : COLOUR_WHITE;
        draw_strip(canvas, cue->lane,
                   (Strip){cue->press, 0.5F, SIGNS[action->key], colour, colours->line,
                           cue->is_other_way});
    }
}

void fine_draw_cues(const Canvas *canvas) {
    draw_feet_line(canvas);
    for (int32_t i = 0; i < canvas->sight->cue_count; i++) {
        draw_cue(canvas, &canvas->sight->cues[i]);
    }
}
