/* For an author: where players die on their level, against the prediction. */
#ifndef FEATURES_SOCIAL_SCREEN_DEATH_MAP_H
#define FEATURES_SOCIAL_SCREEN_DEATH_MAP_H

#include "ui/app.h"

/* One level, or those of a pack. */
void death_map_show(App *app, const Template *levels, int32_t count);

#endif
