/* Evolves an adaptive level without freezing the screen. */
#ifndef FEATURES_ADAPTIVE_SEARCH_H
#define FEATURES_ADAPTIVE_SEARCH_H

#include "features/adaptive/next_level.h"
#include "ui/app.h"

/* Usually it is over before anything is drawn; on a slow machine it shows that it is at work. False
 * if the player would not wait, or the app is leaving. */
bool search_next_level(App *app, const NextLevelWish *wish, NextLevelResult *result);

#endif
