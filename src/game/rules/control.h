/* The half of the rules that turns keys into moves; run.c is its only caller. */
#ifndef GAME_RULES_CONTROL_H
#define GAME_RULES_CONTROL_H

#include "game/rules/run.h"

bool control_input(Run *run, const Track *track, const Input *input);

/* Ends the slides, holds and moves that are due, and starts those that were waiting for them. */
void control_settle(Run *run, const Track *track);

#endif
