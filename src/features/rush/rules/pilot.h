/* A simulated player for Rush: the agent makes the moves, and this banks, boosts and fires with the
 * same hand, between them. */
#ifndef FEATURES_RUSH_RULES_PILOT_H
#define FEATURES_RUSH_RULES_PILOT_H

#include <stdint.h>

#include "features/rush/rules/rush.h"
#include "sim/agent.h"

/* As agent_play, for a match on a course of Rush. */
void rush_pilot_play(Agent *agent, Match *match, int64_t until_ms);

/* All but `runs` and `best_score` are means over the runs. */
typedef struct {
    int32_t runs;
    int64_t best_score;
    double score;
    double seconds;
    double settled; /* the mean difficulty over the last third of a run, from 0 to 1 */
    double top_difficulty;
    double points_lost;
    double events[RUSH_EVENT_KINDS];
} RushTrial;

/* Run i has the seed of `setup` plus i. The setup must be one that ends. */
RushTrial rush_trial(RushSetup setup, Agent *agent, int32_t runs);

#endif
