/* Rush, for the rest of the program. */
#ifndef FEATURES_RUSH_RUSH_H
#define FEATURES_RUSH_RUSH_H

#include "features/rush/rules/pilot.h"
#include "features/rush/rules/rush.h"

/* The `self` of its course is a Rush. In modes_play it picks a seed and a look unless
 * `spec.start.level` is set, and plays the ranked game unless `spec.start.setup` is. */
extern const ModeDescriptor RUSH_MODE;

#endif
