/* The keys that the operator has shut out. */
#ifndef FEATURES_HOST_STORE_BANS_H
#define FEATURES_HOST_STORE_BANS_H

#include "features/profile/profile.h"

enum { BAN_REASON_BYTES = 160 };

typedef struct {
    PlayerId player; /* all of whose keys are meant; PLAYER_GUEST for `key` alone */
    const char *key;
    const char *reason; /* which the player is shown; may be empty */
} Ban;

bool bans_add(Db *db, Ban ban, Error *error);
/* By a key, or by the name that the player has or had. Fails if there is no such ban. */
bool bans_lift(Db *db, const char *name_or_key, Error *error);

/* False, with what to tell them, if this key or its player is banned. */
bool bans_admit(Db *db, const char *key, Error *error);
bool bans_has_player(Db *db, PlayerId player);
/* What a banned player is told. */
void bans_describe(const char *reason, Error *text);

#endif
