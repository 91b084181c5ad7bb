/* What a mode is. Each mode has one descriptor, and app/modes.c lists them. A course is opened from
 * what a replay stores, so that playing, watching and checking a score all lay the same track. */
#ifndef GAME_MODE_H
#define GAME_MODE_H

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
    const int32_t *setup;  /* a mode's own, with its version first; for a level, see below */
    size_t setup_count;
} ModeStart;

/* A level has a setup only in practice: its speed in percent, and 1 to stop after one chunk. */
enum { PRACTICE_SPEED, PRACTICE_LOOPS, PRACTICE_SETUP_COUNT };
enum { PRACTICE_LEAST_SPEED = 50 };

static inline bool mode_is_practice(const ModeStart *start) {
    return start->mode == MODE_LEVEL && start->setup_count > 0;
}

/* One version of a mode. Once released it never changes, because replays depend on it. */
typedef struct {
    /* Checks `start` and makes a course that keeps no pointer into it. Every `begin` of that course
     * starts the same attempt afresh. */
    bool (*open)(const ModeStart *start, Course *course, Error *error);
    /* For a start that opens: whether its score compares with everyone else's. */
    bool (*is_ranked)(const ModeStart *start);
    RulesId rules; /* what its course starts the run under */
} ModeVersion;

enum { PROGRESS_NAME_BYTES = 48 };

/* How a number that is saved combines with the stored one, which another game may have changed. */
typedef enum { PROGRESS_REPLACES, PROGRESS_KEEPS_HIGHEST, PROGRESS_ADDS } ProgressMerge;

typedef struct {
    char name[PROGRESS_NAME_BYTES];
    int64_t least; /* also its value for a new player */
    int64_t most;
    ProgressMerge merge;
} ProgressField;

/* What a mode remembers of a player: whole numbers, each stored under its name. */
typedef struct {
    int32_t version;
    int32_t count;
    ProgressField (*field)(int32_t index);
    /* Unless 0, version 1 stored this many of the fields in order, without their names. */
    int32_t unnamed_count;
} ModeProgress;

typedef struct {
    const char *name;
    const char *task;
    int32_t counter; /* stored, and so unique; from MODE_FIRST_COUNTER to MODE_LAST_COUNTER */
    int64_t goal;
    bool keeps_best; /* the best run counts, and not the total of all runs */
    int64_t (*measure)(const Run *run, bool is_ranked);
} ModeAchievement;

enum { MODE_FIRST_COUNTER = 14, MODE_LAST_COUNTER = 31 };

typedef struct ModeScreens ModeScreens;   /* in ui/play/mode_screen.h */
typedef struct ModeCommands ModeCommands; /* in cli/mode_command.h */

typedef struct {
    const char *name; /* in commands, replays, saved data and the key of its leaderboard */
    const char *title;
    const char *summary;         /* one line that explains the mode */
    const ModeVersion *versions; /* version 1 comes first */
    int32_t version_count;       /* new runs and the leaderboard use the last */
    void (*close)(void *self);
    const ModeScreens *screens;
    const ModeCommands *commands;       /* may be NULL */
    const ModeProgress *progress;       /* may be NULL */
    const ModeAchievement *achievement; /* may be NULL */
} ModeDescriptor;

/* An ordinary level, which has no screens or commands of its own. */
extern const ModeDescriptor LEVEL_MODE;

enum { MODE_MOST = 16 };
/* The program defines these, with LEVEL_MODE first and at most MODE_MOST in all. */
extern const ModeDescriptor *const MODES[];
extern const int32_t MODE_COUNT;

/* NULL for a number that is no Mode. */
const ModeDescriptor *mode_descriptor(Mode mode);
/* MODE_COUNT, which does not open, for a descriptor that is not in the table. */
Mode mode_of(const ModeDescriptor *descriptor);
/* "unknown" for a number that is no Mode. */
const char *mode_name(Mode mode);

typedef struct {
    const char *names[MODE_MOST];
} ModeNames;

/* Every name, indexed by Mode. */
ModeNames mode_names(void);
/* Matches loosely, and takes "level" too. Leaves `mode` alone if there is none of that name. */
bool mode_find(const char *name, Mode *mode);
/* For --mode. "level" is not a mode that a player can ask for. */
bool mode_parse(const char *name, Mode *mode, Error *error);

typedef struct {
    char text[MODE_MOST * 24];
} ModeList;

/* The names that a player can ask for, with `between` between them but `last` before the last. */
ModeList mode_list(const char *between, const char *last);

/* Opens the version that the setup names. On success, close the course with mode_close. */
bool mode_open(const ModeStart *start, Course *course, Error *error);
/* Does nothing to a zeroed course, and zeroes this one. */
void mode_close(Mode mode, Course *course);
/* A run of an earlier version is not ranked, as that version's leaderboard is closed. */
bool mode_is_ranked(const ModeStart *start);
/* Whether it was ranked while its version was the newest. */
bool mode_was_ranked(const ModeStart *start);

/* Points into the replay. */
ModeStart mode_start_of(const Replay *replay);
/* Of a match that keeps a journal and was begun on the course of `start`. */
Replay mode_replay_of(const Match *match, const ModeStart *start);

#endif
