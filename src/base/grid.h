/* A screenful of character cells: what view/ draws into and term/ shows. */
#ifndef BASE_GRID_H
#define BASE_GRID_H

#include <stdint.h>

/* Colours are xterm-256 indices; term/ maps them down on terminals with fewer. */
enum { COLOUR_DEFAULT = -1 };

typedef enum {
    ATTR_BOLD = 1,
    ATTR_DIM = 2,
    ATTR_REVERSE = 4,
    ATTR_UNDERLINE = 8,
} Attribute;

typedef struct {
    int16_t foreground;
    int16_t background;
    uint8_t attributes;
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

/* A zeroed Grid is empty and ready. Resizing blanks it; the same size allocates nothing. */
void grid_resize(Grid *grid, int32_t width, int32_t height);
void grid_free(Grid *grid);

#endif
