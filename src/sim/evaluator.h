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

/* One press, at each size of error. A player with no `human` has only USUAL_SPREAD_SIZE, and its
 * lapses are counted in `pass`. */
typedef struct {
    double pass[SPREAD_SIZES];
    double accuracy[SPREAD_SIZES]; /* the mean share of the timing points, for a press in time */
    double lapse;                  /* the habit's own */
    double covered;                /* the chance that the press before gets through this row too */
} StepChances;

StepChances evaluator_step_chances(Evaluator *evaluator, const Step *step, int32_t bpm_milli);

/* The chance of passing a row on a first attempt, with no pattern known. See plan_row. */
double evaluator_row(Evaluator *evaluator, const Row *previous, int32_t from, const Row *row,
                     int32_t to, int32_t bpm_milli);

/* The chance of a hit in the chunk by itself, on its planned route. Its tempo must be set. */
double evaluator_chunk(Evaluator *evaluator, const Chunk *chunk);

typedef struct {
    /* One more than the mean number of restarts before the first clear, for a player who is new to
     * the level and learns it. It is infinite if there is no way through. */
    double tries;
    double minutes;    /* in play until then, on average */
    double accuracy;   /* the share of the timing points on a first attempt */
    double difficulty; /* of the hardest chunk */
    double clear;      /* the chance of finishing on a first attempt */
    double seconds;    /* from the start to the finish */
    int32_t chunk_count;
    Tally tally;
} Summary;

/* Allocates nothing: this is the call for searches. */
Summary evaluator_level(Evaluator *evaluator, const Template *template);
/* Stops after the first chunk that is harder than `ceiling`, and sums up the level that far. */
Summary evaluator_level_up_to(Evaluator *evaluator, const Template *template, double ceiling);

#endif
