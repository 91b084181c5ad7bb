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
    KNACK_PRACTICE, /* how much worse the player was at an age of 1 */
    KNACK_TERM_COUNT
} KnackTerm;

enum { KNACK_SIZE = KNACK_TERM_COUNT + (ACTION_COUNT - 1) * KNACK_OWN_COUNT };

/* Each action's additions, and then the shared terms. */
typedef struct {
    double values[KNACK_SIZE];
} Knack;

static inline int32_t knack_own(Action action, KnackTerm term) {
    return ((int32_t)action - ACTION_LEFT) * KNACK_OWN_COUNT + (int32_t)term;
}

static inline int32_t knack_shared(KnackTerm term) {
    return KNACK_SIZE - KNACK_TERM_COUNT + (int32_t)term;
}

/* Two accounts of where a player's errors come from. Each is fitted, and counts for as much as it
 * explains the records. */
typedef enum {
    KNACK_UNEVEN, /* lapses, strays, habits of each action, and holds that are judged by feel */
    KNACK_STEADY, /* one error in milliseconds on every press and release, and little else */
    KNACK_KIND_COUNT
} KnackKind;

typedef struct {
    double mean;
    double spread;
    double own_spread; /* of each action's addition, about 0 */
} KnackPrior;

extern const KnackPrior KNACK_PRIORS[KNACK_KIND_COUNT][KNACK_TERM_COUNT];

/* The figures that make a habit. Each is a weighted sum of a knack's values. */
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
    int32_t index; /* into a knack's values */
    double weight;
} KnackLink;

/* An obstacle as the model sees it. */
typedef struct {
    Aim aim;
    Facet facet_count; /* if a tap is best, what the finger did says nothing about its holds */
    KnackLink links[FACET_COUNT][FACET_MOST_LINKS]; /* the unused have no weight */
} KnackOccasion;

/* `age` is 0 now, and 1 this many records ago. */
enum { KNACK_AGE_RECORDS = 180 };
KnackOccasion knack_occasion(const Aim *aim, double age);
double knack_facet(const Knack *knack, const KnackOccasion *occasion, Facet facet);
/* Changes the one figure of the habit. */
void knack_set_facet(Habit *habit, const Aim *aim, Facet facet, double value);
Habit knack_habit(const Knack *knack, const KnackOccasion *occasion);

#endif
