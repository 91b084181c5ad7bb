#include "view/scene.h"

#include <stddef.h>

#include "view/ascii/effects.h"
#include "view/ascii/obstacle.h"
#include "view/ascii/props.h"
#include "view/ascii/road.h"
#include "view/ascii/runner.h"
#include "view/ascii/sky.h"
#include "view/draw.h"

/* From `first` up to, but not including, `end`. */
typedef struct {
    int32_t first;
    int32_t end;
} Range;

static Range rows_in_sight(const Stage *stage) {
    const Track *track = stage->scene->track;
    Range rows = {stage->scene->pose.next_row, stage->scene->pose.next_row};
    const Row *row = NULL;
    while ((row = track_row(track, rows.first - 1)) != NULL &&
           stage_depth(stage, row_end(row)) > STAGE_NEAR) {
        rows.first--;
    }
    while ((row = track_row(track, rows.end)) != NULL && stage_depth(stage, row->at) <= STAGE_FAR) {
        rows.end++;
    }
    return rows;
}

static Range coins_in_sight(const Stage *stage) {
    Range coins = {stage->scene->pose.next_coin, stage->scene->pose.next_coin};
    const Coin *coin = NULL;
    while ((coin = track_coin(stage->scene->track, coins.end)) != NULL &&
           stage_depth(stage, coin->at) <= STAGE_FAR) {
        coins.end++;
    }
    return coins;
}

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
    const Range rows = rows_in_sight(stage);
    Range coins = coins_in_sight(stage);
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
