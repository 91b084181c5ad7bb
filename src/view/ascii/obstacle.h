/* Walls, hurdles, fences and bars. Each wears the symbol of the action that gets past it. */
#ifndef VIEW_ASCII_OBSTACLE_H
#define VIEW_ASCII_OBSTACLE_H

#include "view/ascii/stage.h"

/* What lies flat or is see-through: drawn before anything solid, so that it hides nothing. */
void obstacle_draw_backdrop(Stage *stage, int32_t row_index);
void obstacle_draw(Stage *stage, int32_t row_index);

/* Rows from the ground to the top of a hurdle or fence; 0 for other cells. */
int32_t obstacle_jump_rows(Cell cell, const Slice *slice);

#endif
