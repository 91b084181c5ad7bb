/* A simulated player in Training: the agent, which also does what the coach leaves optional. */
#ifndef FEATURES_TRAINING_RULES_PUPIL_H
#define FEATURES_TRAINING_RULES_PUPIL_H

#include <stdint.h>

#include "features/training/rules/training.h"
#include "sim/agent.h"

/* As agent_play, on a match of Training. A collector fetches the coins off the route; a speed
 * runner does that too, and asks for the faster tempo. */
void pupil_play(Agent *agent, Match *match, PlayStyle style, int64_t until_ms);

/* One whole visit without a screen; `after` is how it ended. `journal` may be NULL. */
Run pupil_visit(Agent *agent, PlayStyle style, uint32_t seed, const TrainingPlan *plan,
                Journal *journal, Training *after);

#endif
