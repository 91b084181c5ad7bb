#include "game/rules/rules.h"

const Rules RULES[RULES_COUNT] = {
    [RULES_1] =
        {
            .version = 1,
            .action_count = RULES_1_ACTION_COUNT,
            .cell_count = RULES_1_CELL_COUNT,
            .cells =
                {
                    [CELL_WALL] = {.length = 20 * CENTIBEAT},
                    [CELL_SHORT_JUMP] = {.length = 10 * CENTIBEAT, .has_wire = true},
                    [CELL_MEDIUM_JUMP] = {.length = 70 * CENTIBEAT},
                    [CELL_LONG_JUMP] = {.length = 150 * CENTIBEAT},
                    [CELL_HIGH_JUMP] = {.length = 30 * CENTIBEAT},
                    [CELL_SHORT_DUCK] = {.length = 10 * CENTIBEAT},
                    [CELL_MEDIUM_DUCK] = {.length = 80 * CENTIBEAT},
                    [CELL_LONG_DUCK] = {.length = 160 * CENTIBEAT},
                },
            .downbeat_at = BEAT / 2,
            .slide_touch = 10 * CENTIBEAT,
            .slide_clear = 20 * CENTIBEAT,
            .slide_length = 30 * CENTIBEAT,
            .arcs =
                {[FEEL_STANDARD] = {90 * CENTIBEAT, 7000}, [FEEL_HEAVY] = {70 * CENTIBEAT, 11000}},
            .jump_height = 2600,
            /* A tap stays under two blocks, and clears a short hurdle from either side of the ideal
             * press. */
            .jump_least_hold = 45 * CENTIBEAT,
            .jump_most_hold = 210 * CENTIBEAT,
            .duck_least_hold = 85 * CENTIBEAT,
            .duck_most_hold = 260 * CENTIBEAT,
            .slide_ends_duck = true,
        },
    /* A press may be about 0.3 beat early or late, and a release as early. A duck's tail is as long
     * as a jump's fall to a hurdle, so that cells of one length take one hold. */
    [RULES_2] =
        {
            .version = 2,
            .action_count = ACTION_LONG_DUCK + 1,
            .cell_count = CELL_FALLING_FLOOR + 1,
            .cells =
                {
                    [CELL_WALL] = {.length = 75 * MILLIBEAT},
                    [CELL_SHORT_JUMP] = {.length = 75 * MILLIBEAT},
                    [CELL_MEDIUM_JUMP] = {.length = 650 * MILLIBEAT, .hold = BEAT},
                    [CELL_LONG_JUMP] = {.length = 1650 * MILLIBEAT, .hold = 2 * BEAT},
                    [CELL_HIGH_JUMP] = {.length = 525 * MILLIBEAT, .hold = BEAT},
                    [CELL_SHORT_DUCK] = {.length = 75 * MILLIBEAT},
                    [CELL_MEDIUM_DUCK] = {.length = 650 * MILLIBEAT, .hold = BEAT},
                    [CELL_LONG_DUCK] = {.length = 1650 * MILLIBEAT, .hold = 2 * BEAT},
                    [CELL_MOVING_WALL] = {.length = 75 * MILLIBEAT},
                    [CELL_FALLING_FLOOR] = {.length = 75 * MILLIBEAT},
                },
            .press_lead = 400 * MILLIBEAT,
            .slide_touch = 125 * MILLIBEAT,
            .slide_clear = 125 * MILLIBEAT,
            .slide_length = 250 * MILLIBEAT,
            .arcs =
                {[FEEL_STANDARD] = {36 * CENTIBEAT, 13000}, [FEEL_HEAVY] = {28 * CENTIBEAT, 20000}},
            .jump_height = 2600,
            .jump_hang = 50 * CENTIBEAT,
            .jump_least_hold = 18 * CENTIBEAT,
            .jump_most_hold = 250 * CENTIBEAT,
            .duck_least_hold = 42 * CENTIBEAT,
            .duck_most_hold = 250 * CENTIBEAT,
            .duck_tail = 35 * CENTIBEAT,
        },
};
