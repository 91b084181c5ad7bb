#include "view/scene.h"

#include "view/ascii/ascii.h"
#include "view/draw.h"
#include "view/fine/fine.h"

const char *const PICTURE_NAMES[PICTURE_COUNT] = {"ascii", "fine"};
const char *const RUNNER_STYLE_NAMES[RUNNER_STYLE_COUNT] = {"classic", "ninja",     "robot",
                                                            "cat",     "astronaut", "wizard"};
const char *const TRAIL_STYLE_NAMES[TRAIL_STYLE_COUNT] = {"none",  "dust",  "sparks", "bubbles",
                                                          "flame", "stars", "rainbow"};

void scene_draw(Grid *grid, Rect rect, const Scene *scene) {
    rect = rect_overlap(rect, rect_of_grid(grid));
    if (rect.width == 0 || rect.height == 0) {
        return;
    }
    Sight sight;
    sight_take(&sight, scene, rect.width, rect.height);
    if (scene_is_fine(scene)) {
        fine_draw(grid, rect, &sight);
    } else {
        ascii_draw(grid, rect, &sight);
    }
}
