/* The model behind the recorded player: a few terms that all actions share, and for each action a
 * small departure from them. Every term has a prior, so a handful of records gives a cautious
 * estimate, and an action with none borrows the others'. */
#ifndef SIM_KNACK_H
#define SIM_KNACK_H

#include "sim/habit.h"

/* Lengths are in beats at 90 BPM. Spreads and odds are logarithms, and a growth is the power of the
 * tempo. */
typedef enum {
    KNACK_BIAS, /* fixed in milliseconds */
    KNACK_SPREAD,
    KNACK_LAPSE,
    KNACK_HOLD,        /* the share by which holds are too long */
    KNACK_HOLD_SPREAD, /* relative to the press's */
    KNACK_FUMBLE,
    KNACK_OWN_COUNT,              /* each action has its own addition to those above */
    KNACK_LEAD = KNACK_OWN_COUNT, /* the change of bias with tempo, beyond that */
    KNACK_SPREAD_GROWTH,
    KNACK_LAPSE_GROWTH,
    KNACK_STRAY,
    KNACK_COUPLING,
    KNACK_HOLD_SPREAD_GROWTH,
    KNACK_HOLD_SPREAD_BY_LENGTH,
    KNACK_PRACTICE, /* how much worse the player was a full book of records ago */
    KNACK_COUNT
} KnackTerm;

typedef struct {
    double shared[KNACK_COUNT];
    double own[ACTION_COUNT][KNACK_OWN_COUNT];
} Knack;

typedef struct {
    double mean;
    double spread;
    double own_spread; /* of each action's addition, about 0 */
} KnackPrior;

extern const KnackPrior KNACK_PRIORS[KNACK_COUNT];

/* An obstacle as the model sees it. `age` is 0 now, and 1 a full book of records ago. */
typedef struct {
    Aim aim;
    double age;
    double pace;
    double log_pace;
    double log_hold;
    bool takes_hold; /* if a tap is best, what the finger did says nothing about its holds */
} KnackOccasion;

KnackOccasion knack_occasion(const Aim *aim, double age);
Habit knack_habit(const Knack *knack, const KnackOccasion *occasion);

#endif
