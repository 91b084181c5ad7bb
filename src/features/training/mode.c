/* The descriptor of Training, and its saved progress. */
#include <stdlib.h>

#include "features/training/play.h"

bool training_coach_load(Db *db, PlayerId player, Coach *coach, Error *error) {
    int64_t saved[COACH_NUMBERS];
    *coach = coach_new();
    if (!mode_progress_load(db, player, &TRAINING_MODE, saved, error)) {
        return false;
    }
    int32_t numbers[COACH_NUMBERS];
    for (int32_t i = 0; i < COACH_NUMBERS; i++) {
        numbers[i] = (int32_t)saved[i];
    }
    return coach_from_numbers(numbers, coach, error);
}

void training_coach_save(Db *db, PlayerId player, const Coach *coach) {
    int32_t numbers[COACH_NUMBERS];
    int64_t saved[COACH_NUMBERS];
    coach_to_numbers(coach, numbers);
    for (int32_t i = 0; i < COACH_NUMBERS; i++) {
        saved[i] = numbers[i];
    }
    mode_progress_save(db, player, &TRAINING_MODE, saved);
}

static int64_t count_obstacles(const Run *run, bool is_ranked) {
    (void)is_ranked;
    return run->tally.rows;
}

static const ModeVersion VERSIONS[TRAINING_VERSION_COUNT] = {
    {training_open, training_is_ranked, RULES_1}, {training_open, training_is_ranked, RULES_2}};

static const ModeProgress PROGRESS = {.version = 2,
                                      .count = COACH_NUMBERS,
                                      .field = coach_field,
                                      .unnamed_count = COACH_FIRST_NUMBERS};

static const ModeAchievement ACHIEVEMENT = {
    .name = "Good Student",
    .task = "Pass 200 obstacles in Training",
    .counter = 15,
    .goal = 200,
    .measure = count_obstacles,
};

const ModeDescriptor TRAINING_MODE = {
    .name = "training",
    .title = "Training",
    .summary = "A coach drills your weakest moves. A hit only repeats the drill.",
    .versions = VERSIONS,
    .version_count = TRAINING_VERSION_COUNT,
    .close = free,
    .screens = &TRAINING_SCREENS,
    .commands = &TRAINING_COMMANDS,
    .progress = &PROGRESS,
    .achievement = &ACHIEVEMENT,
};
