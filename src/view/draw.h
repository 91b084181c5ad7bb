/* Characters, text, boxes and bars on a Grid. Everything is clipped to the grid, so any position
 * and size is safe. Text is UTF-8; control characters and broken bytes never reach a cell. */
#ifndef VIEW_DRAW_H
#define VIEW_DRAW_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/error.h"
#include "base/grid.h"

typedef enum { ALIGN_LEFT, ALIGN_CENTRE, ALIGN_RIGHT } Align;

Rect rect_of_grid(const Grid *grid);
/* Never of negative size. */
Rect rect_inset(Rect rect, int32_t columns, int32_t rows);
Rect rect_overlap(Rect a, Rect b);
bool rect_holds(Rect rect, int32_t x, int32_t y);
/* A rectangle of this size in the middle of `outer`, and no larger than it. */
Rect rect_centred(Rect outer, int32_t width, int32_t height);

/* `glyph` is printable and one column wide. */
void draw_put(Grid *grid, int32_t x, int32_t y, uint32_t glyph, Style style);
void draw_fill(Grid *grid, Rect rect, uint32_t glyph, Style style);
void draw_clear(Grid *grid);
/* Changes the style of what is already there. */
void draw_restyle(Grid *grid, Rect rect, Style style);

/* These return the columns that the text takes, on the grid or off it. */
int32_t draw_text(Grid *grid, int32_t x, int32_t y, Style style, const char *text);
int32_t draw_textf(Grid *grid, int32_t x, int32_t y, Style style, const char *format, ...)
    PRINTF_LIKE(5, 6);

/* These keep within `width` columns from `x`, and end text that is too long with "...". */
int32_t draw_text_cut(Grid *grid, int32_t x, int32_t y, int32_t width, Style style,
                      const char *text);
int32_t draw_text_centred(Grid *grid, int32_t x, int32_t y, int32_t width, Style style,
                          const char *text);
int32_t draw_text_right(Grid *grid, int32_t x, int32_t y, int32_t width, Style style,
                        const char *text);

/* Breaks at spaces and at '\n'. Returns the lines that the whole text needs, which may be more
 * than `rect` has; with a height of 0 it only measures, and `grid` may be NULL. */
int32_t draw_text_wrapped(Grid *grid, Rect rect, Align align, Style style, const char *text);

/* Blanks the inside and returns it. `title` may be NULL. */
Rect draw_box(Grid *grid, Rect rect, Style border, Style title_style, const char *title);

/* "[####....]" in `width` columns. Empty only at 0 and full only at 1000. */
void draw_progress(Grid *grid, int32_t x, int32_t y, int32_t width, int32_t share_milli,
                   Style filled, Style empty);

/* The glyphs as lines of UTF-8 without trailing spaces. The caller frees it. */
char *draw_to_text(const Grid *grid);

#endif
