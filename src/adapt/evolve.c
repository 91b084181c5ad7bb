#include "adapt/evolve.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "adapt/evolve_fitness.h"
#include "adapt/evolve_space.h"
#include "base/memory.h"
#include "base/number.h"

enum {
    POPULATION = 20,
    SURVIVORS = 2,
    MUTATION_MILLI = 50,
    /* How many rows a generation may evaluate in best_of_new_seeds. */
    SEED_ROWS_ON_TARGET = 100,
    SEED_ROWS_OFF_TARGET = 600,
    SEED_ROWS_STUCK = 15000,
    ROWS_PER_TRIAL = 8,
    CLIMB_STEPS = 16,
    STREAM_EVOLVE = 0x65766F,
    PLAIN_TEMPO_CHANGE_MILLI = 10000,
    PLAINLY_DIFFERENT = 3,
};

/* Nearer than this, the other terms decide. It is well inside the tolerance, so that they never
 * drag a level to its edge. */
#define CLOSE_ENOUGH (EVOLVE_TOLERANCE / 2)
/* A leader that is too hard by less than this may yet be brought on target by a rare seed. */
#define JUST_OVER (6 * EVOLVE_TOLERANCE)

typedef struct {
    Genome genome;
    Summary summary;
    double miss; /* infinite for a template that contradicts itself */
    double fitness;
    double rank_score; /* the fitness, and a little for how far the length is off */
} Candidate;

struct Evolution {
    Evaluator *evaluator;
    Space space;
    double target;
    int32_t most_rows;
    int32_t last_bpm_milli; /* 0 unless adaptive */
    Rng rng;
    int32_t generation;
    int32_t evaluations;
    Candidate population[POPULATION]; /* best first */
    Candidate *hits;                  /* everything tried that was on target */
    size_t hit_count;
    size_t hit_capacity;
};

static bool is_better(const Candidate *a, const Candidate *b) {
    return a->miss <= CLOSE_ENOUGH && b->miss <= CLOSE_ENOUGH ? a->rank_score < b->rank_score
                                                              : a->miss < b->miss;
}

/* A level that is too hard by more than `most_miss` is judged only as far as shows that. */
static Candidate judge_within(Evolution *evolution, const Genome *genome, double most_miss) {
    Candidate candidate = {*genome, {.difficulty = 1}, INFINITY, 1, 1};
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
    if (candidate.miss <= EVOLVE_TOLERANCE) {
        evolution->hits = memory_reserve(evolution->hits, &evolution->hit_capacity,
                                         evolution->hit_count + 1, sizeof candidate);
        evolution->hits[evolution->hit_count++] = candidate;
    }
    return candidate;
}

static Candidate judge(Evolution *evolution, const Genome *genome) {
    return judge_within(evolution, genome, INFINITY);
}

/* Into the first `count`, which are in order, after its equals. */
static void insert(Candidate *ranked, int32_t count, Candidate candidate) {
    for (; count > 0 && is_better(&candidate, &ranked[count - 1]); count--) {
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

Evolution *evolution_new(Evaluator *evaluator, const EvolveRequest *request) {
    Evolution *evolution = memory_new(1, sizeof *evolution);
    evolution->evaluator = evaluator;
    evolution->space = space_new(request);
    evolution->target = request->target;
    evolution->most_rows = request->most_rows > 0 ? request->most_rows : INT32_MAX;
    evolution->last_bpm_milli = request->last != NULL ? request->last->bpm_milli : 0;
    evolution->rng = rng_seeded(request->seed, STREAM_EVOLVE);
    for (int32_t i = 0; i < POPULATION; i++) {
        Genome genome = space_nearest(&evolution->space);
        redraw(evolution, &genome, i == 0 && request->start != NULL ? 0 : 1000);
        insert(evolution->population, i, judge(evolution, &genome));
    }
    if (evolution->space.gene_count == 0) {
        evolution->generation = EVOLVE_GENERATIONS;
    }
    return evolution;
}

void evolution_free(Evolution *evolution) {
    if (evolution != NULL) {
        space_free(&evolution->space);
        free(evolution->hits);
        free(evolution);
    }
}

static const Candidate *pick_parent(Evolution *evolution) {
    double left = rng_unit(&evolution->rng) * POPULATION;
    int32_t index = 0;
    for (; index < POPULATION - 1; index++) {
        left -= fitness_rank_weight(POPULATION - index, POPULATION);
        if (left < 0) {
            break;
        }
    }
    return &evolution->population[index];
}

static bool same_genome(const Genome *a, const Genome *b) {
    return memcmp(a->values, b->values, sizeof a->values) == 0;
}

static Candidate breed(Evolution *evolution) {
    const Candidate *mother = pick_parent(evolution);
    const Candidate *father = pick_parent(evolution);
    Genome child = mother->genome;
    for (int32_t i = 0; i < evolution->space.gene_count; i++) {
        if (rng_chance_milli(&evolution->rng, 500)) {
            child.values[i] = father->genome.values[i];
        }
    }
    redraw(evolution, &child, MUTATION_MILLI);
    /* A copy of a parent would teach nothing. */
    if (same_genome(&child, &mother->genome) || same_genome(&child, &father->genome)) {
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
        best = is_better(&tried, &best) ? tried : best;
        *rows -= ROWS_PER_TRIAL + tried.summary.tally.rows;
    }
    return best;
}

/* A parent with a new seed, and each other gene redrawn at this chance. */
static Genome reseed(Evolution *evolution, int32_t chance_milli) {
    Genome genome = pick_parent(evolution)->genome;
    redraw(evolution, &genome, chance_milli);
    genome.values[0] = space_draw(&evolution->space, 0, &evolution->rng);
    return genome;
}

/* The hardest levels are long ones, whose other genes breeding has already found. */
static Candidate best_of_harder_seeds(Evolution *evolution, Candidate best) {
    for (int32_t rows = SEED_ROWS_OFF_TARGET; rows > 0;) {
        const Genome genome = reseed(evolution, 2 * MUTATION_MILLI);
        const Candidate tried = judge(evolution, &genome);
        best = is_better(&tried, &best) ? tried : best;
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
            best = is_better(&found, &best) ? found : best;
        }
    }
    return best;
}

bool evolution_step(Evolution *evolution) {
    if (evolution->generation == EVOLVE_GENERATIONS) {
        return false;
    }
    Candidate next[POPULATION];
    memcpy(next, evolution->population, SURVIVORS * sizeof(Candidate));
    for (int32_t i = SURVIVORS; i < POPULATION; i++) {
        const bool tries_seeds =
            i == POPULATION - 1 && evolution->space.genes[0].field == FIELD_SEED;
        insert(next, i, tries_seeds ? best_of_new_seeds(evolution) : breed(evolution));
    }
    memcpy(evolution->population, next, sizeof next);
    return ++evolution->generation < EVOLVE_GENERATIONS;
}

EvolveProgress evolution_progress(const Evolution *evolution) {
    const Candidate *best = &evolution->population[0];
    return (EvolveProgress){evolution->generation, evolution->evaluations, best->summary.difficulty,
                            best->miss <= EVOLVE_TOLERANCE};
}

/* Counts the differences that a player would notice. */
static int32_t difference_count(const Template *a, const Template *b) {
    return (a->seed != b->seed) + (a->goal.kind != b->goal.kind) + (a->selection != b->selection) +
           (a->verse.size + a->chorus.size != b->verse.size + b->chorus.size) +
           (abs(a->bpm_milli - b->bpm_milli) >= PLAIN_TEMPO_CHANGE_MILLI);
}

/* The best of the hits that differ most from every result so far; NULL if none differs. */
static const Candidate *most_different(const Evolution *evolution, const EvolveResult *results,
                                       int32_t count) {
    const Candidate *best = NULL;
    int32_t best_difference = 0;
    for (size_t i = 0; i < evolution->hit_count; i++) {
        const Candidate *hit = &evolution->hits[i];
        const Template template = space_express(&evolution->space, &hit->genome);
        int32_t least = PLAINLY_DIFFERENT;
        for (int32_t j = 0; j < count; j++) {
            least = min_i32(least, difference_count(&template, &results[j].template));
        }
        if (least > best_difference ||
            (least == best_difference && best != NULL && is_better(hit, best))) {
            best = hit;
            best_difference = least;
        }
    }
    return best;
}

static EvolveResult result_of(const Evolution *evolution, const Candidate *candidate) {
    if (isinf(candidate->miss)) {
        const Template *base = &evolution->space.base;
        return (EvolveResult){template_copy(base), evaluator_level(evolution->evaluator, base), 1,
                              false};
    }
    const Template template = space_express(&evolution->space, &candidate->genome);
    return (EvolveResult){template_copy(&template), candidate->summary, candidate->fitness,
                          candidate->miss <= EVOLVE_TOLERANCE};
}

int32_t evolution_results(const Evolution *evolution, EvolveResult *results, int32_t most) {
    results[0] = result_of(evolution, &evolution->population[0]);
    int32_t count = 1;
    for (; count < most; count++) {
        const Candidate *next = most_different(evolution, results, count);
        if (next == NULL) {
            break;
        }
        results[count] = result_of(evolution, next);
    }
    return count;
}

EvolveResult evolve(Evaluator *evaluator, const EvolveRequest *request) {
    Evolution *evolution = evolution_new(evaluator, request);
    while (evolution_step(evolution)) {
    }
    EvolveResult result;
    evolution_results(evolution, &result, 1);
    evolution_free(evolution);
    return result;
}

const char *evolve_shortfall(const EvolveResult *result, double target,
                             char out[EVOLVE_TEXT_BYTES]) {
    out[0] = '\0';
    if (!result->on_target) {
        snprintf(out, EVOLVE_TEXT_BYTES,
                 "Difficulty %.2f seems out of reach: the nearest level found is %.2f.", target,
                 result->summary.difficulty);
    }
    return out;
}
