/* The top line of a run of Rush, and the pot beneath it. */
#ifndef UI_RUSH_DISPLAY_H
#define UI_RUSH_DISPLAY_H

#include "adapt/rush/rush.h"
#include "ui/play/play.h"

void rush_display_draw(Grid *grid, const PlayFrame *frame, const Rush *rush);

#endif
