/* The player `me`: both kinds of knack fitted to a book of records, and weighed by how well. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/number.h"
#include "sim/knack_fit.h"

/* The guess that a new player is a novice shrinks by e with this many records. */
static const double GUESS_FADES_IN = 4;
/* Two spreads out, a variance in the logarithm of the spread acts as this much more of it. */
static const double TAIL_GAIN = 1.5;
/* The odds against a steady player, before any records. */
static const double UNEVEN_ODDS = 20;

/* Failure lies in the tails, so being unsure how an action differs from the rest makes it likelier
 * than the most probable fit says. This widens each spread, and raises the lapses, to match. */
static Knack allow_for_doubt(const KnackFit *fit) {
    Knack knack = fit->knack;
    for (Action action = ACTION_LEFT; action < ACTION_COUNT; action++) {
        double *own = &knack.values[knack_own(action, 0)];
        const double *variances = &fit->variances.values[knack_own(action, 0)];
        const double spread = exp(knack.values[knack_shared(KNACK_SPREAD)] + own[KNACK_SPREAD]);
        own[KNACK_SPREAD] += TAIL_GAIN * variances[KNACK_SPREAD] +
                             log1p(variances[KNACK_BIAS] / (spread * spread)) / 2;
        own[KNACK_HOLD_SPREAD] += TAIL_GAIN * variances[KNACK_HOLD_SPREAD];
        own[KNACK_LAPSE] += variances[KNACK_LAPSE] / 2;
    }
    return knack;
}

static Knack fit_book(const RecordBook *book) {
    Evidence *evidence = memory_new(EVIDENCE_MOST, sizeof *evidence);
    const int32_t count = evidence_gather(book, evidence);
    const KnackFit uneven = knack_fit(KNACK_UNEVEN, evidence, count);
    const KnackFit steady = knack_fit(KNACK_STEADY, evidence, count);
    free(evidence);
    const double steadiness = 1 / (1 + UNEVEN_ODDS * exp(uneven.support - steady.support));
    Knack knack = allow_for_doubt(&uneven);
    for (int32_t i = 0; i < KNACK_SIZE; i++) {
        knack.values[i] += steadiness * (steady.knack.values[i] - knack.values[i]);
    }
    double *coupling = &knack.values[knack_shared(KNACK_COUPLING)];
    *coupling = clamp_double(*coupling, 0, 1);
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
