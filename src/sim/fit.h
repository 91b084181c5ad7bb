/* The model behind the recorded player: a few terms that all actions share, and for each action a
 * small departure from them. Every term has a prior, so a handful of records gives a cautious
 * estimate, and an action with none borrows the others'. */
#ifndef SIM_FIT_H
#define SIM_FIT_H

#include "sim/habit.h"

/* Lengths are in beats at 90 BPM. Spreads and odds are logarithms, and a growth is the power of the
 * tempo. */
typedef enum {
    TERM_BIAS, /* fixed in milliseconds */
    TERM_SPREAD,
    TERM_LAPSE,
    TERM_HOLD,        /* the share by which holds are too long */
    TERM_HOLD_SPREAD, /* relative to the press's */
    TERM_FUMBLE,
    OWN_TERM_COUNT,             /* each action has its own addition to those above */
    TERM_LEAD = OWN_TERM_COUNT, /* the change of bias with tempo, beyond that */
    TERM_SPREAD_GROWTH,
    TERM_LAPSE_GROWTH,
    TERM_STRAY,
    TERM_COUPLING,
    TERM_HOLD_SPREAD_GROWTH,
    TERM_HOLD_SPREAD_BY_LENGTH,
    TERM_PRACTICE, /* how much worse the player was a full book of records ago */
    TERM_COUNT
} Term;

typedef struct {
    double shared[TERM_COUNT];
    double own[ACTION_COUNT][OWN_TERM_COUNT];
} Fit;

typedef struct {
    double mean;
    double spread;
    double own_spread; /* of each action's addition, about 0 */
} Prior;

extern const Prior FIT_PRIORS[TERM_COUNT];

/* An obstacle as the model sees it. `age` is 0 now, and 1 a full book of records ago. */
typedef struct {
    Aim aim;
    double age;
    double pace;
    double log_pace;
    double log_hold;
    bool takes_hold; /* if a tap is best, what the finger did says nothing about its holds */
} Occasion;

Occasion fit_occasion(const Aim *aim, double age);
Habit fit_habit(const Fit *fit, const Occasion *occasion);

#endif
