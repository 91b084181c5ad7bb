/* How evolution scores a level and picks parents, after Kočur (2021). Every term runs from 0, the
 * best, to 1. */
#ifndef ADAPT_EVOLVE_FITNESS_H
#define ADAPT_EVOLVE_FITNESS_H

#include <stdint.h>

#include "sim/evaluator.h"

/* The most that the tempo moves from one adaptive level to the next. */
enum { EVOLVE_TEMPO_MOVE_MILLI = 20000 };

typedef struct {
    double difficulty; /* off the target */
    double bpm;        /* too like the last level's */
    double actions;    /* not half lane changes */
    double length;     /* not 8 + 24 * target obstacles */
} FitnessTerms;

FitnessTerms fitness_terms(double target, const Summary *level, int32_t bpm_change_milli);
double fitness_total(FitnessTerms terms);
double fitness_ideal_rows(double target);
/* The length term is flat beyond 8 obstacles off, where a search would stay. This keeps pulling. */
double fitness_length_pull(double target, int32_t rows);

/* How often a parent is picked, against an average of 1. Rank `count` is the best, 1 the worst. */
double fitness_rank_weight(int32_t rank, int32_t count);

#endif
