/* What the two searches of adapt/evolve.h share. Only their own files include this. */
#ifndef ADAPT_EVOLUTION_H
#define ADAPT_EVOLUTION_H

#include <stddef.h>

#include "adapt/evolve_space.h"

enum { POPULATION = 20 };

/* Nearer than this, the other terms decide. It is well inside the tolerance, so that they never
 * drag a level to its edge. */
#define CLOSE_ENOUGH (EVOLVE_TOLERANCE / 2)

typedef struct {
    Genome genome;
    Summary summary;
    double miss; /* infinite for a template that contradicts itself */
    double fitness;
    double rank_score; /* the lower wins among hits; see judge_within and judge_wide */
    bool on_target;
} Candidate;

struct Evolution {
    Evaluator *evaluator;
    Space space;
    EvolveRequest request; /* its templates are only tested against NULL */
    double target;
    int32_t most_rows;
    int32_t last_bpm_milli; /* 0 unless adaptive */
    Rng rng;
    int32_t generation;
    int32_t evaluations;
    Candidate population[POPULATION]; /* best first */
    Candidate best;                   /* of all that were tried */
    Candidate *hits;                  /* everything tried that was on target */
    size_t hit_count;
    size_t hit_capacity;
};

bool candidate_is_better(const Candidate *a, const Candidate *b);
bool genome_equal(const Genome *a, const Genome *b);
void evolution_note_if_hit(Evolution *evolution, const Candidate *candidate);
/* The better a candidate ranks, the more often it is picked. */
const Candidate *evolution_pick_parent(Evolution *evolution);

/* evolve_narrow.c */
void narrow_start(Evolution *evolution, const EvolveRequest *request);
void narrow_step(Evolution *evolution);

#endif
