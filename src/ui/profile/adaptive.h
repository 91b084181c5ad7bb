/* The level that is fitted to the player. profile_play_adaptive is the loop around it. */
#ifndef UI_PROFILE_ADAPTIVE_H
#define UI_PROFILE_ADAPTIVE_H

#include "ui/app.h"

/* `next`, evolved first if need be; NULL if that was broken off. It lasts until the profile next
 * changes. */
const Template *adaptive_next_level(App *app);

#endif
