/* Choosing the track of a new race. */
#ifndef FEATURES_RACE_SCREEN_TRACKS_H
#define FEATURES_RACE_SCREEN_TRACKS_H

#include "ui/app.h"

/* Asks for a track, and opens a race on it. */
void tracks_open_race(App *app);

#endif
