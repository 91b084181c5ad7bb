/* The presses that take a runner through one row: up to two slides, then a jump or a duck. */
#ifndef SIM_PLAN_H
#define SIM_PLAN_H

#include <stdint.h>

#include "game/rules/move.h"
#include "game/rules/track.h"

enum { PLAN_MOST_STEPS = 3 };

/* Positions are measured from the row's front. */
typedef struct {
    Physics physics;
    Action action;
    /* How far the press is moved from the action's ideal, to make room for the others. */
    int64_t shift;
    /* Outside this a press fails because of the row before, or of the next press. */
    Span presses;
    /* Set when this is a jump or a duck, and so was the last press: which, and how far back its row
     * is. */
    Action earlier_jump;
    Action earlier_duck;
    bool follows_slide; /* the same for a slide, where presses are on the beat */
    int64_t gap;
    /* Set for the slide just before a jump or duck: which, and its shift. `presses` then ends at
     * that one's ideal, but the real limit is wherever it happens to be pressed. */
    Action next_move;
    int64_t next_shift;
} Step;

/* From lane `from`, in which the runner passed `previous` (NULL after a rest), into lane `to` of
 * `row`. Returns the number of steps, which is 0 when the way is open. */
int32_t plan_row(const Row *previous, int32_t from, const Row *row, int32_t to,
                 Step steps[PLAN_MOST_STEPS]);

#endif
