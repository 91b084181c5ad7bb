/* What Training teaches: the moves and their combinations, in the order in which they come in.
 * Stored replays and saved progress depend on this table. */
#ifndef FEATURES_TRAINING_RULES_DRILL_H
#define FEATURES_TRAINING_RULES_DRILL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "game/rules/action.h"
#include "game/tip.h"

/* What the coach keeps a record of: an Action, or one of the obstacles that follow them here. */
typedef int32_t Topic;
enum { TOPIC_MOVING_WALL = RULES_1_ACTION_COUNT, TOPIC_FALLING_FLOOR, TOPIC_COUNT };

enum {
    /* These come in one by one, in the order of DRILLS. The rest come only with a late lesson. */
    DRILLS_IN_TURN = 18,
    DRILL_COUNT = DRILLS_IN_TURN + 2,
    /* The first drills each get a short chunk of their own: the tutorial. */
    LESSON_COUNT = 6,
    LATE_LESSON_COUNT = 3,
};

/* A combination is two moves with no empty beat between; its mirror image is the same drill. */
typedef struct {
    Topic first;
    Topic second; /* ACTION_NONE for a single move */
} Drill;

extern const Drill DRILLS[DRILL_COUNT];
/* The drills that get a lesson after the tutorial, in the versions that have such lessons. */
extern const int32_t LATE_LESSONS[LATE_LESSON_COUNT];

/* The obstacle itself; CELL_OPEN for a dodge. */
Cell topic_cell(Topic topic);
Topic topic_of_row(const Row *row);
/* As in ACTIONS, and as action_label gives. */
const char *topic_name(Topic topic);
const char *topic_symbol(Topic topic);
const char *topic_label(Topic topic);

int32_t drill_cost(Drill drill);
bool drill_has(Drill drill, Topic topic);

/* "short jump", or "dodge, then short jump". */
void drill_name(Drill drill, char *text, size_t size);

#endif
