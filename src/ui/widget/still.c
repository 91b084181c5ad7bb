#include "ui/widget/still.h"

#include "view/draw.h"
#include "view/scene.h"

#define MOMENT (33 * BEAT / 10)

enum { LEAST_PICTURE_ROWS = 8 };

/* `replay` may be NULL. */
static void take(Still *still, const ModeStart *start, const Replay *replay) {
    Match *match = &still->match;
    Course course;
    Error error;
    *still = (Still){.look = start->level->look};
    if (!mode_open(start, &course, &error)) {
        return;
    }
    match_begin(match, course,
                hold_tracker(replay != NULL ? replay->timing : key_timing_exact(), false), NULL);
    if (replay != NULL) {
        size_t next = 0;
        replay_play(replay, match, &next, replay->end_ms);
    } else {
        match_advance(match, MOMENT / match->run.bpm_milli);
    }
    mode_close(start->mode, &course);
    match->course = course;
}

void still_take(Still *still, const Template *level) {
    take(still, &(ModeStart){.level = level}, NULL);
}

void still_take_start(Still *still, const ModeStart *start) {
    take(still, start, NULL);
}

void still_take_end(Still *still, const Replay *replay) {
    const ModeStart start = mode_start_of(replay);
    take(still, &start, replay);
}

Scene still_scene(const App *app, const Still *still) {
    const Run *run = &still->match.run;
    Scene scene = app_scene(app, &still->match.track, run_pose(run), still->look);
    scene.physics = run->physics;
    scene.has_hit_row = run->status == RUN_HIT;
    scene.hit_row = run->hit.row;
    return scene;
}

void still_draw(const App *app, Grid *grid, Rect rect, const Still *still) {
    const Scene scene = still_scene(app, still);
    scene_draw(grid, rect, &scene);
}

Rect still_draw_above(const App *app, Grid *grid, Rect body, int32_t rows, const Still *still) {
    const int32_t spare = body.height - rows;
    /* A line between the picture and the text, and one below, where they can be had. */
    const int32_t margins = spare >= LEAST_PICTURE_ROWS + 6 ? 2 : 1;
    if (spare - margins < LEAST_PICTURE_ROWS) {
        return rect_centred(body, body.width, rows);
    }
    still_draw(app, grid, (Rect){body.x, body.y, body.width, spare - margins}, still);
    return (Rect){body.x, body.y + spare - margins + 1, body.width, rows};
}
