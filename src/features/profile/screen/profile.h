/* The player's own screens. */
#ifndef FEATURES_PROFILE_SCREEN_PROFILE_H
#define FEATURES_PROFILE_SCREEN_PROFILE_H

#include "ui/app.h"

/* Play, rate, play the next, until the player goes back. */
void profile_play_adaptive(App *app);
void profile_show(App *app);
void profile_show_settings(App *app);

#endif
