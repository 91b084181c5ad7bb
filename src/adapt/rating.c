#include "adapt/rating.h"

#include "base/memory.h"
#include "base/number.h"

enum { MIDDLE = 3, SCALE = RATING_HIGHEST - RATING_LOWEST + 1 };

/* Rows are the difficulty rating and columns the fun. */
static const int16_t STEPS_MILLI[SCALE][SCALE] = {
    {200, 150, 100, 50, 50},   {150, 100, 50, 40, 30},       {100, 50, 50, 30, 20},
    {-50, -50, -50, -20, -15}, {-200, -150, -100, -50, -50},
};

/* The most deaths that count as each difficulty but the last. */
static const int32_t MOST_DEATHS_1[SCALE - 1] = {0, 2, 5, 10};
static const int32_t MOST_DEATHS_2[SCALE - 1] = {0, 1, 2, 5};

/* These targets ask for 1.1 tries and for 20. */
enum { LOWEST_TARGET_MILLI = 100, HIGHEST_TARGET_MILLI = 950 };

static int32_t inferred_difficulty(const int32_t most_deaths[SCALE - 1], int32_t deaths, bool won) {
    int32_t difficulty = RATING_LOWEST;
    while (difficulty < RATING_HIGHEST && deaths > most_deaths[difficulty - RATING_LOWEST]) {
        difficulty++;
    }
    /* Giving up never asks for a harder level. */
    return won ? difficulty : clamp_i32(difficulty + 1, MIDDLE + 1, RATING_HIGHEST);
}

static Rating complete(const int32_t most_deaths[SCALE - 1], Rating given, int32_t deaths,
                       bool won) {
    if (given.difficulty == RATING_SKIPPED) {
        given.difficulty = inferred_difficulty(most_deaths, deaths, won);
    }
    if (given.fun == RATING_SKIPPED) {
        given.fun = MIDDLE;
    }
    return given;
}

Rating rating_complete(Rating given, int32_t deaths, bool won) {
    return complete(MOST_DEATHS_1, given, deaths, won);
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

int32_t rating_target_after(const RatedLevel *level) {
    static const int32_t EARLY_PERCENT[] = {200, 150, 125};
    const int32_t target = level->target_milli;
    if (level->version < 2) {
        return rating_next_target_milli(target,
                                        rating_complete(level->given, level->deaths, level->won));
    }
    const size_t index = (size_t)level->number - 1;
    const int32_t percent = index < COUNT_OF(EARLY_PERCENT) ? EARLY_PERCENT[index] : 100;
    const Rating rating = complete(MOST_DEATHS_2, level->given, level->deaths, level->won);
    const int32_t next = target + rating_step_milli(rating) * percent / 100;
    /* Near 1000 a small step is many tries, so one step may only treble them. */
    const int32_t trebled = 1000 - (1000 - target) / 3;
    /* A stored target beyond the limits is not moved against its rating. */
    return clamp_i32(min_i32(next, trebled), min_i32(target, LOWEST_TARGET_MILLI),
                     max_i32(target, HIGHEST_TARGET_MILLI));
}

double target_tries(int32_t target_milli) {
    return 1000.0 / (1000 - clamp_i32(target_milli, LOWEST_TARGET_MILLI, HIGHEST_TARGET_MILLI));
}

double tries_share_lost(double tries) {
    return 1 - 1 / tries;
}
