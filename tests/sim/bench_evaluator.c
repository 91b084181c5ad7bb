/* How many forty-obstacle levels a second the evaluator gives the tries of, from the template on,
 * and how many the agent would with as many runs as it needs to be as accurate. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/memory.h"
#include "sim/simulation.h"
#include "sim/trial.h"
#include "sim/tune.h"
#include "support/bench.h"

enum {
    OBSTACLES = 40,
    LEVELS = 100,
    ROUNDS = 300,
    COMPARED_LEVELS = 6,
    TRUE_RUNS = 20000,
    FEW_RUNS = 500,
    LEAST_LEVELS_A_SECOND = 50000, /* as the README claims */
};

static Template levels[LEVELS];

static const char *const KINDS[] = {"format 1", "format 2, written", "the same with three lives",
                                    "format 2, generated"};

static Template draw_level(size_t kind, Rng *rng) {
    if (kind == 1 || kind == 2) {
        Tune tune = tune_random(rng, OBSTACLES);
        tune.lives = kind == 2 ? 3 : 1;
        return tune_template(&tune);
    }
    Template level = kind == 0 ? trial_template(rng) : trial_generated(rng);
    level.goal = (Goal){GOAL_DISTANCE, rng_between(rng, 40, 125)};
    return level;
}

static void find_levels(Evaluator *evaluator, size_t kind) {
    Rng rng = rng_seeded(1, 0);
    for (int32_t found = 0; found < LEVELS;) {
        template_free(&levels[found]);
        levels[found] = draw_level(kind, &rng);
        found += abs(evaluator_level(evaluator, &levels[found]).tally.rows - OBSTACLES) <= 2;
    }
}

static double levels_a_second(Evaluator *evaluator, int32_t rounds) {
    const double start = trial_cpu_seconds();
    for (int32_t i = 0; i < rounds * LEVELS; i++) {
        evaluator_level(evaluator, &levels[i % LEVELS]);
    }
    return rounds * LEVELS / (trial_cpu_seconds() - start);
}

/* The evaluator's mean error a chunk. The yardstick's own noise is part of it. */
static double error_against(Evaluator *evaluator, int32_t runs, double *seconds_a_level) {
    Rng rng = rng_seeded(2, 0);
    Gaps gaps = {0};
    const double start = trial_cpu_seconds();
    for (int32_t i = 0; i < COMPARED_LEVELS; i++) {
        trial_compare(&gaps, evaluator, &levels[i], runs, &rng);
    }
    *seconds_a_level = (trial_cpu_seconds() - start) / COMPARED_LEVELS;
    return gaps_mean(&gaps);
}

static void judge_every_level(void *evaluator) {
    for (int32_t i = 0; i < LEVELS; i++) {
        evaluator_level(evaluator, &levels[i]);
    }
}

int main(int count, char **words) {
    const Player player = player_built_in(SKILL_AVERAGE);
    Evaluator *evaluator = evaluator_new(&player, key_timing_repeat(500, 30));
    find_levels(evaluator, count > 1 ? (size_t)(words[1][0] - '0') : 0);
    if (count > 1) {
        bench_counted(judge_every_level, evaluator);
        evaluator_free(evaluator);
        return 0;
    }
    const double warm = levels_a_second(evaluator, ROUNDS);
    Evaluator *fresh = evaluator_new(&player, key_timing_repeat(500, 30));
    const double cold_ms = 1000 * LEVELS / levels_a_second(fresh, 1) - 1000 * LEVELS / warm;
    evaluator_free(fresh);

    double seconds = 0;
    const double error = error_against(evaluator, TRUE_RUNS, &seconds);
    const double few_error = error_against(evaluator, FEW_RUNS, &seconds);
    evaluator_free(evaluator);
    /* Sampling error falls with the root of the number of runs. */
    const double needed = (few_error * few_error - error * error) / (error * error);
    printf("evaluator: %.0f levels a second, after %.1f ms to fill its tables\n", warm, cold_ms);
    printf("           mean error %.4f a chunk, against %d agent runs\n", error, TRUE_RUNS);
    printf("agent:     %.0f levels a second at %d runs a chunk, mean error %.4f\n", 1 / seconds,
           FEW_RUNS, few_error);
    printf("           %.1f levels a second at equal error, scaled to %.0f runs a chunk\n",
           1 / (seconds * needed), FEW_RUNS * needed);
    bench_at_most("mean error a chunk", error, 0.01);
    if (bench_can_count()) {
        bench_at_least("format 1 levels a second, by instructions",
                       1000 * LEVELS / bench_reference_ms(ARGS("0")), LEAST_LEVELS_A_SECOND);
        for (size_t kind = 1; kind < COUNT_OF(KINDS); kind++) {
            const char word[] = {(char)('0' + kind), '\0'};
            printf("       %s: %.0f\n", KINDS[kind],
                   1000 * LEVELS / bench_reference_ms(ARGS(word)));
        }
    }
    return bench_status();
}
