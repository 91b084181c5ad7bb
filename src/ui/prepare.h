/* The two keys that every screen which leads to a level shares: practice, and the choice of ghost.
 */
#ifndef UI_PREPARE_H
#define UI_PREPARE_H

#include "ui/app.h"

/* Rows for a screen's table of keys, clear of its own ids. */
enum { PREPARE_PRACTICE = 110, PREPARE_GHOST };
#define PREPARE_PRACTICE_KEY                                                                       \
    { PREPARE_PRACTICE, "t", "practice", "Practise: start at any part, loop it or slow it down" }
#define PREPARE_GHOST_KEY                                                                          \
    { PREPARE_GHOST, "g", "ghost", "Choose a ghost to race" }

/* Does one of those two, with practice offered from chunk `part`. A `level` of NULL cannot be
 * practised. Returns false for any other action. */
bool prepare_act(App *app, const Template *level, int32_t part, int32_t action);

#endif
