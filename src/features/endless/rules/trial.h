/* Runs of Endless by a simulated player, without a screen. */
#ifndef FEATURES_ENDLESS_RULES_TRIAL_H
#define FEATURES_ENDLESS_RULES_TRIAL_H

#include <stdint.h>

#include "features/endless/rules/plan.h"
#include "sim/agent.h"

/* A run is stopped after this many patches, by when the curve has stopped rising. */
enum { ENDLESS_TRIAL_PATCHES = 16 };

typedef struct {
    int32_t reached;
    int32_t hits;
    int32_t died;
} PatchTally;

typedef struct {
    int32_t runs;
    int32_t survived;
    int64_t total_score;
    int64_t best_score;
    int64_t total_beats;
    int64_t total_ms;
    PatchTally patches[ENDLESS_TRIAL_PATCHES];
} EndlessTrial;

/* Each run has the next seed. */
EndlessTrial endless_trial(Agent *agent, const EndlessPlan *plan, int32_t runs);

#endif
