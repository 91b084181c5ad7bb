/* Scenery beside the road. */
#ifndef VIEW_SCENE_PROPS_H
#define VIEW_SCENE_PROPS_H

#include "view/scene/stage.h"

void props_draw(Stage *stage);

#endif
