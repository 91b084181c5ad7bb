/* The narrow search: evolves to every twentieth from 0.1 to 0.9 for each player of the thesis. A
 * miss counts as a failure if a far longer blind search of the same space finds a level on that
 * target. The wide search: evolves to tries and to difficulties for the built-in players, and must
 * hit all. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "adapt/evolve.h"
#include "base/memory.h"
#include "base/rng.h"
#include "support/bench.h"

enum { TARGETS = 17, SEEDS = 3, BLIND_TRIALS = 300000, MOST_MS = 300 };

static double target_at(int32_t index) {
    return 0.1 + 0.05 * index;
}

static void search_blindly(Evaluator *evaluator, bool reachable[TARGETS]) {
    Rng rng = rng_seeded(1, 0);
    Template template = template_default();
    for (int32_t trial = 0; trial < BLIND_TRIALS; trial++) {
        for (FieldId id = 0; id < FIELD_COUNT; id++) {
            if (field_gene_count(id) > 0) {
                field_gene_set(&template, id, rng_below(&rng, field_gene_count(id)));
            }
        }
        const double difficulty = evaluator_level(evaluator, &template).difficulty;
        for (int32_t i = 0; i < TARGETS; i++) {
            reachable[i] |= fabs(difficulty - target_at(i)) <= EVOLVE_TOLERANCE;
        }
    }
}

typedef struct {
    Skill skill;
    int32_t run;
    EvolveResult result;
} Search;

/* Starts with empty tables, as a command does. */
static void evolve_from_cold(void *context) {
    Search *search = context;
    const Player player = player_thesis(search->skill);
    Evaluator *evaluator = evaluator_new(&player, key_timing_repeat(500, 30));
    search->result = evolve(evaluator, &(EvolveRequest){.target = target_at(search->run % TARGETS),
                                                        .seed = (uint64_t)search->run});
    evaluator_free(evaluator);
}

static void count_run(const char *search, Skill skill, int32_t run) {
    char words[2][16];
    snprintf(words[0], sizeof words[0], "%d", (int)skill);
    snprintf(words[1], sizeof words[1], "%d", (int)run);
    bench_at_most("the slowest, in ms by instructions",
                  bench_reference_ms(ARGS(words[0], words[1], search)), MOST_MS);
}

static void measure(Skill skill) {
    const Player player = player_thesis(skill);
    const KeyTiming timing = key_timing_repeat(500, 30);
    Evaluator *evaluator = evaluator_new(&player, timing);
    bool reachable[TARGETS] = {false};
    search_blindly(evaluator, reachable);
    evaluator_free(evaluator);
    int32_t hits = 0;
    int32_t misses = 0;
    double worst = 0;
    double total_ms = 0;
    double slowest_ms = 0;
    int32_t slowest_run = 0;
    for (int32_t run = 0; run < TARGETS * SEEDS; run++) {
        const double target = target_at(run % TARGETS);
        Search search = {.skill = skill, .run = run};
        const clock_t start = clock();
        evolve_from_cold(&search);
        const EvolveResult result = search.result;
        const double ms = (double)(clock() - start) * 1000 / CLOCKS_PER_SEC;
        total_ms += ms;
        slowest_run = ms > slowest_ms ? run : slowest_run;
        slowest_ms = fmax(slowest_ms, ms);
        hits += result.on_target;
        if (result.on_target) {
            worst = fmax(worst, fabs(result.summary.difficulty - target));
        } else if (reachable[run % TARGETS]) {
            printf("  missed %.2f with %.3f\n", target, result.summary.difficulty);
            misses++;
        }
    }
    printf("evolve, %-7s: %d on target (at most %.3f off), %d missed, %d out of reach; "
           "100 generations from cold in %.0f ms, %.0f at worst\n",
           player.name, hits, worst, misses, TARGETS * SEEDS - hits - misses,
           total_ms / (TARGETS * SEEDS), slowest_ms);
    bench_at_most("targets missed", misses, 0);
    if (bench_can_count()) {
        count_run("narrow", skill, slowest_run);
    }
}

static const double TRIES[] = {1.2, 1.5, 2, 3, 5, 10, 20};
enum { WIDE_RUNS = 2 * 2 * 2 * COUNT_OF(TRIES) };

/* The runs go through the tries, with and without a length, on two keyboards, with two seeds. */
static void evolve_tries_from_cold(void *context) {
    Search *search = context;
    const Player player = player_built_in(search->skill);
    const size_t variant = (size_t)search->run / COUNT_OF(TRIES);
    Evaluator *evaluator = evaluator_new(&player, variant / 2 % 2 == 0 ? key_timing_repeat(500, 30)
                                                                       : key_timing_exact());
    search->result =
        evolve(evaluator, &(EvolveRequest){.tries = TRIES[(size_t)search->run % COUNT_OF(TRIES)],
                                           .least_seconds = variant % 2 == 0 ? 0 : 60,
                                           .most_seconds = variant % 2 == 0 ? 0 : 90,
                                           .seed = (uint64_t)search->run});
    evaluator_free(evaluator);
}

static void measure_tries(Skill skill) {
    int32_t misses = 0;
    double worst = 0;
    double slowest_ms = 0;
    int32_t slowest_run = 0;
    for (int32_t run = 0; run < WIDE_RUNS; run++) {
        const double tries = TRIES[(size_t)run % COUNT_OF(TRIES)];
        Search search = {.skill = skill, .run = run};
        const clock_t start = clock();
        evolve_tries_from_cold(&search);
        const double ms = (double)(clock() - start) * 1000 / CLOCKS_PER_SEC;
        slowest_run = ms > slowest_ms ? run : slowest_run;
        slowest_ms = fmax(slowest_ms, ms);
        worst = fmax(worst, fabs(search.result.summary.tries / tries - 1));
        if (!search.result.on_target) {
            printf("  run %d missed %g tries with %.2f\n", run, tries, search.result.summary.tries);
            misses++;
        }
    }
    printf("evolve --tries, %-7s: %d targets, at most %.1f%% off, %.0f ms at worst\n",
           player_built_in(skill).name, WIDE_RUNS, 100 * worst, slowest_ms);
    bench_at_most("tries missed", misses, 0);
    if (bench_can_count()) {
        count_run("wide", skill, slowest_run);
    }
}

static void measure_wide_difficulties(void) {
    const Player player = player_built_in(SKILL_AVERAGE);
    Evaluator *evaluator = evaluator_new(&player, key_timing_repeat(500, 30));
    int32_t misses = 0;
    for (int32_t run = 0; run < TARGETS * SEEDS; run++) {
        const EvolveRequest request = {
            .target = target_at(run % TARGETS), .is_wide = true, .seed = (uint64_t)run};
        misses += evolve(evaluator, &request).on_target ? 0 : 1;
    }
    evaluator_free(evaluator);
    bench_at_most("difficulties from 0.1 to 0.9 missed for average", misses, 0);
}

int main(int count, char **words) {
    if (count > 3) {
        bench_counted(strcmp(words[3], "wide") == 0 ? evolve_tries_from_cold : evolve_from_cold,
                      &(Search){.skill = (Skill)strtol(words[1], NULL, 10),
                                .run = (int32_t)strtol(words[2], NULL, 10)});
        return 0;
    }
    for (Skill skill = 0; skill < SKILL_COUNT; skill++) {
        measure(skill);
        measure_tries(skill);
    }
    measure_wide_difficulties();
    return bench_status();
}
