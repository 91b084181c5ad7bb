/* Walls, hurdles, fences, bars and gaps. Each wears the sign of the action that gets past it. */
#include <string.h>

#include "base/number.h"
#include "view/ascii/ascii.h"

/* What obstacles are made of in one environment. A wall always has '#' in it. */
typedef struct {
    const char *wall[2]; /* for alternate rows */
    const char *fence;
    char hurdle; /* between the signs */
    char bar;
    const char *ends[OBSTACLE_KIND_COUNT];
} Material;

static const Material MATERIALS[ENVIRONMENT_COUNT] = {
    [ENVIRONMENT_MOUNTAINS] = {{"##%#", "%###"}, "X", 'm', '=', {"||", "[]", "HH", "()"}},
    [ENVIRONMENT_FOREST] = {{"#|#", "#|#"}, "Y", 'w', '~', {"()", "{}", "||", "@@"}},
    [ENVIRONMENT_DESERT] = {{"###|", "#|##"}, "I", 'n', '=', {"[]", "()", "TT", "{}"}},
    [ENVIRONMENT_CITY] = {{"#", "#[]#"}, "E", 'T', '=', {"||", "[]", "HH", "[]"}},
    [ENVIRONMENT_COAST] = {{"#\\#/", "#/#\\"}, "N", 'o', '~', {"[]", "()", "II", "()"}},
    [ENVIRONMENT_SPACE] = {{"#:", ":#"}, "Z", '=', ':', {"{}", "()", "HH", "{}"}},
};

/* A piece, placed on rows of the screen. */
typedef struct {
    const Piece *piece;
    const Material *material;
    const ObstacleColours *colours;
    uint32_t attributes; /* for monochrome */
    int32_t front;
    int32_t back;
    Slice slice; /* at the front */
} Box;

static int32_t rows_of(float blocks, const Slice *slice) {
    return max_i32(1, round_i32(blocks * slice->block));
}

/* What has been passed sinks into the road, so that it hides nothing. */
static int32_t box_rows(const Box *box, const Slice *slice) {
    const Piece *piece = box->piece;
    if (piece->kind == OBSTACLE_BAR) {
        return rows_of(CLEARANCE_BLOCKS, slice) + rows_of(BEAM_BLOCKS, slice);
    }
    if (piece->is_passed && !piece->is_hit) {
        return 1;
    }
    return max_i32(piece->kind == OBSTACLE_FENCE ? 2 : 1, rows_of(piece_blocks(piece), slice));
}

/* Measured from the middle of the front's row, so that the whole box moves in the same frame. */
static Box box_of(const Stage *stage, const Piece *piece) {
    Box box = {.piece = piece, .material = &MATERIALS[stage->scene->look.environment]};
    box.front = stage_piece_row(stage, piece->front > -1 ? piece->front : -1);
    box.slice = stage_slice(stage, box.front);
    const float slip = piece->front > 0 ? box.slice.depth - piece->front : 0;
    box.back = min_i32(stage_row(stage, piece->back + slip), box.front);
    const Shade shade = piece_shade(piece, box.slice.depth);
    box.colours = obstacle_colours(piece->kind, shade);
    if (!stage->is_painted) {
        static const uint32_t ATTRIBUTES[SHADE_COUNT] = {ATTR_BOLD, 0, ATTR_DIM, ATTR_DIM,
                                                         ATTR_REVERSE};
        box.attributes = ATTRIBUTES[shade];
    }
    return box;
}

/* Without backgrounds, a box is drawn all in the colour of its lines. */
static Style box_style(const Stage *stage, const Box *box, int32_t foreground, int32_t background) {
    if (stage->is_painted) {
        return (Style){foreground, background, 0};
    }
    const bool is_plain = box->piece->is_hit || box->piece->is_passed;
    const int32_t colour =
        is_plain ? box->colours->line : obstacle_colours(box->piece->kind, SHADE_NEAR)->line;
    return stage_style(stage, colour, COLOUR_BLACK, box->attributes);
}

static bool is_long(const Piece *piece) {
    return piece->back - piece->front > 0.5F;
}

/* In colour a top is a plain surface, which takes few bytes to move. That of a wall in the
 * middle lane is narrower than the wall, to part it from its neighbours. */
static void draw_top_row(Stage *stage, const Box *box, const Slice *slice, int32_t y) {
    static const char *const TOPS[OBSTACLE_KIND_COUNT] = {"\"", ", ", " ", "~ "};
    const Piece *piece = box->piece;
    const int32_t left = slice_x(slice, piece->left);
    const int32_t right = slice_x(slice, piece->right);
    const Style style = box_style(stage, box, box->colours->front, box->colours->top);
    if (stage->is_painted) {
        const int32_t inset = piece->kind == OBSTACLE_WALL && piece->left < 1 && piece->right > 1;
        stage_span(stage, left + inset, right - inset, y, ' ', style);
        return;
    }
    const bool is_plain =
        piece->kind != OBSTACLE_BAR && (stage->scene->detail == DETAIL_THRIFT ||
                                        (piece->kind != OBSTACLE_WALL && !is_long(piece)));
    stage_pattern(stage, left, right, y, is_plain ? " " : TOPS[piece->kind], y, style);
    stage_put(stage, left, y, left < slice_x(slice, 1) ? '/' : '\\', style);
    stage_put(stage, right, y, right < slice_x(slice, 1) ? '/' : '\\', style);
}

/* One row of top for each row of road behind the front, with the sides below it. Far off or
 * once passed, only a long piece has any. */
static void draw_depth(Stage *stage, const Box *box) {
    const Piece *piece = box->piece;
    const bool has_top = box->slice.block > 1.3F && stage->scene->detail != DETAIL_THRIFT &&
                         (!piece->is_passed || piece->is_hit);
    if (!has_top && !is_long(piece)) {
        return;
    }
    const Style side = box_style(stage, box, box->colours->front, box->colours->side);
    const int32_t back = has_top ? min_i32(box->back, box->front - 1) : box->back;
    for (int32_t y = back; y < box->front && y <= stage->height; y++) {
        const Slice slice = stage_slice(stage, y);
        const int32_t top = y - box_rows(box, &box->slice) + 1;
        draw_top_row(stage, box, &slice, top);
        for (int32_t row = top + 1; row <= y; row++) {
            stage_span(stage, slice_x(&slice, piece->left), slice_x(&slice, piece->right), row, ' ',
                       side);
        }
    }
}

/* The sign is repeated once for each length of hold: ^, ^^ or ^^^. */
static void write_signs(const Box *box, char pattern[8]) {
    const Piece *piece = box->piece;
    const char *symbol = ACTIONS[CELLS[piece->cell].action].symbol;
    const size_t length = strlen(symbol);
    char gap = ' ';
    if (piece->kind == OBSTACLE_HURDLE) {
        gap = box->material->hurdle;
    } else if (piece->kind == OBSTACLE_BAR) {
        gap = box->material->bar;
    }
    memset(pattern, ' ', 7);
    memcpy(pattern, symbol, length);
    memset(pattern + length + 1, gap, 2);
    pattern[length + (gap == ' ' ? 1 : 4)] = '\0';
}

static void draw_signs(Stage *stage, const Box *box, int32_t left, int32_t right, int32_t y) {
    char pattern[8];
    write_signs(box, pattern);
    stage_pattern(stage, left, right, y, pattern, (left + right) / 2,
                  box_style(stage, box, box->colours->sign, box->colours->front));
}

/* Behind the line at the feet a face has nothing more to tell, and is plain. */
static void draw_face(Stage *stage, const Box *box, int32_t top, int32_t bottom) {
    const Piece *piece = box->piece;
    const int32_t left = slice_x(&box->slice, piece->left);
    const int32_t right = slice_x(&box->slice, piece->right);
    const Style style = box_style(stage, box, box->colours->texture, box->colours->front);
    for (int32_t y = top; y <= bottom; y++) {
        if (y > stage->camera->feet && !piece->is_hit) {
            stage_span(stage, left, right, y, ' ', style);
        } else if (piece->kind == OBSTACLE_WALL && stage->scene->detail == DETAIL_THRIFT) {
            stage_span(stage, left, right, y, '#', style);
        } else if (piece->kind == OBSTACLE_WALL) {
            /* Fixed to the screen, so that a row which the wall stays on changes only at its ends.
             */
            stage_pattern(stage, left, right, y, box->material->wall[y & 1], 0, style);
        } else if (piece->kind == OBSTACLE_FENCE && y > top) {
            stage_pattern(stage, left, right, y, box->material->fence, left, style);
        } else {
            draw_signs(stage, box, left, right, y);
        }
        stage_put(stage, left, y, box->material->ends[piece->kind][0], style);
        stage_put(stage, right, y, box->material->ends[piece->kind][1], style);
    }
    if (piece->is_moving) {
        stage_text(stage, (left + right) / 2, (top + bottom) / 2,
                   right - left > 8 ? "<<=>>" : "<=>",
                   box_style(stage, box, COLOUR_WHITE, box->colours->front));
    } else if (piece->way != 0 && right - left >= 6) {
        const int32_t half = min_i32((right - left) / 12, 4);
        const int32_t middle = (left + right) / 2;
        Style sign = box_style(stage, box, box->colours->sign, box->colours->front);
        sign.attributes |= stage->is_painted ? ATTR_BOLD : 0;
        stage_span(stage, middle - half - 1, middle + half + 1, (top + bottom) / 2, ' ', sign);
        stage_span(stage, middle - half, middle + half, (top + bottom) / 2,
                   piece->way < 0 ? '<' : '>', sign);
    }
}

static void draw_posts(Stage *stage, const Box *box, int32_t y, int32_t colour) {
    const Slice slice = stage_slice(stage, y);
    const int32_t thickness = (int32_t)(slice.block / 2.5F);
    const int32_t left = slice_x(&slice, box->piece->left);
    const int32_t right = slice_x(&slice, box->piece->right);
    const Style style = box_style(stage, box, box->colours->texture, colour);
    for (int32_t row = y - box_rows(box, &slice) + 1; row <= y; row++) {
        stage_span(stage, left, left + thickness, row, '|', style);
        stage_span(stage, right - thickness, right, row, '|', style);
    }
}

/* A tunnel's roof is drawn first, so that what follows shows through it. It is cut away as it
 * passes over the runner. */
static void draw_tunnel(Stage *stage, const Box *box) {
    const int32_t feet = stage->camera->feet;
    if (box->piece->back - box->piece->front < 0.3F || box->back > feet) {
        return;
    }
    draw_posts(stage, box, box->back, box->colours->side);
    /* A thrifty picture has only the far end of the roof. */
    const int32_t end = stage->scene->detail == DETAIL_THRIFT ? box->back + 1 : box->front;
    for (int32_t y = box->back; y < min_i32(end, feet + 1); y++) {
        const Slice slice = stage_slice(stage, y);
        const int32_t top = y - box_rows(box, &slice) + 1;
        if (stage->scene->detail != DETAIL_THRIFT) {
            draw_top_row(stage, box, &slice, top - 1);
        }
        draw_top_row(stage, box, &slice, top);
    }
}

/* The wire matters only to a runner in the air, and shows only then. */
static void draw_wire(Stage *stage, const Box *box) {
    const Pose *pose = &stage->scene->pose;
    const float depth = box->piece->front + (float)WIRE_FROM / (float)BEAT;
    if (pose->height < BLOCK / 2 || depth > 1.2F || depth < -0.1F ||
        (stage->scene->detail == DETAIL_THRIFT && !box->piece->is_hit)) {
        return;
    }
    const Slice slice = stage_slice(stage, stage_row(stage, depth));
    const int32_t colour = box->piece->is_hit ? COLOUR_WHITE : COLOUR_DANGER;
    stage_text(stage, slice_x(&slice, (float)pose->lane_milli / 1000),
               floor_i32(slice_y(&slice, WIRE_HEIGHT)), "~ ~ ~ ~ ~",
               stage_style(stage, colour, COLOUR_UNDER, 0));
}

/* Cracks in the road, and then a glowing pit with a rim. */
static void draw_gap(Stage *stage, const Piece *piece) {
    const int32_t first = stage_row(stage, piece->back);
    const int32_t last = stage_row(stage, piece->front > -1 ? piece->front : -1);
    for (int32_t y = first; y <= min_i32(last, stage->height - 1); y++) {
        const Slice slice = stage_slice(stage, y);
        const ObstacleColours *colours =
            obstacle_colours(OBSTACLE_GAP, piece_shade(piece, slice.depth));
        const int32_t left = slice_x(&slice, piece->left);
        const int32_t right = slice_x(&slice, piece->right);
        const Style rim = stage_style(stage, colours->line, colours->front, ATTR_BOLD);
        if (!piece->has_fallen) {
            stage_pattern(stage, left, right, y, "\\/ ", left + y, rim);
        } else if (y == last || (y == first && piece->back < CAMERA_FAR)) {
            stage_span(stage, left, right, y, y == last ? 'W' : 'M', rim);
        } else {
            stage_pattern(stage, left, right, y, "!  ", left + y,
                          stage_style(stage, colours->texture, colours->top, ATTR_DIM));
            stage_put(stage, left, y, '>', rim);
            stage_put(stage, right, y, '<', rim);
        }
    }
}

void obstacle_draw_backdrop(Stage *stage, const Piece *piece) {
    if (piece->kind == OBSTACLE_GAP) {
        draw_gap(stage, piece);
    } else if (piece->kind == OBSTACLE_BAR) {
        const Box box = box_of(stage, piece);
        draw_tunnel(stage, &box);
    } else if (piece->has_wire) {
        const Box box = box_of(stage, piece);
        draw_wire(stage, &box);
    }
}

void obstacle_draw(Stage *stage, const Piece *piece) {
    if (piece->kind == OBSTACLE_GAP) {
        return;
    }
    const Box box = box_of(stage, piece);
    const int32_t top = box.front - box_rows(&box, &box.slice) + 1;
    if (piece->kind != OBSTACLE_BAR) {
        draw_depth(stage, &box);
        draw_face(stage, &box, top, box.front);
    } else if (box.front <= stage->camera->feet) {
        draw_posts(stage, &box, box.front, box.colours->front);
        draw_face(stage, &box, top, top + rows_of(BEAM_BLOCKS, &box.slice) - 1);
    }
}
