/* The scenery and the drums of a stretch of track. */
#ifndef GAME_RULES_LOOK_H
#define GAME_RULES_LOOK_H

typedef enum {
    ENVIRONMENT_MOUNTAINS,
    ENVIRONMENT_FOREST,
    ENVIRONMENT_DESERT,
    ENVIRONMENT_CITY,
    ENVIRONMENT_COAST,
    ENVIRONMENT_SPACE,
    ENVIRONMENT_COUNT
} Environment;

typedef enum {
    PALETTE_DUSK,
    PALETTE_DAWN,
    PALETTE_NEON,
    PALETTE_MOSS,
    PALETTE_EMBER,
    PALETTE_ICE,
    PALETTE_CANDY,
    PALETTE_COUNT
} Palette;

typedef enum {
    CURVE_STRAIGHT,
    CURVE_LEFT,
    CURVE_RIGHT,
    CURVE_WINDING,
    CURVE_ROLLING,
    CURVE_UPHILL,
    CURVE_DOWNHILL,
    CURVE_SLALOM,
    CURVE_COASTER,
    CURVE_COUNT
} Curve;

typedef enum {
    DRUMS_PULSE,
    DRUMS_ROCK,
    DRUMS_DISCO,
    DRUMS_SHUFFLE,
    DRUMS_BREAKS,
    DRUMS_SAMBA,
    DRUMS_COUNT
} Drums;

/* Decoration only: it never changes the track. */
typedef struct {
    Environment environment;
    Palette palette;
    Curve curve;
    Drums drums;
} Look;

#endif
