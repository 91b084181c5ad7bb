/* Lines and bars for menus, panes and charts, in the glyphs of base/glyph.h. The moving picture
 * keeps to ASCII, and does not use these. */
#ifndef VIEW_LINES_H
#define VIEW_LINES_H

#include <stdint.h>

#include "base/glyph.h"
#include "base/grid.h"

/* `line` is one cell high or wide. Where it meets a line that is there already, they are joined. */
void draw_line(Grid *grid, Rect line, Style style);
/* Four such lines around `inside`, for panes that share their borders. */
void draw_border(Grid *grid, Rect inside, Style style);

/* These fill a share of `rect`, to an eighth of a cell, from the left or from the bottom. Any share
 * above 0 shows, and only 1 fills it all. The rest of `rect` is left as it is. */
void draw_bar(Grid *grid, Rect rect, double share, Style style);
void draw_upright_bar(Grid *grid, Rect rect, double share, Style style);

/* A bar on a dotted track of `width` columns. */
void draw_meter(Grid *grid, int32_t x, int32_t y, int32_t width, int32_t share_milli, Style filled,
                Style empty);

/* Replaces lines and left-to-right bars with ASCII, for a chart that a command prints. */
void draw_reduce_to_ascii(Grid *grid);

#endif
