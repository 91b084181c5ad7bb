#include <math.h>

#include "base/number.h"
#include "view/fine/fine.h"

/* The block that fills the lowest n eighths of a cell is this plus n. */
enum { LOWER_BLOCKS = 0x2580 };

/* How many eighths of the cell are in its foreground colour. */
static inline int32_t lower_height(const GridCell *cell) {
    const uint32_t height = cell->glyph - LOWER_BLOCKS;
    return height < ROW ? (int32_t)height : 0;
}

/* The colour at a height in the cell, in eighths from its top. */
static inline int32_t colour_at(const GridCell *cell, int32_t eighth) {
    return eighth >= ROW - lower_height(cell) ? cell->style.foreground : cell->style.background;
}

static inline GridCell split_cell(int32_t upper, int32_t lower, int32_t edge) {
    if (upper == lower) {
        return (GridCell){' ', 0, {upper, upper, 0}};
    }
    return (GridCell){(uint32_t)(LOWER_BLOCKS + ROW - edge), 0, {lower, upper, 0}};
}

/* What is left of a cell keeps the colour in its middle. A band that touches neither the top nor
 * the bottom grows to the nearer of them. */
static inline void fill_part(GridCell *cell, const GridCell *end, int32_t top, int32_t bottom,
                             int32_t colour) {
    if (top <= 0 && bottom >= ROW) {
        grid_fill_cells(cell, end, split_cell(colour, colour, 0));
    } else if (top <= ROW - bottom || top <= 0) {
        for (; cell < end; cell++) {
            *cell = split_cell(colour, colour_at(cell, (bottom + ROW) / 2), bottom);
        }
    } else {
        for (; cell < end; cell++) {
            *cell = split_cell(colour_at(cell, top / 2), colour, top);
        }
    }
}

void canvas_fill(const Canvas *canvas, int32_t left, int32_t right, int32_t top, int32_t bottom,
                 int32_t colour) {
    left = max_i32(left, 0);
    right = min_i32(right + 1, canvas->width);
    top = max_i32(top, 0);
    bottom = min_i32(bottom, canvas->height * ROW);
    if (left >= right || top >= bottom) {
        return;
    }
    for (int32_t y = top / ROW; y * ROW < bottom; y++) {
        GridCell *row = &canvas->cells[y * canvas->stride];
        fill_part(row + left, row + right, top - y * ROW, bottom - y * ROW, colour);
    }
}

void canvas_row(const Canvas *canvas, int32_t y, int32_t upper, int32_t lower) {
    GridCell *row = &canvas->cells[y * canvas->stride];
    grid_fill_cells(row, row + canvas->width, split_cell(upper, lower, DOT));
}

static inline GridCell *cell_at(const Canvas *canvas, int32_t x, int32_t y) {
    const bool is_inside = x >= 0 && x < canvas->width && y >= 0 && y < canvas->height;
    return is_inside ? &canvas->cells[y * canvas->stride + x] : NULL;
}

static inline void set_dot(GridCell *cell, bool is_lower, int32_t colour) {
    if (is_lower) {
        *cell = split_cell(colour_at(cell, DOT / 2), colour, DOT);
    } else {
        *cell = split_cell(colour, colour_at(cell, DOT + DOT / 2), DOT);
    }
}

void canvas_dot(const Canvas *canvas, int32_t x, int32_t y, int32_t colour) {
    GridCell *cell = y >= 0 ? cell_at(canvas, x, y / 2) : NULL;
    if (cell != NULL) {
        set_dot(cell, y % 2 != 0, colour);
    }
}

int32_t canvas_mix(const Canvas *canvas, int32_t from, int32_t to, int32_t share) {
    if (!canvas->scene->has_true_colour || share <= 0 || share >= 256 || from == to) {
        return share < 128 ? from : to;
    }
    const uint32_t a = (uint32_t)colour_to_rgb(from);
    const uint32_t b = (uint32_t)colour_to_rgb(to);
    const uint32_t weight = (uint32_t)share;
    const uint32_t red_blue = (a & 0xFF00FFU) * (256 - weight) + (b & 0xFF00FFU) * weight;
    const uint32_t green = (a & 0xFF00U) * (256 - weight) + (b & 0xFF00U) * weight;
    return COLOUR_RGB + (int32_t)(((red_blue & 0xFF00FF00U) | (green & 0xFF0000U)) >> 8U);
}

/* Coverage is counted in quarters of a dot, which keeps the number of colours small. */
void canvas_line(const Canvas *canvas, float left, float right, int32_t y, int32_t colour) {
    if (y < 0 || y >= 2 * canvas->height) {
        return;
    }
    const int32_t from = max_i32(0, floor_i32(left * 4 + 0.5F));
    const int32_t to = min_i32(4 * canvas->width, floor_i32(right * 4 + 0.5F));
    const bool is_lower = y % 2 != 0;
    GridCell *row = &canvas->cells[y / 2 * canvas->stride];
    for (int32_t x = from / 4; 4 * x < to; x++) {
        const int32_t covered = min_i32(to, 4 * x + 4) - max_i32(from, 4 * x);
        const int32_t under = colour_at(&row[x], is_lower ? DOT + DOT / 2 : DOT / 2);
        set_dot(&row[x], is_lower,
                covered == 4 ? colour : canvas_mix(canvas, under, colour, 64 * covered));
    }
}

/* Which halves of column `x` lie in the `count` half columns from `first`: 1 left, 2 right. */
static inline uint32_t halves_in(int32_t x, int32_t first, int32_t count) {
    return ((uint32_t)(2 * x - first) < (uint32_t)count ? 1U : 0U) |
           ((uint32_t)(2 * x + 1 - first) < (uint32_t)count ? 2U : 0U);
}

void canvas_slant(const Canvas *canvas, float upper, float lower, float width, int32_t y,
                  int32_t colour) {
    /* By the quarters that are filled: 1 top left, 2 top right, 4 bottom left, 8 bottom right. */
    static const uint32_t QUADRANTS[] = {' ',    0x2598, 0x259D, 0x2580, 0x2596, 0x258C,
                                         0x259E, 0x259B, 0x2597, 0x259A, 0x2590, 0x259C,
                                         0x2584, 0x2599, 0x259F, 0x2588};
    const int32_t count = max_i32(1, round_i32(2 * width));
    const int32_t top = floor_i32(2 * upper - (float)count / 2 + 0.5F);
    const int32_t bottom = floor_i32(2 * lower - (float)count / 2 + 0.5F);
    const int32_t last = min_i32((max_i32(top, bottom) + count - 1) / 2, canvas->width - 1);
    GridCell *row = &canvas->cells[y * canvas->stride];
    for (int32_t x = max_i32(0, min_i32(top, bottom) / 2); x <= last; x++) {
        const uint32_t quarters = halves_in(x, top, count) | halves_in(x, bottom, count) << 2U;
        row[x] = (GridCell){QUADRANTS[quarters], 0, {colour, row[x].style.background, 0}};
    }
}

void canvas_disc(const Canvas *canvas, float x, float y, float radius, int32_t colour) {
    for (int32_t column = floor_i32(x - radius); column <= floor_i32(x + radius); column++) {
        const float aside = (float)column + 0.5F - x;
        if (aside * aside < radius * radius) {
            const float half = sqrtf(radius * radius - aside * aside) / 2;
            canvas_fill(canvas, column, column, eighths(y - half, 1), eighths(y + half, 1), colour);
        }
    }
}

void canvas_glyph(const Canvas *canvas, int32_t x, int32_t y, uint32_t glyph, int32_t colour) {
    GridCell *cell = cell_at(canvas, x, y);
    if (cell != NULL) {
        *cell = (GridCell){glyph, 0, {colour, colour_at(cell, DOT), 0}};
    }
}

void canvas_badge(const Canvas *canvas, int32_t x, int32_t y, uint32_t glyph, int32_t colour,
                  int32_t background) {
    GridCell *cell = cell_at(canvas, x, y);
    if (cell != NULL) {
        *cell = (GridCell){glyph, 0, {colour, background, 0}};
    }
}

void canvas_arrow(const Canvas *canvas, int32_t x, int32_t y, int32_t size, uint32_t sign,
                  int32_t colour) {
    const int32_t half = size * DOT / 2;
    for (int32_t i = 0; i < size; i++) {
        const int32_t length = (size - i) * DOT;
        if (sign == SIGN_LEFT || sign == SIGN_RIGHT) {
            const int32_t column = x + (sign == SIGN_LEFT ? size / 2 - i : i - size / 2);
            canvas_fill(canvas, column, column, y - length * 2 / 3, y + length * 2 / 3, colour);
            continue;
        }
        const int32_t top = sign == SIGN_UP ? y + half - length : y - half;
        canvas_fill(canvas, x - i, x - i, top, top + length, colour);
        canvas_fill(canvas, x + i, x + i, top, top + length, colour);
    }
}
