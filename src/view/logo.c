#include "view/logo.h"

#include <string.h>

#include "base/memory.h"
#include "view/draw.h"

static const char *const LARGE[] = {
    "     ###### ###### ###  ### ######   #####  ##      #####  ###  ## ######",
    "      ##   ##     ######## ##   ## ##   ## ##     ##   ## #### ## ##     ",
    "     ##   #####  ## ## ## ######  ##   ## ##     ####### ## #### #####   ",
    "    ##   ##     ##    ## ##      ##   ## ##     ##   ## ##  ### ##       ",
    "   ##   ###### ##    ## ##       #####  ###### ##   ## ##   ## ######    ",
    "-  -  - -- -- --- ---- =============================================>    ",
};

static const char *const SMALL[] = {
    "###### #### ##   ## ####   ###  ##    ###  ##  ## ####",
    "  ##   ##   ### ### ## ## ## ## ##   ## ## ### ## ##  ",
    "  ##   ###  ## # ## ####  ## ## ##   ##### ###### ### ",
    "  ##   ##   ##   ## ##    ## ## ##   ## ## ## ### ##  ",
    "  ##   #### ##   ## ##     ###  #### ## ## ##  ## ####",
};

static const char *const PLAIN[] = {"T E M P O L A N E"};

typedef struct {
    const char *const *lines;
    int32_t height;
} Logo;

static int32_t width_of(Logo logo) {
    return (int32_t)strlen(logo.lines[0]);
}

static Logo largest_to_fit(int32_t width, int32_t height) {
    static const Logo LOGOS[] = {{LARGE, COUNT_OF(LARGE)}, {SMALL, COUNT_OF(SMALL)}};
    for (size_t i = 0; i < COUNT_OF(LOGOS); i++) {
        if (width_of(LOGOS[i]) <= width && LOGOS[i].height <= height) {
            return LOGOS[i];
        }
    }
    return (Logo){PLAIN, 1};
}

int32_t logo_height(int32_t width, int32_t height) {
    return largest_to_fit(width, height).height;
}

/* A sunset from the top down. The strokes are filled, so they stand out on any background. */
static Style style_of(char glyph, int32_t row, Style under, bool is_monochrome) {
    static const int16_t FILLS[] = {220, 214, 208, 203, 198};
    static const int16_t GRAINS[] = {221, 215, 209, 204, 199};
    if (is_monochrome) {
        return (Style){COLOUR_DEFAULT, COLOUR_DEFAULT, ATTR_BOLD};
    }
    if (glyph == '#' && row < (int32_t)COUNT_OF(FILLS)) {
        return (Style){GRAINS[row], FILLS[row], ATTR_BOLD};
    }
    return (Style){169, under.background, ATTR_BOLD};
}

int32_t logo_draw(Grid *grid, Rect rect, bool is_monochrome) {
    const Logo logo = largest_to_fit(rect.width, rect.height);
    const Rect whole = {rect.x + (rect.width - width_of(logo)) / 2, rect.y, width_of(logo),
                        logo.height};
    const Rect shown = rect_overlap(rect_overlap(whole, rect), rect_of_grid(grid));
    for (int32_t y = shown.y; y < shown.y + shown.height; y++) {
        for (int32_t x = shown.x; x < shown.x + shown.width; x++) {
            const char glyph = logo.lines[y - whole.y][x - whole.x];
            const Style under = grid->cells[y * grid->width + x].style;
            draw_put(grid, x, y, (uint32_t)glyph,
                     glyph == ' ' ? under : style_of(glyph, y - whole.y, under, is_monochrome));
        }
    }
    return logo.height;
}
