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
    {TOPIC_MOVING_WALL, ACTION_NONE},
    {TOPIC_FALLING_FLOOR, ACTION_NONE},
};

/* The high fence, the moving wall and the falling floor. */
const int32_t LATE_LESSONS[LATE_LESSON_COUNT] = {10, DRILLS_IN_TURN, DRILLS_IN_TURN + 1};

static const int32_t COSTS[TOPIC_COUNT] = {
    [ACTION_NONE] = 0,       [ACTION_LEFT] = 1,        [ACTION_RIGHT] = 1,
    [ACTION_SHORT_JUMP] = 4, [ACTION_MEDIUM_JUMP] = 7, [ACTION_LONG_JUMP] = 10,
    [ACTION_HIGH_JUMP] = 10, [ACTION_SHORT_DUCK] = 4,  [ACTION_MEDIUM_DUCK] = 7,
    [ACTION_LONG_DUCK] = 9,  [TOPIC_MOVING_WALL] = 6,  [TOPIC_FALLING_FLOOR] = 8,
};

static bool is_action(Topic topic) {
    return topic < TOPIC_MOVING_WALL;
}

Cell topic_cell(Topic topic) {
    return is_action(topic)             ? ACTIONS[topic].cell
           : topic == TOPIC_MOVING_WALL ? CELL_MOVING_WALL
                                        : CELL_FALLING_FLOOR;
}

Topic topic_of_row(const Row *row) {
    for (Topic topic = TOPIC_MOVING_WALL; topic < TOPIC_COUNT; topic++) {
        for (int32_t lane = 0; lane < LANE_COUNT; lane++) {
            if (row->cells[lane] == topic_cell(topic)) {
                return topic;
            }
        }
    }
    return (Topic)row->action;
}

const char *topic_name(Topic topic) {
    return is_action(topic) ? ACTIONS[topic].name : CELLS[topic_cell(topic)].name;
}

const char *topic_symbol(Topic topic) {
    return is_action(topic) ? ACTIONS[topic].symbol : CELLS[topic_cell(topic)].symbol;
}

const char *topic_label(Topic topic) {
    return is_action(topic)             ? action_label((Action)topic)
           : topic == TOPIC_MOVING_WALL ? "moving wall"
                                        : "falling floor";
}

int32_t drill_cost(Drill drill) {
    return COSTS[drill.first] + COSTS[drill.second];
}

bool drill_has(Drill drill, Topic topic) {
    return drill.first == topic || drill.second == topic;
}

static const char *name_in_either_mirror(Topic topic) {
    return topic_cell(topic) == CELL_OPEN ? "dodge" : topic_label(topic);
}

void drill_name(Drill drill, char *text, size_t size) {
    if (drill.second == ACTION_NONE) {
        snprintf(text, size, "%s", topic_label(drill.first));
    } else if (drill.second == ACTION_RIGHT) {
        snprintf(text, size, "zigzag");
    } else {
        snprintf(text, size, "%s, then %s", name_in_either_mirror(drill.first),
                 name_in_either_mirror(drill.second));
    }
}
