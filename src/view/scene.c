#include "view/scene.h"

#include "view/ascii/ascii.h"
#include "view/draw.h"
#include "view/fine/fine.h"

const char *const PICTURE_NAMES[PICTURE_COUNT] = {"ascii", "fine"};
const char *const RUNNER_STYLE_NAMES[RUNNER_STYLE_COUNT] = {"classic", "ninja",     "robot",
                                                            "cat",     "astronaut", "wizard"};
const char *const TRAIL_STYLE_NAMES[TRAIL_STYLE_COUNT] = {"none",  "dust",  "sparks", "bubbles",
                                                          "flame", "stars", "rainbow"};

/* A change of palette repaints the whole screen, so it comes in a few steps. */
void scene_follow_track(Scene *scene) {
    enum { TURN_BEATS = 4 };
    const Stretch *here = track_stretch_at(scene->track, scene->pose.at);
    if (here == NULL) {
        return;
    }
    const Stretch *next = track_stretch_at(scene->track, scene->pose.at + TURN_BEATS * BEAT);
    scene->look = here->look;
    if (next != here) {
        const int32_t half_beats_left = (int32_t)((next->at - scene->pose.at) / (BEAT / 2));
        scene->drift_palette = next->look.palette;
        scene->drift_milli = (TURN_BEATS - 1 - half_beats_left / 2) * 1000 / TURN_BEATS;
        scene->next_curve = next->look.curve;
        scene->next_curve_milli = 1000 - half_beats_left * 1000 / (2 * TURN_BEATS);
    }
}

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
