/* The small things: coins, sprites, speed streaks and feedback. */
#ifndef VIEW_ASCII_EFFECTS_H
#define VIEW_ASCII_EFFECTS_H

#include "view/ascii/stage.h"

void effects_draw_coin(Stage *stage, const Coin *coin);
/* What lies under the obstacles: warning stripes and speed streaks. */
void effects_draw_under(Stage *stage);
void effects_draw_sprites(Stage *stage);
void effects_draw_feedback(Stage *stage);

#endif
