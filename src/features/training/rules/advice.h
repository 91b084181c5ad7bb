/* What the coach says: how to play a new drill, and the key to press just now. */
#ifndef FEATURES_TRAINING_RULES_ADVICE_H
#define FEATURES_TRAINING_RULES_ADVICE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "features/training/rules/training.h"

enum { ADVICE_BYTES = TIP_BYTES };

/* How to recognise and play a drill, for the chunk that brings it in. */
void advice_introduce(Physics physics, int32_t drill, char text[ADVICE_BYTES]);

bool advice_is_held(Action action);

typedef enum {
    PROMPT_NONE,
    PROMPT_WAIT,
    PROMPT_PRESS,
    PROMPT_HOLD,
    PROMPT_LET_GO,
} PromptPhase;

typedef struct {
    PromptPhase phase;
    Action action; /* from the lane that the runner is really in */
    /* While waiting and pressing: how far ahead the ideal press is; negative once it has passed. */
    int64_t press_ahead;
    int32_t held_milli; /* of the hold that the obstacle needs */
} Prompt;

/* The press is called for when this near. A tap at once gets through, and so does one that waits
 * for a slow reaction. */
#define PROMPT_LEAD (27 * CENTIBEAT)

/* For the run as it is shown. Prompts come in lessons, for a new move, and after a chunk has been
 * made easier, but never in a bare baseline; otherwise the phase is PROMPT_NONE. */
Prompt advice_prompt(const Training *training, const Track *track, const Run *run);

#endif
