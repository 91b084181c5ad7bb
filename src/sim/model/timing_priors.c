/* What is believed of a player before any records. */
#include "sim/model/timing_model.h"

const TimingPrior TIMING_PRIORS[TIMING_KIND_COUNT][TIMING_TERM_COUNT] =
    {
        /* People press further from the obstacle as the tempo rises (Kocur 2021), their errors grow
         * more slowly than the tempo, a few of their presses are far off, and they get better with
         * practice. They misjudge a hold in proportion to its length. */
        [TIMING_UNEVEN] =
            {
                [TIMING_BIAS] = {0, 0.05, 0.025},
                [TIMING_SPREAD] = {-2.1, 0.4, 0.15},
                [TIMING_LAPSE] = {-0.9, 0.65, 0.3},
                [TIMING_HOLD] = {-0.02, 0.07, 0.018},
                [TIMING_HOLD_SPREAD] = {0.15, 0.3, 0.12},
                [TIMING_FUMBLE] = {-7, 1.5, 3},
                [TIMING_LEAD] = {-0.035, 0.035, 0},
                [TIMING_SPREAD_GROWTH] = {0.7, 0.15, 0},
                [TIMING_LAPSE_GROWTH] = {1.0, 0.3, 0},
                [TIMING_STRAY] = {-2.7, 1.0, 0},
                [TIMING_COUPLING] = {0.6, 0.25, 0},
                [TIMING_HOLD_SPREAD_GROWTH] = {0.1, 0.25, 0},
                [TIMING_HOLD_SPREAD_BY_LENGTH] = {0.9, 0.25, 0},
                [TIMING_PRACTICE] = {0.04, 0.04, 0},
            },
        [TIMING_STEADY] =
            {
                [TIMING_BIAS] = {0, 0.02, 0},
                [TIMING_SPREAD] = {-2.0, 0.5, 0},
                [TIMING_LAPSE] = {-4.5, 1.0, 0},
                [TIMING_HOLD] = {0, 0.01, 0},
                [TIMING_HOLD_SPREAD] = {0, 0.05, 0},
                [TIMING_FUMBLE] = {-8, 0, 3},
                [TIMING_SPREAD_GROWTH] = {1, 0, 0},
                [TIMING_LAPSE_GROWTH] = {1, 0, 0},
                [TIMING_STRAY] = {-6, 0, 0},
                [TIMING_COUPLING] = {1, 0, 0},
                [TIMING_HOLD_SPREAD_GROWTH] = {1, 0, 0},
            },
};
