/* The small things: coins, sprites, speed streaks and feedback. */
#include "view/ascii/parts.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"

enum { SIZES = 4, STREAKS = 6 };

static int32_t size_at(const Slice *slice) {
    return slice->lane < 5 ? 0 : slice->lane < 9 ? 1 : slice->lane < 20 ? 2 : 3;
}

static bool is_in_sight(float depth) {
    return depth > -0.3F && depth <= CAMERA_FAR;
}

void effects_draw_coin(Stage *stage, const Coin *coin) {
    static const char *const COINS[][SIZES] = {
        [COIN_GOLD] = {"o\n", "O\n", "($)\n", " .-. \n( $ )\n `-' \n"},
        [COIN_ENERGY] = {"+\n", "[+]\n", "[+]\n", " _n_ \n| + |\n|___|\n"},
    };
    const Slice *slice = camera_slice(&stage->camera, camera_depth(&stage->camera, coin->at));
    /* Rounded down, so that a coin lying on the road stays on its row. */
    const int32_t y = slice->y - (int32_t)((float)coin->height * slice->block / BLOCK);
    stage_art(stage, slice_x(slice, (float)coin->lane), y, COINS[coin->kind][size_at(slice)], false,
              coin->kind == COIN_GOLD ? INK_GOLD : INK_ENERGY);
}

static float lane_of(const Sprite *sprite) {
    return (float)sprite->lane_milli / 1000;
}

static void draw_warning(Stage *stage, const Sprite *sprite) {
    const Slice *slice = camera_slice(&stage->camera, camera_depth(&stage->camera, sprite->at));
    for (; slice <= stage->camera.feet; slice++) {
        const int32_t x = slice_x(slice, lane_of(sprite));
        const int32_t half = (int32_t)(slice->lane / 8) * 2;
        stage_pattern(stage, x - half, x + half, slice->y, "! ", x, INK_DANGER);
    }
}

/* Beside the road, where they cannot be taken for anything on it. */
static void draw_streaks(Stage *stage) {
    const int64_t step = stage->scene->pose.at / (BEAT / 4);
    for (int32_t i = 0; i < STREAKS; i++) {
        const float depth = 2.4F - 0.6F * (float)((step + i * 3) % 5);
        const float side = i % 2 == 0 ? -1 : 1;
        const float lanes = 1.75F + 0.3F * floorf((float)i / 2);
        const Slice *end = camera_slice(&stage->camera, depth);
        for (const Slice *slice = camera_slice(&stage->camera, depth + 0.6F); slice <= end;
             slice++) {
            stage_put(stage, slice_x(slice, 1 + side * lanes), slice->y, side < 0 ? '/' : '\\',
                      INK_STAR);
        }
    }
}

void effects_draw_under(Stage *stage) {
    const Scene *scene = stage->scene;
    if (scene->is_boosting && !scene->is_motion_reduced && scene->detail != DETAIL_THRIFT) {
        draw_streaks(stage);
    }
    for (int32_t i = 0; i < scene->sprite_count; i++) {
        if (scene->sprites[i].kind == SPRITE_WARNING) {
            draw_warning(stage, &scene->sprites[i]);
        }
    }
}

/* A ring of sparks that grows to `radius` rows and fades as `share` goes from 0 to 1. */
static void draw_sparks(Stage *stage, int32_t x, int32_t y, float radius, float share,
                        int32_t count, int32_t ink) {
    if (share < 0 || share >= 1) {
        return;
    }
    const int32_t phase = stage->scene->is_motion_reduced ? 1 : (int32_t)(share * 3);
    const float reach = radius * (0.5F + 0.25F * (float)phase);
    for (int32_t i = 0; i < count; i++) {
        const float angle = 2 * (float)M_PI * ((float)i + 0.5F) / (float)count;
        stage_put(stage, x + round_i32(2.4F * reach * cosf(angle)),
                  y + round_i32(reach * sinf(angle)), "*+."[phase], ink);
    }
}

static void draw_sprite(Stage *stage, const Sprite *sprite) {
    static const struct {
        Ink ink;
        const char *art[SIZES];
    } LOOKS[] = {
        [SPRITE_DRONE] = {INK_DRONE,
                          {"-@-\n", "=<@>=\n", "-+- -+-\n \\(@)/ \n",
                           "--+-- --+--\n   \\___/   \n   ((@))   \n"}},
        [SPRITE_DRONE_SHOT] = {INK_DRONE, {"*\n", "(*)\n", "((*))\n", " \\|/ \n((*))\n /|\\ \n"}},
        [SPRITE_PLAYER_SHOT] = {INK_ENERGY, {"'\n", "|\n", "!\n|\n", "A\n|\n|\n"}},
        [SPRITE_LOCK_ON] = {INK_WHITE,
                            {"[   ]\n", "[     ]\n", "[       ]\n[       ]\n",
                             "[           ]\n[           ]\n[           ]\n"}},
    };
    const Slice *slice = camera_slice(&stage->camera, camera_depth(&stage->camera, sprite->at));
    const int32_t x = slice_x(slice, lane_of(sprite));
    const int32_t y = slice_y(slice, sprite->height);
    /* Larger than life, or a drone would be lost among the obstacles. */
    const int32_t size = min_i32(size_at(slice) + 1, SIZES - 1);
    if (sprite->kind == SPRITE_BURST) {
        draw_sparks(stage, x, y, 1 + slice->block, (float)sprite->age_ms / SPRITE_BURST_MS, 8,
                    INK_GOLD);
    } else if (sprite->kind != SPRITE_WARNING) {
        stage_art(stage, x, y, LOOKS[sprite->kind].art[size], false,
                  (int32_t)LOOKS[sprite->kind].ink);
    }
}

void effects_draw_sprites(Stage *stage) {
    for (int32_t i = 0; i < stage->scene->sprite_count; i++) {
        const Sprite *sprite = &stage->scene->sprites[i];
        if (is_in_sight(camera_depth(&stage->camera, sprite->at))) {
            draw_sprite(stage, sprite);
        }
    }
}

/* Points show on one side of the runner and coins on the other, below the track that matters. */
static void draw_points(Stage *stage, const Feedback *feedback, int32_t side, int32_t ink) {
    if (feedback->points == 0 || feedback->age_ms < 0 || feedback->age_ms >= FEEDBACK_MS) {
        return;
    }
    char text[40];
    const bool has_word = feedback->word != NULL && stage->scene->detail != DETAIL_THRIFT;
    snprintf(text, sizeof text, "%+" PRId32 "%s%s", feedback->points, has_word ? " " : "",
             has_word ? feedback->word : "");
    const int32_t length = (int32_t)strlen(text);
    const int32_t aside = round_i32(stage->camera.feet->block * 2) + length / 2;
    const int32_t x =
        clamp_i32(runner_x(stage) + side * aside, length / 2, stage->width - 1 - length / 2);
    const int32_t left = x - length / 2;
    stage_pattern(stage, left, left + length - 1,
                  min_i32(stage->camera.feet->y + 1, stage->height - 1), text, left, ink);
}

/* Fireworks over the whole sky, one after another. */
static void draw_fireworks(Stage *stage, int32_t age_ms) {
    enum { APART_MS = 250, LASTS_MS = 750 };
    static const Ink INKS[] = {INK_WALL, INK_BAR, INK_FENCE, INK_HURDLE};
    for (int32_t i = 0; i * APART_MS + LASTS_MS <= FEEDBACK_WIN_MS; i++) {
        const int32_t x = stage->width * (1 + (i * 3) % 7) / 8;
        const int32_t y = 2 + stage_scatter(i, 8, stage->height / 2);
        const float share = (float)(age_ms - i * APART_MS) / LASTS_MS;
        const int32_t ink = (int32_t)INKS[(size_t)i % COUNT_OF(INKS)] + SHADE_LINE;
        draw_sparks(stage, x, y, 1.6F * stage->camera.feet->block, share, 12, ink);
        draw_sparks(stage, x, y, 0.8F * stage->camera.feet->block, share, 6, INK_STAR);
    }
}

static void draw_particles(Stage *stage, const Feedback *feedback) {
    const Scene *scene = stage->scene;
    if (scene->is_motion_reduced || scene->detail == DETAIL_THRIFT) {
        return;
    }
    const float share = (float)feedback->age_ms / FEEDBACK_MS;
    const float size = (float)(stage->camera.feet->y - runner_head_y(stage) + 1);
    const int32_t x = runner_x(stage);
    const int32_t y = slice_y(stage->camera.feet, scene->pose.height) - (int32_t)(size / 2);
    if (feedback->kind == FEEDBACK_COIN) {
        draw_sparks(stage, x, y, 0.8F * size, share * 2, 4, INK_GOLD);
    } else if (feedback->kind == FEEDBACK_HIT) {
        draw_sparks(stage, x, y, 1.4F * size, share, 12, INK_DANGER);
    } else if (feedback->kind == FEEDBACK_WIN) {
        draw_fireworks(stage, feedback->age_ms);
    }
}

/* The words come last, so that no spark lands on them. */
void effects_draw_feedback(Stage *stage) {
    const Scene *scene = stage->scene;
    for (int32_t i = 0; i < scene->feedback_count; i++) {
        if (scene->feedback[i].age_ms >= 0) {
            draw_particles(stage, &scene->feedback[i]);
        }
    }
    for (int32_t i = 0; i < scene->feedback_count; i++) {
        const Feedback *feedback = &scene->feedback[i];
        if (feedback->kind == FEEDBACK_POINTS) {
            draw_points(stage, feedback, 1, feedback->is_praise ? INK_ENERGY : INK_WHITE);
        } else if (feedback->kind == FEEDBACK_COIN) {
            draw_points(stage, feedback, -1, INK_GOLD);
        }
    }
}
