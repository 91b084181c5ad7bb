#include "adapt/mode.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "features/endless/rules/endless.h"
#include "features/rush/rules/rush.h"
#include "features/training/rules/training.h"

typedef struct {
    LevelCourse course; /* first, so that the course's `self` points at the whole */
    Template template;
} OwnedLevel;

static bool open_level(const ModeStart *start, Course *course, Error *error) {
    if (start->setup_count != 0) {
        return error_set(error, "a level takes no setup");
    }
    if (start->first_chunk < 0 || start->first_chunk > LEVEL_MAX_ROWS) {
        return error_set(error, "the first chunk must be from 0 to %d", LEVEL_MAX_ROWS);
    }
    if (!template_check(start->level, NULL, error)) {
        return false;
    }
    OwnedLevel *owned = memory_new(1, sizeof *owned);
    owned->template = template_copy(start->level);
    owned->course = (LevelCourse){.template = &owned->template, .first_chunk = start->first_chunk};
    *course = level_course(&owned->course);
    return true;
}

static void close_level(void *self) {
    OwnedLevel *owned = self;
    template_free(&owned->template);
    free(owned);
}

static bool level_is_ranked(const ModeStart *start) {
    return start->first_chunk == 0;
}

static const ModeOps LEVEL_MODE = {"Level", "Reach the goal without a hit.", open_level,
                                   close_level, level_is_ranked};

const ModeOps *mode_ops(Mode mode) {
    static const ModeOps *const TABLE[MODE_COUNT] = {
        [MODE_LEVEL] = &LEVEL_MODE,
        [MODE_ENDLESS] = &ENDLESS_MODE,
        [MODE_TRAINING] = &TRAINING_MODE,
        [MODE_RUSH] = &RUSH_MODE,
    };
    return (uint32_t)mode < MODE_COUNT ? TABLE[mode] : NULL;
}

bool mode_parse(const char *name, Mode *mode, Error *error) {
    for (int32_t i = MODE_LEVEL + 1; i < MODE_COUNT; i++) {
        if (strcmp(name, MODE_NAMES[i]) == 0) {
            *mode = (Mode)i;
            return true;
        }
    }
    return error_set(error, "the mode must be endless, training or rush");
}

bool mode_open(const ModeStart *start, Course *course, Error *error) {
    const ModeOps *ops = mode_ops(start->mode);
    *course = (Course){0};
    if (ops == NULL) {
        return error_set(error, "this release has no mode number %d", (int)start->mode);
    }
    if (start->mode != MODE_LEVEL && start->first_chunk != 0) {
        return error_set(error, "%s cannot start from a later chunk", ops->title);
    }
    return ops->open(start, course, error);
}

void mode_close(Mode mode, Course *course) {
    if (course->self != NULL) {
        mode_ops(mode)->close(course->self);
    }
    *course = (Course){0};
}

bool mode_is_ranked(const ModeStart *start) {
    const ModeOps *ops = mode_ops(start->mode);
    return ops != NULL && ops->is_ranked(start);
}

ModeStart mode_start_of(const Replay *replay) {
    return (ModeStart){replay->mode, &replay->level, replay->first_chunk, replay->setup,
                       replay->setup_count};
}

Replay mode_replay_of(const Match *match, const ModeStart *start) {
    Replay replay = replay_of(match, start->mode, start->level);
    replay.first_chunk = start->first_chunk;
    replay.setup = memory_copy(start->setup, start->setup_count, sizeof(int32_t));
    replay.setup_count = start->setup_count;
    return replay;
}
