/* The colours of the scene, which both pictures share. A palette colours the world. Obstacles and
 * cues keep their colours in every palette, so that a player learns them once. */
#ifndef VIEW_PALETTE_H
#define VIEW_PALETTE_H

#include "view/scene.h"

enum {
    COLOUR_BLACK = 16,
    COLOUR_WHITE = 231,
    COLOUR_ROAD = 233,
    COLOUR_ROAD_BAND = 234,
    COLOUR_GOLD = 220,
    COLOUR_ENERGY = 123,
    COLOUR_DANGER = 203,
    COLOUR_DRONE = 201,
    COLOUR_GHOST = 103,
};

enum { SKY_BANDS = 6 };

typedef struct {
    int32_t sky[SKY_BANDS]; /* from the top down */
    int32_t sun;
    int32_t sun_low;
    int32_t far_land;
    int32_t land;
    int32_t land_edge;
    int32_t ground;
    int32_t prop;
    int32_t mark; /* lines on the road */
    int32_t rail;
} WorldColours;

WorldColours world_colours(const Scene *scene);

typedef enum {
    OBSTACLE_WALL,
    OBSTACLE_HURDLE,
    OBSTACLE_FENCE,
    OBSTACLE_BAR,
    OBSTACLE_GAP, /* floor that falls away */
    OBSTACLE_KIND_COUNT
} ObstacleKind;

/* Obstacles brighten as they come near, and go dark once they can do no harm. */
typedef enum { SHADE_NEAR, SHADE_MIDDLE, SHADE_FAR, SHADE_PASSED, SHADE_HIT, SHADE_COUNT } Shade;

typedef struct {
    int32_t front;
    int32_t texture; /* on the front */
    int32_t sign;    /* on the front */
    int32_t top;
    int32_t side;
    int32_t line; /* for thin parts, against the road */
    int32_t pale; /* for the mark of a release */
} ObstacleColours;

/* An open cell counts as a wall, since the cue for a slide has a wall's colour. */
ObstacleKind obstacle_kind(Cell cell);
const ObstacleColours *obstacle_colours(ObstacleKind kind, Shade shade);
/* The front of an obstacle, for a legend. */
Style obstacle_style(ObstacleKind kind);

#endif
