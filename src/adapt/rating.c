#include "adapt/rating.h"

#include "base/number.h"

enum { MIDDLE = 3, SCALE = RATING_HIGHEST - RATING_LOWEST + 1 };

/* Rows are the difficulty rating and columns the fun. */
static const int16_t STEPS_MILLI[SCALE][SCALE] = {
    {200, 150, 100, 50, 50},   {150, 100, 50, 40, 30},       {100, 50, 50, 30, 20},
    {-50, -50, -50, -20, -15}, {-200, -150, -100, -50, -50},
};

/* A level at the first target takes about four deaths. */
static int32_t inferred_difficulty(int32_t deaths, bool won) {
    static const int32_t MOST_DEATHS[SCALE - 1] = {0, 2, 5, 10};
    int32_t difficulty = RATING_LOWEST;
    while (difficulty < RATING_HIGHEST && deaths > MOST_DEATHS[difficulty - RATING_LOWEST]) {
        difficulty++;
    }
    /* Giving up never asks for a harder level. */
    return won ? difficulty : clamp_i32(difficulty + 1, MIDDLE + 1, RATING_HIGHEST);
}

Rating rating_complete(Rating given, int32_t deaths, bool won) {
    return (Rating){
        given.difficulty == RATING_SKIPPED ? inferred_difficulty(deaths, won) : given.difficulty,
        given.fun == RATING_SKIPPED ? MIDDLE : given.fun,
    };
}

static int32_t table_index(int32_t mark) {
    return clamp_i32(mark, RATING_LOWEST, RATING_HIGHEST) - RATING_LOWEST;
}

int32_t rating_step_milli(Rating rating) {
    return STEPS_MILLI[table_index(rating.difficulty)][table_index(rating.fun)];
}

int32_t rating_next_target_milli(int32_t target_milli, Rating rating) {
    return clamp_i32(target_milli + rating_step_milli(rating), 0, 1000);
}
