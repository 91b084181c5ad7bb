#include "view/sight.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/number.h"

/* In beats. A wall is drawn deeper than the rules have it, so that it has a top and sides. */
#define WALL_DEPTH 0.3F
/* In lanes, on each side of a wall, to part it from its neighbour. */
#define WALL_GAP 0.04F
/* In beats. By then it is too late to slide, so a wall in another lane no longer matters. */
#define WALL_SETTLED 0.15F

/* Rows further back than this are not searched for gaps. */
#define LONGEST_GAP (6 * BEAT)

enum { PRAISE_MS = 220, NOTICEABLE_BPM_MILLI = 3000 };

static void add_piece(Sight *sight, Piece piece) {
    if (sight->piece_count < PIECES_MOST) {
        sight->pieces[sight->piece_count++] = piece;
    }
}

/* In the ASCII picture a piece moves sideways only when it moves down a row, so that it is sent
 * once for both. */
static float depth_shown(const Sight *sight, float depth) {
    const Camera *camera = &sight->camera;
    return scene_is_fine(sight->scene)
               ? depth
               : camera_at_y(camera, (float)floor_i32(camera_y(camera, depth)) + 0.5F).depth;
}

static float drift_lanes(const Row *row, float depth) {
    if (is_on_the_beat(row->physics)) {
        const float ahead = (float)ROW_GLIDES_AHEAD / (float)BEAT;
        return (float)row->drift * (float)clamp_double(depth / ahead, 0, 1);
    }
    const float settled = (float)ROW_SETTLED_AHEAD / (float)BEAT;
    const float share = (float)clamp_double((depth - settled) / 2.5F, 0, 1);
    return (float)row->drift * share * share * (3 - 2 * share);
}

/* Only on a wall that is in the way: one beside a hurdle must not call for a slide. */
static int32_t way_past(const Scene *scene, int32_t row_index, int32_t lane) {
    const Row *row = track_row(scene->track, row_index);
    const Row *before = track_row(scene->track, row_index - 1);
    const bool is_next = row_index <= scene->pose.next_row || before == NULL;
    const int32_t from = is_next ? (scene->pose.lane_milli + 500) / 1000 : before->lane;
    if (from != lane || row->lane == lane) {
        return 0;
    }
    return row->lane < lane ? -1 : 1;
}

static void add_cells(Sight *sight, int32_t row_index, int32_t first, int32_t last) {
    const Scene *scene = sight->scene;
    const Row *row = track_row(scene->track, row_index);
    const Cell cell = row->cells[first];
    const float depth = scene_depth(scene, row->at);
    float drift = row->drift == 0 ? 0 : drift_lanes(row, depth_shown(sight, depth));
    if (cell == CELL_MOVING_WALL) {
        drift += (float)row_moving_wall_milli(row, first, scene->pose.at) / 1000 - (float)first;
    }
    Piece piece = {
        .cell = cell,
        .kind = obstacle_kind(cell),
        .left = (float)first - 0.5F + drift,
        .right = (float)last + 0.5F + drift,
        .front = depth,
        .back = scene_depth(scene, row->at + cell_length(row->physics, cell)),
        .has_wire = cell_has_wire(row->physics, cell),
        .is_moving = row->is_waiting,
        .is_hit = scene->has_hit_row && scene->hit_row == row_index,
    };
    const float runner = (float)scene->pose.lane_milli / 1000;
    const bool is_beside = runner < piece.left || runner > piece.right;
    piece.is_passed = piece.back < 0 || (is_beside && depth < WALL_SETTLED);
    if (cell != CELL_OPEN && piece.kind == OBSTACLE_WALL) {
        piece.left += WALL_GAP;
        piece.right -= WALL_GAP;
        piece.back = depth + WALL_DEPTH;
        piece.is_moving |= cell == CELL_MOVING_WALL &&
                           scene->pose.at < (row_press_at(row, first) / BEAT - 1) * BEAT;
        piece.way = piece.is_moving ? 0 : way_past(scene, row_index, first);
    }
    if (cell != CELL_OPEN && piece.kind != OBSTACLE_GAP &&
        (piece.back > CAMERA_NEAR || piece.has_wire)) {
        add_piece(sight, piece);
    }
}

/* From the outside in, so that the sides that face the camera end up behind their neighbours. */
static void add_row(Sight *sight, int32_t row_index) {
    const Cell *cells = track_row(sight->scene->track, row_index)->cells;
    const bool joins_left = cells[0] == cells[1] && !cell_blocks(cells[1]);
    const bool joins_right = cells[2] == cells[1] && !cell_blocks(cells[1]);
    if (!joins_left) {
        add_cells(sight, row_index, 0, 0);
    }
    if (!joins_right) {
        add_cells(sight, row_index, 2, 2);
    }
    add_cells(sight, row_index, joins_left ? 0 : 1, joins_right ? 2 : 1);
}

/* Adds the coins before number `end` that lie behind the front of `row` (all, for NULL), and
 * returns where it stopped. One that floats over the row is left to be drawn after it. */
static int32_t add_coins_behind(Sight *sight, int32_t end, const Row *row) {
    const Scene *scene = sight->scene;
    for (; end > scene->pose.next_coin; end--) {
        const Coin *coin = track_coin(scene->track, end - 1);
        if (row != NULL && coin->at <= (coin->height >= BLOCK ? row_end(row) : row->at)) {
            break;
        }
        add_piece(sight, (Piece){.coin = coin, .front = scene_depth(scene, coin->at)});
    }
    return end;
}

/* A gap reaches past later rows, which repeat its cell, so it is added for the first row only. */
static void add_gaps(Sight *sight, int32_t row_index) {
    const Scene *scene = sight->scene;
    const Row *row = track_row(scene->track, row_index);
    const Row *before = track_row(scene->track, row_index - 1);
    for (int32_t lane = 0; lane < LANE_COUNT; lane++) {
        if (row->cells[lane] != CELL_FALLING_FLOOR ||
            (before != NULL && before->cells[lane] == CELL_FALLING_FLOOR &&
             before->floor_back_at[lane] == row->floor_back_at[lane])) {
            continue;
        }
        const Piece piece = {.cell = CELL_FALLING_FLOOR,
                             .kind = OBSTACLE_GAP,
                             .left = (float)lane - 0.5F,
                             .right = (float)lane + 0.5F,
                             .front = scene_depth(scene, row->at),
                             .back = scene_depth(scene, row->floor_back_at[lane]),
                             .has_fallen = row->at - scene->pose.at <= FLOOR_FALLS_AHEAD};
        if (piece.back > CAMERA_NEAR) {
            add_piece(sight, piece);
        }
    }
}

static void find_pieces(Sight *sight) {
    const Scene *scene = sight->scene;
    const Track *track = scene->track;
    const int64_t far = scene->pose.at + (int64_t)CAMERA_FAR * BEAT;
    int32_t row_end_index = scene->pose.next_row;
    int32_t coin_end = scene->pose.next_coin;
    while (track_row(track, row_end_index) != NULL && track_row(track, row_end_index)->at <= far) {
        row_end_index++;
    }
    while (track_coin(track, coin_end) != NULL && track_coin(track, coin_end)->at <= far) {
        coin_end++;
    }
    sight->piece_count = 0;
    for (int32_t i = row_end_index - 1; track_row(track, i) != NULL; i--) {
        if (track_row(track, i)->at < scene->pose.at - LONGEST_GAP) {
            break;
        }
        add_gaps(sight, i);
    }
    for (int32_t i = row_end_index - 1; i >= scene->pose.next_row - 1; i--) {
        const Row *row = track_row(track, i);
        if (row != NULL && !row->is_unseen) {
            coin_end = add_coins_behind(sight, coin_end, row);
            add_row(sight, i);
        }
    }
    add_coins_behind(sight, coin_end, NULL);
}

/* Returns the marker, or NULL if it is out of sight. */
static Marker *add_marker(Sight *sight, MarkerKind kind, int64_t at) {
    static const Marker LOOKS[] = {
        [MARKER_FINISH] = {MARKER_FINISH, 0, COLOUR_WHITE, "FINISH"},
        [MARKER_CHECKPOINT] = {MARKER_CHECKPOINT, 0, COLOUR_ENERGY, "checkpoint"},
        [MARKER_FURTHEST] = {MARKER_FURTHEST, 0, COLOUR_GOLD, "furthest yet"},
        [MARKER_TEMPO] = {MARKER_TEMPO, 0, 213, ""},
    };
    const float depth = scene_depth(sight->scene, at);
    if (at <= 0 || depth > CAMERA_FAR || depth < 2 * CAMERA_NEAR ||
        sight->marker_count == MARKERS_MOST) {
        return NULL;
    }
    Marker *marker = &sight->markers[sight->marker_count++];
    *marker = LOOKS[kind];
    marker->depth = depth;
    return marker;
}

/* Only a level that is written in chunks of time has checkpoints, and steps of tempo worth a sign.
 */
static void find_markers(Sight *sight) {
    const Track *track = sight->scene->track;
    const int64_t behind = sight->scene->pose.at - BEAT;
    sight->marker_count = 0;
    add_marker(sight, MARKER_FINISH, track->finish_at);
    add_marker(sight, MARKER_FURTHEST, sight->scene->furthest_at);
    for (int32_t i = track->stretch_count - 1; i > 0; i--) {
        const Stretch *stretch = track_stretch(track, i);
        if (stretch == NULL || stretch->at < behind) {
            break;
        }
        if (stretch->is_checkpoint) {
            add_marker(sight, MARKER_CHECKPOINT, stretch->at);
        }
    }
    for (int32_t i = track->tempo_count - 1; i > 0 && track->stretch_count > 0; i--) {
        const TempoChange *change = track_tempo(track, i);
        const TempoChange *before = track_tempo(track, i - 1);
        if (before == NULL || change->at < behind) {
            break;
        }
        const int32_t step = change->bpm_milli - before->bpm_milli;
        Marker *marker =
            abs(step) >= NOTICEABLE_BPM_MILLI ? add_marker(sight, MARKER_TEMPO, change->at) : NULL;
        if (marker != NULL) {
            snprintf(marker->label, sizeof marker->label, "%s: %" PRId16,
                     step > 0 ? "faster" : "slower", (int16_t)((change->bpm_milli + 500) / 1000));
        }
    }
}

void sight_take(Sight *sight, const Scene *scene, int32_t width, int32_t height) {
    sight->scene = scene;
    sight->camera = camera_for(scene, width, height);
    sight->colours = world_colours(scene);
    sight->is_lively = !scene->is_motion_reduced && scene->detail != DETAIL_THRIFT;
    sight->intensity = sight->is_lively ? clamp_i32(scene->intensity, 0, INTENSITY_MOST) : 0;
    const int64_t since_downbeat = scene->pose.at + BEAT - rules_of(scene->physics)->downbeat_at;
    sight->beat = since_downbeat / BEAT;
    sight->beat_phase = (float)(since_downbeat % BEAT) / (float)BEAT;
    sight->cue_count = cues_in_sight(scene, sight->cues);
    find_pieces(sight);
    find_markers(sight);
}

Shade piece_shade(const Piece *piece, float depth) {
    if (piece->is_hit) {
        return SHADE_HIT;
    }
    if (piece->is_passed) {
        return SHADE_PASSED;
    }
    return depth < 1.8F ? SHADE_NEAR : depth < 3.4F ? SHADE_MIDDLE : SHADE_FAR;
}

float piece_blocks(const Piece *piece) {
    static const float BLOCKS[OBSTACLE_KIND_COUNT] = {
        [OBSTACLE_WALL] = WALL_BLOCKS,
        [OBSTACLE_HURDLE] = HURDLE_BLOCKS,
        [OBSTACLE_FENCE] = FENCE_BLOCKS,
        [OBSTACLE_BAR] = CLEARANCE_BLOCKS + BEAM_BLOCKS,
    };
    return BLOCKS[piece->kind];
}

int32_t sight_praise_colour(const Sight *sight) {
    const Scene *scene = sight->scene;
    for (int32_t i = 0; i < scene->feedback_count && sight->is_lively; i++) {
        const Feedback *feedback = &scene->feedback[i];
        if (feedback->is_praise && feedback->age_ms >= 0 && feedback->age_ms < PRAISE_MS) {
            return COLOUR_ENERGY;
        }
    }
    return COLOUR_DEFAULT;
}

Prop sight_prop(const Sight *sight, int32_t number) {
    const int32_t ahead = PROP_COUNT - 1 - number;
    const int64_t beat = sight->beat + ahead;
    const float aside = 2.3F + 0.35F * (float)scatter(beat, 7, 4);
    return (Prop){(float)ahead - sight->beat_phase, beat % 2 != 0 ? 1 + aside : 1 - aside,
                  beat % 3 == 2};
}
