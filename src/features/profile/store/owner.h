/* Finds the player behind a queued change. Private to this folder. */
#ifndef FEATURES_PROFILE_STORE_OWNER_H
#define FEATURES_PROFILE_STORE_OWNER_H

#include "features/profile/store/profile.h"

#define TAUGHT_STATE "taught"
/* The same, for having opened the editor. */
#define EDITED_STATE "edited"

/* The login name, if it will do as a player's. */
void owner_usual_name(char name[ACCOUNT_NAME_BYTES]);

bool owner_is_guest(const Owner *owner);
bool owner_find(Db *db, const Owner *owner, Account *account);
/* Inside a DbWork: makes a local player who is missing. PLAYER_GUEST if that fails. */
PlayerId owner_claim(Db *db, const Owner *owner);

#endif
