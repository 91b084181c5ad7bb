/* The sky and the skyline of each environment. They stand still, and so cost nothing to show. */
#ifndef VIEW_SCENE_SKY_H
#define VIEW_SCENE_SKY_H

#include "view/scene/stage.h"

/* Fills every row above the horizon. */
void sky_draw(Stage *stage);

#endif
