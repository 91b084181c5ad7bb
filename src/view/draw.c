#include "view/draw.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/glyph.h"
#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "view/theme.h"

Rect rect_of_grid(const Grid *grid) {
    return (Rect){0, 0, grid->width, grid->height};
}

Rect rect_inset(Rect rect, int32_t columns, int32_t rows) {
    return (Rect){rect.x + columns, rect.y + rows, max_i32(0, rect.width - 2 * columns),
                  max_i32(0, rect.height - 2 * rows)};
}

Rect rect_overlap(Rect a, Rect b) {
    const int32_t x = max_i32(a.x, b.x);
    const int32_t y = max_i32(a.y, b.y);
    return (Rect){x, y, max_i32(0, min_i32(a.x + a.width, b.x + b.width) - x),
                  max_i32(0, min_i32(a.y + a.height, b.y + b.height) - y)};
}

bool rect_holds(Rect rect, int32_t x, int32_t y) {
    return x >= rect.x && x < rect.x + rect.width && y >= rect.y && y < rect.y + rect.height;
}

Rect rect_centred(Rect outer, int32_t width, int32_t height) {
    width = clamp_i32(width, 0, outer.width);
    height = clamp_i32(height, 0, outer.height);
    return (Rect){outer.x + (outer.width - width) / 2, outer.y + (outer.height - height) / 2, width,
                  height};
}

static GridCell *cell_at(Grid *grid, int32_t x, int32_t y) {
    const bool is_inside = x >= 0 && x < grid->width && y >= 0 && y < grid->height;
    return is_inside ? &grid->cells[y * grid->width + x] : NULL;
}

/* Half of a wide character cannot be shown, so one that straddles the left edge of `x` goes. */
static void split_wide(Grid *grid, int32_t x, int32_t y) {
    GridCell *tail = cell_at(grid, x, y);
    if (x > 0 && tail != NULL && tail->glyph == GLYPH_WIDE_TAIL) {
        tail[-1] = (GridCell){' ', 0, tail[-1].style};
        tail->glyph = ' ';
    }
}

void draw_fill(Grid *grid, Rect rect, uint32_t glyph, Style style) {
    rect = rect_overlap(rect, rect_of_grid(grid));
    for (int32_t y = rect.y; y < rect.y + rect.height && rect.width > 0; y++) {
        split_wide(grid, rect.x, y);
        split_wide(grid, rect.x + rect.width, y);
        GridCell *row = &grid->cells[y * grid->width + rect.x];
        grid_fill_cells(row, row + rect.width, (GridCell){glyph, 0, style});
    }
}

void draw_put(Grid *grid, int32_t x, int32_t y, uint32_t glyph, Style style) {
    draw_fill(grid, (Rect){x, y, 1, 1}, glyph, style);
}

void draw_clear(Grid *grid) {
    draw_fill(grid, rect_of_grid(grid), ' ', THEME_PLAIN);
}

void draw_restyle(Grid *grid, Rect rect, Style style) {
    rect = rect_overlap(rect, rect_of_grid(grid));
    for (int32_t y = rect.y; y < rect.y + rect.height; y++) {
        for (int32_t x = rect.x; x < rect.x + rect.width; x++) {
            grid->cells[y * grid->width + x].style = style;
        }
    }
}

/* Returns the cell that holds the character, or NULL if it is not wholly on the grid. */
static GridCell *put_character(Grid *grid, int32_t x, int32_t y, uint32_t code, int32_t width,
                               Style style) {
    draw_fill(grid, (Rect){x, y, width, 1}, ' ', style);
    GridCell *head = cell_at(grid, x, y);
    GridCell *tail = cell_at(grid, x + width - 1, y);
    if (head == NULL || tail == NULL) {
        return NULL;
    }
    tail->glyph = GLYPH_WIDE_TAIL;
    head->glyph = code;
    return head;
}

static int32_t draw_bytes(Grid *grid, int32_t x, int32_t y, Style style, const char *text,
                          size_t size) {
    const char *end = text + size;
    GridCell *last = NULL;
    int32_t columns = 0;
    while (text < end) {
        /* Most text is ASCII that lands on narrow characters, and then there is little to check. */
        GridCell *cell = cell_at(grid, x + columns, y);
        if (*text >= ' ' && *text <= '~' && cell != NULL && x + columns + 1 < grid->width &&
            cell[0].glyph != GLYPH_WIDE_TAIL && cell[1].glyph != GLYPH_WIDE_TAIL) {
            *cell = (GridCell){(uint32_t)*text++, 0, style};
            last = cell;
            columns++;
            continue;
        }
        const uint32_t code = text_char_shown(text_decode(&text));
        const int32_t width = text_char_width(code);
        if (width > 0) {
            last = put_character(grid, x + columns, y, code, width, style);
            columns += width;
        } else if (last != NULL && last->mark == 0) {
            last->mark = code;
        }
    }
    return columns;
}

int32_t draw_text(Grid *grid, int32_t x, int32_t y, Style style, const char *text) {
    return draw_bytes(grid, x, y, style, text, strlen(text));
}

int32_t draw_textf(Grid *grid, int32_t x, int32_t y, Style style, const char *format, ...) {
    char text[2048];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    return draw_text(grid, x, y, style, text);
}

static int32_t indent_for(Align align, int32_t spare) {
    return align == ALIGN_LEFT ? 0 : max_i32(0, align == ALIGN_RIGHT ? spare : spare / 2);
}

static int32_t draw_aligned(Grid *grid, Rect line, Align align, Style style, const char *text) {
    if (line.width <= 0) {
        return 0;
    }
    const int32_t spare = line.width - text_width(text);
    if (spare >= 0) {
        return draw_text(grid, line.x + indent_for(align, spare), line.y, style, text);
    }
    const int32_t dots = line.width > 4 ? 3 : 0;
    const int32_t kept =
        draw_bytes(grid, line.x, line.y, style, text, text_fit(text, line.width - dots));
    draw_fill(grid, (Rect){line.x + kept, line.y, dots, 1}, '.', style);
    return kept + dots;
}

int32_t draw_text_cut(Grid *grid, int32_t x, int32_t y, int32_t width, Style style,
                      const char *text) {
    return draw_aligned(grid, (Rect){x, y, width, 1}, ALIGN_LEFT, style, text);
}

int32_t draw_text_centred(Grid *grid, int32_t x, int32_t y, int32_t width, Style style,
                          const char *text) {
    return draw_aligned(grid, (Rect){x, y, width, 1}, ALIGN_CENTRE, style, text);
}

int32_t draw_text_right(Grid *grid, int32_t x, int32_t y, int32_t width, Style style,
                        const char *text) {
    return draw_aligned(grid, (Rect){x, y, width, 1}, ALIGN_RIGHT, style, text);
}

typedef struct {
    size_t size;
    int32_t columns;
    const char *rest;
} WrappedLine;

/* Always takes at least one character, so that wrapping ends at any width. */
static WrappedLine next_line(const char *text, int32_t width) {
    WrappedLine at_space = {0};
    int32_t columns = 0;
    for (const char *at = text;;) {
        const char *next = at;
        const uint32_t code = text_decode(&next);
        const WrappedLine here = {(size_t)(at - text), columns, code == '\n' ? next : at};
        if (code == 0 || code == '\n') {
            return here;
        }
        if (code == ' ' && at > text && at[-1] != ' ') {
            at_space = here;
        }
        columns += text_char_width(code);
        if (columns > width && at > text) {
            WrappedLine line = at_space.size > 0 ? at_space : here;
            line.rest += strspn(line.rest, " ");
            return line;
        }
        at = next;
    }
}

int32_t draw_text_wrapped(Grid *grid, Rect rect, Align align, Style style, const char *text) {
    int32_t count = 0;
    for (; *text != '\0'; count++) {
        const WrappedLine line = next_line(text, rect.width);
        if (count < rect.height && line.columns <= rect.width) {
            draw_bytes(grid, rect.x + indent_for(align, rect.width - line.columns), rect.y + count,
                       style, text, line.size);
        }
        text = line.rest;
    }
    return count;
}

Rect draw_box(Grid *grid, Rect rect, Style border, Style title_style, const char *title) {
    const Rect inside = rect_inset(rect, 1, 1);
    const int32_t right = rect.x + rect.width - 1;
    const int32_t bottom = rect.y + rect.height - 1;
    draw_fill(grid, rect, GLYPH_LINE_ACROSS, border);
    draw_fill(grid, rect_inset(rect, 0, 1), GLYPH_LINE_UPRIGHT, border);
    if (rect.width > 1 && rect.height > 1) {
        draw_put(grid, rect.x, rect.y, glyph_of_arms(ARM_RIGHT | ARM_DOWN), border);
        draw_put(grid, right, rect.y, glyph_of_arms(ARM_LEFT | ARM_DOWN), border);
        draw_put(grid, rect.x, bottom, glyph_of_arms(ARM_RIGHT | ARM_UP), border);
        draw_put(grid, right, bottom, glyph_of_arms(ARM_LEFT | ARM_UP), border);
    }
    draw_fill(grid, inside, ' ', (Style){COLOUR_DEFAULT, border.background, 0});
    if (title != NULL && title[0] != '\0' && rect.width > 6 && rect.height > 0) {
        const int32_t width =
            draw_text_cut(grid, rect.x + 3, rect.y, rect.width - 6, title_style, title);
        draw_put(grid, rect.x + 2, rect.y, ' ', THEME_PLAIN);
        draw_put(grid, rect.x + 3 + width, rect.y, ' ', THEME_PLAIN);
    }
    return inside;
}

void draw_progress(Grid *grid, int32_t x, int32_t y, int32_t width, int32_t share_milli,
                   Style filled, Style empty) {
    const int32_t room = width - 2;
    if (room < 1) {
        return;
    }
    const int32_t rounded = (clamp_i32(share_milli, 0, 1000) * room + 500) / 1000;
    const int32_t length = clamp_i32(rounded, share_milli > 0, room - (share_milli < 1000));
    draw_put(grid, x, y, '[', empty);
    draw_fill(grid, (Rect){x + 1, y, length, 1}, '#', filled);
    draw_fill(grid, (Rect){x + 1 + length, y, room - length, 1}, '.', empty);
    draw_put(grid, x + width - 1, y, ']', empty);
}

char *draw_to_text(const Grid *grid) {
    const size_t line_bytes = (size_t)grid->width * 2 * TEXT_CHAR_BYTES + 1;
    char *text = memory_new(line_bytes * (size_t)grid->height + 1, 1);
    size_t size = 0;
    for (int32_t y = 0; y < grid->height; y++) {
        for (int32_t x = 0; x < grid->width; x++) {
            const GridCell *cell = &grid->cells[y * grid->width + x];
            size += cell->glyph != GLYPH_WIDE_TAIL ? text_encode(cell->glyph, text + size) : 0;
            size += cell->mark != 0 ? text_encode(cell->mark, text + size) : 0;
        }
        while (size > 0 && text[size - 1] == ' ') {
            size--;
        }
        text[size++] = '\n';
    }
    text[size] = '\0';
    return text;
}
