#include "game/rules/action.h"

const ActionInfo ACTIONS[] = {
    [ACTION_NONE] = {"none", ".", GAME_KEY_OTHER, CELL_OPEN, 1, 0},
    [ACTION_LEFT] = {"left", "<", GAME_KEY_LEFT, CELL_OPEN, 1, 0},
    [ACTION_RIGHT] = {"right", ">", GAME_KEY_RIGHT, CELL_OPEN, 1, 0},
    [ACTION_SHORT_JUMP] = {"short-jump", "^", GAME_KEY_JUMP, CELL_SHORT_JUMP, 1, 1},
    [ACTION_MEDIUM_JUMP] = {"medium-jump", "^^", GAME_KEY_JUMP, CELL_MEDIUM_JUMP, 1, 1},
    [ACTION_LONG_JUMP] = {"long-jump", "^^^", GAME_KEY_JUMP, CELL_LONG_JUMP, 1, 2},
    [ACTION_HIGH_JUMP] = {"high-jump", "A", GAME_KEY_JUMP, CELL_HIGH_JUMP, 2, 2},
    [ACTION_SHORT_DUCK] = {"short-duck", "v", GAME_KEY_DUCK, CELL_SHORT_DUCK, 1, 0},
    [ACTION_MEDIUM_DUCK] = {"medium-duck", "vv", GAME_KEY_DUCK, CELL_MEDIUM_DUCK, 1, 2},
    [ACTION_LONG_DUCK] = {"long-duck", "vvv", GAME_KEY_DUCK, CELL_LONG_DUCK, 1, 2},
};
ASSERT_ENTRIES(ACTIONS, ACTION_COUNT);

const CellInfo CELLS[] = {
    [CELL_OPEN] = {"open", ".", ACTION_NONE, 0, 0},
    [CELL_WALL] = {"wall", "#", ACTION_NONE, 0, 3 * BLOCK},
    [CELL_SHORT_JUMP] = {"short-jump", "^", ACTION_SHORT_JUMP, 0, BLOCK},
    [CELL_MEDIUM_JUMP] = {"medium-jump", "^^", ACTION_MEDIUM_JUMP, 0, BLOCK},
    [CELL_LONG_JUMP] = {"long-jump", "^^^", ACTION_LONG_JUMP, 0, BLOCK},
    [CELL_HIGH_JUMP] = {"high-jump", "A", ACTION_HIGH_JUMP, 0, 2 * BLOCK},
    [CELL_SHORT_DUCK] = {"short-duck", "v", ACTION_SHORT_DUCK, BLOCK, 3 * BLOCK},
    [CELL_MEDIUM_DUCK] = {"medium-duck", "vv", ACTION_MEDIUM_DUCK, BLOCK, 3 * BLOCK},
    [CELL_LONG_DUCK] = {"long-duck", "vvv", ACTION_LONG_DUCK, BLOCK, 3 * BLOCK},
    [CELL_MOVING_WALL] = {"moving-wall", "M", ACTION_NONE, 0, 3 * BLOCK},
    [CELL_FALLING_FLOOR] = {"falling-floor", "_", ACTION_NONE, 0, 0},
};
ASSERT_ENTRIES(CELLS, CELL_COUNT);

const char *const GAME_KEY_NAMES[GAME_KEY_COUNT] = {"left", "right", "jump", "duck",
                                                    "bank", "boost", "fire", "other"};

const char *const LANE_NAMES[LANE_COUNT] = {"left", "middle", "right"};
