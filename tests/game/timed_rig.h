/* Plays format 2 levels, given as JSON with ' for ", by pressing on chosen beats. */
#ifndef GAME_TIMED_RIG_H
#define GAME_TIMED_RIG_H

#include "game/rig.h"

/* `members` are those of the template, after its format. Fails the test if they are refused. */
Template timed_level(const char *members);
/* Each call ends the last rig. */
Rig *timed_start(const char *members, KeyTiming timing);

/* Beats count from the start of the first chunk. A hold of 0 is a tap. */
int64_t timed_ms(const Rig *rig, double beat);
void timed_press(Rig *rig, GameKey key, double beat, double hold_beats);

#endif
