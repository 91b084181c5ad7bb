/* Small named texts that belong to a player, such as the coach's memory. Each carries the version
 * of its own layout. They are exported and imported with the profile. */
#ifndef FEATURES_PROFILE_STORE_STATE_H
#define FEATURES_PROFILE_STORE_STATE_H

#include "base/buffer.h"
#include "features/profile/store/players.h"

enum { STATE_NAME_BYTES = 64, STATE_MOST_BYTES = 64 * 1024 };

/* Replaces what `value` held and returns its version, or returns 0 if there is none. */
int32_t state_load(Db *db, PlayerId player, const char *name, Buffer *value);

/* Through db_submit. A value of a later version is never overwritten. */
void state_save(Db *db, PlayerId player, const char *name, int32_t version, const char *value);
/* The same, inside a DbWork. */
bool state_write(Db *db, PlayerId player, const char *name, int32_t version, const char *value);

#endif
