/* Rush on the screen. These are modes_enter and modes_play for this mode. */
#ifndef FEATURES_RUSH_SCREEN_RUSH_H
#define FEATURES_RUSH_SCREEN_RUSH_H

#include "ui/play/play.h"

void rush_enter(App *app);

/* Without `spec.start.level` it picks a seed and a look, and without `spec.start.setup` it plays
 * the ranked game. Of `spec.ops`, it calls `overlay` and `attempt_over` after its own. */
PlayResult rush_play(App *app, PlaySpec spec);

#endif
