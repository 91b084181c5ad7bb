/* Predicted tries against simulated people who try until they clear, and each chunk's difficulty
 * against first attempts: for the built-in players on every keyboard. The argument, if any, is how
 * many levels of each kind to try for each player and keyboard. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "sim/simulation.h"
#include "sim/trial.h"
#include "sim/tune.h"
#include "support/bench.h"

enum { PEOPLE = 1200, FIRST_ATTEMPTS = 6000, MOST_TRIES = 30 };

static const double NOTABLE_GAP = 0.07;

typedef enum { KIND_FORMAT_1, KIND_WRITTEN, KIND_LIVES, KIND_GENERATED, KIND_COUNT } Kind;

static const char *const KIND_NAMES[KIND_COUNT] = {
    "format 1", "format 2, written", "format 2, lives and checkpoints", "format 2, generated"};

static Template draw_level(Kind kind, Rng *rng) {
    if (kind == KIND_FORMAT_1) {
        Template level = trial_template(rng);
        level.bpm_milli += rng_between(rng, 0, 40000);
        return level;
    }
    if (kind == KIND_GENERATED) {
        return trial_generated(rng);
    }
    Tune tune = tune_random(rng, rng_between(rng, 10, kind == KIND_LIVES ? TUNE_MOST_NOTES : 80));
    if (kind == KIND_LIVES) {
        tune.lives = rng_between(rng, 1, 4);
        tune.checkpoint_chunks = rng_between(rng, tune.lives == 1 ? 1 : 0, 5);
    }
    return tune_template(&tune);
}

typedef struct {
    Gaps tries; /* as shares of the simulated figure */
    Gaps minutes;
    Gaps chunks;
    double most_tries;
} Comparison;

static void compare(Comparison *comparison, Kind kind, Evaluator *evaluator, Rng *rng) {
    Template level = draw_level(kind, rng);
    while (evaluator_level(evaluator, &level).tries > MOST_TRIES) {
        template_free(&level);
        level = draw_level(kind, rng);
    }
    const Summary predicted = evaluator_level(evaluator, &level);
    Agent agent = agent_new(finger_of(evaluator_player(evaluator)), evaluator_timing(evaluator),
                            rng_seeded(rng_next(rng), 0));
    Simulation simulation = simulation_until_clear(&level, &agent, PEOPLE);
    if (fabs(predicted.tries / simulation.tries - 1) > NOTABLE_GAP) {
        /* The sampling error is up to 3%, so a larger sample decides. */
        simulation_free(&simulation);
        simulation = simulation_until_clear(&level, &agent, 8 * PEOPLE);
    }
    const double gap = predicted.tries / simulation.tries - 1;
    if (fabs(gap) > NOTABLE_GAP) {
        char keyboard[KEY_TIMING_TEXT_BYTES];
        key_timing_format(evaluator_timing(evaluator), keyboard);
        printf("  %s on %s at %d BPM with %d lives: %.2f predicted, %.2f simulated\n",
               evaluator_player(evaluator)->name, keyboard, (int)level.bpm_milli / 1000,
               (int)level.lives, predicted.tries, simulation.tries);
    }
    gaps_add(&comparison->tries, gap);
    gaps_add(&comparison->minutes, predicted.minutes / simulation.minutes - 1);
    comparison->most_tries = fmax(comparison->most_tries, predicted.tries);
    trial_compare(&comparison->chunks, evaluator, &level, FIRST_ATTEMPTS, rng);
    simulation_free(&simulation);
    template_free(&level);
}

int main(int count, char **words) {
    const long rounds = count > 1 ? strtol(words[1], NULL, 10) : 1;
    for (Kind kind = 0; kind < KIND_COUNT; kind++) {
        Rng rng = rng_seeded(1, kind);
        Comparison comparison = {0};
        printf("%s\n", KIND_NAMES[kind]);
        for (int32_t i = 0; i < SKILL_COUNT * TRIAL_KEYBOARD_COUNT; i++) {
            const Player player = player_built_in((Skill)(i / TRIAL_KEYBOARD_COUNT));
            Evaluator *evaluator = evaluator_new(&player, trial_keyboard(i));
            for (long round = 0; round < rounds; round++) {
                compare(&comparison, kind, evaluator, &rng);
            }
            evaluator_free(evaluator);
        }
        printf(
            "  %d levels of up to %.0f tries: tries %.1f%% off on average (bias %+.1f%%), minutes "
            "%.1f%%\n",
            (int)comparison.tries.count, comparison.most_tries, 100 * gaps_mean(&comparison.tries),
            100 * comparison.tries.signed_total / comparison.tries.count,
            100 * gaps_mean(&comparison.minutes));
        bench_at_most("the worst gap in tries, as a share", comparison.tries.worst, 0.1);
        bench_at_most("the mean gap a chunk", gaps_mean(&comparison.chunks), 0.01);
    }
    return bench_status();
}
