#include "sim/knack.h"

#include <math.h>

#include "base/number.h"

static const double USUAL_BPM_MILLI = 90000;
static const double USUAL_HOLD_BEATS = 1.3;
/* Those whose timing is loose also miss more keys altogether, as the built-in players do. */
static const double LAPSE_BY_SPREAD = 1.5;

/* People press further from the obstacle as the tempo rises (Kocur 2021), their errors grow more
 * slowly than the tempo, a few of their presses are far off, and they get better with practice. */
const KnackPrior KNACK_PRIORS[KNACK_COUNT] = {
    [KNACK_BIAS] = {0, 0.06, 0.025},
    [KNACK_SPREAD] = {-2.0, 0.5, 0.15},
    [KNACK_LAPSE] = {-4.1, 0.9, 0.3},
    [KNACK_HOLD] = {0, 0.07, 0.018},
    [KNACK_HOLD_SPREAD] = {0, 0.35, 0.12},
    [KNACK_FUMBLE] = {-7, 1.5, 3},
    [KNACK_LEAD] = {-0.02, 0.05, 0},
    [KNACK_SPREAD_GROWTH] = {0.75, 0.15, 0},
    [KNACK_LAPSE_GROWTH] = {1.0, 0.3, 0},
    [KNACK_STRAY] = {-2.7, 1.0, 0},
    [KNACK_COUPLING] = {0.7, 0.3, 0},
    [KNACK_HOLD_SPREAD_GROWTH] = {0.4, 0.3, 0},
    [KNACK_HOLD_SPREAD_BY_LENGTH] = {0.5, 0.4, 0},
    [KNACK_PRACTICE] = {0.08, 0.07, 0},
};

KnackOccasion knack_occasion(const Aim *aim, double age) {
    const double pace = aim->bpm_milli / USUAL_BPM_MILLI;
    return (KnackOccasion){.aim = *aim,
                           .age = age,
                           .pace = pace,
                           .log_pace = log(pace),
                           .log_hold = log(aim->hold / USUAL_HOLD_BEATS),
                           .takes_hold = aim->hold * aim->beat_ms > TAP_MS + 1};
}

static double chance_of(double log_odds) {
    return 1 / (1 + exp(-log_odds));
}

static double term_for(const Knack *knack, Action action, KnackTerm term) {
    return knack->shared[term] + knack->own[action][term];
}

static void add_hold(Habit *habit, const Knack *knack, const KnackOccasion *occasion,
                     double log_spread) {
    const Action action = occasion->aim.action;
    habit->hold *= 1 + term_for(knack, action, KNACK_HOLD);
    habit->hold_spread = exp(log_spread + term_for(knack, action, KNACK_HOLD_SPREAD) +
                             knack->shared[KNACK_HOLD_SPREAD_GROWTH] * occasion->log_pace +
                             knack->shared[KNACK_HOLD_SPREAD_BY_LENGTH] * occasion->log_hold);
    habit->coupling = clamp_double(knack->shared[KNACK_COUPLING], 0, 1);
    /* Many people always tap a short jump, and that is no slip that they would make elsewhere. */
    habit->fumble = chance_of(action == ACTION_SHORT_JUMP ? knack->own[action][KNACK_FUMBLE] - 1
                                                          : term_for(knack, action, KNACK_FUMBLE));
}

Habit knack_habit(const Knack *knack, const KnackOccasion *occasion) {
    const Aim *aim = &occasion->aim;
    const double *shared = knack->shared;
    const double rawness = shared[KNACK_PRACTICE] * occasion->age;
    const double log_spread = term_for(knack, aim->action, KNACK_SPREAD) + rawness;
    const double looseness = shared[KNACK_SPREAD] - KNACK_PRIORS[KNACK_SPREAD].mean + rawness;
    Habit habit = {
        .lapse = chance_of(term_for(knack, aim->action, KNACK_LAPSE) + LAPSE_BY_SPREAD * looseness +
                           shared[KNACK_LAPSE_GROWTH] * occasion->log_pace),
        .press = aim->press + term_for(knack, aim->action, KNACK_BIAS) * occasion->pace +
                 shared[KNACK_LEAD] * (occasion->pace - 1),
        .press_spread = exp(log_spread + shared[KNACK_SPREAD_GROWTH] * occasion->log_pace),
        .stray = chance_of(shared[KNACK_STRAY]),
        .hold = aim->hold,
    };
    if (occasion->takes_hold) {
        add_hold(&habit, knack, occasion, log_spread);
    }
    return habit;
}
