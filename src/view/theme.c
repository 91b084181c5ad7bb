#include "view/theme.h"

#include "base/glyph.h"
#include <stdbool.h>
#include <stddef.h>

#include "base/memory.h"

const Style THEME_PLAIN = {COLOUR_DEFAULT, COLOUR_DEFAULT, 0};
const Style THEME_QUIET = {244, COLOUR_DEFAULT, 0};
const Style THEME_TITLE = {32, COLOUR_DEFAULT, ATTR_BOLD};
const Style THEME_ACCENT = {134, COLOUR_DEFAULT, ATTR_BOLD};
const Style THEME_SELECTED = {26, 231, ATTR_REVERSE | ATTR_BOLD};
const Style THEME_GOOD = {29, COLOUR_DEFAULT, 0};
const Style THEME_WARNING = {166, COLOUR_DEFAULT, 0};
const Style THEME_BAD = {161, COLOUR_DEFAULT, ATTR_BOLD};

static size_t step_of(double share, size_t count) {
    if (!(share > 0)) {
        return 0;
    }
    return share >= 1 ? count - 1 : (size_t)(share * (double)count);
}

Style theme_heat(double share) {
    static const int16_t RAMP[] = {30, 28, 64, 100, 136, 130, 202, 196};
    const size_t step = step_of(share, COUNT_OF(RAMP));
    return (Style){RAMP[step], COLOUR_DEFAULT, step >= 5 ? ATTR_BOLD : 0};
}

char theme_heat_glyph(double share) {
    static const char RAMP[] = ".:-=+*#@";
    return RAMP[step_of(share, sizeof RAMP - 1)];
}

static uint32_t attributes_for(Style style) {
    static const struct {
        const Style *style;
        uint32_t attributes;
    } STAND_INS[] = {
        {&THEME_QUIET, ATTR_DIM},
        {&THEME_ACCENT, ATTR_BOLD | ATTR_UNDERLINE},
        {&THEME_GOOD, ATTR_DIM | ATTR_UNDERLINE},
        {&THEME_WARNING, ATTR_UNDERLINE},
        {&THEME_SELECTED, ATTR_REVERSE},
        {&THEME_BAD, ATTR_BOLD | ATTR_REVERSE},
    };
    for (size_t i = 0; i < COUNT_OF(STAND_INS); i++) {
        const Style *named = STAND_INS[i].style;
        if (style.foreground == named->foreground && style.background == named->background) {
            return STAND_INS[i].attributes;
        }
    }
    return style.attributes;
}

static bool is_line_or_bar(uint32_t glyph) {
    return glyph >= GLYPH_LINE_ACROSS && glyph <= GLYPH_LEFT_EIGHTH;
}

void theme_to_monochrome(Grid *grid) {
    for (int32_t i = 0; i < grid->width * grid->height; i++) {
        Style *style = &grid->cells[i].style;
        if (style->foreground != COLOUR_DEFAULT || style->background != COLOUR_DEFAULT) {
            *style = (Style){COLOUR_DEFAULT, COLOUR_DEFAULT, attributes_for(*style)};
            /* An underline would double a line or run along a bar. */
            if (is_line_or_bar(grid->cells[i].glyph)) {
                style->attributes &= ~(uint32_t)ATTR_UNDERLINE;
            }
        }
    }
}
