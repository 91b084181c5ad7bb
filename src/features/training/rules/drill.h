/* What Training teaches: the moves and their combinations, in the order in which they come in.
 * Stored replays and saved progress depend on this table. */
#ifndef FEATURES_TRAINING_RULES_DRILL_H
#define FEATURES_TRAINING_RULES_DRILL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "game/rules/action.h"
#include "game/tip.h"

enum {
    DRILL_COUNT = 18,
    /* The first drills each get a short chunk of their own: the tutorial. */
    LESSON_COUNT = 6,
};

/* A combination is two moves with no empty beat between; its mirror image is the same drill. */
typedef struct {
    Action first;
    Action second; /* ACTION_NONE for a single move */
} Drill;

extern const Drill DRILLS[DRILL_COUNT];

int32_t drill_cost(Drill drill);
bool drill_has(Drill drill, Action action);

/* "short jump", or "dodge, then short jump". */
void drill_name(Drill drill, char *text, size_t size);

#endif
