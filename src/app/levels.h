/* Choosing a level and playing it. */
#ifndef APP_LEVELS_H
#define APP_LEVELS_H

#include "ui/app.h"

/* The shipped and saved levels. */
void levels_show(App *app);

/* Plays it and shows the results, as often as the player likes. Returns whether they asked for the
 * next level, which is offered only with `has_next`. */
bool levels_play(App *app, const Template *level, bool has_next);

#endif
