/* The name of the game in large letters. */
#ifndef VIEW_LOGO_H
#define VIEW_LOGO_H

#include <stdbool.h>
#include <stdint.h>

#include "base/grid.h"

/* The rows that the largest logo to fit in this space takes: 6 from 73 columns, 5 from 54, and 1
 * below that. */
int32_t logo_height(int32_t width, int32_t height);

/* Centred at the top of `rect`, over whatever background is there. Returns the rows taken. */
int32_t logo_draw(Grid *grid, Rect rect, bool is_monochrome);

#endif
