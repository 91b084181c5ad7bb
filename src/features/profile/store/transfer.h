/* A whole profile as one JSON file: to move it to another machine, or to hand a playtester's timing
 * to a designer. docs/profiles.md describes the format. */
#ifndef FEATURES_PROFILE_STORE_TRANSFER_H
#define FEATURES_PROFILE_STORE_TRANSFER_H

#include "features/profile/store/profile.h"
#include "store/json_writer.h"

enum { PROFILE_FORMAT = 1 };

/* Appends the text of the file. Fails rather than leave out what could not be read. */
bool profile_export(const Profile *profile, Buffer *out, Error *error);
/* The members of that file's object, for a file that has more. */
void profile_write_members(const Profile *profile, JsonWriter *writer);

typedef struct {
    const char *path;
    const char *name; /* NULL for the one in the file */
    bool replaces;    /* a profile of that name that has been played with */
} ImportRequest;

typedef struct {
    Account account;
    bool is_usual;
    int32_t unproved_count; /* of results stored as unranked, since their replays differ */
} ImportReport;

/* All or nothing. It becomes the usual profile only if that one has never played or edited. */
bool profile_import(Db *db, const ImportRequest *request, ImportReport *report, Error *error);

/* Reads `--player` text: whatever player_parse takes, "me", "crowd", or with `takes_paths` the path
 * of an exported profile. `*timing` becomes that profile's keyboard, or else that of `me`. */
bool profile_read_player(const Profile *me, const char *text, bool takes_paths, Player *player,
                         KeyTiming *timing, Error *error);
/* Whether the text is meant as a path rather than as a model. */
bool profile_is_player_path(const char *text);

#endif
