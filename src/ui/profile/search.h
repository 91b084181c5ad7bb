/* Evolves an adaptive level without freezing the screen. */
#ifndef UI_PROFILE_SEARCH_H
#define UI_PROFILE_SEARCH_H

#include "adapt/next_level.h"
#include "ui/app.h"

/* Usually it is over before anything is drawn; on a slow machine it shows that it is at work. False
 * if the player would not wait, the app is leaving, or a hosted player has no CPU time left. */
bool search_next_level(App *app, const NextLevelWish *wish, NextLevelResult *result);

#endif
