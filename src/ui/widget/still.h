/* A still picture of a run, for screens that must not move. */
#ifndef UI_WIDGET_STILL_H
#define UI_WIDGET_STILL_H

#include "game/mode.h"
#include "ui/app.h"

/* Zeroed, it shows an empty track. */
typedef struct {
    Look look;
    Match match;
} Still;

/* These run the course to a moment with its first obstacles in view. */
void still_take(Still *still, const Template *level);
void still_take_start(Still *still, const ModeStart *start);
/* The moment at which the replay ends: the finish line, or the hit. */
void still_take_end(Still *still, const Replay *replay);

Scene still_scene(const App *app, const Still *still);
void still_draw(const App *app, Grid *grid, Rect rect, const Still *still);
/* Returns `rows` lines of `body` for text. The picture has the rest, if that is room enough. */
Rect still_draw_above(const App *app, Grid *grid, Rect body, int32_t rows, const Still *still);

#endif
