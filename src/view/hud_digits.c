/* The parts of the display that are in large digits: the combo, the score, the count-in and the
 * victory. */
#include <inttypes.h>
#include <stdio.h>

#include "base/memory.h"
#include "base/number.h"
#include "view/draw.h"
#include "view/hud.h"

enum { DIGIT_WIDTH = 3, DIGIT_HEIGHT = 5, LARGE_DIGIT_COLUMNS = 2 * DIGIT_WIDTH + 2 };

static int32_t background_at(const Grid *grid, int32_t x, int32_t y) {
    const bool is_inside = rect_holds(rect_of_grid(grid), x, y);
    return is_inside ? grid->cells[y * grid->width + x].style.background : COLOUR_DEFAULT;
}

/* ASCII text on whatever background is there. */
static void draw_label(Grid *grid, int32_t x, int32_t y, Style style, const char *text) {
    for (; *text != '\0'; text++, x++) {
        style.background = background_at(grid, x, y);
        draw_put(grid, x, y, (uint32_t)*text, style);
    }
}

/* Each octal digit is one row of three dots, from the top. */
static const uint32_t DIGITS[] = {075557, 026227, 071747, 071317, 055711,
                                  074717, 074757, 071122, 075757, 075717};

/* Each dot is the size of `dot`, and the first is there. */
static void draw_dots(Grid *grid, Rect dot, uint32_t dots, Style style) {
    for (int32_t i = 0; i < DIGIT_WIDTH * DIGIT_HEIGHT; i++) {
        if ((dots >> (DIGIT_WIDTH * DIGIT_HEIGHT - 1 - i) & 1U) != 0) {
            const Rect rect = {dot.x + i % DIGIT_WIDTH * dot.width,
                               dot.y + i / DIGIT_WIDTH * dot.height, dot.width, dot.height};
            draw_fill(grid, rect, '#', style);
        }
    }
}

static void draw_digits(Grid *grid, Rect dot, const char *digits, Style style) {
    style.background = style.foreground;
    style.attributes |= style.foreground == COLOUR_DEFAULT ? ATTR_REVERSE : 0;
    for (; *digits != '\0'; digits++, dot.x += (DIGIT_WIDTH + 1) * dot.width) {
        draw_dots(grid, dot, DIGITS[*digits - '0'], style);
    }
}

/* Digits three rows tall, made of half blocks. */
static void draw_block_digits(Grid *grid, int32_t x, int32_t y, const char *digits, Style style) {
    static const uint32_t HALVES[] = {' ', 0x2584, 0x2580, 0x2588};
    for (; *digits != '\0'; digits++, x += DIGIT_WIDTH + 1) {
        for (int32_t i = 0; i < 3 * DIGIT_WIDTH; i++) {
            const int32_t column = i % DIGIT_WIDTH;
            const int32_t row = i / DIGIT_WIDTH;
            const uint32_t dots = DIGITS[*digits - '0'] << 3U >> (14 - 6 * row - column);
            const uint32_t glyph = HALVES[(dots >> 2U & 2U) | (dots & 1U)];
            style.background = background_at(grid, x + column, y + row);
            draw_put(grid, x + column, y + row, glyph, style);
        }
    }
}

/* Digits five rows tall, with a label above. */
static void draw_large_figure(Grid *grid, int32_t x, int32_t y, const char *label,
                              const char *digits, Style style) {
    draw_label(grid, x, y, style, label);
    draw_digits(grid, (Rect){x, y + 2, 2, 1}, digits, style);
}

static void draw_combo(Grid *grid, Rect rect, const Scene *scene, const char *digits, Style style) {
    const int32_t x = rect.x + 2;
    const int32_t y = rect.y + rect.height / 2;
    if (scene->detail == DETAIL_THRIFT || rect.height < 20) {
        draw_textf(grid, x, y, style, "combo %s", digits);
        return;
    }
    if (scene_is_fine(scene)) {
        draw_block_digits(grid, x, y - 2, digits, style);
    } else {
        draw_digits(grid, (Rect){x, y - 4, 1, 1}, digits, style);
    }
    draw_label(grid, x, y + 1, style, "combo");
}

void hud_figures(Grid *grid, Rect rect, const HudTop *top, const Scene *scene) {
    enum { LEAST_COMBO = 2, MOST_COMBO = 9999, LARGE_WIDTH = 140, LARGE_HEIGHT = 38 };
    static const int32_t COLOURS[INTENSITY_MOST + 1] = {253, 123, 219, 220};
    const bool is_large = rect.width >= LARGE_WIDTH && rect.height >= LARGE_HEIGHT;
    const int32_t large_y = rect.y + rect.height / 3;
    Style style = hud_style(TONE_TITLE, top->is_monochrome);
    char digits[24];
    if (is_large) {
        const int length = snprintf(digits, sizeof digits, "%" PRId64, max_i64(0, top->score));
        draw_large_figure(grid, rect.x + rect.width - 2 - length * LARGE_DIGIT_COLUMNS, large_y,
                          "SCORE", digits, style);
    }
    if (top->combo < LEAST_COMBO) {
        return;
    }
    if (!top->is_monochrome) {
        style.foreground = COLOURS[clamp_i32(scene->intensity, 0, INTENSITY_MOST)];
    }
    snprintf(digits, sizeof digits, "%" PRId32, min_i32(top->combo, MOST_COMBO));
    if (is_large) {
        draw_large_figure(grid, rect.x + 3, large_y, "COMBO", digits, style);
    } else {
        draw_combo(grid, rect, scene, digits, style);
    }
}

void hud_count_in(Grid *grid, Rect scene, int32_t count, bool is_monochrome) {
    static const uint32_t LETTER_G = 074557;
    count = clamp_i32(count, 0, 9);
    const int32_t zoom = 1 + scene.height / 44;
    const int32_t width = (count == 0 ? 14 : 6) * zoom;
    if (scene.width < width + 4 || scene.height < DIGIT_HEIGHT * zoom) {
        const char digit[] = {(char)('0' + count), '\0'};
        hud_message(grid, scene, count == 0 ? "GO" : digit, TONE_TITLE, is_monochrome);
        return;
    }
    const int32_t x = scene.x + (scene.width - width) / 2;
    const int32_t y = scene.y + scene.height / 20;
    const Rect plate = {x - 2, y - 1, width + 4, DIGIT_HEIGHT * zoom + 2};
    draw_fill(grid, rect_overlap(scene, plate), ' ', hud_style(TONE_PLAIN, is_monochrome));
    Style style = hud_style(count == 0 ? TONE_GOOD : TONE_WARNING, is_monochrome);
    if (!is_monochrome) {
        style.background = count == 0 ? 41 : 214;
    }
    if (count == 0) {
        draw_dots(grid, (Rect){x, y, 2 * zoom, zoom}, LETTER_G, style);
    }
    draw_dots(grid, (Rect){x + width - 6 * zoom, y, 2 * zoom, zoom}, DIGITS[count], style);
}

void hud_victory(Grid *grid, Rect scene, bool is_monochrome) {
    static const uint32_t CLEAR[] = {074447, 044447, 074647, 025755, 065655};
    static const int32_t COLOURS[COUNT_OF(CLEAR)] = {226, 220, 214, 209, 205};
    const int32_t zoom = 1 + scene.height / 44;
    const int32_t width = ((int32_t)COUNT_OF(CLEAR) * LARGE_DIGIT_COLUMNS - 2) * zoom;
    const int32_t x = scene.x + (scene.width - width) / 2;
    const int32_t y = scene.y + scene.height * 3 / 10;
    if (scene.width < width + 4 || scene.height < 3 * DIGIT_HEIGHT) {
        return;
    }
    Style style = hud_style(TONE_TITLE, is_monochrome);
    draw_fill(grid, (Rect){x - 2, y - 1, width + 4, DIGIT_HEIGHT * zoom + 2}, ' ', style);
    for (size_t i = 0; i < COUNT_OF(CLEAR); i++) {
        if (!is_monochrome) {
            style = (Style){COLOURS[i], COLOURS[i], 0};
        }
        const Rect dot = {x + (int32_t)i * LARGE_DIGIT_COLUMNS * zoom, y, 2 * zoom, zoom};
        draw_dots(grid, dot, CLEAR[i], style);
    }
}
