#include "sim/fit.h"

#include <math.h>

#include "base/number.h"

static const double USUAL_BPM_MILLI = 90000;
static const double USUAL_HOLD_BEATS = 1.3;

/* People press further from the obstacle as the tempo rises (Kocur 2021), their errors grow more
 * slowly than the tempo, a few of their presses are far off, and they get better with practice. */
const Prior FIT_PRIORS[TERM_COUNT] = {
    [TERM_BIAS] = {0, 0.06, 0.025},
    [TERM_SPREAD] = {-2.0, 0.5, 0.13},
    [TERM_LAPSE] = {-4.2, 1.1, 0.35},
    [TERM_HOLD] = {0, 0.08, 0.025},
    [TERM_HOLD_SPREAD] = {0, 0.35, 0.12},
    [TERM_FUMBLE] = {-6, 1.5, 1.5},
    [TERM_LEAD] = {-0.02, 0.05},
    [TERM_SPREAD_GROWTH] = {0.7, 0.25},
    [TERM_LAPSE_GROWTH] = {0.8, 0.5},
    [TERM_STRAY] = {-2.7, 1.0},
    [TERM_COUPLING] = {0.7, 0.3},
    [TERM_HOLD_SPREAD_GROWTH] = {0.5, 0.4},
    [TERM_HOLD_SPREAD_BY_LENGTH] = {0.5, 0.4},
    [TERM_PRACTICE] = {0.12, 0.12},
};

Occasion fit_occasion(const Aim *aim, double age) {
    const double pace = aim->bpm_milli / USUAL_BPM_MILLI;
    return (Occasion){.aim = *aim,
                      .age = age,
                      .pace = pace,
                      .log_pace = log(pace),
                      .log_hold = log(aim->hold / USUAL_HOLD_BEATS),
                      .takes_hold = aim->hold * aim->beat_ms > TAP_MS + 1};
}

static double chance_of(double log_odds) {
    return 1 / (1 + exp(-log_odds));
}

static double term_for(const Fit *fit, Action action, Term term) {
    return fit->shared[term] + fit->own[action][term];
}

static void add_hold(Habit *habit, const Fit *fit, const Occasion *occasion, double log_spread) {
    const Action action = occasion->aim.action;
    habit->hold *= 1 + term_for(fit, action, TERM_HOLD);
    habit->hold_spread = exp(log_spread + term_for(fit, action, TERM_HOLD_SPREAD) +
                             fit->shared[TERM_HOLD_SPREAD_GROWTH] * occasion->log_pace +
                             fit->shared[TERM_HOLD_SPREAD_BY_LENGTH] * occasion->log_hold);
    habit->coupling = clamp_double(fit->shared[TERM_COUPLING], 0, 1);
    /* Many people always tap a short jump, and that is no slip that they would make elsewhere. */
    habit->fumble = chance_of(action == ACTION_SHORT_JUMP ? 2 * fit->own[action][TERM_FUMBLE] - 1
                                                          : term_for(fit, action, TERM_FUMBLE));
}

Habit fit_habit(const Fit *fit, const Occasion *occasion) {
    const Aim *aim = &occasion->aim;
    const double *shared = fit->shared;
    const double rawness = shared[TERM_PRACTICE] * occasion->age;
    const double log_spread = term_for(fit, aim->action, TERM_SPREAD) + rawness;
    Habit habit = {
        .lapse = chance_of(term_for(fit, aim->action, TERM_LAPSE) + 2 * rawness +
                           shared[TERM_LAPSE_GROWTH] * occasion->log_pace),
        .press = aim->press + term_for(fit, aim->action, TERM_BIAS) * occasion->pace +
                 shared[TERM_LEAD] * (occasion->pace - 1),
        .press_spread = exp(log_spread + shared[TERM_SPREAD_GROWTH] * occasion->log_pace),
        .stray = chance_of(shared[TERM_STRAY]),
        .hold = aim->hold,
    };
    if (occasion->takes_hold) {
        add_hold(&habit, fit, occasion, log_spread);
    }
    return habit;
}
