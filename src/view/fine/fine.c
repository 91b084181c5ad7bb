/* Draws a scene from the back to the front, and the small things in it: runners, coins, sprites and
 * particles. */
#include "view/fine/fine.h"

#include "base/number.h"
#include "view/figure.h"

enum { BULLET = 0x2022, MIDDLE_DOT = 0xB7, DISC = 0x25CF, GHOST_FILL = 60 };

static void draw_coin(const Canvas *canvas, const Piece *piece) {
    const Coin *coin = piece->coin;
    const bool is_gold = coin->kind == COIN_GOLD;
    const int32_t colour = is_gold ? COLOUR_GOLD : COLOUR_ENERGY;
    const Slice slice = camera_at_depth(canvas->camera, piece->front);
    const int32_t x = slice_x(&slice, (float)coin->lane);
    const int32_t y = floor_i32(slice_y(&slice, coin->height + BLOCK / 5));
    if (slice.block < 1.15F) {
        canvas_glyph(canvas, x, y, is_gold ? DISC : '+', colour);
        return;
    }
    const float radius = 0.5F + 0.62F * (float)round_i32(slice.block * 2) / 2;
    if (is_gold) {
        canvas_disc(canvas, (float)x + 0.5F, (float)y + 0.5F, radius, colour);
    } else {
        const int32_t half = (int32_t)(radius * 2);
        canvas_fill(canvas, x - (int32_t)radius, x + (int32_t)radius, y * ROW + DOT - 2 * half,
                    y * ROW + DOT + 2 * half, colour);
    }
    canvas_glyph(canvas, x, y, is_gold ? '$' : '+', is_gold ? 94 : COLOUR_BLACK);
}

static void draw_drone(const Canvas *canvas, int32_t x, int32_t y, int32_t size) {
    const int32_t top = y * ROW - size * DOT;
    for (int32_t side = -1; side <= 1; side += 2) {
        const int32_t arm = x + side * 3 * size;
        canvas_fill(canvas, arm - size, arm + size, top - DOT, top, COLOUR_WHITE);
        canvas_fill(canvas, arm, arm, top, y * ROW + DOT, 127);
    }
    canvas_fill(canvas, x - 3 * size, x + 3 * size, y * ROW, y * ROW + DOT, 127);
    canvas_disc(canvas, (float)x + 0.5F, (float)y + 0.5F, 1.2F + (float)size, COLOUR_DRONE);
    canvas_glyph(canvas, x, y, DISC, 226);
}

static void draw_sprite(const Canvas *canvas, const Sprite *sprite) {
    const float depth = scene_depth(canvas->scene, sprite->at);
    if (depth < CAMERA_NEAR || depth > CAMERA_FAR) {
        return;
    }
    const Slice slice = camera_at_depth(canvas->camera, depth);
    const int32_t x = slice_x(&slice, (float)sprite->lane_milli / 1000);
    const float y = slice_y(&slice, sprite->height);
    const int32_t size = max_i32(1, round_i32(slice.block * 0.75F));
    if (sprite->kind == SPRITE_DRONE) {
        draw_drone(canvas, x, floor_i32(y), size);
    } else if (sprite->kind == SPRITE_DRONE_SHOT) {
        canvas_disc(canvas, (float)x + 0.5F, y, 1 + slice.block, COLOUR_DRONE);
        canvas_disc(canvas, (float)x + 0.5F, y, slice.block / 2, COLOUR_WHITE);
    } else if (sprite->kind == SPRITE_PLAYER_SHOT) {
        canvas_fill(canvas, x, x, eighths(y - slice.block, DOT), eighths(y, DOT), COLOUR_ENERGY);
    } else if (sprite->kind == SPRITE_LOCK_ON) {
        canvas_glyph(canvas, x - 4 * size - 2, floor_i32(y), '[', COLOUR_WHITE);
        canvas_glyph(canvas, x + 4 * size + 2, floor_i32(y), ']', COLOUR_WHITE);
    } else if (sprite->kind == SPRITE_HELD_COIN) {
        canvas_glyph(canvas, x, floor_i32(y) + 1, '$', COLOUR_GOLD);
    } else if (sprite->kind == SPRITE_HELD_ENERGY) {
        canvas_glyph(canvas, x, floor_i32(y) + 1, '+', COLOUR_ENERGY);
    }
}

static void draw_warning(const Canvas *canvas, const Sprite *sprite) {
    const float lane = (float)sprite->lane_milli / 1000;
    const float depth = scene_depth(canvas->scene, sprite->at);
    fine_draw_patch(canvas, (Patch){lane - 0.3F, lane + 0.3F, 0, depth, 0}, ROW, 88);
    for (int32_t y = floor_i32(camera_y(canvas->camera, depth)) + 1; y < canvas->camera->feet;
         y++) {
        const Slice slice = camera_at_y(canvas->camera, (float)y + 0.5F);
        canvas_glyph(canvas, slice_x(&slice, lane), y, '!', 217);
    }
}

static void draw_particles(const Canvas *canvas) {
    Particle particles[PARTICLES_MOST];
    const int32_t count = particles_in_sight(canvas->sight, particles);
    for (const Particle *each = particles; each < particles + count; each++) {
        const int32_t x = floor_i32(each->x);
        if (each->glyph == '.' || each->glyph == ':') {
            canvas_glyph(canvas, x, floor_i32(each->y), each->glyph == '.' ? MIDDLE_DOT : BULLET,
                         each->colour);
        } else if (each->glyph == '/' || each->glyph == '\\') {
            canvas_glyph(canvas, x, floor_i32(each->y), each->glyph == '/' ? 0x2571 : 0x2572,
                         each->colour);
        } else {
            canvas_dot(canvas, x, floor_i32(2 * each->y), each->colour);
        }
    }
}

typedef struct {
    Figure figure;
    RunnerStyle style;
    int32_t lane_milli;
    int32_t height;
    bool is_ghost;
} Body;

static void draw_body(const Canvas *canvas, const Slice *slice, Body body) {
    FigureDots dots;
    figure_dots(&dots, body.figure, body.style, round_i32(slice->block * 3.9F), 1);
    const int32_t middle = slice_x(slice, (float)body.lane_milli / 1000);
    const int32_t feet = floor_i32(2 * slice_y(slice, body.height) + 0.1F);
    for (int32_t row = 0; row < dots.rows; row++) {
        for (int32_t x = -dots.half; x <= dots.half; x++) {
            const BodyPart part = dots.parts[row][FIGURE_MOST_HALF + x];
            if (part != BODY_NONE) {
                canvas_dot(canvas, middle + x, feet - row,
                           body.is_ghost ? GHOST_FILL : figure_colour(body.style, part));
            }
        }
    }
}

/* A ghost has one colour and half the figures, so that it costs few bytes. */
static void draw_ghost(const Canvas *canvas, const Ghost *ghost) {
    const Pose *pose = &ghost->pose;
    const float depth = scene_depth(canvas->scene, pose->at);
    if (depth >= 2 * CAMERA_NEAR && depth <= CAMERA_FAR) {
        const Slice slice = camera_at_depth(canvas->camera, depth);
        draw_body(
            canvas, &slice,
            (Body){figure_of(pose, true), RUNNER_CLASSIC, pose->lane_milli, pose->height, true});
    }
}

static void draw_runner(const Canvas *canvas) {
    const Scene *scene = canvas->scene;
    const Slice feet = camera_at_depth(canvas->camera, 0);
    const int32_t x = slice_x(&feet, (float)scene->pose.lane_milli / 1000);
    const int32_t half = round_i32(feet.block);
    const int32_t y = canvas->camera->feet * ROW;
    canvas_fill(canvas, x - half, x + half, y, y + ROW, COLOUR_ROAD_BAND);
    draw_body(canvas, &feet,
              (Body){figure_of(&scene->pose, false), scene->runner, scene->pose.lane_milli,
                     figure_height(scene), false});
}

static void draw_pieces(const Canvas *canvas) {
    const Sight *sight = canvas->sight;
    const Piece *end = sight->pieces + sight->piece_count;
    for (const Piece *piece = sight->pieces; piece < end; piece++) {
        if (piece->coin == NULL) {
            fine_draw_backdrop(canvas, piece);
        }
    }
    for (const Piece *piece = sight->pieces; piece < end; piece++) {
        if (piece->coin == NULL) {
            fine_draw_obstacle(canvas, piece);
        } else {
            draw_coin(canvas, piece);
        }
    }
}

void fine_draw(Grid *grid, Rect rect, const Sight *sight) {
    const Scene *scene = sight->scene;
    const Canvas canvas = {
        .sight = sight,
        .scene = scene,
        .camera = &sight->camera,
        .cells = &grid->cells[rect.y * grid->width + rect.x],
        .stride = grid->width,
        .width = rect.width,
        .height = rect.height,
    };
    fine_draw_land(&canvas);
    fine_draw_road(&canvas);
    fine_draw_props(&canvas);
    for (int32_t i = 0; i < scene->sprite_count; i++) {
        if (scene->sprites[i].kind == SPRITE_WARNING) {
            draw_warning(&canvas, &scene->sprites[i]);
        }
    }
    draw_pieces(&canvas);
    for (int32_t i = 0; i < scene->ghost_count; i++) {
        draw_ghost(&canvas, &scene->ghosts[i]);
    }
    for (int32_t i = 0; i < scene->sprite_count; i++) {
        draw_sprite(&canvas, &scene->sprites[i]);
    }
    draw_particles(&canvas);
    labels_draw_names(grid, rect, sight);
    fine_draw_cues(&canvas);
    draw_runner(&canvas);
    labels_draw_points(grid, rect, sight);
}
