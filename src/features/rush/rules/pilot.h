/* A simulated player for Rush: the agent makes the moves, and this banks, boosts and fires with the
 * same hand, between them. */
#ifndef FEATURES_RUSH_RULES_PILOT_H
#define FEATURES_RUSH_RULES_PILOT_H

#include <stdint.h>

#include "sim/agent.h"

/* As agent_play, for a match on a course of Rush. */
void rush_pilot_play(Agent *agent, Match *match, int64_t until_ms);

#endif
