/* Evolves to every twentieth from 0.1 to 0.9 for each built-in player. A miss counts as a failure
 * if a far longer blind search of the same space finds a level on that target. */
#include <math.h>
#include <stdio.h>
#include <time.h>

#include "adapt/evolve.h"
#include "base/rng.h"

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

static bool measure(Skill skill) {
    const Player player = player_built_in(skill);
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
    for (int32_t run = 0; run < TARGETS * SEEDS; run++) {
        const EvolveRequest request = {.target = target_at(run % TARGETS), .seed = (uint64_t)run};
        const clock_t start = clock();
        evaluator = evaluator_new(&player, timing);
        const EvolveResult result = evolve(evaluator, &request);
        evaluator_free(evaluator);
        const double ms = (double)(clock() - start) * 1000 / CLOCKS_PER_SEC;
        total_ms += ms;
        slowest_ms = fmax(slowest_ms, ms);
        hits += result.on_target;
        if (result.on_target) {
            worst = fmax(worst, fabs(result.summary.difficulty - request.target));
        } else if (reachable[run % TARGETS]) {
            printf("  missed %.2f with %.3f\n", request.target, result.summary.difficulty);
            misses++;
        }
    }
    printf("evolve, %-7s: %d on target (at most %.3f off), %d missed, %d out of reach; "
           "100 generations from cold in %.0f ms, %.0f at worst (limit %d)\n",
           player.name, hits, worst, misses, TARGETS * SEEDS - hits - misses,
           total_ms / (TARGETS * SEEDS), slowest_ms, MOST_MS);
    return misses == 0 && slowest_ms <= MOST_MS;
}

int main(void) {
    bool passed = true;
    for (Skill skill = 0; skill < SKILL_COUNT; skill++) {
        passed &= measure(skill);
    }
    return passed ? 0 : 1;
}
