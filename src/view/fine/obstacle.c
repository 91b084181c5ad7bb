/* Walls, hurdles, fences, bars and gaps. Each wears the sign of the action that gets past it. */
#include <math.h>
#include <string.h>

#include "base/number.h"
#include "view/fine/fine.h"

/* A sign that would be smaller than this is a character. */
enum { LEAST_ARROW_DOTS = 3 };

/* In beats, between the ribs on the top of a long obstacle. */
#define RIB_BEATS 0.27F

/* What the front of an obstacle is made of in one environment: a character, and how many columns
 * apart it is. Alternate rows are staggered. */
typedef struct {
    uint32_t glyph;
    int32_t apart;
    bool is_staggered;
} Texture;

static const Texture TEXTURES[ENVIRONMENT_COUNT] = {
    [ENVIRONMENT_MOUNTAINS] = {0x259E, 5, true}, /* rock */
    [ENVIRONMENT_FOREST] = {0x258E, 3, false},   /* logs */
    [ENVIRONMENT_DESERT] = {0x258F, 4, true},    /* bricks */
    [ENVIRONMENT_CITY] = {0x25A0, 3, false},     /* panels */
    [ENVIRONMENT_COAST] = {0x2573, 4, false},    /* crates */
    [ENVIRONMENT_SPACE] = {0x2591, 2, true},     /* a force field */
};

/* A piece, placed on the screen. */
typedef struct {
    const Piece *piece;
    ObstacleColours colours;
    float blocks;
    int32_t step; /* in eighths: how finely its edges move */
    Slice slice;  /* at the front */
    int32_t left;
    int32_t right;
    int32_t top;
    int32_t bottom;
} Box;

/* In true colour an obstacle comes out of the haze, and brightens in many small steps. */
static ObstacleColours colours_of(const Canvas *canvas, const Piece *piece) {
    ObstacleColours colours = *obstacle_colours(piece->kind, piece_shade(piece, piece->front));
    if (!canvas->scene->has_true_colour || piece->is_hit || piece->is_passed) {
        return colours;
    }
    const ObstacleColours *near = obstacle_colours(piece->kind, SHADE_NEAR);
    const int32_t steps = max_i32(0, (int32_t)(3 * (piece->front - 1)));
    const int32_t dark =
        canvas_mix(canvas, COLOUR_ROAD, canvas->sight->colours.sky[SKY_BANDS - 2], 60);
    colours.front = canvas_mix(canvas, near->front, dark, 11 * steps);
    colours.texture = canvas_mix(canvas, near->texture, dark, 11 * steps);
    colours.top = canvas_mix(canvas, near->top, dark, 11 * steps);
    colours.side = canvas_mix(canvas, near->side, dark, 11 * steps);
    return colours;
}

/* What has been passed sinks into the road, so that it hides nothing. */
static Box box_of(const Canvas *canvas, const Piece *piece) {
    Box box = {.piece = piece,
               .colours = colours_of(canvas, piece),
               .blocks = piece_blocks(piece),
               .step = piece->is_passed ? DOT : 2};
    if (piece->is_passed && !piece->is_hit && piece->kind != OBSTACLE_BAR) {
        box.blocks *= (float)clamp_double(1 + 4 * piece->front, 0.2, 1);
    }
    box.bottom = eighths(camera_y(canvas->camera, fmaxf(piece->front, -1)), box.step);
    box.slice = camera_at_y(canvas->camera, (float)box.bottom / ROW);
    box.left = slice_x(&box.slice, piece->left);
    box.right = slice_x(&box.slice, piece->right);
    box.top = box.bottom - max_i32(ROW - 2, eighths(box.blocks * box.slice.block, box.step));
    return box;
}

/* The sign is repeated once for each length of hold, in the middle of each lane. */
static void draw_signs(const Canvas *canvas, const Box *box, int32_t bottom) {
    const int32_t y = (box->top + bottom) / 2 / ROW;
    const int32_t arrow = min_i32((bottom - box->top) / DOT - 1, (int32_t)(box->slice.lane / 8));
    const Piece *piece = box->piece;
    uint32_t sign = piece->kind == OBSTACLE_BAR ? SIGN_DOWN : SIGN_UP;
    int32_t count = (int32_t)strlen(ACTIONS[CELLS[piece->cell].action].symbol);
    if (piece->kind == OBSTACLE_WALL) {
        sign = piece->way < 0 ? SIGN_LEFT : SIGN_RIGHT;
        count = piece->way != 0 ? min_i32(1 + (int32_t)(box->slice.lane / 8), 3) : 0;
    } else if (piece->kind == OBSTACLE_FENCE) {
        sign = 'A';
    }
    if (piece->is_moving) {
        const int32_t x = (box->left + box->right) / 2;
        canvas_badge(canvas, x - 1, y, SIGN_LEFT, COLOUR_WHITE, box->colours.front);
        canvas_badge(canvas, x + 1, y, SIGN_RIGHT, COLOUR_WHITE, box->colours.front);
    }
    const int32_t lanes = round_i32(piece->right - piece->left);
    for (int32_t lane = 0; lane < lanes; lane++) {
        const int32_t x = slice_x(&box->slice, piece->left + 0.5F + (float)lane);
        for (int32_t i = 0; i < count; i++) {
            if (arrow >= LEAST_ARROW_DOTS) {
                canvas_arrow(canvas, x + (2 * i + 1 - count) * arrow, (box->top + bottom) / 2,
                             arrow, sign == 'A' ? SIGN_UP : sign, box->colours.sign);
            } else {
                canvas_badge(canvas, x - count / 2 + i, y, sign, box->colours.sign,
                             box->colours.front);
            }
        }
    }
}

/* Characters go only in rows that the face fills, or nearly. */
static void draw_face(const Canvas *canvas, const Box *box, int32_t bottom) {
    const Texture *texture = &TEXTURES[canvas->scene->look.environment];
    canvas_fill(canvas, box->left, box->right, box->top, bottom, box->colours.front);
    if (box->piece->is_passed || box->top < 0) {
        return;
    }
    for (int32_t y = (box->top + ROW - 1) / ROW; (y + 1) * ROW <= bottom; y++) {
        const int32_t shift = texture->is_staggered ? y % 2 * (texture->apart / 2) : 0;
        for (int32_t x = box->left + 1 + shift; x < box->right; x += texture->apart) {
            canvas_glyph(canvas, x, y, texture->glyph, box->colours.texture);
        }
    }
    draw_signs(canvas, box, bottom);
}

/* The top of a box from `front` back. Every other stretch of it is darker, which shows its length.
 */
static void draw_top(const Canvas *canvas, const Box *box, float front) {
    const Piece *piece = box->piece;
    const int32_t dark = canvas_mix(canvas, box->colours.top, COLOUR_BLACK, 56);
    const int32_t ribs = max_i32(1, (int32_t)((piece->back - piece->front) / RIB_BEATS));
    const float length = (piece->back - piece->front) / (float)ribs;
    for (int32_t i = ribs - 1; i >= 0; i--) {
        const float from = piece->front + (float)i * length;
        const Patch rib = {piece->left, piece->right, fmaxf(front, from - length / 2),
                           from + length, box->blocks};
        if (rib.back > rib.front) {
            fine_draw_patch(canvas, rib, box->step, i % 2 == 0 ? box->colours.top : dark);
        }
    }
}

static void draw_solid(const Canvas *canvas, const Box *box) {
    const Piece *piece = box->piece;
    const Slice back = camera_at_depth(canvas->camera, piece->back);
    const float length = piece->back - box->slice.depth;
    /* A side shows where the back stands out from behind the front. */
    const int32_t back_top = eighths(back.y - box->blocks * back.block, box->step);
    const int32_t steps =
        max_i32(slice_x(&back, piece->right) - box->right, box->left - slice_x(&back, piece->left));
    for (int32_t i = steps; i > 0; i--) {
        const Slice slice =
            camera_at_depth(canvas->camera, box->slice.depth + length * (float)i / (float)steps);
        const bool is_right = slice_x(&back, piece->right) > box->right;
        const int32_t x = is_right ? box->right + i : box->left - i;
        canvas_fill(canvas, x, x, eighths(slice.y - box->blocks * slice.block, box->step),
                    eighths(slice.y, box->step), box->colours.side);
    }
    if (box->top - back_top > DOT) {
        draw_top(canvas, box, box->slice.depth);
    }
    canvas_fill(canvas, box->left, box->right, box->top - DOT, box->top + DOT, box->colours.top);
    draw_face(canvas, box, box->bottom);
    /* A dark edge parts a wall from its neighbour, however small they are. */
    if (piece->kind == OBSTACLE_WALL) {
        canvas_fill(canvas, box->left, box->left, box->top - DOT, box->bottom, box->colours.side);
    }
}

static void draw_posts(const Canvas *canvas, const Box *box, const Slice *slice, int32_t top,
                       int32_t colour) {
    const int32_t thickness = (int32_t)(slice->block / 2.5F);
    const int32_t left = slice_x(slice, box->piece->left);
    const int32_t right = slice_x(slice, box->piece->right);
    const int32_t bottom = eighths(slice->y, box->step);
    canvas_fill(canvas, left, left + thickness, top, bottom, colour);
    canvas_fill(canvas, right - thickness, right, top, bottom, colour);
}

/* A tunnel's roof is drawn first, so that what follows shows through it. It is cut away as it
 * passes over the runner. */
static void draw_tunnel(const Canvas *canvas, const Piece *piece) {
    if (piece->back - piece->front < 0.3F || piece->back < 0) {
        return;
    }
    const Box box = box_of(canvas, piece);
    const Slice back = camera_at_depth(canvas->camera, piece->back);
    draw_posts(canvas, &box, &back, eighths(back.y - box.blocks * back.block, box.step),
               box.colours.side);
    draw_top(canvas, &box, fmaxf(0, piece->front - 0.1F));
}

/* The wire matters only to a runner in the air, and shows only then. */
static void draw_wire(const Canvas *canvas, const Piece *piece) {
    const Pose *pose = &canvas->scene->pose;
    const float depth = piece->front + (float)WIRE_FROM / (float)BEAT;
    if (pose->height < BLOCK / 2 || depth > 1.2F || depth < -0.1F) {
        return;
    }
    const Slice slice = camera_at_depth(canvas->camera, depth);
    const int32_t middle = slice_x(&slice, (float)pose->lane_milli / 1000);
    const int32_t half = (int32_t)(slice.lane / 3);
    for (int32_t x = middle - half; x <= middle + half; x++) {
        canvas_glyph(canvas, x, floor_i32(slice_y(&slice, WIRE_HEIGHT)), '~',
                     piece->is_hit ? COLOUR_WHITE : COLOUR_DANGER);
    }
}

/* Cracks in the road, and then a glowing pit with a dark far wall. */
static void draw_gap(const Canvas *canvas, const Piece *piece) {
    enum { CROSS = 0x2573 };
    const ObstacleColours *colours =
        obstacle_colours(OBSTACLE_GAP, piece_shade(piece, piece->front));
    Patch patch = {piece->left, piece->right, fmaxf(piece->front, -1), piece->back, 0};
    fine_draw_patch(canvas, patch, DOT, piece->has_fallen ? COLOUR_BLACK : colours->front);
    if (piece->has_fallen) {
        patch.back = fmaxf(patch.front, patch.back - 0.3F - 0.1F * fmaxf(0, patch.back));
        fine_draw_patch(canvas, patch, DOT, colours->top);
    }
    const int32_t apart = piece->has_fallen ? 5 : 2;
    const float open = camera_y(canvas->camera, patch.back);
    const float last = camera_y(canvas->camera, piece->front) - 0.5F;
    for (int32_t y = round_i32(open); (float)y < last; y++) {
        const Slice slice = camera_at_y(canvas->camera, (float)y + 0.5F);
        for (int32_t x = slice_x(&slice, piece->left) + 1 + 3 * y % apart;
             x < slice_x(&slice, piece->right); x += apart) {
            canvas_glyph(canvas, x, y, piece->has_fallen ? '~' : CROSS, colours->texture);
        }
    }
}

void fine_draw_backdrop(const Canvas *canvas, const Piece *piece) {
    if (piece->kind == OBSTACLE_GAP) {
        draw_gap(canvas, piece);
    } else if (piece->kind == OBSTACLE_BAR) {
        draw_tunnel(canvas, piece);
    } else if (piece->has_wire) {
        draw_wire(canvas, piece);
    }
}

void fine_draw_obstacle(const Canvas *canvas, const Piece *piece) {
    if (piece->kind == OBSTACLE_GAP) {
        return;
    }
    const Box box = box_of(canvas, piece);
    if (piece->kind != OBSTACLE_BAR) {
        draw_solid(canvas, &box);
    } else if (piece->front > -0.1F || piece->is_hit) {
        const int32_t beam = max_i32(ROW - 2, eighths(BEAM_BLOCKS * box.slice.block, box.step));
        draw_posts(canvas, &box, &box.slice, box.top, box.colours.texture);
        draw_face(canvas, &box, box.top + beam);
    }
}
