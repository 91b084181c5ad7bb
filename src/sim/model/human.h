/* What makes a player model behave like a person: form that differs between attempts, learning,
 * and lapses that depend on the situation. The model's habit describes a spaced, new note on a
 * first try in usual form, and this scales it. The agent and the evaluator both ask here. */
#ifndef SIM_MODEL_HUMAN_H
#define SIM_MODEL_HUMAN_H

#include <stdbool.h>
#include <stdint.h>

#include "sim/model/habit.h"
#include "sim/situation.h"

/* Form is drawn for each attempt. */
typedef enum { FORM_GOOD, FORM_USUAL, FORM_POOR, FORM_COUNT } Form;
extern const double FORM_CHANCES[FORM_COUNT];
Form form_draw(Rng *rng);

/* Practice on a level goes by stages: the first try, the second, the next two, the next four, and
 * all that follow PRACTICE_RESTARTS restarts. */
enum { PRACTICE_STAGES = 5, PRACTICE_RESTARTS = 8 };
int32_t practice_stage(int32_t restarts);

/* A press is made at one of these sizes of error, each the root of 2 times the last. Form chooses
 * among the last three, and a practised press is one size smaller. */
enum { SPREAD_SIZES = FORM_COUNT + 1, USUAL_SPREAD_SIZE = FORM_USUAL + 1 };
extern const double SPREAD_FACTORS[SPREAD_SIZES];

typedef struct {
    double lapse_after_hit;
    double crowded_gap_ms; /* at this gap, crowding adds half of all the lapses that it can */
    double reading_time;   /* as a multiple of the reaction times measured in the laboratory */
    double timing_gain;    /* how much practice improves timing, from 0 to 1 */
    double lapses_left[PRACTICE_STAGES]; /* as a share of those on the first try */
} Human;

/* What a situation does to a person, at each stage of practice. */
typedef struct {
    double lapse_factor[PRACTICE_STAGES];
    double unread[PRACTICE_STAGES];    /* the chance of not choosing the move in time */
    double practised[PRACTICE_STAGES]; /* the chance that the press is a practised one */
} Demand;

Demand human_demand(const Human *human, const Situation *situation);

/* Returns the chance of no key or a wrong one, where the habit's own is `lapse`. */
static inline double demand_lapse(const Demand *demand, int32_t stage, Form form, double lapse) {
    const double own = lapse * demand->lapse_factor[stage] * SPREAD_FACTORS[form + 1];
    return own < 1 ? own + (1 - own) * demand->unread[stage] : 1;
}

/* The state of a simulated player at one row. */
typedef struct {
    Situation situation;
    Form form;
    int32_t restarts; /* on this level so far */
    bool follows_hit; /* the row before was hit, and the run went on */
} Moment;

/* Draws a press and a hold from the habit, as the moment changes it. */
Gesture human_draw(const Human *human, const Habit *habit, const Moment *moment, Rng *rng);

#endif
