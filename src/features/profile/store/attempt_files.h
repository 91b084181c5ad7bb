/* Reads the attempts in replays and exported profiles, to set them beside a prediction. */
#ifndef FEATURES_PROFILE_STORE_ATTEMPT_FILES_H
#define FEATURES_PROFILE_STORE_ATTEMPT_FILES_H

#include "features/profile/store/note_counts.h"

typedef struct {
    char key[LEVEL_KEY_BYTES];
    char name[TEMPLATE_NAME_BYTES];
    int64_t attempts;
    int64_t wins;
    Observed observed;
} LevelAttempts;

/* A replay that has been counted, from its own file or as part of an export. */
typedef struct {
    char key[LEVEL_KEY_BYTES];
    int64_t end_ms;
    uint32_t check;
    size_t input_count;
    bool is_exported;
} CountedReplay;

/* The attempts that some files hold, at whatever levels. A zeroed one is empty and ready. */
typedef struct {
    LevelAttempts *levels;
    size_t count;
    size_t capacity;
    char **paths; /* of the files read so far, so that none counts twice */
    size_t path_count;
    size_t path_capacity;
    CountedReplay *replays; /* those that have been met in only one of the two forms */
    size_t replay_count;
    size_t replay_capacity;
} AttemptFiles;

/* Reads a replay, an exported profile, or a folder of them. In a folder it passes over the game's
 * other files, and gives `warn` the reason for each file that it cannot read. */
bool attempt_files_read(AttemptFiles *files, const char *path, void (*warn)(const Error *error),
                        Error *error);
/* NULL if no attempt was at this very level. */
const LevelAttempts *attempt_files_at(const AttemptFiles *files, const Template *level);
/* How many attempts were at a level of the same name that has other obstacles or another tempo. */
int64_t attempt_files_other_versions(const AttemptFiles *files, const Template *level);
void attempt_files_free(AttemptFiles *files);

#endif
