/* The ground and the road on it: rails, lanes, beats, markers, the line at the feet and the cues.
 */
#include <math.h>

#include "base/number.h"
#include "view/ascii/ascii.h"

#define BEATS_SHOWN_TO 2.6F
/* In beats. */
#define QUARTER_ROWS_TO 1.25F
#define FINISH_BEATS 0.5F

/* The glyph that follows a line whose column changes by `run` from one row to the next. */
static char slope_glyph(float run) {
    return (char)(run < -0.35F ? '/' : run > 0.35F ? '\\' : '|');
}

static float run_of(const Slice *above, const Slice *slice, float lane) {
    return slice->centre - above->centre + (lane - 1) * (slice->lane - above->lane);
}

/* Beats since the start, at a slice. */
static int64_t beat_at(const Sight *sight, const Slice *slice) {
    return sight->beat + floor_i32(slice->depth + sight->beat_phase);
}

/* With a streak the rails double, and then turn white. */
static void draw_rails(Stage *stage, const Slice *above, const Slice *slice, int32_t y) {
    const Sight *sight = stage->sight;
    const Style style = stage_style(stage,
                                    !stage->is_painted     ? 250
                                    : sight->intensity > 1 ? COLOUR_WHITE
                                                           : sight->colours.rail,
                                    COLOUR_UNDER, sight->intensity > 0 ? ATTR_BOLD : 0);
    const int32_t extra = sight->intensity > 0 ? 1 + (int32_t)(slice->lane / 24) : 0;
    const int32_t left = slice_x(slice, ROAD_LEFT) - 1;
    const int32_t right = slice_x(slice, ROAD_RIGHT) + 1;
    stage_span(stage, left - extra, left, y, slope_glyph(run_of(above, slice, ROAD_LEFT)), style);
    stage_span(stage, right, right + extra, y, slope_glyph(run_of(above, slice, ROAD_RIGHT)),
               style);
}

/* The mark of a beat moves two rows at a time, to save bytes. */
static bool starts_beat(const Stage *stage, int64_t beat, int32_t y) {
    if (y == stage_even_row(stage, y)) {
        return false;
    }
    const Slice further = stage_slice(stage, y - 2);
    return beat != beat_at(stage->sight, &further);
}

static void draw_lane_lines(Stage *stage, const Slice *slice, int32_t y, bool has_ties,
                            Style style) {
    const int32_t half = 1 + (int32_t)(slice->lane / 24);
    for (int32_t line = 0; line < LANE_COUNT - 1; line++) {
        const int32_t x = slice_x(slice, (float)line + 0.5F);
        if (has_ties) {
            stage_span(stage, x - half, x + half, y, '_', style);
        }
        stage_put(stage, x, y, ':', style);
    }
}

/* In colour every other beat of road is lighter, and breaks the lane lines into dashes except
 * beside the runner. Without colour, short lines across the lane lines mark each beat. A thrifty
 * road stands still. */
static void draw_slice(Stage *stage, const Slice *above, const Slice *slice, int32_t y) {
    const Sight *sight = stage->sight;
    const int64_t beat = beat_at(sight, slice);
    const bool is_thrifty = stage->scene->detail == DETAIL_THRIFT;
    const bool shows_beats = !is_thrifty && slice->depth < BEATS_SHOWN_TO;
    const bool has_bands =
        stage->is_painted && sight->is_lively && stage->scene->detail == DETAIL_FULL;
    const bool is_light = shows_beats && has_bands && beat % 2 != 0;
    const Style style = stage_style(stage, sight->colours.mark,
                                    is_light ? COLOUR_ROAD_BAND + 1 : COLOUR_ROAD, ATTR_DIM);
    const int32_t left = slice_x(slice, ROAD_LEFT);
    const int32_t right = slice_x(slice, ROAD_RIGHT);
    stage_span(stage, 0, left - 1, y, ' ', stage->inks[INK_GROUND]);
    stage_span(stage, right + 1, stage->width - 1, y, ' ', stage->inks[INK_GROUND]);
    stage_span(stage, left, right, y, ' ', style);
    if (is_thrifty ? y != stage_even_row(stage, y) : !is_light || y == stage->camera->feet - 1) {
        draw_lane_lines(stage, slice, y, shows_beats && !has_bands && starts_beat(stage, beat, y),
                        style);
    }
    draw_rails(stage, above, slice, y);
}

static void draw_chequers(Stage *stage, int32_t left, int32_t right, int32_t y, int32_t size,
                          int32_t parity) {
    const Style light = stage_style(stage, 250, 250, 0);
    const Style dark = stage_style(stage, 240, COLOUR_BLACK, 0);
    const int32_t middle = (left + right) / 2;
    for (int32_t x = left; x <= right; x++) {
        if (((x - middle + 1000 * size) / size + parity) % 2 == 0) {
            stage_put(stage, x, y, stage->is_painted ? ' ' : '%', light);
        } else {
            stage_put(stage, x, y, ' ', dark);
        }
    }
}

/* A line on the road, and a flag on either side. Nothing is overhead, which would call for a duck.
 */
static void draw_marker(Stage *stage, const Marker *marker) {
    const int32_t front = stage_row(stage, marker->depth);
    const Slice slice = stage_slice(stage, front);
    const bool is_finish = marker->kind == MARKER_FINISH;
    const Style style = stage_style(stage, marker->colour, COLOUR_UNDER, 0);
    const int32_t size = max_i32(1, round_i32(slice.block / 2));
    if (is_finish) {
        for (int32_t y = stage_row(stage, marker->depth + FINISH_BEATS); y <= front; y++) {
            const Slice each = stage_slice(stage, y);
            draw_chequers(stage, slice_x(&each, ROAD_LEFT), slice_x(&each, ROAD_RIGHT), y, 2 * size,
                          (front - y) / size);
        }
    } else {
        stage_pattern(stage, slice_x(&slice, ROAD_LEFT), slice_x(&slice, ROAD_RIGHT), front, "~ ",
                      slice_x(&slice, 1), style);
    }
    const int32_t top = min_i32(floor_i32(slice_y(&slice, is_finish ? 3500 : 2000)), front - 2);
    const int32_t flag_rows = is_finish ? max_i32(1, round_i32(slice.block * 1.3F)) : 0;
    for (int32_t side = -1; side <= 1; side += 2) {
        const int32_t x = slice_x(&slice, 1 + 1.5F * (float)side) + side;
        for (int32_t y = top; y <= front; y++) {
            stage_put(stage, x, y, '|', style);
        }
        stage_put(stage, x + side, top, side < 0 ? '<' : '>', style);
        const int32_t left = side < 0 ? x - 2 - 2 * flag_rows : x + 1;
        for (int32_t row = 0; row < flag_rows; row++) {
            draw_chequers(stage, left, left + 1 + 2 * flag_rows, top + row, 2, row);
        }
    }
}

void road_draw(Stage *stage) {
    const int32_t horizon = stage->camera->horizon;
    Slice above = camera_at_depth(stage->camera, CAMERA_FAR);
    for (int32_t y = horizon; y < stage->height; y++) {
        const Slice slice = stage_slice(stage, y);
        draw_slice(stage, &above, &slice, y);
        above = slice;
    }
}

void road_draw_markers(Stage *stage) {
    for (int32_t i = 0; i < stage->sight->marker_count; i++) {
        draw_marker(stage, &stage->sight->markers[i]);
    }
}

/* Its ends swell on the beat, and the runner's lane lights up for a perfect press. */
static void draw_feet_line(Stage *stage) {
    const Sight *sight = stage->sight;
    const int32_t y = stage->camera->feet;
    const Slice slice = stage_slice(stage, y);
    const int32_t left = slice_x(&slice, ROAD_LEFT) - 1;
    const int32_t right = slice_x(&slice, ROAD_RIGHT) + 1;
    const int32_t colour = sight->intensity == INTENSITY_MOST ? COLOUR_GOLD : 252;
    stage_span(stage, left, right, y, '=', stage_style(stage, colour, 236, ATTR_BOLD));
    const int32_t praise = sight_praise_colour(sight);
    if (praise != COLOUR_DEFAULT) {
        const float lane = (float)stage->scene->pose.lane_milli / 1000;
        stage_span(stage, slice_x(&slice, lane - 0.45F), slice_x(&slice, lane + 0.45F), y, '=',
                   stage_style(stage, praise, 30, ATTR_BOLD));
    }
    const bool is_on_beat =
        sight->is_lively && sight->beat_phase < 0.25F && stage->scene->pose.stance < STANCE_HIT;
    const Style style = stage_style(stage, is_on_beat ? COLOUR_WHITE : sight->colours.rail,
                                    COLOUR_UNDER, ATTR_BOLD);
    stage_span(stage, left - (is_on_beat ? 3 : 2), left - 1, y, '>', style);
    stage_span(stage, right + 1, right + (is_on_beat ? 3 : 2), y, '<', style);
}

/* A mark lies at one of four heights within its row. */
static char step_glyph(float y) {
    return "'-._"[floor_i32(y * 4 + 0.5F) & 3];
}

static int32_t step_row(float y) {
    return floor_i32(y + 0.125F);
}

/* Reversed on the road's own colour, which is the shortest switch to and from the road. */
static Style filled(const Stage *stage, int32_t colour) {
    return stage->is_painted ? (Style){colour, COLOUR_ROAD, ATTR_BOLD | ATTR_REVERSE}
                             : stage_style(stage, COLOUR_WHITE, COLOUR_ROAD, ATTR_REVERSE);
}

/* In columns, for `half` lanes. Thrifty cues are narrower. */
static int32_t reach_of(const Stage *stage, const Slice *slice, float half) {
    const float share = stage->scene->detail == DETAIL_THRIFT ? 0.72F : 1;
    return max_i32(half > 0.35F ? 4 : 3, (int32_t)(half * share * slice->lane));
}

/* A cue moves in quarter rows as it nears the line at the feet. Its steps are twice as long far
 * off, and longer again if it is for another way or in a thrifty picture. Past the line it has no
 * more to tell. */
static int32_t steps_in_row(const Stage *stage, const Cue *cue, float depth) {
    const bool is_thrifty = stage->scene->detail == DETAIL_THRIFT;
    if (depth < 0) {
        return 1;
    }
    if (depth > QUARTER_ROWS_TO) {
        return is_thrifty || cue->is_other_way ? 1 : 2;
    }
    return is_thrifty && cue->is_other_way ? 2 : 4;
}

/* A strip `half` lanes to each side of the cue's middle, with `sign` at both ends. */
static void draw_strip(Stage *stage, const Cue *cue, float depth, float half, char sign, Style body,
                       Style ends) {
    /* The middle of the row at the feet is where the second of the four heights falls. */
    float y = camera_y(stage->camera, depth) - 0.25F;
    const int32_t steps = steps_in_row(stage, cue, depth);
    if (steps == 1) {
        y = (float)floor_i32(y + 0.25F) + 0.25F;
    } else if (steps == 2) {
        y = (float)floor_i32(2 * y + 0.5F) / 2;
    }
    const int32_t row = step_row(y);
    const Slice slice = stage_slice(stage, row);
    const int32_t middle = slice_x(&slice, (float)cue->lane);
    const int32_t reach = reach_of(stage, &slice, half);
    const int32_t signs = 1 + reach / 7;
    stage_span(stage, middle - reach, middle + reach, row, step_glyph(y), body);
    stage_span(stage, middle - reach, middle - reach + signs - 1, row, sign, ends);
    stage_span(stage, middle + reach - signs + 1, middle + reach, row, sign, ends);
}

/* Two lines run from the press to the release, with the runner between them. */
static void draw_tail(Stage *stage, const Cue *cue, int32_t colour) {
    const int32_t last = min_i32(stage_row(stage, cue->press), stage->camera->feet) - 1;
    Style style = cue->is_held && stage->scene->detail != DETAIL_THRIFT
                      ? filled(stage, COLOUR_WHITE)
                      : stage_style(stage, COLOUR_WHITE, COLOUR_UNDER, ATTR_BOLD);
    /* Even a thrifty picture must tell a tail from the posts of a bar. */
    style.attributes |= stage->scene->is_monochrome && style.attributes == 0 ? ATTR_BOLD : 0;
    for (int32_t y = stage_row(stage, fminf(cue->release, CUE_SIGHT)); y <= last; y++) {
        const Slice slice = stage_slice(stage, y);
        const int32_t middle = slice_x(&slice, (float)cue->lane);
        const int32_t reach = reach_of(stage, &slice, 0.32F);
        stage_put(stage, middle - reach, y, '|', style);
        stage_put(stage, middle + reach, y, '|', style);
    }
    if (cue->release <= CUE_SIGHT) {
        draw_strip(stage, cue, cue->release, 0.32F, 'x', filled(stage, colour),
                   filled(stage, colour));
    }
}

static void draw_cue(Stage *stage, const Cue *cue) {
    const ActionInfo *action = &ACTIONS[cue->action];
    const ObstacleColours *colours = obstacle_colours(obstacle_kind(action->cell), SHADE_NEAR);
    const char sign = "<>^v"[action->key];
    if (cue_has_tail(cue)) {
        draw_tail(stage, cue, colours->pale);
    }
    if (cue->press < CUE_GONE) {
        return;
    }
    if (cue->is_other_way) {
        const Style style = stage_style(stage, colours->line, COLOUR_ROAD, 0);
        draw_strip(stage, cue, cue->press, 0.4F, sign, style, style);
    } else {
        const Style body = filled(stage, COLOUR_WHITE);
        draw_strip(stage, cue, cue->press, 0.47F, sign, body,
                   stage->is_painted ? filled(stage, colours->line) : body);
    }
}

void road_draw_cues(Stage *stage) {
    const Sight *sight = stage->sight;
    draw_feet_line(stage);
    for (int32_t i = 0; i < sight->cue_count; i++) {
        draw_cue(stage, &sight->cues[i]);
    }
}
