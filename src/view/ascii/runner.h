/* The runner and its shadow, at a size that suits the screen. */
#ifndef VIEW_ASCII_RUNNER_H
#define VIEW_ASCII_RUNNER_H

#include "view/ascii/stage.h"

void runner_draw(Stage *stage);

/* The column of the runner, and the row of a standing runner's head. */
int32_t runner_x(const Stage *stage);
int32_t runner_head_y(const Stage *stage);

#endif
