/* Walls, hurdles, fences and bars. Each wears the symbol of the action that gets past it. */
#include "view/ascii/parts.h"

#include <math.h>
#include <stddef.h>

#include "base/number.h"

/* Drawn heights, in blocks. Walls and bars are lower than the rules have them, so that the next
 * row shows over them. */
#define WALL_BLOCKS 2.1F
#define FENCE_BLOCKS 2.0F
#define HURDLE_BLOCKS 1.0F
#define CLEARANCE_BLOCKS 1.2F
#define BEAM_BLOCKS 0.8F

/* In beats. Further off, the signs would crowd the obstacle that they belong to. */
#define TAKE_OFF_TO 1.2F

typedef struct {
    Ink ink;
    const char *sign;   /* across the front */
    const char *filler; /* the rest of the front */
    const char *top;
    const char *ends;
} Skin;

static const Skin SKINS[] = {
    [CELL_WALL] = {INK_WALL, "#", "#", " ", "||"},
    [CELL_SHORT_JUMP] = {INK_HURDLE, "^___", "_", " ", "[]"},
    [CELL_MEDIUM_JUMP] = {INK_HURDLE, "^^___", "_", ". ", "[]"},
    [CELL_LONG_JUMP] = {INK_HURDLE, "^^^__", "_", ": ", "[]"},
    [CELL_HIGH_JUMP] = {INK_FENCE, "A ", "X", " ", "HH"},
    [CELL_SHORT_DUCK] = {INK_BAR, "v===", "=", " ", "()"},
    [CELL_MEDIUM_DUCK] = {INK_BAR, "vv===", "=", "- ", "()"},
    [CELL_LONG_DUCK] = {INK_BAR, "vvv==", "=", "~ ", "()"},
};
ASSERT_ENTRIES(SKINS, CELL_COUNT);

/* Neighbouring lanes with the same cell, drawn as one. */
typedef struct {
    Cell cell;
    const Skin *skin;
    int32_t ink;
    float left; /* in lanes */
    float right;
    float depth;
    const Slice *front;
    const Slice *back;
    int32_t lift; /* extra rows of height, to show over a bar in front */
    char arrow;   /* on a wall: which way is through */
} Piece;

static int32_t rows_of(float blocks, const Slice *slice) {
    return max_i32(1, round_i32(blocks * slice->block));
}

int32_t obstacle_jump_rows(Cell cell, const Slice *slice) {
    if (cell == CELL_HIGH_JUMP) {
        return max_i32(2, rows_of(FENCE_BLOCKS, slice));
    }
    return cell_key(cell) == GAME_KEY_JUMP ? rows_of(HURDLE_BLOCKS, slice) : 0;
}

static bool is_bar(Cell cell) {
    return CELLS[cell].bottom > 0;
}

static int32_t cell_rows(Cell cell, const Slice *slice) {
    if (is_bar(cell)) {
        return rows_of(CLEARANCE_BLOCKS, slice) + rows_of(BEAM_BLOCKS, slice);
    }
    return cell == CELL_WALL ? rows_of(WALL_BLOCKS, slice) : obstacle_jump_rows(cell, slice);
}

/* The highest row of the piece's front, were it on this slice. */
static int32_t top_y(const Piece *piece, const Slice *slice) {
    return slice->y - cell_rows(piece->cell, slice) - piece->lift + 1;
}

static int32_t left_x(const Piece *piece, const Slice *slice) {
    return slice_x(slice, piece->left);
}

static int32_t right_x(const Piece *piece, const Slice *slice) {
    return slice_x(slice, piece->right);
}

static int32_t middle_x(const Piece *piece, const Slice *slice) {
    return slice_x(slice, (piece->left + piece->right) / 2);
}

/* The glyph for an edge that runs back along the track at `lane`. */
static char receding_glyph(const Piece *piece, float lane) {
    const float run = piece->back->centre - piece->front->centre +
                      (lane - 1) * (piece->back->lane - piece->front->lane);
    return run > 0 ? '/' : '\\';
}

static void draw_top_row(Stage *stage, const Piece *piece, const Slice *slice,
                         const char *pattern) {
    const int32_t y = top_y(piece, slice) - 1;
    const int32_t left = left_x(piece, slice);
    const int32_t right = right_x(piece, slice);
    const int32_t ink = piece->ink + SHADE_TOP;
    stage_pattern(stage, left, right, y, pattern, middle_x(piece, slice), ink);
    stage_put(stage, left, y, receding_glyph(piece, piece->left), ink);
    stage_put(stage, right, y, receding_glyph(piece, piece->right), ink);
}

/* Each row of the top takes its width from the slice just behind its front edge. */
static void draw_top(Stage *stage, const Piece *piece, const Slice *front, bool has_front_edge) {
    const int32_t rim_y = top_y(piece, piece->back) - 1;
    const bool is_flat = top_y(piece, front) - 1 <= rim_y;
    if (!stage->is_painted && stage->scene->detail != DETAIL_THRIFT && !is_bar(piece->cell)) {
        const Slice *rim = is_flat ? front : piece->back;
        stage_span(stage, left_x(piece, rim) + 1, right_x(piece, rim) - 1, rim_y, '_',
                   piece->ink + SHADE_LINE);
    }
    for (const Slice *slice = piece->back + 1; slice <= front; slice++) {
        const int32_t y = top_y(piece, slice) - 1;
        if (y > rim_y && (slice == front || top_y(piece, slice + 1) - 1 > y)) {
            const bool is_edge = slice == front && has_front_edge && !stage->is_painted &&
                                 piece->skin->top[0] == ' ';
            draw_top_row(stage, piece, slice, is_edge ? "_" : piece->skin->top);
        }
    }
}

/* `outwards` is 1 for the right side and -1 for the left. It shows only if it faces the camera. */
static void draw_side(Stage *stage, const Piece *piece, float lane, int32_t outwards) {
    const int32_t ink = piece->ink + SHADE_SIDE;
    const int32_t front_x = slice_x(piece->front, lane);
    for (const Slice *slice = piece->back; slice < piece->front; slice++) {
        const int32_t x = slice_x(slice, lane);
        if ((x - front_x) * outwards <= 0) {
            continue;
        }
        for (int32_t y = top_y(piece, slice); y <= slice->y; y++) {
            stage_put(stage, x, y, x == slice_x(piece->back, lane) ? '|' : ' ', ink);
            stage_span(stage, min_i32(x + 1, front_x), max_i32(x - 1, front_x), y, ' ', ink);
        }
        stage_put(stage, x, slice->y, receding_glyph(piece, lane), ink);
    }
}

static void draw_face(Stage *stage, const Piece *piece, int32_t top, int32_t bottom) {
    const Skin *skin = piece->skin;
    const int32_t left = left_x(piece, piece->front);
    const int32_t right = right_x(piece, piece->front);
    const int32_t middle = middle_x(piece, piece->front);
    const int32_t sign_y = is_bar(piece->cell) ? bottom : top;
    for (int32_t y = top; y <= bottom; y++) {
        const int32_t ink = piece->ink + (y == sign_y && piece->cell != CELL_WALL ? SHADE_SIGN : 0);
        const bool is_signed = y == sign_y || (skin->ink == INK_HURDLE && y < bottom);
        stage_pattern(stage, left, right, y, is_signed ? skin->sign : skin->filler, middle, ink);
        stage_put(stage, left, y, skin->ends[0], ink);
        stage_put(stage, right, y, skin->ends[1], ink);
    }
}

static void draw_arrow(Stage *stage, const Piece *piece) {
    const Slice *front = piece->front;
    const int32_t room = (right_x(piece, front) - left_x(piece, front)) / 2 - 2;
    if (piece->arrow == '\0' || room < 1) {
        return;
    }
    const int32_t half = clamp_i32(room / 3, 0, 4);
    const int32_t middle = middle_x(piece, front);
    const int32_t y = (top_y(piece, front) + front->y) / 2;
    stage_span(stage, middle - half - 1, middle + half + 1, y, ' ', piece->ink + SHADE_SIGN);
    stage_span(stage, middle - half, middle + half, y, piece->arrow, piece->ink + SHADE_SIGN);
}

static void draw_box(Stage *stage, const Piece *piece) {
    draw_side(stage, piece, piece->left, -1);
    draw_side(stage, piece, piece->right, 1);
    draw_top(stage, piece, piece->front, true);
    draw_face(stage, piece, top_y(piece, piece->front), piece->front->y);
    draw_arrow(stage, piece);
}

static void draw_posts(Stage *stage, const Piece *piece, const Slice *slice, Shade shade) {
    const int32_t thickness = (int32_t)(slice->block / 2.5F);
    const int32_t left = left_x(piece, slice);
    const int32_t right = right_x(piece, slice);
    for (int32_t y = top_y(piece, slice); y <= slice->y; y++) {
        stage_span(stage, left, left + thickness, y, '|', piece->ink + (int32_t)shade);
        stage_span(stage, right - thickness, right, y, '|', piece->ink + (int32_t)shade);
    }
}

/* A bar is cut away as it passes over the runner, unless it is the one that was hit. */
static bool is_overhead(const Stage *stage, const Piece *piece) {
    return piece->front > stage->camera.feet;
}

static void draw_bar(Stage *stage, const Piece *piece) {
    if (is_overhead(stage, piece)) {
        return;
    }
    const int32_t top = top_y(piece, piece->front);
    draw_posts(stage, piece, piece->front, SHADE_FRONT);
    draw_face(stage, piece, top, top + rows_of(BEAM_BLOCKS, piece->front) - 1);
}

/* Dots on the road mark where to stay down. The roof is of glass: what follows shows through. */
static void draw_bar_backdrop(Stage *stage, const Piece *piece) {
    const bool is_short = piece->cell == CELL_SHORT_DUCK;
    for (const Slice *slice = is_short ? piece->front : piece->back; slice <= piece->front;
         slice++) {
        stage_pattern(stage, left_x(piece, slice) + 1, right_x(piece, slice) - 1, slice->y, ". ",
                      middle_x(piece, slice), piece->ink + SHADE_LINE);
    }
    if (!is_short && piece->back <= stage->camera.feet) {
        draw_posts(stage, piece, piece->back, SHADE_SIDE);
        draw_top(stage, piece, is_overhead(stage, piece) ? stage->camera.feet : piece->front,
                 false);
    }
}

/* The wire matters only to a runner in the air, and shows only then. */
static void draw_wire(Stage *stage, const Piece *piece) {
    const float depth = piece->depth + (float)WIRE_FROM / (float)BEAT;
    if (stage->scene->pose.height < BLOCK / 2 || depth > 1.2F || depth < -0.1F ||
        (stage->scene->detail == DETAIL_THRIFT && piece->ink != INK_HIT)) {
        return;
    }
    const Slice *slice = camera_slice(&stage->camera, depth);
    const int32_t x = slice_x(slice, (float)stage->scene->pose.lane_milli / 1000);
    stage_text(stage, x, slice_y(slice, WIRE_HEIGHT), "~ ~ ~ ~ ~", piece->ink + SHADE_LINE);
}

static float drift_lanes(const Row *row, float depth) {
    const float settled = (float)ROW_SETTLED_AHEAD / (float)BEAT;
    const float share = fmaxf(0, fminf((depth - settled) / 2.5F, 1));
    return (float)row->drift * share * share * (3 - 2 * share);
}

/* Only on a wall that is in the way: one beside a hurdle must not call for a slide. */
static char arrow_for(const Scene *scene, int32_t row_index, int32_t first, int32_t last) {
    const Row *row = track_row(scene->track, row_index);
    const Row *before = track_row(scene->track, row_index - 1);
    const bool is_next = row_index <= scene->pose.next_row || before == NULL;
    const int32_t from = is_next ? (scene->pose.lane_milli + 500) / 1000 : before->lane;
    if (row->cells[first] != CELL_WALL || from < first || from > last ||
        (first > 0) == (last < LANE_COUNT - 1)) {
        return '\0';
    }
    return first > 0 ? '<' : '>';
}

/* A beam stands just where the next beat's row appears, so that row is drawn tall enough to show
 * over it. */
static int32_t lift_over(const Stage *stage, const Row *before, const Piece *piece) {
    const int32_t lane = clamp_i32(round_i32((piece->left + piece->right) / 2), 0, LANE_COUNT - 1);
    if (before == NULL || !is_bar(before->cells[lane])) {
        return 0;
    }
    const Slice *slice = camera_slice(&stage->camera, camera_depth(&stage->camera, before->at));
    const int32_t beam_top = slice->y - cell_rows(before->cells[lane], slice) + 1;
    return clamp_i32(top_y(piece, piece->front) - beam_top + 1, 0, cell_rows(CELL_WALL, slice));
}

static Piece make_piece(const Stage *stage, int32_t row_index, int32_t first, int32_t last) {
    const Scene *scene = stage->scene;
    const Row *row = track_row(scene->track, row_index);
    const Cell cell = row->cells[first];
    const float depth = camera_depth(&stage->camera, row->at);
    const float drift = drift_lanes(row, depth);
    const bool is_hit = scene->has_hit_row && scene->hit_row == row_index;
    Piece piece = {
        .cell = cell,
        .skin = &SKINS[cell],
        .ink = (int32_t)(is_hit ? INK_HIT : SKINS[cell].ink),
        .left = (float)first - 0.5F + drift,
        .right = (float)last + 0.5F + drift,
        .depth = depth,
        .front = camera_slice(&stage->camera, depth),
        .arrow = arrow_for(scene, row_index, first, last),
    };
    /* Measured in rows from the front, so that the whole piece moves in the same frame. */
    const float length = (float)cell_length(row->physics, cell) / (float)BEAT;
    const bool is_passing = depth <= 0;
    const float from = is_passing || piece.front == stage->camera.slices
                           ? depth
                           : (piece.front->near + piece.front[-1].near) / 2;
    piece.back = camera_slice(&stage->camera, from + (cell == CELL_WALL ? 0.4F : length));
    piece.lift = lift_over(stage, track_row(scene->track, row_index - 1), &piece);
    return piece;
}

/* From the outside in, so that the sides that face the camera end up behind their neighbours. */
static int32_t cut_pieces(const Stage *stage, int32_t row_index, Piece pieces[LANE_COUNT]) {
    const Row *row = track_row(stage->scene->track, row_index);
    int32_t count = 0;
    for (int32_t first = 0, last = 0; first < LANE_COUNT && !row->is_unseen; first = ++last) {
        while (last + 1 < LANE_COUNT && row->cells[last + 1] == row->cells[first]) {
            last++;
        }
        if (row->cells[first] != CELL_OPEN) {
            pieces[count++] = make_piece(stage, row_index, first, last);
        }
    }
    if (count > 1 && pieces[count - 2].right > 1) {
        const Piece middle = pieces[count - 2];
        pieces[count - 2] = pieces[count - 1];
        pieces[count - 1] = middle;
    }
    return count;
}

/* Signs on the road where the key should go down, to either side of where the runner will be. */
static void draw_take_off(Stage *stage, const Row *row) {
    const ActionInfo *action = &ACTIONS[row->action];
    const float depth = camera_depth(
        &stage->camera, row->at + move_ideal_press(stage->scene->physics, action->cell));
    if (row->action == ACTION_NONE || row->is_choice || row->is_unseen || depth > TAKE_OFF_TO ||
        depth < -0.1F || stage->scene->detail == DETAIL_THRIFT) {
        return;
    }
    const Slice *slice = camera_slice(&stage->camera, depth);
    const int32_t lane = row->lane + (row->action == ACTION_LEFT) - (row->action == ACTION_RIGHT);
    const char glyph = "<>^v"[action->key];
    const int32_t ink =
        (int32_t)(action->cell == CELL_OPEN ? INK_WALL : SKINS[action->cell].ink) + SHADE_LINE;
    const int32_t middle = slice_x(slice, (float)lane);
    const int32_t outer = round_i32(slice->lane / 2) - 2;
    const int32_t inner = outer - (int32_t)(slice->lane / 10);
    stage_span(stage, middle - outer, middle - inner, slice->y, glyph, ink);
    stage_span(stage, middle + inner, middle + outer, slice->y, glyph, ink);
}

void obstacle_draw_backdrop(Stage *stage, int32_t row_index) {
    const Row *row = track_row(stage->scene->track, row_index);
    draw_take_off(stage, row);
    Piece pieces[LANE_COUNT];
    const int32_t count = cut_pieces(stage, row_index, pieces);
    for (int32_t i = 0; i < count; i++) {
        if (is_bar(pieces[i].cell)) {
            draw_bar_backdrop(stage, &pieces[i]);
        } else if (cell_has_wire(row->physics, pieces[i].cell)) {
            draw_wire(stage, &pieces[i]);
        }
    }
}

void obstacle_draw(Stage *stage, int32_t row_index) {
    Piece pieces[LANE_COUNT];
    const int32_t count = cut_pieces(stage, row_index, pieces);
    for (int32_t i = 0; i < count; i++) {
        if (is_bar(pieces[i].cell)) {
            draw_bar(stage, &pieces[i]);
        } else if (pieces[i].back->y < stage->height) {
            draw_box(stage, &pieces[i]);
        }
    }
}
