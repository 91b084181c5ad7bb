#include "sim/model/timing_model.h"

#include <math.h>

static const double USUAL_BPM_MILLI = 90000;
static const double USUAL_HOLD_BEATS = 1.3;
/* Those whose timing is loose also miss more keys altogether, as the built-in players do. */
static const double LAPSE_BY_SPREAD = 1.5;
static const double SHORT_JUMP_FUMBLE = -1;

static TimingLink shared(TimingTerm term, double weight) {
    return (TimingLink){timing_model_shared(term), weight};
}

static TimingLink own(const Aim *aim, TimingTerm term, double weight) {
    return (TimingLink){timing_model_own(aim->action, term), weight};
}

TimingOccasion timing_model_occasion(const Aim *aim, double age) {
    const double pace = aim->bpm_milli / USUAL_BPM_MILLI;
    const double log_pace = log(pace);
    return (TimingOccasion){
        .aim = *aim,
        .facet_count = aim_is_tap(aim) ? FACET_HOLD : FACET_COUNT,
        .links = {
            [FACET_PRESS] = {shared(TIMING_BIAS, pace), own(aim, TIMING_BIAS, pace),
                             shared(TIMING_LEAD, pace - 1)},
            [FACET_SPREAD] = {shared(TIMING_SPREAD, 1), own(aim, TIMING_SPREAD, 1),
                              shared(TIMING_PRACTICE, age), shared(TIMING_SPREAD_GROWTH, log_pace)},
            [FACET_LAPSE] = {shared(TIMING_LAPSE, 1), own(aim, TIMING_LAPSE, 1),
                             shared(TIMING_SPREAD, LAPSE_BY_SPREAD),
                             shared(TIMING_PRACTICE, LAPSE_BY_SPREAD * age),
                             shared(TIMING_LAPSE_GROWTH, log_pace)},
            [FACET_STRAY] = {shared(TIMING_STRAY, 1)},
            [FACET_HOLD] = {shared(TIMING_HOLD, 1), own(aim, TIMING_HOLD, 1)},
            [FACET_HOLD_SPREAD] = {shared(TIMING_SPREAD, 1), own(aim, TIMING_SPREAD, 1),
                                   shared(TIMING_PRACTICE, age), shared(TIMING_HOLD_SPREAD, 1),
                                   own(aim, TIMING_HOLD_SPREAD, 1),
                                   shared(TIMING_HOLD_SPREAD_GROWTH, log_pace),
                                   shared(TIMING_HOLD_SPREAD_BY_LENGTH,
                                          log(aim->hold / USUAL_HOLD_BEATS))},
            /* Many people always tap a short jump, and that is no slip that they make elsewhere. */
            [FACET_FUMBLE] = {own(aim, TIMING_FUMBLE, 1),
                              shared(TIMING_FUMBLE, aim->action == ACTION_SHORT_JUMP ? 0 : 1)},
            [FACET_COUPLING] = {shared(TIMING_COUPLING, 1)},
        }};
}

double timing_model_facet(const TimingModel *model, const TimingOccasion *occasion, Facet facet) {
    double sum = 0;
    for (int32_t i = 0; i < FACET_MOST_LINKS; i++) {
        const TimingLink link = occasion->links[facet][i];
        sum += link.weight * model->values[link.index];
    }
    return sum;
}

static double chance_of(double log_odds) {
    return 1 / (1 + exp(-log_odds));
}

void timing_model_set_facet(Habit *habit, const Aim *aim, Facet facet, double value) {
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

Habit timing_model_habit(const TimingModel *model, const TimingOccasion *occasion) {
    Habit habit = {.hold = occasion->aim.hold};
    for (Facet facet = 0; facet < occasion->facet_count; facet++) {
        timing_model_set_facet(&habit, &occasion->aim, facet,
                               timing_model_facet(model, occasion, facet));
    }
    return habit;
}

const TimingPrior TIMING_PRIORS[TIMING_KIND_COUNT][TIMING_TERM_COUNT] =
    {
        /* People press further from the obstacle as the tempo rises (Kocur 2021), their errors grow
         * more slowly than the tempo, a few of their presses are far off, and they get better with
         * practice. They misjudge a hold in proportion to its length. */
        [TIMING_THESIS] =
            {
                [TIMING_BIAS] = {0, 0.05, 0.025},
                [TIMING_SPREAD] = {-2.1, 0.4, 0.15},
                [TIMING_LAPSE] = {-0.9, 0.65, 0.3},
                [TIMING_HOLD] = {-0.02, 0.07, 0.018},
                [TIMING_HOLD_SPREAD] = {0.15, 0.3, 0.12},
                [TIMING_FUMBLE] = {-7, 1.5, 3},
                [TIMING_LEAD] = {-0.035, 0.035, 0},
                [TIMING_SPREAD_GROWTH] = {0.7, 0.15, 0},
                [TIMING_LAPSE_GROWTH] = {1.0, 0.3, 0},
                [TIMING_STRAY] = {-2.7, 1.0, 0},
                [TIMING_COUPLING] = {0.6, 0.25, 0},
                [TIMING_HOLD_SPREAD_GROWTH] = {0.1, 0.25, 0},
                [TIMING_HOLD_SPREAD_BY_LENGTH] = {0.9, 0.25, 0},
                [TIMING_PRACTICE] = {0.04, 0.04, 0},
            },
        /* The errors of the measured people: fixed in milliseconds, and looser on the release. */
        [TIMING_MEASURED] =
            {
                [TIMING_BIAS] = {-0.005, 0.03, 0.012},
                [TIMING_SPREAD] = {-2.6, 0.45, 0.1},
                [TIMING_LAPSE] = {-0.1, 0.6, 0.15},
                [TIMING_HOLD] = {0.05, 0.08, 0.018},
                [TIMING_HOLD_SPREAD] = {0.8, 0.3, 0.12},
                [TIMING_FUMBLE] = {-7, 1.5, 3},
                [TIMING_LEAD] = {0, 0.015, 0},
                [TIMING_SPREAD_GROWTH] = {1, 0.1, 0},
                [TIMING_LAPSE_GROWTH] = {0.2, 0.3, 0},
                [TIMING_STRAY] = {-2.9, 0.7, 0},
                [TIMING_COUPLING] = {0.8, 0.25, 0},
                [TIMING_HOLD_SPREAD_GROWTH] = {0, 0.2, 0},
                [TIMING_HOLD_SPREAD_BY_LENGTH] = {0.2, 0.3, 0},
                [TIMING_PRACTICE] = {0.02, 0.03, 0},
            },
        [TIMING_STEADY] =
            {
                [TIMING_BIAS] = {0, 0.02, 0},
                [TIMING_SPREAD] = {-2.0, 0.5, 0},
                [TIMING_LAPSE] = {-4.5, 1.0, 0},
                [TIMING_HOLD] = {0, 0.01, 0},
                [TIMING_HOLD_SPREAD] = {0, 0.05, 0},
                [TIMING_FUMBLE] = {-8, 0, 3},
                [TIMING_SPREAD_GROWTH] = {1, 0, 0},
                [TIMING_LAPSE_GROWTH] = {1, 0, 0},
                [TIMING_STRAY] = {-6, 0, 0},
                [TIMING_COUPLING] = {1, 0, 0},
                [TIMING_HOLD_SPREAD_GROWTH] = {1, 0, 0},
            },
};
