/* Plays 10,000 random format 2 templates on the beat on every keyboard, and compares the evaluator
 * with the agent on others. */
#include <stdio.h>

#include "base/memory.h"
#include "game/random_level.h"
#include "sim/forecast.h"
#include "sim/on_beat.h"
#include "sim/trial.h"

enum { TEMPLATES = 10000, LEAST_WON = 9000, COMPARED_TEMPLATES = 36, RUNS = 10000 };

static const double MOST_MEAN_GAP = 0.01;

static bool is_fair_on(KeyTiming timing) {
    const Player player = player_perfect();
    Evaluator *evaluator = evaluator_new(&player, timing);
    Rng rng = rng_seeded(1, 0);
    int32_t results[ON_BEAT_FAILED + 1] = {0};
    for (int32_t i = 0; i < TEMPLATES; i++) {
        Template template = random_timed_level(&rng);
        results[on_beat_play(evaluator, &template)]++;
        template_free(&template);
    }
    evaluator_free(evaluator);
    char name[KEY_TIMING_TEXT_BYTES];
    key_timing_format(timing, name);
    printf("%-14s %d won with full timing points, %d refused, %d neither\n", name,
           (int)results[ON_BEAT_WON], (int)results[ON_BEAT_REFUSED], (int)results[ON_BEAT_FAILED]);
    return results[ON_BEAT_FAILED] == 0 && results[ON_BEAT_WON] >= LEAST_WON;
}

static bool agrees_for(const char *name) {
    const Player player = trial_player(name);
    Rng rng = rng_seeded(2, 0);
    Gaps gaps = {0};
    for (int32_t i = 0; i < COMPARED_TEMPLATES; i++) {
        Rng level_rng = rng_seeded((uint64_t)i, 1);
        Template template = random_timed_level(&level_rng);
        Evaluator *evaluator = evaluator_new(&player, trial_keyboard(i));
        if (forecast_is_playable(&template, NULL)) {
            trial_compare(&gaps, evaluator, &template, RUNS, &rng);
        }
        evaluator_free(evaluator);
        template_free(&template);
    }
    printf("%-14s %d chunks, mean gap %.4f (at most %.2f), bias %+.4f, worst %.4f\n", name,
           (int)gaps.count, gaps_mean(&gaps), MOST_MEAN_GAP, gaps.signed_total / gaps.count,
           gaps.worst);
    return gaps_mean(&gaps) <= MOST_MEAN_GAP;
}

int main(void) {
    static const char *const PLAYERS[] = {"novice", "average", "skilled", "jitter:50"};
    bool holds = true;
    for (int32_t keyboard = 0; keyboard < TRIAL_KEYBOARD_COUNT; keyboard++) {
        holds = is_fair_on(trial_keyboard(keyboard)) && holds;
    }
    for (size_t i = 0; i < COUNT_OF(PLAYERS); i++) {
        holds = agrees_for(PLAYERS[i]) && holds;
    }
    return holds ? 0 : 1;
}
