#include "ui/still.h"

#include "view/scene.h"

#define MOMENT (33 * BEAT / 10)

void still_take(Still *still, const Template *level) {
    LevelCourse course = {.template = level};
    still->look = level->look;
    match_begin(&still->match, level_course(&course), hold_tracker(key_timing_exact(), false),
                NULL);
    match_advance(&still->match, MOMENT / level->bpm_milli);
    still->match.course = (Course){0};
}

void still_draw(const App *app, Grid *grid, Rect rect, const Still *still) {
    const Scene scene = {
        .track = &still->match.track,
        .pose = run_pose(&still->match.run),
        .look = preferences_look(&app->preferences, still->look),
        .detail = app->options.thrift ? DETAIL_THRIFT : DETAIL_FULL,
        .is_monochrome = app_is_monochrome(app),
    };
    scene_draw(grid, rect, &scene);
}
