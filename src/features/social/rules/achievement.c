#include "features/social/rules/achievement.h"

#include "base/memory.h"
#include "base/number.h"

static const Achievement GENERAL[] = {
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
};

int32_t achievement_count(void) {
    int32_t count = (int32_t)COUNT_OF(GENERAL);
    for (Mode mode = 0; mode < MODE_COUNT; mode++) {
        count += MODES[mode]->achievement != NULL;
    }
    return count;
}

Achievement achievement_at(int32_t index) {
    int32_t next = (int32_t)COUNT_OF(GENERAL);
    for (Mode mode = 0; mode < MODE_COUNT; mode++) {
        const ModeAchievement *own = MODES[mode]->achievement;
        if (own != NULL && next++ == index) {
            return (Achievement){own->name, own->task, (Counter)own->counter, own->goal};
        }
    }
    return GENERAL[index];
}

static bool keeps_best(int32_t counter) {
    for (Mode mode = 0; mode < MODE_COUNT; mode++) {
        const ModeAchievement *own = MODES[mode]->achievement;
        if (own != NULL && own->counter == counter) {
            return own->keeps_best;
        }
    }
    return counter == COUNTER_WINNING_BPM || counter == COUNTER_STREAK ||
           counter == COUNTER_DAILIES_IN_A_DAY || counter == COUNTER_DAYS_IN_A_ROW;
}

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
    const ModeAchievement *own = MODES[mode]->achievement;
    if (own != NULL) {
        gain.values[own->counter] = own->measure(run, is_ranked);
    }
    return gain;
}

void counters_add(Counters *counters, const Counters *gain) {
    for (int32_t i = 0; i < COUNTER_COUNT; i++) {
        const int64_t old = counters->values[i];
        counters->values[i] = keeps_best(i) ? max_i64(old, gain->values[i]) : old + gain->values[i];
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
    for (int32_t i = 0; i < achievement_count(); i++) {
        const Achievement achievement = achievement_at(i);
        count += achievement_is_earned(&achievement, counters);
    }
    return count;
}
