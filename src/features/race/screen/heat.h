/* One race from end to end: gathering, running, and the results. */
#ifndef FEATURES_RACE_SCREEN_HEAT_H
#define FEATURES_RACE_SCREEN_HEAT_H

#include "features/race/store/room.h"
#include "ui/app.h"

/* Opens a new race on this track. */
void heat_open(App *app, const ModeStart *start);
void heat_join(App *app, RaceId id);
/* For a race that has started. */
void heat_watch(App *app, RaceId id);

#endif
