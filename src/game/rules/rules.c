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
        },
};
