#include "features/training/rules/drill.h"

#include <stdio.h>

/* Every move is in two combinations, so that none is met more often for being in many. */
const Drill DRILLS[DRILL_COUNT] = {
    {ACTION_LEFT, ACTION_NONE},
    {ACTION_RIGHT, ACTION_NONE},
    {ACTION_SHORT_JUMP, ACTION_NONE},
    {ACTION_SHORT_DUCK, ACTION_NONE},
    {ACTION_LONG_JUMP, ACTION_NONE},
    {ACTION_LONG_DUCK, ACTION_NONE},
    {ACTION_MEDIUM_JUMP, ACTION_NONE},
    {ACTION_LEFT, ACTION_RIGHT},
    {ACTION_MEDIUM_DUCK, ACTION_NONE},
    {ACTION_RIGHT, ACTION_SHORT_JUMP},
    {ACTION_HIGH_JUMP, ACTION_NONE},
    {ACTION_SHORT_DUCK, ACTION_LEFT},
    {ACTION_SHORT_JUMP, ACTION_MEDIUM_JUMP},
    {ACTION_MEDIUM_JUMP, ACTION_MEDIUM_DUCK},
    {ACTION_LONG_JUMP, ACTION_SHORT_DUCK},
    {ACTION_MEDIUM_DUCK, ACTION_HIGH_JUMP},
    {ACTION_HIGH_JUMP, ACTION_LONG_DUCK},
    {ACTION_LONG_DUCK, ACTION_LONG_JUMP},
};

static const int32_t COSTS[RULES_1_ACTION_COUNT] = {
    [ACTION_NONE] = 0,       [ACTION_LEFT] = 1,        [ACTION_RIGHT] = 1,
    [ACTION_SHORT_JUMP] = 4, [ACTION_MEDIUM_JUMP] = 7, [ACTION_LONG_JUMP] = 10,
    [ACTION_HIGH_JUMP] = 10, [ACTION_SHORT_DUCK] = 4,  [ACTION_MEDIUM_DUCK] = 7,
    [ACTION_LONG_DUCK] = 9,
};

int32_t drill_cost(Drill drill) {
    return COSTS[drill.first] + COSTS[drill.second];
}

bool drill_has(Drill drill, Action action) {
    return drill.first == action || drill.second == action;
}

static const char *name_in_either_mirror(Action action) {
    return ACTIONS[action].cell == CELL_OPEN ? "dodge" : action_label(action);
}

void drill_name(Drill drill, char *text, size_t size) {
    if (drill.second == ACTION_NONE) {
        snprintf(text, size, "%s", action_label(drill.first));
    } else if (drill.second == ACTION_RIGHT) {
        snprintf(text, size, "zigzag");
    } else {
        snprintf(text, size, "%s, then %s", name_in_either_mirror(drill.first),
                 name_in_either_mirror(drill.second));
    }
}
