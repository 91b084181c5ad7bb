/* Words for the player about the moves, and about a mistake. */
#ifndef GAME_TIP_H
#define GAME_TIP_H

#include "game/input/key_timing.h"
#include "game/rules/run.h"

enum { TIP_BYTES = 160 };

/* "short jump" */
const char *action_label(Action action);
/* How to recognise the obstacle and get through it. A hold is the ideal one under `physics`. */
void tip_for_action(Physics physics, Action action, char text[TIP_BYTES]);
/* The same for a moving wall or a falling floor; NULL for any other cell. */
const char *tip_for_cell(Cell cell);
/* What went wrong, then what to do about it. `action` is what the row called for. */
void tip_for_hit(const Hit *hit, Physics physics, Action action, KeyMode keys,
                 char text[TIP_BYTES]);

#endif
