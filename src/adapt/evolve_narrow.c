/* The search of the thesis. Studies repeat it, so its random draws must not change. */
#include <math.h>
#include <string.h>

#include "adapt/evolution.h"
#include "adapt/evolve_fitness.h"
#include "base/number.h"

enum {
    SURVIVORS = 2,
    MUTATION_MILLI = 50,
    /* How many rows a generation may evaluate in best_of_new_seeds. */
    SEED_ROWS_ON_TARGET = 100,
    SEED_ROWS_OFF_TARGET = 600,
    SEED_ROWS_STUCK = 15000,
    ROWS_PER_TRIAL = 8,
    CLIMB_STEPS = 16,
};

/* A leader that is too hard by less than this may yet be brought on target by a rare seed. */
#define JUST_OVER (6 * EVOLVE_TOLERANCE)

/* A level that is too hard by more than `most_miss` is judged only as far as shows that. */
static Candidate judge_within(Evolution *evolution, const Genome *genome, double most_miss) {
    Candidate candidate = {*genome, {.difficulty = 1}, INFINITY, 1, 1, false};
    const Template template = space_express(&evolution->space, genome);
    if (!template_check(&template, NULL, NULL)) {
        return candidate;
    }
    evolution->evaluations++;
    candidate.summary = evaluator_level_up_to(
        evolution->evaluator, &template, evolution->target + fmax(most_miss, EVOLVE_TOLERANCE));
    const int32_t bpm_change = evolution->last_bpm_milli > 0
                                   ? template.bpm_milli - evolution->last_bpm_milli
                                   : EVOLVE_TEMPO_MOVE_MILLI;
    const FitnessTerms terms = fitness_terms(evolution->target, &candidate.summary, bpm_change);
    const int32_t surplus_rows = max_i32(0, candidate.summary.tally.rows - evolution->most_rows);
    candidate.miss = terms.difficulty + EVOLVE_TOLERANCE * surplus_rows;
    candidate.fitness = fitness_total(terms);
    candidate.rank_score =
        candidate.fitness + fitness_length_pull(evolution->target, candidate.summary.tally.rows);
    candidate.on_target = candidate.miss <= EVOLVE_TOLERANCE;
    evolution_note_if_hit(evolution, &candidate);
    return candidate;
}

static Candidate judge(Evolution *evolution, const Genome *genome) {
    return judge_within(evolution, genome, INFINITY);
}

/* Into the first `count`, which are in order, after its equals. */
static void insert(Candidate *ranked, int32_t count, Candidate candidate) {
    for (; count > 0 && candidate_is_better(&candidate, &ranked[count - 1]); count--) {
        ranked[count] = ranked[count - 1];
    }
    ranked[count] = candidate;
}

static void redraw(Evolution *evolution, Genome *genome, int32_t chance_milli) {
    for (int32_t i = 0; i < evolution->space.gene_count; i++) {
        if (rng_chance_milli(&evolution->rng, chance_milli)) {
            genome->values[i] = space_draw(&evolution->space, i, &evolution->rng);
        }
    }
}

static Candidate breed(Evolution *evolution) {
    const Candidate *mother = evolution_pick_parent(evolution);
    const Candidate *father = evolution_pick_parent(evolution);
    Genome child = mother->genome;
    for (int32_t i = 0; i < evolution->space.gene_count; i++) {
        if (rng_chance_milli(&evolution->rng, 500)) {
            child.values[i] = father->genome.values[i];
        }
    }
    redraw(evolution, &child, MUTATION_MILLI);
    /* A copy of a parent would teach nothing. */
    if (genome_equal(&child, &mother->genome) || genome_equal(&child, &father->genome)) {
        const int32_t gene = rng_below(&evolution->rng, evolution->space.gene_count);
        child.values[gene] = space_draw(&evolution->space, gene, &evolution->rng);
    }
    return judge(evolution, &child);
}

/* No level is easier than its first chunk. */
static double opening_difficulty(const Evolution *evolution, const Genome *genome) {
    const Template template = space_express(&evolution->space, genome);
    Level level = level_start(&template);
    Chunk chunk;
    level_next(&level, &chunk);
    return evaluator_chunk(evolution->evaluator, &chunk);
}

/* Tunes the other genes to the first, the seed, and takes the work off `rows`. */
static Candidate tune_to_seed(Evolution *evolution, Genome genome, int32_t *rows) {
    Candidate best = judge(evolution, &genome);
    for (int32_t i = 0; *rows > 0 && i < CLIMB_STEPS; i++) {
        genome = best.genome;
        redraw(evolution, &genome, 4 * MUTATION_MILLI);
        genome.values[0] = best.genome.values[0];
        const Candidate tried = judge_within(evolution, &genome, best.miss);
        best = candidate_is_better(&tried, &best) ? tried : best;
        *rows -= ROWS_PER_TRIAL + tried.summary.tally.rows;
    }
    return best;
}

/* A parent with a new seed, and each other gene redrawn at this chance. */
static Genome reseed(Evolution *evolution, int32_t chance_milli) {
    Genome genome = evolution_pick_parent(evolution)->genome;
    redraw(evolution, &genome, chance_milli);
    genome.values[0] = space_draw(&evolution->space, 0, &evolution->rng);
    return genome;
}

/* The hardest levels are long ones, whose other genes breeding has already found. */
static Candidate best_of_harder_seeds(Evolution *evolution, Candidate best) {
    for (int32_t rows = SEED_ROWS_OFF_TARGET; rows > 0;) {
        const Genome genome = reseed(evolution, 2 * MUTATION_MILLI);
        const Candidate tried = judge(evolution, &genome);
        best = candidate_is_better(&tried, &best) ? tried : best;
        rows -= ROWS_PER_TRIAL + tried.summary.tally.rows;
    }
    return best;
}

/* `excess` is by how much the leader is too hard. */
static int32_t seed_search_rows(const Evolution *evolution, double excess) {
    const Candidate *leader = &evolution->population[0];
    const bool is_late = evolution->generation >= EVOLVE_GENERATIONS / 2;
    const bool is_too_short =
        2 * leader->summary.tally.rows < fitness_ideal_rows(evolution->target);
    if (is_late ? excess > CLOSE_ENOUGH || is_too_short
                : excess > EVOLVE_TOLERANCE && excess < JUST_OVER) {
        return SEED_ROWS_STUCK;
    }
    return leader->miss <= CLOSE_ENOUGH ? SEED_ROWS_ON_TARGET : SEED_ROWS_OFF_TARGET;
}

/* One seed says nothing about the next, so breeding settles on the first that will do, and never
 * meets the rare ones that make the easiest levels. This child is the best of many new seeds. */
static Candidate best_of_new_seeds(Evolution *evolution) {
    const Candidate *leader = &evolution->population[0];
    const double excess = leader->summary.difficulty - evolution->target;
    Candidate best = breed(evolution);
    if (excess < -CLOSE_ENOUGH) {
        return best_of_harder_seeds(evolution, best);
    }
    for (int32_t rows = seed_search_rows(evolution, excess); rows > 0; rows -= ROWS_PER_TRIAL) {
        const Genome genome = reseed(evolution, rng_between(&evolution->rng, MUTATION_MILLI, 1000));
        if (opening_difficulty(evolution, &genome) <
            evolution->target + fmax(CLOSE_ENOUGH, leader->miss)) {
            const Candidate found = tune_to_seed(evolution, genome, &rows);
            best = candidate_is_better(&found, &best) ? found : best;
        }
    }
    return best;
}

void narrow_step(Evolution *evolution) {
    Candidate next[POPULATION];
    memcpy(next, evolution->population, SURVIVORS * sizeof(Candidate));
    for (int32_t i = SURVIVORS; i < POPULATION; i++) {
        const bool tries_seeds =
            i == POPULATION - 1 && evolution->space.genes[0].field == FIELD_SEED;
        insert(next, i, tries_seeds ? best_of_new_seeds(evolution) : breed(evolution));
    }
    memcpy(evolution->population, next, sizeof next);
    evolution->best = next[0];
}

void narrow_start(Evolution *evolution, const EvolveRequest *request) {
    evolution->space = space_new(request);
    for (int32_t i = 0; i < POPULATION; i++) {
        Genome genome = space_nearest(&evolution->space);
        redraw(evolution, &genome, i == 0 && request->start != NULL ? 0 : 1000);
        insert(evolution->population, i, judge(evolution, &genome));
    }
    evolution->best = evolution->population[0];
}
