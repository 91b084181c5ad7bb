/* Draws a scene from the back to the front, and the small things in it: coins, sprites and
 * particles. */
#include "view/ascii/ascii.h"

#include "base/number.h"

#define THRIFT_FAR 4.3F

enum { SIZES = 4 };

static int32_t size_at(const Slice *slice) {
    return slice->lane < 7 ? 0 : slice->lane < 11 ? 1 : slice->lane < 24 ? 2 : 3;
}

static void draw_coin(Stage *stage, const Piece *piece) {
    static const char *const COINS[][SIZES] = {
        [COIN_GOLD] = {"$\n", "$\n", "($)\n", " .-. \n( $ )\n `-' \n"},
        [COIN_ENERGY] = {"+\n", "[+]\n", "[+]\n", " _n_ \n| + |\n|___|\n"},
    };
    const Coin *coin = piece->coin;
    const int32_t y = stage_piece_row(stage, piece->front);
    const Slice slice = stage_slice(stage, y);
    const int32_t colour = coin->kind == COIN_GOLD ? COLOUR_GOLD : COLOUR_ENERGY;
    /* Rounded down, so that a coin lying on the road stays on its row. */
    stage_art(stage, slice_x(&slice, (float)coin->lane),
              y - (int32_t)((float)coin->height * slice.block / BLOCK),
              COINS[coin->kind][size_at(&slice)], false,
              stage_style(stage, colour, COLOUR_ROAD, ATTR_BOLD));
}

static void draw_warning(Stage *stage, const Sprite *sprite) {
    const Style style = stage_style(stage, COLOUR_DANGER, 52, ATTR_BOLD);
    for (int32_t y = stage_row(stage, scene_depth(stage->scene, sprite->at));
         y < stage->camera->feet; y++) {
        const Slice slice = stage_slice(stage, y);
        const int32_t x = slice_x(&slice, (float)sprite->lane_milli / 1000);
        const int32_t half = (int32_t)(slice.lane / 8) * 2;
        stage_pattern(stage, x - half, x + half, y, "! ", x, style);
    }
}

static void draw_sprite(Stage *stage, const Sprite *sprite) {
    static const struct {
        Style style;
        const char *art[SIZES];
    } LOOKS[] = {
        [SPRITE_DRONE] = {{COLOUR_DRONE, COLOUR_BLACK, ATTR_BOLD | ATTR_REVERSE},
                          {"<@>\n", "=<@>=\n", "=+= =+=\n \\(@)/ \n",
                           "==+== ==+==\n  \\_____/  \n   ((@))   \n"}},
        [SPRITE_DRONE_SHOT] = {{COLOUR_DRONE, COLOUR_BLACK, ATTR_BOLD | ATTR_REVERSE},
                               {"*\n", "(*)\n", "((*))\n", " \\|/ \n((*))\n /|\\ \n"}},
        [SPRITE_PLAYER_SHOT] = {{COLOUR_ENERGY, COLOUR_ROAD, ATTR_BOLD},
                                {"'\n", "|\n", "!\n|\n", "A\n|\n|\n"}},
        [SPRITE_LOCK_ON] = {{COLOUR_WHITE, COLOUR_ROAD, ATTR_BOLD},
                            {"[   ]\n", "[     ]\n", "[       ]\n[       ]\n",
                             "[           ]\n[           ]\n[           ]\n"}},
        [SPRITE_HELD_COIN] = {{COLOUR_GOLD, COLOUR_ROAD, ATTR_BOLD},
                              {"$\n", "($)\n", "($)\n", "( $ )\n"}},
        [SPRITE_HELD_ENERGY] = {{COLOUR_ENERGY, COLOUR_ROAD, ATTR_BOLD},
                                {"+\n", "[+]\n", "[+]\n", "[ + ]\n"}},
    };
    const float depth = scene_depth(stage->scene, sprite->at);
    if (sprite->kind == SPRITE_BURST || sprite->kind == SPRITE_WARNING || depth < CAMERA_NEAR ||
        depth > CAMERA_FAR) {
        return;
    }
    const Slice slice = stage_slice(stage, stage_row(stage, depth));
    const Style style = LOOKS[sprite->kind].style;
    /* Larger than life, or a drone would be lost among the obstacles. */
    const int32_t size = max_i32(size_at(&slice), min_i32(size_at(&slice) + 1, 2));
    const bool hangs = sprite->kind == SPRITE_HELD_COIN || sprite->kind == SPRITE_HELD_ENERGY;
    stage_art(stage, slice_x(&slice, (float)sprite->lane_milli / 1000),
              floor_i32(slice_y(&slice, sprite->height)) + hangs, LOOKS[sprite->kind].art[size],
              false, stage_style(stage, style.foreground, style.background, style.attributes));
}

static void draw_particles(Stage *stage) {
    Particle particles[PARTICLES_MOST];
    const int32_t count = particles_in_sight(stage->sight, particles);
    for (const Particle *each = particles; each < particles + count; each++) {
        stage_put(stage, floor_i32(each->x), floor_i32(each->y), each->glyph,
                  stage_style(stage, each->colour, COLOUR_UNDER, ATTR_BOLD));
    }
}

/* A thrifty picture leaves out what is far off, and what has been passed. */
static bool is_worth_drawing(const Stage *stage, const Piece *piece) {
    const bool is_over = piece->is_passed && !piece->is_hit && !piece->has_wire;
    return stage->scene->detail != DETAIL_THRIFT || (piece->front < THRIFT_FAR && !is_over);
}

static void draw_pieces(Stage *stage) {
    const Sight *sight = stage->sight;
    const Piece *end = sight->pieces + sight->piece_count;
    for (const Piece *piece = sight->pieces; piece < end; piece++) {
        if (piece->coin == NULL && is_worth_drawing(stage, piece)) {
            obstacle_draw_backdrop(stage, piece);
        }
    }
    for (const Piece *piece = sight->pieces; piece < end; piece++) {
        if (piece->coin == NULL && is_worth_drawing(stage, piece)) {
            obstacle_draw(stage, piece);
        } else if (piece->coin != NULL) {
            draw_coin(stage, piece);
        }
    }
}

void ascii_draw(Grid *grid, Rect rect, const Sight *sight) {
    const Scene *scene = sight->scene;
    Stage stage;
    stage_set(&stage, grid, rect, sight);
    sky_draw(&stage);
    road_draw(&stage);
    props_draw(&stage);
    road_draw_markers(&stage);
    for (int32_t i = 0; i < scene->sprite_count; i++) {
        if (scene->sprites[i].kind == SPRITE_WARNING) {
            draw_warning(&stage, &scene->sprites[i]);
        }
    }
    draw_pieces(&stage);
    for (int32_t i = 0; i < scene->ghost_count; i++) {
        runner_draw_ghost(&stage, &scene->ghosts[i]);
    }
    for (int32_t i = 0; i < scene->sprite_count; i++) {
        draw_sprite(&stage, &scene->sprites[i]);
    }
    draw_particles(&stage);
    labels_draw_names(grid, rect, sight);
    road_draw_cues(&stage);
    runner_draw(&stage);
    labels_draw_points(grid, rect, sight);
}
