/* The model behind the recorded player: a few terms that all actions share, and for each action a
 * small departure from them. Every term has a prior, so a handful of records gives a cautious
 * estimate, and an action with none borrows the others'. */
#ifndef SIM_MODEL_TIMING_MODEL_H
#define SIM_MODEL_TIMING_MODEL_H

#include "sim/model/habit.h"

/* Lengths are in beats at 90 BPM. Spreads and odds are logarithms, and a growth is the power of the
 * tempo. */
typedef enum {
    TIMING_BIAS, /* the mean press error, which is constant in milliseconds */
    TIMING_SPREAD,
    TIMING_LAPSE,
    TIMING_HOLD,        /* the share by which holds are too long */
    TIMING_HOLD_SPREAD, /* relative to the press's */
    TIMING_FUMBLE,
    TIMING_OWN_COUNT,               /* each action has its own addition to those above */
    TIMING_LEAD = TIMING_OWN_COUNT, /* extra press bias for each 90 BPM of tempo, in beats */
    TIMING_SPREAD_GROWTH,
    TIMING_LAPSE_GROWTH,
    TIMING_STRAY,
    TIMING_COUPLING,
    TIMING_HOLD_SPREAD_GROWTH,
    TIMING_HOLD_SPREAD_BY_LENGTH,
    TIMING_PRACTICE, /* how much worse the player was at an age of 1 */
    TIMING_TERM_COUNT
} TimingTerm;

enum { TIMING_SIZE = TIMING_TERM_COUNT + (ACTION_COUNT - 1) * TIMING_OWN_COUNT };

/* Each action's additions, and then the shared terms. */
typedef struct {
    double values[TIMING_SIZE];
} TimingModel;

static inline int32_t timing_model_own(Action action, TimingTerm term) {
    return ((int32_t)action - ACTION_LEFT) * TIMING_OWN_COUNT + (int32_t)term;
}

static inline int32_t timing_model_shared(TimingTerm term) {
    return TIMING_SIZE - TIMING_TERM_COUNT + (int32_t)term;
}

/* Sets of priors about where a player's errors come from. One of the first two is fitted, and so is
 * the last. The two fits are weighted by how well they explain the records. */
typedef enum {
    TIMING_THESIS,   /* errors that are partly fixed in beats, as the thesis players' are */
    TIMING_MEASURED, /* errors like those of the measured people */
    TIMING_STEADY,   /* one error in milliseconds on every press and release, and little else */
    TIMING_KIND_COUNT
} TimingKind;

typedef struct {
    double mean;
    double spread;
    double own_spread; /* of each action's addition, about 0 */
} TimingPrior;

extern const TimingPrior TIMING_PRIORS[TIMING_KIND_COUNT][TIMING_TERM_COUNT];

/* The figures that make a habit. Each is a weighted sum of a timing model's values. */
typedef enum {
    FACET_PRESS,
    FACET_SPREAD,
    FACET_LAPSE,
    FACET_STRAY,
    FACET_HOLD, /* this and the rest matter only where a hold is needed */
    FACET_HOLD_SPREAD,
    FACET_FUMBLE,
    FACET_COUPLING,
    FACET_COUNT
} Facet;

enum { FACET_MOST_LINKS = 8 };

typedef struct {
    int32_t index; /* into a timing model's values */
    double weight;
} TimingLink;

/* An obstacle as the model sees it. */
typedef struct {
    Aim aim;
    Facet facet_count; /* the hold facets are left out where a tap is best */
    TimingLink links[FACET_COUNT][FACET_MOST_LINKS]; /* the unused have no weight */
} TimingOccasion;

/* `age` is 0 now, and 1 this many records ago. */
enum { TIMING_AGE_RECORDS = 180 };
TimingOccasion timing_model_occasion(const Aim *aim, double age);
double timing_model_facet(const TimingModel *model, const TimingOccasion *occasion, Facet facet);
/* Changes the one figure of the habit. */
void timing_model_set_facet(Habit *habit, const Aim *aim, Facet facet, double value);
Habit timing_model_habit(const TimingModel *model, const TimingOccasion *occasion);

#endif
