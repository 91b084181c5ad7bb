#include "term/pen.h"

#include "base/number.h"

enum {
    BLACK = 0,
    GREEN = 2,
    YELLOW = 3,
    BLUE = 4,
    CYAN = 6,
    WHITE = 7,
    BRIGHT = 8,
    CUBE_FIRST = 16,
    GREYS_FIRST = 232
};
enum { INTENSITY = ATTR_BOLD | ATTR_DIM };

/* A colour as one of the eight hues, with WHITE for every grey, and its strongest channel. */
typedef struct {
    int32_t hue;
    int32_t level;
    int32_t main_hue; /* of the strongest channels alone */
} Shade;

static int32_t cube_level(int32_t step) {
    return step == 0 ? 0 : 55 + 40 * step;
}

/* Colours are matched by hue. The nearest colour would be grey for most muted ones. */
static Shade shade_of(int32_t colour) {
    if (colour < CUBE_FIRST) {
        const int32_t hue = colour % BRIGHT;
        const int32_t level = colour >= BRIGHT ? 255 : 190;
        return hue == BLACK ? (Shade){WHITE, colour == BLACK ? 0 : 110, WHITE}
                            : (Shade){hue, level, hue};
    }
    if (colour >= GREYS_FIRST) {
        return (Shade){WHITE, 8 + 10 * (colour - GREYS_FIRST), WHITE};
    }
    const int32_t red = cube_level((colour - CUBE_FIRST) / 36);
    const int32_t green = cube_level((colour - CUBE_FIRST) / 6 % 6);
    const int32_t blue = cube_level((colour - CUBE_FIRST) % 6);
    const int32_t high = max_i32(red, max_i32(green, blue));
    const int32_t middle = (high + min_i32(red, min_i32(green, blue))) / 2;
    return (Shade){(red >= middle) | (green >= middle) << 1 | (blue >= middle) << 2, high,
                   (red == high) | (green == high) << 1 | (blue == high) << 2};
}

/* The terminal's own background may be white, on which grey, yellow and cyan cannot be read. */
static int32_t hue_for_any_theme(Shade shade) {
    if (shade.hue == CYAN) {
        return shade.main_hue == BLUE ? BLUE : GREEN;
    }
    const int32_t hue = shade.hue == YELLOW ? shade.main_hue : shade.hue;
    return hue == YELLOW || hue == WHITE ? COLOUR_DEFAULT : hue;
}

static int32_t reduced_background(int32_t colour) {
    if (colour == COLOUR_DEFAULT) {
        return colour;
    }
    const Shade shade = shade_of(colour);
    return shade.level < (shade.hue == WHITE ? 150 : 120) ? BLACK : shade.hue;
}

static Style reduced(Style style, int32_t colours) {
    /* Bold would turn the black text of a reversed cell grey, so it is given its colours outright.
     */
    if ((style.attributes & ATTR_REVERSE) != 0 && style.foreground != COLOUR_DEFAULT &&
        reduced_background(style.background) == BLACK) {
        style = (Style){style.background, style.foreground, style.attributes ^ ATTR_REVERSE};
    }
    Style out = {style.foreground, reduced_background(style.background), style.attributes};
    if (style.foreground == COLOUR_DEFAULT) {
        return out;
    }
    const Shade shade = shade_of(style.foreground);
    const bool grey = shade.hue == WHITE;
    int32_t colour = shade.hue;
    if (out.background == COLOUR_DEFAULT) {
        colour = hue_for_any_theme(shade);
    } else if (out.background > BLACK && (colour == out.background || shade.level < 120)) {
        colour = shade.level > shade_of(style.background).level && !grey ? WHITE : BLACK;
    } else if (shade.level >= 230 && colours > BRIGHT) {
        colour += BRIGHT;
    }
    if (shade.level < 130 && out.background <= BLACK && (out.attributes & INTENSITY) == 0) {
        out.attributes |= ATTR_DIM;
    }
    /* With eight colours bold means bright: it turns black grey, and makes blue readable on black.
     */
    if (colour == BLACK) {
        out.attributes &= ~(uint32_t)ATTR_BOLD;
    } else if (colour == BLUE && out.background <= BLACK) {
        out.attributes = (out.attributes & ~(uint32_t)ATTR_DIM) | ATTR_BOLD;
    }
    out.foreground = colour;
    return out;
}

static int32_t valid_colour(int32_t colour, int32_t colours) {
    if (colour >= COLOUR_RGB && colour < 2 * COLOUR_RGB && colours > 0) {
        return colours == PEN_TRUE_COLOUR ? colour : colour_to_index(colour);
    }
    return colours > 0 && colour >= 0 && colour <= UINT8_MAX ? colour : COLOUR_DEFAULT;
}

Pen pen_for(Style style, int32_t colours, uint8_t attributes) {
    style.foreground = valid_colour(style.foreground, colours);
    style.background = valid_colour(style.background, colours);
    if (colours <= CUBE_FIRST) {
        style = reduced(style, colours);
    }
    return (Pen)(style.foreground + 1) | (Pen)(style.background + 1) << PEN_COLOUR_BITS |
           (Pen)(style.attributes & attributes) << PEN_ATTRIBUTE_SHIFT;
}

static char *put_field(char *out, uint32_t number) {
    out = pen_put_number(out, number);
    *out = ';';
    return out + 1;
}

/* `base` is 30 for the foreground and 40 for the background. */
static char *put_colour(char *out, uint32_t base, Pen from, Pen to) {
    if (from == to) {
        return out;
    }
    if (to == 0) {
        return put_field(out, base + 9);
    }
    const uint32_t index = (uint32_t)to - 1;
    if (index >= COLOUR_RGB) {
        out = put_field(put_field(out, base + 8), 2);
        return put_field(put_field(put_field(out, index >> 16 & 0xFF), index >> 8 & 0xFF),
                         index & 0xFF);
    }
    if (index < CUBE_FIRST) {
        return put_field(out, index < BRIGHT ? base + index : base + 60 + index - BRIGHT);
    }
    return put_field(put_field(put_field(out, base + 8), 5), index);
}

static char *put_fields(char *out, Pen from, Pen to) {
    static const uint32_t attribute_codes[] = {1, 2, 7, 4};
    const uint32_t added = pen_attributes(to & ~from);
    for (uint32_t bit = 0; added >> bit != 0; bit++) {
        if ((added >> bit & 1) != 0) {
            out = put_field(out, attribute_codes[bit]);
        }
    }
    out = put_colour(out, 30, from & PEN_COLOUR_MASK, to & PEN_COLOUR_MASK);
    return put_colour(out, 40, (from & PEN_BACKGROUND) >> PEN_COLOUR_BITS,
                      (to & PEN_BACKGROUND) >> PEN_COLOUR_BITS);
}

char *pen_switch(char *out, Pen from, Pen to) {
    const uint32_t removed = pen_attributes(from & ~to);
    /* Every terminal with 256 colours can end bold, dim and reverse by themselves; a VT100 cannot.
     */
    const bool costly_background = (to & PEN_BACKGROUND) > (Pen)CUBE_FIRST << PEN_COLOUR_BITS &&
                                   ((from ^ to) & PEN_BACKGROUND) == 0;
    *out++ = '\033';
    *out++ = '[';
    if (to == 0) {
        out++;
    } else if (removed == 0) {
        out = put_fields(out, from, to);
    } else if (costly_background && (removed & ATTR_UNDERLINE) == 0) {
        if ((removed & INTENSITY) != 0) {
            out = put_field(out, 22);
            from &= ~((Pen)INTENSITY << PEN_ATTRIBUTE_SHIFT);
        }
        if ((removed & ATTR_REVERSE) != 0) {
            out = put_field(out, 27);
        }
        out = put_fields(out, from, to);
    } else {
        out = put_fields(put_field(out, 0), 0, to);
    }
    out[-1] = 'm';
    return out;
}
