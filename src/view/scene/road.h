/* The ground and the road on it: rails, lanes, beats, the runner's line and the finish. */
#ifndef VIEW_SCENE_ROAD_H
#define VIEW_SCENE_ROAD_H

#include "view/scene/stage.h"

/* Fills every row from the horizon down. */
void road_draw(Stage *stage);

#endif
