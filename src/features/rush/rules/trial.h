/* Runs of Rush by a simulated player, summed up. */
#ifndef FEATURES_RUSH_RULES_TRIAL_H
#define FEATURES_RUSH_RULES_TRIAL_H

#include <stdint.h>

#include "features/rush/rules/rush.h"
#include "sim/agent.h"

/* All but `runs` and `best_score` are means over the runs. */
typedef struct {
    int32_t runs;
    int64_t best_score;
    double score;
    double seconds;
    double settled; /* the mean difficulty over the last third of a run, from 0 to 1 */
    double top_difficulty;
    double spilt;
    double events[RUSH_EVENT_KINDS];
} RushTrial;

/* Run i has the seed of `setup` plus i. The setup must be one that ends. */
RushTrial rush_trial(RushSetup setup, Agent *agent, int32_t runs);

#endif
