#include "adapt/evolve_fitness.h"

#include <math.h>

#define PRESSURE 1.9

#define LENGTH_PULL 0.06

double fitness_ideal_rows(double target) {
    return 8 + 24 * target;
}

FitnessTerms fitness_terms(double target, const Summary *level, int32_t bpm_change_milli) {
    const double rows = level->tally.rows;
    const double lane_share = rows > 0 ? level->tally.dodges / rows : 0;
    const double surplus = (rows - fitness_ideal_rows(target)) / 8;
    return (FitnessTerms){
        .difficulty = fabs(target - level->difficulty),
        .bpm = fmax(0, 1 - fabs((double)bpm_change_milli) / EVOLVE_TEMPO_MOVE_MILLI),
        .actions = fmin(1, fabs(lane_share - 0.5) / 0.4),
        .length = fmin(1, surplus * surplus),
    };
}

double fitness_total(FitnessTerms terms) {
    return (terms.difficulty + 0.3 * terms.bpm + 0.3 * terms.actions + 0.15 * terms.length) / 1.75;
}

double fitness_length_pull(double target, int32_t rows) {
    return LENGTH_PULL * fabs(log(fmax(1, rows) / fitness_ideal_rows(target)));
}

double fitness_rank_weight(int32_t rank, int32_t count) {
    return 2 - PRESSURE + 2 * (PRESSURE - 1) * (rank - 1) / (count - 1);
}
