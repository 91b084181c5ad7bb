/* A grade's letter and stars, large for the results and small for lists. */
#ifndef VIEW_BADGE_H
#define VIEW_BADGE_H

#include "base/grid.h"
#include "game/grade.h"

enum { BADGE_ROWS = 5, BADGE_TEXT_BYTES = 8 };

/* In the middle of `width` columns from `x`. Only the first `lit_stars` are filled in. */
void badge_draw(Grid *grid, int32_t x, int32_t y, int32_t width, Grade grade, int32_t lit_stars);

/* "**. B", or nothing without a star. Returns `out`. */
const char *badge_text(Grade grade, char out[BADGE_TEXT_BYTES]);

extern const Style BADGE_STAR_STYLE;

#endif
