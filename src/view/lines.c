#include "view/lines.h"

#include "base/number.h"
#include "view/draw.h"

enum { EIGHTHS = 8 };

static uint32_t arms_at(const Grid *grid, int32_t x, int32_t y) {
    return rect_holds(rect_of_grid(grid), x, y) ? glyph_arms(grid->cells[y * grid->width + x].glyph)
                                                : 0;
}

/* A line is drawn right through its last cell, so an arm counts only if a line goes on from it. */
static uint32_t joined_arms_at(const Grid *grid, int32_t x, int32_t y) {
    const uint32_t met = ((arms_at(grid, x - 1, y) & ARM_RIGHT) != 0 ? ARM_LEFT : 0) |
                         ((arms_at(grid, x + 1, y) & ARM_LEFT) != 0 ? ARM_RIGHT : 0) |
                         ((arms_at(grid, x, y - 1) & ARM_DOWN) != 0 ? ARM_UP : 0) |
                         ((arms_at(grid, x, y + 1) & ARM_UP) != 0 ? ARM_DOWN : 0);
    return arms_at(grid, x, y) & met;
}

void draw_line(Grid *grid, Rect line, Style style) {
    const bool is_across = line.height == 1;
    const uint32_t backward = is_across ? ARM_LEFT : ARM_UP;
    const uint32_t forward = is_across ? ARM_RIGHT : ARM_DOWN;
    const int32_t length = line.width > 0 && line.height > 0 ? max_i32(line.width, line.height) : 0;
    for (int32_t i = 0; i < length; i++) {
        const int32_t x = line.x + (is_across ? i : 0);
        const int32_t y = line.y + (is_across ? 0 : i);
        const uint32_t arms =
            (i > 0 || length == 1 ? backward : 0) | (i < length - 1 ? forward : 0);
        draw_put(grid, x, y, glyph_of_arms(arms | joined_arms_at(grid, x, y)), style);
    }
}

void draw_border(Grid *grid, Rect inside, Style style) {
    const Rect box = rect_inset(inside, -1, -1);
    draw_line(grid, (Rect){box.x, box.y, box.width, 1}, style);
    draw_line(grid, (Rect){box.x, box.y + box.height - 1, box.width, 1}, style);
    draw_line(grid, (Rect){box.x, box.y, 1, box.height}, style);
    draw_line(grid, (Rect){box.x + box.width - 1, box.y, 1, box.height}, style);
}

static int32_t eighths_of(double share, int32_t cells) {
    if (!(share > 0) || cells <= 0) {
        return 0;
    }
    const int32_t all = cells * EIGHTHS;
    return share >= 1 ? all : clamp_i32((int32_t)(share * all), 1, all - 1);
}

void draw_bar(Grid *grid, Rect rect, double share, Style style) {
    const int32_t eighths = eighths_of(share, rect.width);
    const int32_t whole = eighths / EIGHTHS;
    draw_fill(grid, (Rect){rect.x, rect.y, whole, rect.height}, GLYPH_BLOCK, style);
    if (eighths % EIGHTHS > 0) {
        draw_fill(grid, (Rect){rect.x + whole, rect.y, 1, rect.height},
                  glyph_left_block(eighths % EIGHTHS), style);
    }
}

void draw_upright_bar(Grid *grid, Rect rect, double share, Style style) {
    const int32_t eighths = eighths_of(share, rect.height);
    const int32_t whole = eighths / EIGHTHS;
    const int32_t top = rect.y + rect.height - whole;
    draw_fill(grid, (Rect){rect.x, top, rect.width, whole}, GLYPH_BLOCK, style);
    if (eighths % EIGHTHS > 0) {
        draw_fill(grid, (Rect){rect.x, top - 1, rect.width, 1},
                  glyph_lower_block(eighths % EIGHTHS), style);
    }
}

void draw_meter(Grid *grid, int32_t x, int32_t y, int32_t width, int32_t share_milli, Style filled,
                Style empty) {
    const Rect track = {x, y, width, 1};
    draw_fill(grid, track, GLYPH_DOT, empty);
    draw_bar(grid, track, share_milli / 1000.0, filled);
}

void draw_reduce_to_ascii(Grid *grid) {
    uint32_t before = ' ';
    for (int32_t i = 0; i < grid->width * grid->height; i++) {
        uint32_t *glyph = &grid->cells[i].glyph;
        if (*glyph >= GLYPH_BLOCK && *glyph <= GLYPH_LEFT_EIGHTH) {
            const bool is_small_end = before == '#' && *glyph > glyph_left_block(EIGHTHS / 2);
            *glyph = is_small_end ? '.' : '#';
        } else if (*glyph == GLYPH_DOT) {
            *glyph = '.';
        } else if (glyph_arms(*glyph) != 0) {
            *glyph = (uint32_t)glyph_ascii_line(glyph_arms(*glyph));
        }
        before = *glyph;
    }
}
