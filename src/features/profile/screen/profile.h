/* The player's own screens. */
#ifndef FEATURES_PROFILE_SCREEN_PROFILE_H
#define FEATURES_PROFILE_SCREEN_PROFILE_H

#include "ui/app.h"

void profile_show(App *app);
void profile_show_settings(App *app);

#endif
