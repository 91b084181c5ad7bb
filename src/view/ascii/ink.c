#include "view/ascii/ink.h"

#include <string.h>

enum {
    TINT_SKY,
    TINT_SUN = TINT_SKY + SKY_BANDS,
    TINT_SUN_LOW,
    TINT_FAR_LAND,
    TINT_LAND,
    TINT_LAND_EDGE,
    TINT_GROUND,
    TINT_PROP,
    TINT_MARK,
    TINT_RAIL,
    TINT_COUNT
};

enum { BLACK = 16, WHITE = 231, ROAD = 234, ROAD_BAND = 236 };

static const uint8_t TINTS[PALETTE_COUNT][TINT_COUNT] = {
    [PALETTE_DUSK] = {17, 54, 90, 126, 168, 209, 222, 215, 53, 233, 140, 17, 62, 60, 212},
    [PALETTE_DAWN] = {24, 31, 67, 139, 181, 223, 230, 229, 60, 237, 146, 23, 72, 66, 223},
    [PALETTE_NEON] = {17, 18, 55, 56, 92, 164, 219, 212, 54, 16, 45, 16, 129, 62, 201},
    [PALETTE_MOSS] = {23, 23, 29, 65, 108, 151, 230, 193, 22, 233, 71, 22, 71, 65, 150},
    [PALETTE_EMBER] = {16, 52, 88, 124, 166, 208, 227, 220, 52, 232, 166, 232, 130, 95, 208},
    [PALETTE_ICE] = {17, 18, 25, 32, 74, 117, 231, 195, 24, 60, 195, 24, 153, 67, 159},
    [PALETTE_CANDY] = {61, 97, 133, 176, 218, 224, 230, 229, 132, 53, 219, 89, 211, 96, 225},
};

/* Front, sign, top, side and line, for walls, hurdles, fences, bars and whatever was hit. */
static const Style OBSTACLES[INK_COUNT - INK_WALL] = {
    {203, 160, 0},
    {WHITE, 160, ATTR_BOLD},
    {217, 203, 0},
    {160, 88, 0},
    {203, COLOUR_UNDER, 0},

    {BLACK, 41, ATTR_BOLD},
    {BLACK, 41, ATTR_BOLD},
    {84, 29, 0},
    {35, 22, 0},
    {84, COLOUR_UNDER, 0},

    {94, 214, 0},
    {BLACK, 214, ATTR_BOLD},
    {172, 222, 0},
    {214, 130, 0},
    {222, COLOUR_UNDER, 0},

    {BLACK, 45, ATTR_BOLD},
    {BLACK, 45, ATTR_BOLD},
    {45, 25, 0},
    {45, 31, 0},
    {45, COLOUR_UNDER, 0},

    {196, WHITE, ATTR_BOLD},
    {196, WHITE, ATTR_BOLD},
    {196, 224, 0},
    {196, 217, 0},
    {WHITE, COLOUR_UNDER, 0},
};

Style ink_of_sign(Ink kind) {
    return OBSTACLES[(int32_t)kind - INK_WALL + SHADE_SIGN];
}

/* Colours between two palettes come out muddy in 256, so each tint turns at its own moment. */
static void blend_tints(int16_t tints[TINT_COUNT], const Scene *scene) {
    for (int32_t i = 0; i < TINT_COUNT; i++) {
        const bool has_turned = scene->drift_milli * (TINT_COUNT + 1) >= (i + 1) * 1000;
        tints[i] = TINTS[has_turned ? scene->drift_palette : scene->look.palette][i];
    }
}

/* A blank cell has the foreground of what usually moves over it: that saves a change of colour. */
static void mix_colour(Style inks[INK_COUNT], const Scene *scene) {
    int16_t tints[TINT_COUNT];
    blend_tints(tints, scene);
    const bool is_space = scene->look.environment == ENVIRONMENT_SPACE;
    for (int32_t band = 0; band < SKY_BANDS; band++) {
        const int32_t deep = band - (SKY_BANDS - 1);
        inks[INK_SKY + band] = (Style){252, tints[TINT_SKY + band], 0};
        if (is_space) {
            inks[INK_SKY + band].background = (int16_t)(deep < 0 ? BLACK : tints[TINT_SKY + deep]);
        }
    }
    inks[INK_STAR] = (Style){252, COLOUR_UNDER, 0};
    inks[INK_SUN] = (Style){tints[TINT_SUN_LOW], tints[TINT_SUN], 0};
    inks[INK_SUN_LOW] = (Style){tints[TINT_SUN], tints[TINT_SUN_LOW], 0};
    inks[INK_FAR_LAND] = (Style){tints[TINT_LAND_EDGE], tints[TINT_FAR_LAND], 0};
    inks[INK_LAND] = (Style){tints[TINT_LAND_EDGE], tints[TINT_LAND], 0};
    inks[INK_LAND_EDGE] = (Style){tints[TINT_LAND_EDGE], COLOUR_UNDER, 0};
    inks[INK_LAND_LIGHT] = (Style){tints[TINT_SUN], COLOUR_UNDER, 0};
    inks[INK_GROUND] =
        (Style){tints[TINT_PROP], (int16_t)(is_space ? BLACK : tints[TINT_GROUND]), 0};
    inks[INK_GLINT] = (Style){tints[TINT_SUN_LOW], COLOUR_UNDER, 0};
    inks[INK_ROAD] = (Style){tints[TINT_MARK], ROAD, 0};
    inks[INK_ROAD_BAND] = (Style){tints[TINT_MARK], ROAD_BAND, 0};
    inks[INK_RAIL] = (Style){tints[TINT_RAIL], COLOUR_ON_ROAD, ATTR_BOLD};
    inks[INK_PULSE] = (Style){WHITE, COLOUR_ON_ROAD, ATTR_BOLD};
    inks[INK_SHADOW] = (Style){240, BLACK, 0};
    inks[INK_SHIRT] = (Style){WHITE, 199, ATTR_BOLD};
    inks[INK_LIMB] = (Style){WHITE, COLOUR_ON_ROAD, ATTR_BOLD};
    inks[INK_LIMB_FILL] = (Style){250, 255, 0};
    inks[INK_GOLD] = (Style){220, COLOUR_ON_ROAD, ATTR_BOLD};
    inks[INK_ENERGY] = (Style){123, COLOUR_ON_ROAD, ATTR_BOLD};
    inks[INK_DANGER] = (Style){203, COLOUR_ON_ROAD, ATTR_BOLD};
    inks[INK_DRONE] = (Style){226, 93, ATTR_BOLD};
    inks[INK_WHITE] = (Style){WHITE, COLOUR_ON_ROAD, ATTR_BOLD};
    memcpy(&inks[INK_WALL], OBSTACLES, sizeof OBSTACLES);
}

/* One background, and one style for each kind of obstacle. */
static void reduce_to_thrift(Style inks[INK_COUNT]) {
    for (int32_t ink = 0; ink < INK_COUNT; ink++) {
        int16_t colour = 250;
        if (ink >= INK_WALL) {
            colour = inks[ink - (ink - INK_WALL) % SHADE_COUNT + SHADE_LINE].foreground;
        } else if (ink >= INK_GOLD) {
            colour = inks[ink].foreground;
        }
        inks[ink] = (Style){colour, BLACK, 0};
    }
}

static uint8_t monochrome_attributes(int32_t ink, Detail detail) {
    if (ink >= INK_HIT) {
        return ink == INK_HIT + SHADE_LINE ? ATTR_BOLD : ATTR_REVERSE;
    }
    if (detail == DETAIL_THRIFT || ink == INK_RAIL || ink == INK_SHADOW) {
        return 0;
    }
    return ink < INK_RAIL ? ATTR_DIM : ATTR_BOLD;
}

void ink_mix(Style inks[INK_COUNT], const Scene *scene) {
    if (scene->is_monochrome) {
        for (int32_t ink = 0; ink < INK_COUNT; ink++) {
            inks[ink] =
                (Style){COLOUR_DEFAULT, COLOUR_DEFAULT, monochrome_attributes(ink, scene->detail)};
        }
        return;
    }
    mix_colour(inks, scene);
    if (scene->detail == DETAIL_THRIFT) {
        reduce_to_thrift(inks);
    }
}
