#include "sim/knack.h"

#include <math.h>

static const double USUAL_BPM_MILLI = 90000;
static const double USUAL_HOLD_BEATS = 1.3;
/* Those whose timing is loose also miss more keys altogether, as the built-in players do. */
static const double LAPSE_BY_SPREAD = 1.5;
static const double SHORT_JUMP_FUMBLE = -1;

static KnackLink shared(KnackTerm term, double weight) {
    return (KnackLink){knack_shared(term), weight};
}

static KnackLink own(const Aim *aim, KnackTerm term, double weight) {
    return (KnackLink){knack_own(aim->action, term), weight};
}

KnackOccasion knack_occasion(const Aim *aim, double age) {
    const double pace = aim->bpm_milli / USUAL_BPM_MILLI;
    const double log_pace = log(pace);
    return (KnackOccasion){
        .aim = *aim,
        .facet_count = aim->hold * aim->beat_ms > TAP_MS + 1 ? FACET_COUNT : FACET_HOLD,
        .links = {
            [FACET_PRESS] = {shared(KNACK_BIAS, pace), own(aim, KNACK_BIAS, pace),
                             shared(KNACK_LEAD, pace - 1)},
            [FACET_SPREAD] = {shared(KNACK_SPREAD, 1), own(aim, KNACK_SPREAD, 1),
                              shared(KNACK_PRACTICE, age), shared(KNACK_SPREAD_GROWTH, log_pace)},
            [FACET_LAPSE] = {shared(KNACK_LAPSE, 1), own(aim, KNACK_LAPSE, 1),
                             shared(KNACK_SPREAD, LAPSE_BY_SPREAD),
                             shared(KNACK_PRACTICE, LAPSE_BY_SPREAD * age),
                             shared(KNACK_LAPSE_GROWTH, log_pace)},
            [FACET_STRAY] = {shared(KNACK_STRAY, 1)},
            [FACET_HOLD] = {shared(KNACK_HOLD, 1), own(aim, KNACK_HOLD, 1)},
            [FACET_HOLD_SPREAD] = {shared(KNACK_SPREAD, 1), own(aim, KNACK_SPREAD, 1),
                                   shared(KNACK_PRACTICE, age), shared(KNACK_HOLD_SPREAD, 1),
                                   own(aim, KNACK_HOLD_SPREAD, 1),
                                   shared(KNACK_HOLD_SPREAD_GROWTH, log_pace),
                                   shared(KNACK_HOLD_SPREAD_BY_LENGTH,
                                          log(aim->hold / USUAL_HOLD_BEATS))},
            /* Many people always tap a short jump, and that is no slip that they make elsewhere. */
            [FACET_FUMBLE] = {own(aim, KNACK_FUMBLE, 1),
                              shared(KNACK_FUMBLE, aim->action == ACTION_SHORT_JUMP ? 0 : 1)},
            [FACET_COUPLING] = {shared(KNACK_COUPLING, 1)},
        }};
}

double knack_facet(const Knack *knack, const KnackOccasion *occasion, Facet facet) {
    double sum = 0;
    for (int32_t i = 0; i < FACET_MOST_LINKS; i++) {
        const KnackLink link = occasion->links[facet][i];
        sum += link.weight * knack->values[link.index];
    }
    return sum;
}

static double chance_of(double log_odds) {
    return 1 / (1 + exp(-log_odds));
}

void knack_set_facet(Habit *habit, const Aim *aim, Facet facet, double value) {
    switch (facet) {
    case FACET_PRESS:
        habit->press = aim->press + value;
        break;
    case FACET_SPREAD:
        habit->press_spread = exp(value);
        break;
    case FACET_LAPSE:
        habit->lapse = chance_of(value);
        break;
    case FACET_STRAY:
        habit->stray = chance_of(value);
        break;
    case FACET_HOLD:
        habit->hold = aim->hold * (1 + value);
        break;
    case FACET_HOLD_SPREAD:
        habit->hold_spread = exp(value);
        break;
    case FACET_FUMBLE:
        habit->fumble =
            chance_of(aim->action == ACTION_SHORT_JUMP ? value + SHORT_JUMP_FUMBLE : value);
        break;
    default:
        habit->coupling = value;
        break;
    }
}

Habit knack_habit(const Knack *knack, const KnackOccasion *occasion) {
    Habit habit = {.hold = occasion->aim.hold};
    for (Facet facet = 0; facet < occasion->facet_count; facet++) {
        knack_set_facet(&habit, &occasion->aim, facet, knack_facet(knack, occasion, facet));
    }
    return habit;
}
