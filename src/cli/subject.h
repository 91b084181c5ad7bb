/* What a command is about: the level, the player and the keyboard that its words name. On failure
 * each has printed why, and returns the status to exit with. */
#ifndef CLI_SUBJECT_H
#define CLI_SUBJECT_H

#include "cli/command.h"
#include "sim/forecast.h"
#include "sim/model/player.h"
#include "store/library.h"
#include "store/pack_file.h"

typedef struct {
    Player player;
    KeyTiming timing;
} Subject;

/* The two subjects that come from saved data. app/services.c fills the table in. */
typedef struct {
    Status (*read_player)(const Invocation *call, Subject *subject);
    Status (*next_level)(const Invocation *call, LibraryEntry *entry, Template *level);
} SubjectSources;

extern const SubjectSources SUBJECT_SOURCES;

/* From --player and --input, or their defaults. */
Status subject_open(const Invocation *call, Subject *subject);
void subject_close(Subject *subject);

/* A LEVEL argument, `next` included. Prints the file's warnings. `entry` may be NULL. */
Status subject_level(const Invocation *call, const char *name, LibraryEntry *entry,
                     Template *level);

/* The same, refusing one that cannot be played to its end. */
Status subject_playable_level(const Invocation *call, const char *name, Template *level);

/* If `name` is a pack, loads it with its names filled in, refusing one with a level that cannot be
 * played. Otherwise the pack is left with no levels. Free it either way. */
Status subject_pack(const Invocation *call, const char *name, Pack *pack);

/* "FILE:LINE:COLUMN: chunk 2, note 3 cannot be passed: ...", for a level that is not beatable. */
void subject_flaw(const char *path, const Forecast *forecast, Error *error);

#endif
