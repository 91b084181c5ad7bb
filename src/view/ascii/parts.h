/* The parts of the ASCII picture. Each is drawn by the file that is named in its comment. */
#ifndef VIEW_ASCII_PARTS_H
#define VIEW_ASCII_PARTS_H

#include "view/ascii/stage.h"

/* In sky.c. */
/* Fills every row above the horizon. */
void sky_draw(Stage *stage);

/* In road.c. */
/* Fills every row from the horizon down. */
void road_draw(Stage *stage);

/* In props.c. */
void props_draw(Stage *stage);

/* In obstacle.c. */
/* What lies flat or is see-through: drawn before anything solid, so that it hides nothing. */
void obstacle_draw_backdrop(Stage *stage, int32_t row_index);
void obstacle_draw(Stage *stage, int32_t row_index);

/* Rows from the ground to the top of a hurdle or fence; 0 for other cells. */
int32_t obstacle_jump_rows(Cell cell, const Slice *slice);

/* In effects.c. */
void effects_draw_coin(Stage *stage, const Coin *coin);
/* What lies under the obstacles: warning stripes and speed streaks. */
void effects_draw_under(Stage *stage);
void effects_draw_sprites(Stage *stage);
void effects_draw_feedback(Stage *stage);

/* In runner.c. */
void runner_draw(Stage *stage);

/* The column of the runner, and the row of a standing runner's head. */
int32_t runner_x(const Stage *stage);
int32_t runner_head_y(const Stage *stage);

#endif
