/* A still picture of a level, for screens that must not move. */
#ifndef UI_STILL_H
#define UI_STILL_H

#include "game/match.h"
#include "ui/app.h"

typedef struct {
    Look look;
    Match match;
} Still;

/* Runs the level to a moment with its first obstacles in view. */
void still_take(Still *still, const Template *level);
void still_draw(const App *app, Grid *grid, Rect rect, const Still *still);

#endif
