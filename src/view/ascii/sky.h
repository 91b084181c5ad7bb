/* The sky and the skyline of each environment. They stand still, and so cost nothing to show. */
#ifndef VIEW_ASCII_SKY_H
#define VIEW_ASCII_SKY_H

#include "view/ascii/stage.h"

/* Fills every row above the horizon. */
void sky_draw(Stage *stage);

#endif
