/* Draws a scene in ASCII, from the back to the front. */
#include "view/scene.h"

#include <stddef.h>

#include "view/ascii/parts.h"
#include "view/draw.h"

/* Draws the coins that lie behind the front of `row` (all, for NULL) and drops them from `coins`.
 * One that floats over the row is left to be drawn after it. */
static void draw_coins_behind(Stage *stage, Range *coins, const Row *row) {
    for (; coins->end > coins->first; coins->end--) {
        const Coin *coin = track_coin(stage->scene->track, coins->end - 1);
        if (row != NULL && coin->at <= (coin->height >= BLOCK ? row_end(row) : row->at)) {
            return;
        }
        effects_draw_coin(stage, coin);
    }
}

static void draw_track(Stage *stage) {
    const Range rows = camera_rows(&stage->camera);
    Range coins = camera_coins(&stage->camera);
    for (int32_t i = rows.end - 1; i >= rows.first; i--) {
        obstacle_draw_backdrop(stage, i);
    }
    for (int32_t i = rows.end - 1; i >= rows.first; i--) {
        draw_coins_behind(stage, &coins, track_row(stage->scene->track, i));
        obstacle_draw(stage, i);
    }
    draw_coins_behind(stage, &coins, NULL);
}

void scene_draw(Grid *grid, Rect rect, const Scene *scene) {
    rect = rect_overlap(rect, rect_of_grid(grid));
    if (rect.width == 0 || rect.height == 0) {
        return;
    }
    Stage stage;
    stage_set(&stage, grid, rect, scene);
    sky_draw(&stage);
    road_draw(&stage);
    props_draw(&stage);
    effects_draw_under(&stage);
    draw_track(&stage);
    effects_draw_sprites(&stage);
    runner_draw(&stage);
    effects_draw_feedback(&stage);
}
