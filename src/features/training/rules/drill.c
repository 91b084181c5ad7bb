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

static const struct {
    const char *name;
    int32_t cost;
} MOVES[ACTION_COUNT] = {
    [ACTION_NONE] = {"", 0},
    [ACTION_LEFT] = {"left", 1},
    [ACTION_RIGHT] = {"right", 1},
    [ACTION_SHORT_JUMP] = {"short jump", 4},
    [ACTION_MEDIUM_JUMP] = {"medium jump", 7},
    [ACTION_LONG_JUMP] = {"long jump", 10},
    [ACTION_HIGH_JUMP] = {"high jump", 10},
    [ACTION_SHORT_DUCK] = {"short duck", 4},
    [ACTION_MEDIUM_DUCK] = {"medium duck", 7},
    [ACTION_LONG_DUCK] = {"long duck", 9},
};

int32_t drill_cost(Drill drill) {
    return MOVES[drill.first].cost + MOVES[drill.second].cost;
}

bool drill_has(Drill drill, Action action) {
    return drill.first == action || drill.second == action;
}

const char *move_name(Action action) {
    return MOVES[action].name;
}

static const char *name_in_either_mirror(Action action) {
    return ACTIONS[action].cell == CELL_OPEN ? "dodge" : move_name(action);
}

void drill_name(Drill drill, char *text, size_t size) {
    if (drill.second == ACTION_NONE) {
        snprintf(text, size, "%s", move_name(drill.first));
    } else if (drill.second == ACTION_RIGHT) {
        snprintf(text, size, "zigzag");
    } else {
        snprintf(text, size, "%s, then %s", name_in_either_mirror(drill.first),
                 name_in_either_mirror(drill.second));
    }
}
