/* The table of modes. It opens the course of any Mode from what a replay stores, so that playing,
 * watching and checking a score all lay the same track. */
#ifndef ADAPT_MODE_H
#define ADAPT_MODE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/error.h"
#include "game/replay.h"

/* What an attempt starts from. All of it may come from a stranger's replay. */
typedef struct {
    Mode mode;
    const Template *level; /* a mode takes only the seed from it */
    int32_t first_chunk;   /* of a level; 0 for a mode */
    const int32_t *setup;  /* the mode's own; the first is its version. None for a level. */
    size_t setup_count;
} ModeStart;

typedef struct {
    const char *title;
    const char *summary; /* one line that explains the mode */
    /* Checks `start` and makes a course that keeps no pointer into it. Every `begin` of that course
     * starts the same attempt afresh. */
    bool (*open)(const ModeStart *start, Course *course, Error *error);
    void (*close)(void *self);
    /* For a start that opens: whether its score compares with everyone else's. */
    bool (*is_ranked)(const ModeStart *start);
} ModeOps;

/* NULL for a number that is no Mode. */
const ModeOps *mode_ops(Mode mode);
/* By its name in MODE_NAMES. "level" is not a mode that a player can ask for. */
bool mode_parse(const char *name, Mode *mode, Error *error);

/* On success, close the course with mode_close. */
bool mode_open(const ModeStart *start, Course *course, Error *error);
/* Does nothing to a zeroed course, and zeroes this one. */
void mode_close(Mode mode, Course *course);
bool mode_is_ranked(const ModeStart *start);

/* Points into the replay. */
ModeStart mode_start_of(const Replay *replay);
/* Of a match that keeps a journal and was begun on the course of `start`. */
Replay mode_replay_of(const Match *match, const ModeStart *start);

#endif
