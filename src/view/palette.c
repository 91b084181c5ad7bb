#include "view/palette.h"

enum { TINT_COUNT = SKY_BANDS + 9 };

/* In the order of the members of WorldColours. */
static const uint8_t TINTS[PALETTE_COUNT][TINT_COUNT] = {
    [PALETTE_DUSK] = {17, 54, 90, 126, 168, 209, 222, 215, 53, 233, 140, 17, 62, 60, 212},
    [PALETTE_DAWN] = {24, 31, 67, 139, 181, 223, 230, 229, 60, 237, 146, 23, 72, 66, 223},
    [PALETTE_NEON] = {17, 18, 55, 56, 92, 164, 219, 212, 54, 16, 45, 16, 129, 62, 201},
    [PALETTE_MOSS] = {23, 23, 29, 65, 108, 151, 230, 193, 22, 233, 71, 22, 71, 65, 150},
    [PALETTE_EMBER] = {16, 52, 88, 124, 166, 208, 227, 220, 52, 232, 166, 232, 130, 95, 208},
    [PALETTE_ICE] = {17, 18, 25, 32, 74, 117, 231, 195, 24, 60, 195, 24, 153, 67, 159},
    [PALETTE_CANDY] = {61, 97, 133, 176, 218, 224, 230, 229, 132, 53, 219, 89, 211, 96, 225},
};

/* Colours between two palettes come out muddy in 256, so each tint turns at its own moment. */
static int32_t tint(const Scene *scene, int32_t index) {
    const bool has_turned = scene->drift_milli * (TINT_COUNT + 1) >= (index + 1) * 1000;
    return TINTS[has_turned ? scene->drift_palette : scene->look.palette][index];
}

WorldColours world_colours(const Scene *scene) {
    WorldColours colours = {
        .sun = tint(scene, SKY_BANDS),
        .sun_low = tint(scene, SKY_BANDS + 1),
        .far_land = tint(scene, SKY_BANDS + 2),
        .land = tint(scene, SKY_BANDS + 3),
        .land_edge = tint(scene, SKY_BANDS + 4),
        .ground = tint(scene, SKY_BANDS + 5),
        .prop = tint(scene, SKY_BANDS + 6),
        .mark = tint(scene, SKY_BANDS + 7),
        .rail = tint(scene, SKY_BANDS + 8),
    };
    const bool is_space = scene->look.environment == ENVIRONMENT_SPACE;
    for (int32_t band = 0; band < SKY_BANDS; band++) {
        colours.sky[band] = is_space ? COLOUR_BLACK : tint(scene, band);
    }
    if (is_space) {
        colours.sky[SKY_BANDS - 1] = tint(scene, 0);
        colours.ground = COLOUR_BLACK;
    }
    return colours;
}

ObstacleKind obstacle_kind(Cell cell) {
    if (cell == CELL_HIGH_JUMP) {
        return OBSTACLE_FENCE;
    }
    if (cell == CELL_FALLING_FLOOR) {
        return OBSTACLE_GAP;
    }
    const GameKey key = cell_key(cell);
    return key == GAME_KEY_JUMP   ? OBSTACLE_HURDLE
           : key == GAME_KEY_DUCK ? OBSTACLE_BAR
                                  : OBSTACLE_WALL;
}

const ObstacleColours *obstacle_colours(ObstacleKind kind, Shade shade) {
    static const ObstacleColours HIT = {231, 210, 196, 224, 217, 231, 231};
    static const ObstacleColours COLOURS[OBSTACLE_KIND_COUNT][SHADE_HIT] = {
        [OBSTACLE_WALL] = {{160, 203, 231, 203, 88, 203, 224},
                           {124, 167, 231, 167, 52, 167, 0},
                           {88, 131, 217, 131, 52, 131, 0},
                           {234, 88, 88, 235, 233, 88, 0}},
        [OBSTACLE_GAP] = {{52, 208, 231, 124, 88, 203, 0},
                          {52, 202, 231, 124, 52, 203, 0},
                          {52, 166, 217, 88, 52, 167, 0},
                          {234, 52, 88, 52, 52, 88, 0}},
        [OBSTACLE_HURDLE] = {{41, 28, 16, 29, 22, 84, 194},
                             {35, 22, 16, 28, 22, 41, 0},
                             {28, 22, 157, 22, 22, 35, 0},
                             {22, 28, 28, 22, 234, 28, 0}},
        [OBSTACLE_FENCE] = {{214, 130, 16, 222, 130, 221, 230},
                            {172, 94, 16, 179, 94, 214, 0},
                            {130, 94, 229, 137, 94, 172, 0},
                            {234, 94, 94, 235, 234, 94, 0}},
        [OBSTACLE_BAR] = {{45, 31, 16, 24, 31, 51, 195},
                          {38, 24, 16, 24, 24, 45, 0},
                          {31, 24, 195, 23, 24, 38, 0},
                          {23, 24, 24, 235, 234, 24, 0}},
    };
    return shade == SHADE_HIT ? &HIT : &COLOURS[kind][shade];
}

Style obstacle_style(ObstacleKind kind) {
    const ObstacleColours *colours = obstacle_colours(kind, SHADE_NEAR);
    return (Style){colours->sign, colours->front, ATTR_BOLD};
}
