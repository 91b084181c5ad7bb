#include "features/social/rules/achievement.h"

#include "base/number.h"

const Achievement ACHIEVEMENTS[ACHIEVEMENT_COUNT] = {
    {"Off the Mark", "Win a level", COUNTER_LEVELS_WON, 1},
    {"Warmed Up", "Pass 100 obstacles", COUNTER_OBSTACLES, 100},
    {"Well Travelled", "Win 15 different levels", COUNTER_LEVELS_WON, 15},
    {"Long Haul", "Pass 5000 obstacles", COUNTER_OBSTACLES, 5000},
    {"Spring Heels", "Clear 500 jumps", COUNTER_JUMPS, 500},
    {"Low Profile", "Duck under 500 bars", COUNTER_DUCKS, 500},
    {"Sidestep", "Dodge 500 walls", COUNTER_DODGES, 500},
    {"Deep Pockets", "Collect 1000 coins", COUNTER_COINS, 1000},
    {"Allegro", "Win a level at 130 BPM or more", COUNTER_WINNING_BPM, 130},
    {"Metronome", "Win on a streak of 10 perfect presses", COUNTER_STREAK, 10},
    {"Challenger", "Win a daily challenge", COUNTER_DAILIES_WON, 1},
    {"Hat Trick", "Win all three challenges of a day", COUNTER_DAILIES_IN_A_DAY, 3},
    {"Regular", "Win a challenge 7 days in a row", COUNTER_DAYS_IN_A_ROW, 7},
    {"Usurper", "Take a record from another player", COUNTER_RECORDS_TAKEN, 1},
    {"Architect", "Publish a level", COUNTER_PUBLISHED, 1},
    {"Good Neighbour", "Win 5 levels that others published", COUNTER_OTHERS_WON, 5},
    {"No End in Sight", "Pass 100 obstacles in one Endless run", COUNTER_ENDLESS_OBSTACLES, 100},
    {"Good Student", "Pass 200 obstacles in Training", COUNTER_TRAINING_OBSTACLES, 200},
    {"In the Bank", "Score 10000 in one Rush", COUNTER_RUSH_SCORE, 10000},
};

static const bool KEEPS_BEST[COUNTER_COUNT] = {
    [COUNTER_WINNING_BPM] = true,       [COUNTER_STREAK] = true,
    [COUNTER_DAILIES_IN_A_DAY] = true,  [COUNTER_DAYS_IN_A_ROW] = true,
    [COUNTER_ENDLESS_OBSTACLES] = true, [COUNTER_RUSH_SCORE] = true,
};

Counters counters_of_run(Mode mode, const Run *run, bool is_ranked) {
    Counters gain = {0};
    /* A try-out may start part of the way in, with rows that nobody passed. */
    if (mode == MODE_LEVEL && !is_ranked) {
        return gain;
    }
    gain.values[COUNTER_OBSTACLES] = run->tally.rows;
    gain.values[COUNTER_JUMPS] = run->tally.jumps;
    gain.values[COUNTER_DUCKS] = run->tally.ducks;
    gain.values[COUNTER_DODGES] = run->tally.dodges;
    gain.values[COUNTER_COINS] = run->tally.coins;
    if (mode == MODE_LEVEL && run->status == RUN_WON) {
        gain.values[COUNTER_WINNING_BPM] = run->bpm_milli / 1000;
        gain.values[COUNTER_STREAK] = run->streak;
    }
    gain.values[COUNTER_ENDLESS_OBSTACLES] = mode == MODE_ENDLESS ? run->tally.rows : 0;
    gain.values[COUNTER_TRAINING_OBSTACLES] = mode == MODE_TRAINING ? run->tally.rows : 0;
    gain.values[COUNTER_RUSH_SCORE] = mode == MODE_RUSH && is_ranked ? run->score : 0;
    return gain;
}

void counters_add(Counters *counters, const Counters *gain) {
    for (int32_t i = 0; i < COUNTER_COUNT; i++) {
        const int64_t old = counters->values[i];
        counters->values[i] = KEEPS_BEST[i] ? max_i64(old, gain->values[i]) : old + gain->values[i];
    }
}

int64_t achievement_progress(const Achievement *achievement, const Counters *counters) {
    return clamp_i64(counters->values[achievement->counter], 0, achievement->goal);
}

bool achievement_is_earned(const Achievement *achievement, const Counters *counters) {
    return achievement_progress(achievement, counters) == achievement->goal;
}

int32_t achievements_earned(const Counters *counters) {
    int32_t count = 0;
    for (int32_t i = 0; i < ACHIEVEMENT_COUNT; i++) {
        count += achievement_is_earned(&ACHIEVEMENTS[i], counters);
    }
    return count;
}
