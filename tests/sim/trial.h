/* Levels, keyboards and comparisons that the simulator's tests and benchmarks share. */
#ifndef SIM_TRIAL_H
#define SIM_TRIAL_H

#include "sim/evaluator.h"

/* The common keyboards, then one that reports releases. */
enum { TRIAL_KEYBOARD_COUNT = COMMON_KEYBOARD_COUNT + 1 };
KeyTiming trial_keyboard(int32_t index);

/* From the search space of evolution. Owns nothing. */
Template trial_template(Rng *rng);

/* A player that player_parse accepts. */
Player trial_player(const char *name);

typedef struct {
    int32_t count;
    double total;
    double signed_total;
    double worst;
} Gaps;

void gaps_add(Gaps *gaps, double gap);
double gaps_mean(const Gaps *gaps);

/* Adds, for each chunk, the evaluator's difficulty less the share of `runs` agent attempts at that
 * chunk that died. */
void trial_compare(Gaps *gaps, Evaluator *evaluator, const Template *template, int32_t runs,
                   Rng *rng);

/* Whether playing every best wins. Lowers `narrowest_ms` to the level's narrowest press window at
 * up to 140 BPM. */
bool trial_is_fair(Evaluator *evaluator, const Template *template, int64_t *narrowest_ms);

double trial_cpu_seconds(void);

#endif
