/* The chances that the agent would find, without sampling: the same on every call.
 *
 * An evaluator belongs to one player on one keyboard. It integrates each action once for each tempo
 * that it meets, so keep it for as long as those two stay the same. */
#ifndef SIM_EVALUATOR_H
#define SIM_EVALUATOR_H

#include <stdbool.h>
#include <stdint.h>

#include "game/level/level.h"
#include "sim/model/player.h"
#include "sim/plan.h"

typedef struct Evaluator Evaluator;

/* Copies the player; its `model`, if any, must outlive the evaluator and stay unchanged. */
Evaluator *evaluator_new(const Player *player, KeyTiming timing);
void evaluator_free(Evaluator *evaluator);

const Player *evaluator_player(const Evaluator *evaluator);
KeyTiming evaluator_timing(const Evaluator *evaluator);

/* The chances of passing, having got that far. See plan_row for the arguments. */
double evaluator_step(Evaluator *evaluator, const Step *step, int32_t bpm_milli);
double evaluator_row(Evaluator *evaluator, const Row *previous, int32_t from, const Row *row,
                     int32_t to, int32_t bpm_milli);

/* The chance of dying in the chunk, on its planned route. Its tempo must be set. */
double evaluator_chunk(Evaluator *evaluator, const Chunk *chunk);

typedef struct {
    double difficulty; /* of the hardest chunk */
    double clear;
    int32_t chunk_count;
    Tally tally;
} Summary;

/* Allocates nothing: this is the call for searches. */
Summary evaluator_level(Evaluator *evaluator, const Template *template);
/* Stops after the first chunk that is harder than `ceiling`, and sums up the level that far. */
Summary evaluator_level_up_to(Evaluator *evaluator, const Template *template, double ceiling);

#endif
