#include "game/mode.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"

typedef struct {
    LevelCourse course; /* first, so that the course's `self` points at the whole */
    Template template;
} OwnedLevel;

static bool is_practice_setup(const ModeStart *start) {
    const int32_t *setup = start->setup;
    return start->setup_count == PRACTICE_SETUP_COUNT &&
           setup[PRACTICE_SPEED] >= PRACTICE_LEAST_SPEED && setup[PRACTICE_SPEED] <= 100 &&
           (setup[PRACTICE_LOOPS] == 0 || setup[PRACTICE_LOOPS] == 1);
}

static bool open_level(const ModeStart *start, Course *course, Error *error) {
    if (mode_is_practice(start) && !is_practice_setup(start)) {
        return error_set(
            error,
            "a level takes no setup but that of practice: a speed from %d to 100, and 0 or 1",
            PRACTICE_LEAST_SPEED);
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
    if (mode_is_practice(start)) {
        owned->course.practice_percent = start->setup[PRACTICE_SPEED];
        owned->course.one_chunk = start->setup[PRACTICE_LOOPS] != 0;
    }
    *course = level_course(&owned->course);
    return true;
}

static void close_level(void *self) {
    OwnedLevel *owned = self;
    template_free(&owned->template);
    free(owned);
}

/* A run from a checkpoint scores only what lies after it, so it never beats the same play from the
 * start. */
static bool level_is_ranked(const ModeStart *start) {
    const int32_t first = start->first_chunk;
    if (mode_is_practice(start) || first == 0) {
        return !mode_is_practice(start);
    }
    const int32_t written = template_written_index(start->level, first);
    return written >= 0 && start->level->chunks[written].is_checkpoint &&
           template_written_index(start->level, first - 1) != written;
}

const ModeDescriptor LEVEL_MODE = {
    .name = "level",
    .title = "Level",
    .summary = "Reach the goal without a hit.",
    .versions = &(const ModeVersion){open_level, level_is_ranked, RULES_1},
    .version_count = 1,
    .close = close_level,
};

const ModeDescriptor *mode_descriptor(Mode mode) {
    return mode >= 0 && mode < MODE_COUNT ? MODES[mode] : NULL;
}

Mode mode_of(const ModeDescriptor *descriptor) {
    Mode mode = 0;
    while (mode < MODE_COUNT && MODES[mode] != descriptor) {
        mode++;
    }
    return mode;
}

const char *mode_name(Mode mode) {
    const ModeDescriptor *descriptor = mode_descriptor(mode);
    return descriptor != NULL ? descriptor->name : "unknown";
}

ModeNames mode_names(void) {
    ModeNames all = {0};
    for (Mode mode = 0; mode < MODE_COUNT; mode++) {
        all.names[mode] = MODES[mode]->name;
    }
    return all;
}

bool mode_find(const char *name, Mode *mode) {
    const ModeNames all = mode_names();
    const int32_t found = text_find_word(name, all.names, MODE_COUNT);
    if (found >= 0) {
        *mode = found;
    }
    return found >= 0;
}

bool mode_parse(const char *name, Mode *mode, Error *error) {
    for (Mode each = MODE_LEVEL + 1; each < MODE_COUNT; each++) {
        if (strcmp(name, MODES[each]->name) == 0) {
            *mode = each;
            return true;
        }
    }
    return error_set(error, "the mode must be %s", mode_list(", ", " or ").text);
}

ModeList mode_list(const char *between, const char *last) {
    ModeList list = {""};
    for (Mode mode = MODE_LEVEL + 1; mode < MODE_COUNT; mode++) {
        const size_t used = strlen(list.text);
        const char *separator = mode == MODE_COUNT - 1 ? last : between;
        snprintf(list.text + used, sizeof list.text - used, "%s%s", used > 0 ? separator : "",
                 MODES[mode]->name);
    }
    return list;
}

/* 0 if the setup is empty. */
static int32_t stored_version(const ModeStart *start) {
    if (start->mode == MODE_LEVEL) {
        return 1;
    }
    return start->setup_count > 0 ? start->setup[0] : 0;
}

bool mode_open(const ModeStart *start, Course *course, Error *error) {
    const ModeDescriptor *mode = mode_descriptor(start->mode);
    *course = (Course){0};
    if (mode == NULL) {
        return error_set(error, "this release has no mode number %d", (int)start->mode);
    }
    if (start->mode != MODE_LEVEL && start->first_chunk != 0) {
        return error_set(error, "%s cannot start from a later chunk", mode->title);
    }
    const int32_t version = stored_version(start);
    if (version < 1 || version > mode->version_count) {
        return error_set(error, "this is version %d of %s, and this release plays only %s %d",
                         (int)version, mode->title,
                         mode->version_count == 1 ? "version" : "versions 1 to",
                         (int)mode->version_count);
    }
    return mode->versions[version - 1].open(start, course, error);
}

void mode_close(Mode mode, Course *course) {
    if (course->self != NULL) {
        MODES[mode]->close(course->self);
    }
    *course = (Course){0};
}

bool mode_was_ranked(const ModeStart *start) {
    const ModeDescriptor *mode = mode_descriptor(start->mode);
    const int32_t version = stored_version(start);
    return mode != NULL && version >= 1 && version <= mode->version_count &&
           mode->versions[version - 1].is_ranked(start);
}

bool mode_is_ranked(const ModeStart *start) {
    return mode_was_ranked(start) && stored_version(start) == MODES[start->mode]->version_count;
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
