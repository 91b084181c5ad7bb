/* The ground and the road on it: rails, lanes, beats, the runner's line and the finish. */
#ifndef VIEW_ASCII_ROAD_H
#define VIEW_ASCII_ROAD_H

#include "view/ascii/stage.h"

/* Fills every row from the horizon down. */
void road_draw(Stage *stage);

#endif
