/* Finds the most probable Knack for a book of records. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/number.h"
#include "sim/record.h"

enum { MOST_RECORDS = (ACTION_COUNT - 1) * RECORDS_KEPT, MOST_SWEEPS = 12, LONGEST_TAP_MS = 200 };

/* The guess that a new player is a novice shrinks by e with this many records. */
static const double GUESS_FADES_IN = 4;
/* Likelihoods that any press and any hold have, so that one freak cannot drag the fit after it. */
static const double FREAK_PRESS = 1e-4;
static const double FREAK_HOLD = 1e-3;
/* Two spreads out, a variance in the logarithm of the spread acts as this much more of it. */
static const double TAIL_GAIN = 1.5;
/* In spreads of a term's prior. */
static const double PROBE = 0.1;
static const double SETTLED = 0.02;

typedef struct {
    Record record;
    KnackOccasion occasion;
} Evidence;

typedef struct {
    Knack knack;
    Knack variances;                  /* how unsure each number is, given the others */
    int32_t starts[ACTION_COUNT + 1]; /* of each action's evidence */
    Evidence evidence[MOST_RECORDS];
} Search;

static double hold_likelihood(const Habit *habit, const Evidence *evidence, double press) {
    const Record *record = &evidence->record;
    const double beat_ms = evidence->occasion.aim.beat_ms;
    const double mean = habit_mean_hold(habit, press);
    const double z = (record->hold_ms / beat_ms - mean) / habit->hold_spread;
    const bool short_as_a_tap = record->hold_ms <= LONGEST_TAP_MS;
    double if_held = normal_density(z) / habit->hold_spread;
    double if_tapped = short_as_a_tap ? beat_ms / LONGEST_TAP_MS : 0;
    if (record->hold == RECORD_HOLD_UNDER) {
        if_held = normal_below(z);
        if_tapped = 1;
    } else if (record->hold == RECORD_HOLD_OVER) {
        if_held = short_as_a_tap ? 1 : normal_below(-z);
        if_tapped = short_as_a_tap ? 1 : 0;
    }
    return if_held + habit->fumble * (if_tapped - if_held) + FREAK_HOLD;
}

/* The right key in good time, undone by a wrong one. */
static bool was_spoilt(const Evidence *evidence, double press) {
    const Record *record = &evidence->record;
    return !record->passed && press <= evidence->occasion.aim.latest_press &&
           (record->cause == HIT_WRONG_MOVE || record->cause == HIT_WRONG_LANE);
}

static double likelihood(const Knack *knack, const Evidence *evidence) {
    const Habit habit = knack_habit(knack, &evidence->occasion);
    const double press = evidence->record.press_milli / 1000.0;
    if (evidence->record.key == RECORD_WRONG_KEY || was_spoilt(evidence, press)) {
        return habit.lapse;
    }
    if (evidence->record.key == RECORD_NO_KEY) {
        return habit.lapse + (1 - habit.lapse) * (1 - habit_press_before(&habit, press));
    }
    return (1 - habit.lapse) * (habit_press_density(&habit, press) + FREAK_PRESS) *
           (evidence->occasion.takes_hold ? hold_likelihood(&habit, evidence, press) : 1);
}

/* One number of the fit, with its prior and the evidence that it bears on. */
typedef struct {
    double *value;
    double *variance;
    double mean;
    double spread;
    int32_t from;
    int32_t to;
} Knob;

static double log_belief(Search *search, Knob knob, double value) {
    *knob.value = value;
    const double z = (value - knob.mean) / knob.spread;
    double total = -z * z / 2;
    for (int32_t i = knob.from; i < knob.to; i++) {
        total += log(likelihood(&search->knack, &search->evidence[i]));
    }
    return total;
}

/* One step of Newton's method, held short. Returns its length. */
static double tune(Search *search, Knob knob) {
    const double start = *knob.value;
    const double below = log_belief(search, knob, start - PROBE * knob.spread);
    const double above = log_belief(search, knob, start + PROBE * knob.spread);
    const double here = log_belief(search, knob, start);
    const double slope = (above - below) / (2 * PROBE);
    const double bend = fmax(1, (2 * here - above - below) / (PROBE * PROBE));
    const double longest = fmin(1, 2 / sqrt(bend) + 0.3);
    const double step = clamp_double(slope / bend, -longest, longest);
    *knob.value = start + step * knob.spread;
    *knob.variance = knob.spread * knob.spread / bend;
    return fabs(step);
}

static double sweep(Search *search, bool with_own) {
    Knack *knack = &search->knack;
    Knack *variances = &search->variances;
    double longest = 0;
    for (KnackTerm term = 0; term < KNACK_COUNT; term++) {
        const Knob knob = {&knack->shared[term],
                           &variances->shared[term],
                           KNACK_PRIORS[term].mean,
                           KNACK_PRIORS[term].spread,
                           0,
                           search->starts[ACTION_COUNT]};
        longest = fmax(longest, tune(search, knob));
    }
    for (Action action = ACTION_LEFT; with_own && action < ACTION_COUNT; action++) {
        for (KnackTerm term = 0; term < KNACK_OWN_COUNT; term++) {
            const Knob knob = {&knack->own[action][term],
                               &variances->own[action][term],
                               0,
                               KNACK_PRIORS[term].own_spread,
                               search->starts[action],
                               search->starts[action + 1]};
            longest = fmax(longest, tune(search, knob));
        }
    }
    return longest;
}

/* Failure lies in the tails, so being unsure how an action differs from the rest makes it likelier
 * than the most probable fit says. This widens each spread, and raises the lapses, to match. */
static void allow_for_doubt(Search *search) {
    for (Action action = ACTION_LEFT; action < ACTION_COUNT; action++) {
        double *own = search->knack.own[action];
        const double *variances = search->variances.own[action];
        const double spread = exp(search->knack.shared[KNACK_SPREAD] + own[KNACK_SPREAD]);
        own[KNACK_SPREAD] += TAIL_GAIN * variances[KNACK_SPREAD] +
                             log1p(variances[KNACK_BIAS] / (spread * spread)) / 2;
        own[KNACK_HOLD_SPREAD] += TAIL_GAIN * variances[KNACK_HOLD_SPREAD];
        own[KNACK_LAPSE] += variances[KNACK_LAPSE] / 2;
    }
}

static void gather(Search *search, const RecordBook *book) {
    const double fullness = (double)record_book_count(book) / MOST_RECORDS;
    int32_t count = 0;
    for (Action action = ACTION_LEFT; action < ACTION_COUNT; action++) {
        for (int32_t i = 0; i < book->counts[action]; i++) {
            const Record *record = &book->records[action][i];
            const KeyTiming timing = record->delay_ms > 0
                                         ? key_timing_repeat(record->delay_ms, record->interval_ms)
                                         : key_timing_exact();
            const Aim aim = window_aim(action, record->bpm_milli, timing);
            const double age = fullness * (1 - (i + 0.5) / book->counts[action]);
            search->evidence[count++] = (Evidence){*record, knack_occasion(&aim, age)};
        }
        search->starts[action + 1] = count;
    }
}

static Knack fit_book(const RecordBook *book) {
    Search *search = memory_new(1, sizeof *search);
    gather(search, book);
    for (KnackTerm term = 0; term < KNACK_COUNT; term++) {
        search->knack.shared[term] = KNACK_PRIORS[term].mean;
    }
    /* The shared terms go first, so that no action takes for its own what they all have. */
    sweep(search, false);
    sweep(search, false);
    for (int32_t i = 0; i < MOST_SWEEPS && sweep(search, true) > SETTLED; i++) {
    }
    allow_for_doubt(search);
    const Knack knack = search->knack;
    free(search);
    return knack;
}

static Habit recorded_habit(const Player *player, const Aim *aim) {
    const KnackOccasion now = knack_occasion(aim, 0);
    const Habit fitted = knack_habit(&player->knack, &now);
    const Habit guessed = player_built_in_habit(player, aim);
    return habit_blend(&fitted, &guessed, player->guess);
}

Player player_recorded(const RecordBook *book) {
    Player player = player_built_in(SKILL_NOVICE);
    snprintf(player.name, sizeof player.name, "me");
    player.habit = recorded_habit;
    player.knack = fit_book(book);
    player.guess = exp(-record_book_count(book) / GUESS_FADES_IN);
    return player;
}
