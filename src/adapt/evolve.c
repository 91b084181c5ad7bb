#include "adapt/evolve.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "adapt/evolution.h"
#include "adapt/evolve_fitness.h"
#include "adapt/evolve_wide.h"
#include "base/memory.h"
#include "base/number.h"
#include "sim/tries_text.h"

enum {
    STREAM_EVOLVE = 0x65766F,
    PLAIN_TEMPO_CHANGE_MILLI = 10000,
    PLAINLY_DIFFERENT = 3,
    /* The wide search replaces a few of its population in each generation, as many as have about
     * this many rows between them, and several times as many while it is off target. */
    WIDE_ROWS = 500,
    WIDE_MOST_CHILDREN = 8,
    STUCK_GENERATION = 40,
    FINE_TUNING_GENERATION = 80,
};

/* What a miss adds to a level's cost among the parents of the wide search. It is small at first, so
 * that a level that plays well has time to be brought on target, and grows with each generation. */
#define FIRST_COST_OF_A_MISS 2.0
#define GROWTH_OF_THAT_COST 1.05

bool candidate_is_better(const Candidate *a, const Candidate *b) {
    return a->miss <= CLOSE_ENOUGH && b->miss <= CLOSE_ENOUGH ? a->rank_score < b->rank_score
                                                              : a->miss < b->miss;
}

void evolution_note_if_hit(Evolution *evolution, const Candidate *candidate) {
    if (candidate->on_target) {
        evolution->hits = memory_reserve(evolution->hits, &evolution->hit_capacity,
                                         evolution->hit_count + 1, sizeof *candidate);
        evolution->hits[evolution->hit_count++] = *candidate;
    }
}

void evolution_free(Evolution *evolution) {
    if (evolution != NULL) {
        space_free(&evolution->space);
        free(evolution->hits);
        free(evolution);
    }
}

const Candidate *evolution_pick_parent(Evolution *evolution) {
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

bool genome_equal(const Genome *a, const Genome *b) {
    return memcmp(a->values, b->values, sizeof a->values) == 0;
}

static Candidate judge_wide(Evolution *evolution, Genome genome) {
    const Space *space = &evolution->space;
    const EvolveRequest *request = &evolution->request;
    Template template = space_express(space, &genome);
    if (!template_check(&template, NULL, NULL)) {
        return (Candidate){genome, {.difficulty = 1}, INFINITY, 1, 1, false};
    }
    Summary summary = evaluator_level(evolution->evaluator, &template);
    if (wide_fit_length(space, request, summary.seconds, &genome)) {
        template = space_express(space, &genome);
        summary = evaluator_level(evolution->evaluator, &template);
    }
    evolution->evaluations++;
    const int32_t surplus_rows = max_i32(0, summary.tally.rows - evolution->most_rows);
    const double cost = wide_cost(space, request, &genome, &summary);
    const Candidate candidate = {
        genome, summary, wide_miss(request, &summary) + EVOLVE_TOLERANCE * surplus_rows,
        cost,   cost,    surplus_rows == 0 && wide_is_on_target(request, &summary)};
    evolution_note_if_hit(evolution, &candidate);
    if (candidate_is_better(&candidate, &evolution->best)) {
        evolution->best = candidate;
    }
    return candidate;
}

static double parent_cost(const Evolution *evolution, const Candidate *candidate) {
    const double weight = FIRST_COST_OF_A_MISS * pow(GROWTH_OF_THAT_COST, evolution->generation);
    return candidate->rank_score + weight * fmax(0, candidate->miss - CLOSE_ENOUGH);
}

static void sort_parents(Evolution *evolution) {
    Candidate *ranked = evolution->population;
    for (int32_t i = 1; i < POPULATION; i++) {
        const Candidate moving = ranked[i];
        const double cost = parent_cost(evolution, &moving);
        int32_t place = i;
        for (; place > 0 && cost < parent_cost(evolution, &ranked[place - 1]); place--) {
            ranked[place] = ranked[place - 1];
        }
        ranked[place] = moving;
    }
}

static void start_wide(Evolution *evolution, const EvolveRequest *request) {
    evolution->space = wide_space_new(request, &evolution->rng);
    evolution->best.miss = INFINITY;
    const Space *space = &evolution->space;
    for (int32_t i = 0; i < POPULATION; i++) {
        Genome genome = wide_draw(space, &evolution->rng);
        /* The level itself comes first, and half of the rest are near it. */
        if (request->start != NULL && i < POPULATION / 2) {
            genome = space_nearest(space);
            if (i > 0 && space->gene_count > 0) {
                wide_mutate(space, &genome, &evolution->rng);
            }
        }
        evolution->population[i] = judge_wide(evolution, genome);
    }
    sort_parents(evolution);
}

static bool is_in_population(const Evolution *evolution, const Genome *genome) {
    for (int32_t i = 0; i < POPULATION; i++) {
        if (genome_equal(genome, &evolution->population[i].genome)) {
            return true;
        }
    }
    return false;
}

static Genome breed_wide(Evolution *evolution) {
    const Space *space = &evolution->space;
    Rng *rng = &evolution->rng;
    Genome child = evolution_pick_parent(evolution)->genome;
    if (evolution->generation >= FINE_TUNING_GENERATION && rng_chance_milli(rng, 600)) {
        child = rng_chance_milli(rng, 500) ? evolution->best.genome : child;
        wide_fine_tune(space, &child, rng);
        return child;
    }
    const Genome *other = &evolution_pick_parent(evolution)->genome;
    for (int32_t i = 0; i < space->gene_count; i++) {
        child.values[i] = rng_chance_milli(rng, 250) ? other->values[i] : child.values[i];
    }
    do {
        wide_mutate(space, &child, rng);
    } while (rng_chance_milli(rng, 400));
    return child;
}

static void step_wide(Evolution *evolution) {
    const int32_t rows = max_i32(1, evolution->population[0].summary.tally.rows);
    int32_t children = clamp_i32(WIDE_ROWS / rows, 1, WIDE_MOST_CHILDREN);
    if (!evolution->best.on_target && evolution->generation >= STUCK_GENERATION) {
        children *= 8;
    } else if (evolution->best.miss > CLOSE_ENOUGH) {
        children *= 3;
    }
    for (int32_t i = 0; i < children; i++) {
        const Genome genome = breed_wide(evolution);
        if (!is_in_population(evolution, &genome)) {
            evolution->population[POPULATION - 1] = judge_wide(evolution, genome);
            sort_parents(evolution);
        }
    }
}

Evolution *evolution_new(Evaluator *evaluator, const EvolveRequest *request) {
    Evolution *evolution = memory_new(1, sizeof *evolution);
    evolution->evaluator = evaluator;
    evolution->request = *request;
    evolution->target = request->target;
    evolution->most_rows = request->most_rows > 0 ? request->most_rows : INT32_MAX;
    evolution->last_bpm_milli = request->last != NULL ? request->last->bpm_milli : 0;
    evolution->rng = rng_seeded(request->seed, STREAM_EVOLVE);
    if (request->is_wide || request->tries > 0) {
        start_wide(evolution, request);
    } else {
        narrow_start(evolution, request);
    }
    if (evolution->space.gene_count == 0) {
        evolution->generation = EVOLVE_GENERATIONS;
    }
    return evolution;
}

bool evolution_step(Evolution *evolution) {
    if (evolution->generation == EVOLVE_GENERATIONS) {
        return false;
    }
    if (evolution->space.is_wide) {
        step_wide(evolution);
    } else {
        narrow_step(evolution);
    }
    return ++evolution->generation < EVOLVE_GENERATIONS;
}

EvolveProgress evolution_progress(const Evolution *evolution) {
    const Candidate *best = &evolution->best;
    return (EvolveProgress){evolution->generation, evolution->evaluations, best->summary,
                            best->on_target};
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
            (least == best_difference && best != NULL && candidate_is_better(hit, best))) {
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
                          candidate->on_target};
}

int32_t evolution_results(const Evolution *evolution, EvolveResult *results, int32_t most) {
    results[0] = result_of(evolution, &evolution->best);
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

const char *evolve_shortfall(const EvolveResult *result, const EvolveRequest *request,
                             char out[EVOLVE_TEXT_BYTES]) {
    char wanted_length[48] = "";
    char found_length[48] = "";
    if (request->most_seconds > 0) {
        snprintf(wanted_length, sizeof wanted_length, " in %d to %d s", (int)request->least_seconds,
                 (int)request->most_seconds);
        snprintf(found_length, sizeof found_length, " and lasts %.0f s", result->summary.seconds);
    }
    char tries[TRIES_TEXT_BYTES];
    if (result->on_target) {
        out[0] = '\0';
    } else if (request->tries > 0) {
        snprintf(out, EVOLVE_TEXT_BYTES,
                 "A first clear after %g tries%s seems out of reach: the nearest level found takes "
                 "%s%s.",
                 request->tries, wanted_length, tries_text(result->summary.tries, tries),
                 found_length);
    } else {
        snprintf(out, EVOLVE_TEXT_BYTES,
                 "Difficulty %.2f%s seems out of reach: the nearest level found is %.2f%s.",
                 request->target, wanted_length, result->summary.difficulty, found_length);
    }
    return out;
}
