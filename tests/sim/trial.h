/* Levels, keyboards and comparisons that the simulator's tests and benchmarks share. */
#ifndef SIM_TRIAL_H
#define SIM_TRIAL_H

#include "sim/evaluator.h"
#include "sim/model/record.h"

/* The common keyboards, then one that reports releases. */
enum { TRIAL_KEYBOARD_COUNT = COMMON_KEYBOARD_COUNT + 1 };
KeyTiming trial_keyboard(int32_t index);

/* From the search space of evolution. Owns nothing. */
Template trial_template(Rng *rng);

/* The same in format 2, with four to eight phrases. */
Template trial_generated(Rng *rng);

/* One chunk of six rows, each with some way through. The template borrows `written`. */
Template trial_choices(Rng *rng, WrittenChunk *written);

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
 * chunk that died. For a person, chunks that under a fifth of the attempts reach are left out. */
void trial_compare(Gaps *gaps, Evaluator *evaluator, const Template *template, int32_t runs,
                   Rng *rng);

/* Adds, for each chunk of 20 random templates, the first player's difficulty less the second's. */
void trial_differ(Gaps *gaps, const Player *first, const Player *second, KeyTiming timing,
                  Rng *rng);

/* What the game records of the player's first `obstacles`, met on random templates. */
RecordBook trial_book(const Player *player, KeyTiming timing, int32_t obstacles, Rng *rng);

/* Whether playing every best wins. Lowers `narrowest_ms` to the level's narrowest press window at
 * up to 140 BPM. */
bool trial_is_fair(Evaluator *evaluator, const Template *template, int64_t *narrowest_ms);

double trial_cpu_seconds(void);

#endif
