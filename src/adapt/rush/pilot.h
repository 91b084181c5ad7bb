/* A simulated player for Rush: the agent makes the moves, and this banks, boosts and fires with the
 * same hand, between them. */
#ifndef ADAPT_RUSH_PILOT_H
#define ADAPT_RUSH_PILOT_H

#include <stdint.h>

#include "sim/agent.h"

/* As agent_play, for a match on a course of Rush. */
void rush_pilot_play(Agent *agent, Match *match, int64_t until_ms);

#endif
