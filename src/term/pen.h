/* A Style as one terminal can show it, packed into a number, and the bytes that switch to it. */
#ifndef TERM_PEN_H
#define TERM_PEN_H

#include <stdbool.h>
#include <stddef.h>

#include "base/grid.h"

/* 0 is the terminal's own colours with no attribute. */
typedef uint32_t Pen;

enum {
    PEN_COLOUR_BITS = 9, /* a colour is kept as its index plus one */
    PEN_COLOUR_MASK = (1 << PEN_COLOUR_BITS) - 1,
    PEN_ATTRIBUTE_SHIFT = 2 * PEN_COLOUR_BITS,
    PEN_BACKGROUND = PEN_COLOUR_MASK << PEN_COLOUR_BITS,
    PEN_MARKS_BLANKS = (ATTR_REVERSE | ATTR_UNDERLINE) << PEN_ATTRIBUTE_SHIFT,
    PEN_SWITCH_BYTES = 48,
};

/* `colours` and `attributes` are as in Caps. */
Pen pen_for(Style style, int32_t colours, uint8_t attributes);

/* A palette index, or COLOUR_DEFAULT. */
static inline int32_t pen_foreground(Pen pen) {
    return (int32_t)(pen & PEN_COLOUR_MASK) - 1;
}

static inline int32_t pen_background(Pen pen) {
    return (int32_t)(pen >> PEN_COLOUR_BITS & PEN_COLOUR_MASK) - 1;
}

static inline uint8_t pen_attributes(Pen pen) {
    return (uint8_t)(pen >> PEN_ATTRIBUTE_SHIFT);
}

/* The part of a pen that shows on a space. */
static inline Pen pen_on_blank(Pen pen) {
    return (pen & PEN_MARKS_BLANKS) != 0 ? pen : pen & PEN_BACKGROUND;
}

/* Writes the shortest sequence from one pen to another that differs, and returns its end. */
char *pen_switch(char *out, Pen from, Pen to);

/* Writes a number in decimal and returns its end. */
static inline char *pen_put_number(char *out, uint32_t number) {
    if (number >= 10) {
        out = pen_put_number(out, number / 10);
    }
    *out = (char)('0' + number % 10);
    return out + 1;
}

#endif
