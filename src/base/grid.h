/* A screenful of character cells: what view/ draws into and term/ shows. */
#ifndef BASE_GRID_H
#define BASE_GRID_H

#include <stdint.h>
#include <string.h>

/* A colour is an xterm-256 index, or COLOUR_RGB plus 0xRRGGBB. term/ maps it down on terminals that
 * have fewer. */
enum { COLOUR_DEFAULT = -1, COLOUR_RGB = 1 << 24 };

/* Any colour but the default, as 0xRRGGBB. */
int32_t colour_to_rgb(int32_t colour);
/* The nearest index. An index, or the default, stays as it is. */
int32_t colour_to_index(int32_t colour);

typedef enum {
    ATTR_BOLD = 1,
    ATTR_DIM = 2,
    ATTR_REVERSE = 4,
    ATTR_UNDERLINE = 8,
} Attribute;

/* Style and GridCell have no padding, so that rows of cells can be compared as bytes. */
typedef struct {
    int32_t foreground;
    int32_t background;
    uint32_t attributes;
} Style;

/* Stands in the cell covered by the right half of a wide character. */
enum { GLYPH_WIDE_TAIL = 0 };

typedef struct {
    uint32_t glyph; /* a printable code point, or GLYPH_WIDE_TAIL */
    uint32_t mark;  /* a combining code point on top of it, or 0 */
    Style style;
} GridCell;

typedef struct {
    int32_t width;
    int32_t height;
    GridCell *cells; /* row by row */
} Grid;

typedef struct {
    int32_t x;
    int32_t y;
    int32_t width;
    int32_t height;
} Rect;

/* Up to but not including `end`. Most of the time that a frame takes is spent here. */
static inline void grid_fill_cells(GridCell *cell, const GridCell *end, GridCell value) {
    for (; cell < end; cell++) {
        memcpy(cell, &value, sizeof value);
    }
}

/* A zeroed Grid is empty and ready. Resizing blanks it; the same size allocates nothing. */
void grid_resize(Grid *grid, int32_t width, int32_t height);
void grid_free(Grid *grid);

#endif
