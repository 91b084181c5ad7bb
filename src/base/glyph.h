/* The lines and blocks that screens are drawn with. Draw them freely: term/ shows the nearest that
 * the terminal has, down to ASCII. */
#ifndef BASE_GLYPH_H
#define BASE_GLYPH_H

#include <stdint.h>

/* The sides of a cell that a line reaches. */
typedef enum { ARM_LEFT = 1, ARM_RIGHT = 2, ARM_UP = 4, ARM_DOWN = 8 } LineArm;

enum {
    ARMS_ACROSS = ARM_LEFT | ARM_RIGHT,
    ARMS_UPRIGHT = ARM_UP | ARM_DOWN,
    ARM_SETS = 16,
    GLYPH_LINE_ACROSS = 0x2500,
    GLYPH_LINE_UPRIGHT = 0x2502,
    GLYPH_LOWER_EIGHTH = 0x2581,
    GLYPH_BLOCK = 0x2588,
    GLYPH_LEFT_EIGHTH = 0x258F,
    GLYPH_DOT = 0xB7, /* the empty part of a bar */
};

/* A line with one arm is drawn right through its cell. */
static inline uint32_t glyph_of_arms(uint32_t arms) {
    static const uint16_t LINES[ARM_SETS] = {' ',    0x2500, 0x2500, 0x2500, 0x2502, 0x2518,
                                             0x2514, 0x2534, 0x2502, 0x2510, 0x250C, 0x252C,
                                             0x2502, 0x2524, 0x251C, 0x253C};
    return LINES[arms];
}

/* 0 for a glyph that is not a line. */
static inline uint32_t glyph_arms(uint32_t glyph) {
    uint32_t arms = ARM_SETS - 1;
    while (arms > 0 && glyph_of_arms(arms) != glyph) {
        arms--;
    }
    return arms;
}

static inline char glyph_ascii_line(uint32_t arms) {
    return (char)(arms == ARMS_ACROSS ? '-' : arms == ARMS_UPRIGHT ? '|' : '+');
}

/* A cell filled from the left, or from the bottom, by 1 to 8 eighths. */
static inline uint32_t glyph_left_block(int32_t eighths) {
    return GLYPH_LEFT_EIGHTH + 1 - (uint32_t)eighths;
}

static inline uint32_t glyph_lower_block(int32_t eighths) {
    return GLYPH_LOWER_EIGHTH - 1 + (uint32_t)eighths;
}

#endif
