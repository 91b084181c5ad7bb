/* The top line of a run of Rush, and the pot beneath it. */
#ifndef FEATURES_RUSH_SCREEN_DISPLAY_H
#define FEATURES_RUSH_SCREEN_DISPLAY_H

#include "features/rush/rules/rush.h"
#include "ui/play/play.h"

void rush_display_draw(Grid *grid, const PlayFrame *frame, const Rush *rush);

#endif
