/* Names and titles that the operator has removed. Nobody can newly take one, for a player or a
 * level, or anything that name_imitates it. */
#ifndef FEATURES_PROFILE_STORE_BARRED_NAMES_H
#define FEATURES_PROFILE_STORE_BARRED_NAMES_H

#include "store/db/db.h"

/* Inside a DbWork. */
bool barred_names_add(Db *db, const char *name);
bool barred_names_has(Db *db, const char *name);
/* Lifts every bar that `name` would meet. Fails if there is none. */
bool barred_names_lift(Db *db, const char *name, Error *error);

#endif
