/* The part of an exported profile that makes a player model: name, keyboard and records. */
#ifndef FEATURES_PROFILE_STORE_TIMING_JSON_H
#define FEATURES_PROFILE_STORE_TIMING_JSON_H

#include "features/profile/store/profile.h"
#include "store/json_writer.h"

/* As members of the object that is open, after the format. */
void timing_json_write(JsonWriter *writer, const Profile *profile);
/* NULL on failure. An export is UTF-8, so its names are never read by a guess at a code page. */
JsonDocument *timing_json_open_file(const char *path, Error *error);
/* Checks the format, and fills those parts of a zeroed profile. */
bool timing_json_read(const JsonValue *root, Profile *profile, Error *error);

/* `keys` ends in NULL. */
bool timing_json_require_all(const JsonValue *object, const char *const *keys, Error *error);

#endif
