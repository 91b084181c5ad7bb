/* What the screens of the modes share. */
#ifndef UI_PLAY_MODE_SCREEN_H
#define UI_PLAY_MODE_SCREEN_H

#include "ui/play/play.h"

/* A mode's stand-in for a level: its title, and the seed of --seed or else a fresh one. It owns
 * nothing. */
Template modes_level(App *app, Mode mode);

uint32_t modes_fresh_seed(App *app);

/* Opens `spec->course` from `spec->start`, or tells the player why not. */
bool modes_open_course(App *app, PlaySpec *spec);

#endif
