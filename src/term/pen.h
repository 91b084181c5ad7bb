/* A Style as one terminal can show it, packed into a number, and the bytes that switch to it. */
#ifndef TERM_PEN_H
#define TERM_PEN_H

#include <stdbool.h>
#include <stddef.h>

#include "base/grid.h"

/* 0 is the terminal's own colours with no attribute. */
typedef uint64_t Pen;

enum {
    PEN_COLOUR_BITS = 26, /* a colour is kept as its value plus one */
    PEN_ATTRIBUTE_SHIFT = 2 * PEN_COLOUR_BITS,
    PEN_SWITCH_BYTES = 64,
    PEN_TRUE_COLOUR = 1 << 24, /* as a number of colours */
};

#define PEN_COLOUR_MASK (((Pen)1 << PEN_COLOUR_BITS) - 1)
#define PEN_BACKGROUND (PEN_COLOUR_MASK << PEN_COLOUR_BITS)
#define PEN_MARKS_BLANKS ((Pen)(ATTR_REVERSE | ATTR_UNDERLINE) << PEN_ATTRIBUTE_SHIFT)

/* `colours` and `attributes` are as in Caps. Only with PEN_TRUE_COLOUR does a pen hold anything but
 * palette indices. */
Pen pen_for(Style style, int32_t colours, uint8_t attributes);

/* As in Style. */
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

/* The nearest pen to `from` that writes blanks as `to` does, which must not mark them. */
static inline Pen pen_for_blanks(Pen from, Pen to) {
    const Pen background = to & PEN_BACKGROUND;
    if ((from & PEN_MARKS_BLANKS) != 0) {
        const bool keeps_colour = background != 0 && (from & PEN_BACKGROUND) == background;
        return keeps_colour ? from & ~PEN_MARKS_BLANKS : background;
    }
    return (from & ~PEN_BACKGROUND) | background;
}

/* About how many bytes pen_switch takes, for choosing between pens. */
static inline int32_t pen_switch_cost(Pen from, Pen to) {
    enum { SEQUENCE = 2, COLOUR = 9, ATTRIBUTE_ON = 2, ATTRIBUTE_OFF = 3 };
    const Pen changed = from ^ to;
    if (changed == 0) {
        return 0;
    }
    return SEQUENCE + ((changed & PEN_COLOUR_MASK) != 0 ? COLOUR : 0) +
           ((changed & PEN_BACKGROUND) != 0 ? COLOUR : 0) +
           (pen_attributes(changed & to) != 0 ? ATTRIBUTE_ON : 0) +
           (pen_attributes(changed & from) != 0 ? ATTRIBUTE_OFF : 0);
}

/* Writes the shortest sequence from one pen to another that differs, and returns its end. */
char *pen_switch(char *out, Pen from, Pen to);

/* Writes a number in decimal and returns its end. */
static inline char *pen_put_number(char *out, uint32_t number) {
    char *end = out + 1;
    for (uint32_t rest = number; rest >= 10; rest /= 10) {
        end++;
    }
    for (char *digit = end; digit > out; number /= 10) {
        *--digit = (char)('0' + number % 10);
    }
    return end;
}

#endif
