/* The player `me`: both kinds of timing model fitted to a book of records, and weighed by how well.
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/number.h"
#include "sim/model/timing_fit.h"

/* The guess that a new player is a novice shrinks by e with this many records. */
static const double GUESS_FADES_IN = 4;
/* Two spreads out, a variance in the logarithm of the spread acts as this much more of it. */
static const double TAIL_GAIN = 1.5;
/* The odds against a steady player, before any records. */
static const double UNEVEN_ODDS = 20;

/* Failure lies in the tails, so being unsure how an action differs from the rest makes it likelier
 * than the most probable fit says. This widens each spread, and raises the lapses, to match. */
static TimingModel allow_for_doubt(const TimingFit *fit) {
    TimingModel timing_model = fit->timing_model;
    for (Action action = ACTION_LEFT; action < ACTION_COUNT; action++) {
        double *own = &timing_model.values[timing_model_own(action, 0)];
        const double *variances = &fit->variances.values[timing_model_own(action, 0)];
        const double spread =
            exp(timing_model.values[timing_model_shared(TIMING_SPREAD)] + own[TIMING_SPREAD]);
        own[TIMING_SPREAD] += TAIL_GAIN * variances[TIMING_SPREAD] +
                              log1p(variances[TIMING_BIAS] / (spread * spread)) / 2;
        own[TIMING_HOLD_SPREAD] += TAIL_GAIN * variances[TIMING_HOLD_SPREAD];
        own[TIMING_LAPSE] += variances[TIMING_LAPSE] / 2;
    }
    return timing_model;
}

static TimingModel fit_book(const RecordBook *book) {
    Evidence *evidence = memory_new(EVIDENCE_MOST, sizeof *evidence);
    const int32_t count = evidence_gather(book, evidence);
    const TimingFit uneven = timing_model_fit(TIMING_UNEVEN, evidence, count);
    const TimingFit steady = timing_model_fit(TIMING_STEADY, evidence, count);
    free(evidence);
    const double steadiness = 1 / (1 + UNEVEN_ODDS * exp(uneven.support - steady.support));
    TimingModel timing_model = allow_for_doubt(&uneven);
    for (int32_t i = 0; i < TIMING_SIZE; i++) {
        timing_model.values[i] +=
            steadiness * (steady.timing_model.values[i] - timing_model.values[i]);
    }
    double *coupling = &timing_model.values[timing_model_shared(TIMING_COUPLING)];
    *coupling = clamp_double(*coupling, 0, 1);
    return timing_model;
}

static Habit recorded_habit(const Player *player, const Aim *aim) {
    const TimingOccasion now = timing_model_occasion(aim, 0);
    const Habit fitted = timing_model_habit(&player->timing_model, &now);
    const Habit guessed = player_built_in_habit(player, aim);
    return habit_blend(&fitted, &guessed, player->guess);
}

Player player_recorded(const RecordBook *book) {
    Player player = player_built_in(SKILL_NOVICE);
    snprintf(player.name, sizeof player.name, "me");
    player.habit = recorded_habit;
    player.timing_model = fit_book(book);
    player.guess = exp(-record_book_count(book) / GUESS_FADES_IN);
    return player;
}
