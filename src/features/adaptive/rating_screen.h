/* Shows how a level went, and asks how hard and how much fun it was: two keypresses. */
#ifndef FEATURES_ADAPTIVE_RATING_SCREEN_H
#define FEATURES_ADAPTIVE_RATING_SCREEN_H

#include "adapt/rating.h"
#include "ui/results.h"

/* Fills `*rating`, with RATING_SKIPPED for what was not answered. Returns false if the player wants
 * to stop playing, or the app is leaving. */
bool rating_ask(App *app, const Results *results, Rating *rating);

#endif
