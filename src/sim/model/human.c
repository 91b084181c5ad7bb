#include "sim/model/human.h"

#include <math.h>

/* docs/difficulty.md says of each constant whether it is measured, and on whom, or assumed. */

/* With these chances the logarithm of the spread deviates by 0.2 between attempts. */
const double FORM_CHANCES[FORM_COUNT] = {1.0 / 6, 2.0 / 3, 1.0 / 6};
const double SPREAD_FACTORS[SPREAD_SIZES] = {0.5, M_SQRT1_2, 1, M_SQRT2};

/* The share of presses that are not practised yet. It makes the deviation fall as tries^-0.16. */
static const double UNPRACTISED[PRACTICE_STAGES] = {1, 0.55, 0.25, 0.05, 0};
/* A pattern that is fully known is timed as well as on a second try. */
static const double PATTERN_PRACTICE = 0.4;
static const double NEW_PATTERN_LAPSES = 1.1;
static const double KNOWN_PATTERN_LAPSES = 0.75;
/* Crowding adds at most this many times the lapses of a spaced note. */
static const double MOST_CROWDING = 7;

/* Reaction times are log-normal. A known move takes as long as pressing one key at a signal, and a
 * new one as long as choosing between two keys. */
static const double KNOWN_MOVE_MS = 288;
static const double NEW_MOVE_MS = 471;
static const double REACTION_LOG_SPREAD = 0.35;

Form form_draw(Rng *rng) {
    const double place = rng_unit(rng);
    if (place < FORM_CHANCES[FORM_GOOD]) {
        return FORM_GOOD;
    }
    return place < 1 - FORM_CHANCES[FORM_POOR] ? FORM_USUAL : FORM_POOR;
}

int32_t practice_stage(int32_t restarts) {
    static const int32_t STAGES[PRACTICE_RESTARTS] = {0, 1, 2, 2, 3, 3, 3, 3};
    return restarts < PRACTICE_RESTARTS ? STAGES[restarts] : PRACTICE_STAGES - 1;
}

static double chance_slower_than(double available_ms, double median_ms) {
    /* Beyond this the chance is under one in a million. */
    if (available_ms > 6 * median_ms) {
        return 0;
    }
    return normal_below(log(median_ms / available_ms) / REACTION_LOG_SPREAD);
}

Demand human_demand(const Human *human, const Situation *situation) {
    const double known = situation->known;
    const double room = situation->gap_ms / human->crowded_gap_ms;
    const double crowding = 1 + MOST_CROWDING / (1 + room * room * room * room);
    const double novelty = NEW_PATTERN_LAPSES + known * (KNOWN_PATTERN_LAPSES - NEW_PATTERN_LAPSES);
    const double reading_ms = situation->reading_ms / human->reading_time;
    const double unread_if_new = chance_slower_than(reading_ms, NEW_MOVE_MS);
    const double unread_if_known = chance_slower_than(reading_ms, KNOWN_MOVE_MS);
    Demand demand;
    for (int32_t stage = 0; stage < PRACTICE_STAGES; stage++) {
        const double new_share = UNPRACTISED[stage] * (1 - known);
        demand.lapse_factor[stage] = crowding * novelty * human->lapses_left[stage];
        demand.unread[stage] = unread_if_known + new_share * (unread_if_new - unread_if_known);
        demand.practised[stage] =
            human->timing_gain * (1 - UNPRACTISED[stage] * (1 - PATTERN_PRACTICE * known));
    }
    return demand;
}

Gesture human_draw(const Human *human, const Habit *habit, const Moment *moment, Rng *rng) {
    const Demand demand = human_demand(human, &moment->situation);
    const int32_t stage = practice_stage(moment->restarts);
    const bool is_practised = rng_unit(rng) < demand.practised[stage];
    Habit now = habit_scaled(habit, SPREAD_FACTORS[moment->form + (is_practised ? 0 : 1)]);
    now.lapse = demand_lapse(&demand, stage, moment->form, habit->lapse);
    if (moment->follows_hit) {
        now.lapse = fmax(now.lapse, human->lapse_after_hit);
    }
    return habit_draw(&now, rng);
}
