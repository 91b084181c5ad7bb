/* What is believed of a player before any records. */
#include "sim/knack.h"

const KnackPrior KNACK_PRIORS[KNACK_KIND_COUNT][KNACK_TERM_COUNT] =
    {
        /* People press further from the obstacle as the tempo rises (Kocur 2021), their errors grow
         * more slowly than the tempo, a few of their presses are far off, and they get better with
         * practice. They misjudge a hold in proportion to its length. */
        [KNACK_UNEVEN] =
            {
                [KNACK_BIAS] = {0, 0.05, 0.025},
                [KNACK_SPREAD] = {-2.1, 0.4, 0.15},
                [KNACK_LAPSE] = {-0.9, 0.65, 0.3},
                [KNACK_HOLD] = {-0.02, 0.07, 0.018},
                [KNACK_HOLD_SPREAD] = {0.15, 0.3, 0.12},
                [KNACK_FUMBLE] = {-7, 1.5, 3},
                [KNACK_LEAD] = {-0.035, 0.035, 0},
                [KNACK_SPREAD_GROWTH] = {0.7, 0.15, 0},
                [KNACK_LAPSE_GROWTH] = {1.0, 0.3, 0},
                [KNACK_STRAY] = {-2.7, 1.0, 0},
                [KNACK_COUPLING] = {0.6, 0.25, 0},
                [KNACK_HOLD_SPREAD_GROWTH] = {0.1, 0.25, 0},
                [KNACK_HOLD_SPREAD_BY_LENGTH] = {0.9, 0.25, 0},
                [KNACK_PRACTICE] = {0.04, 0.04, 0},
            },
        [KNACK_STEADY] =
            {
                [KNACK_BIAS] = {0, 0.02, 0},
                [KNACK_SPREAD] = {-2.0, 0.5, 0},
                [KNACK_LAPSE] = {-4.5, 1.0, 0},
                [KNACK_HOLD] = {0, 0.01, 0},
                [KNACK_HOLD_SPREAD] = {0, 0.05, 0},
                [KNACK_FUMBLE] = {-8, 0, 3},
                [KNACK_SPREAD_GROWTH] = {1, 0, 0},
                [KNACK_LAPSE_GROWTH] = {1, 0, 0},
                [KNACK_STRAY] = {-6, 0, 0},
                [KNACK_COUPLING] = {1, 0, 0},
                [KNACK_HOLD_SPREAD_GROWTH] = {1, 0, 0},
            },
};
