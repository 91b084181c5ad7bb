/* Rows that move. Such a row waits until the runner is near, and then
 * slides into the runner's way, arriving as the runner does. So where it ends up depends on the
 * play.
 */
#ifndef FEATURES_RUSH_RULES_MOVER_H
#define FEATURES_RUSH_RULES_MOVER_H

#include "game/rules/run.h"

/* Makes the row wait `lanes` to the right of where it was laid. Its pieces must stay on the road.
 */
void mover_park(Row *row, int32_t lanes);

/* Sets off the waiting row that the runner has come near to, if there is one. Call this at least
 * every quarter of a beat. */
void mover_tick(Track *track, const Run *run);

#endif
