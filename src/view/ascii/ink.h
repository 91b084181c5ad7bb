/* The styles that the scene is drawn in, for a palette, a level of detail, or monochrome. Palettes
 * colour the world; obstacles keep their colours in all of them, so that they are learnt once. */
#ifndef VIEW_ASCII_INK_H
#define VIEW_ASCII_INK_H

#include "view/scene.h"

/* As backgrounds. The first leaves the one that is already there. The second does so on the road,
 * and elsewhere brings the road's with it, so that a thin glyph reads against a bright obstacle. */
enum { COLOUR_UNDER = -2, COLOUR_ON_ROAD = -3 };
enum { SKY_BANDS = 6 };

/* An obstacle's inks lie in this order from the first of its kind. */
typedef enum { SHADE_FRONT, SHADE_SIGN, SHADE_TOP, SHADE_SIDE, SHADE_LINE, SHADE_COUNT } Shade;

typedef enum {
    INK_SKY,
    INK_STAR = INK_SKY + SKY_BANDS,
    INK_SUN,
    INK_SUN_LOW,
    INK_FAR_LAND,
    INK_LAND,
    INK_LAND_EDGE,
    INK_LAND_LIGHT,
    INK_GROUND,
    INK_GLINT,
    INK_ROAD,
    INK_ROAD_BAND,
    INK_RAIL,
    INK_PULSE,
    INK_SHADOW,
    INK_SHIRT,
    INK_LIMB,
    INK_LIMB_FILL,
    INK_GOLD,
    INK_ENERGY,
    INK_DANGER,
    INK_DRONE,
    INK_WHITE,
    INK_WALL,
    INK_HURDLE = INK_WALL + SHADE_COUNT,
    INK_FENCE = INK_HURDLE + SHADE_COUNT,
    INK_BAR = INK_FENCE + SHADE_COUNT,
    INK_HIT = INK_BAR + SHADE_COUNT,
    INK_COUNT = INK_HIT + SHADE_COUNT
} Ink;

void ink_mix(Style inks[INK_COUNT], const Scene *scene);
/* For a legend: the front of the kind of obstacle whose first ink this is. */
Style ink_of_sign(Ink kind);

#endif
