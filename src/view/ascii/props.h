/* Scenery beside the road. */
#ifndef VIEW_ASCII_PROPS_H
#define VIEW_ASCII_PROPS_H

#include "view/ascii/stage.h"

void props_draw(Stage *stage);

#endif
