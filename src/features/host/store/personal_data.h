/* All that a server keeps about one player: handing it over, and erasing it. */
#ifndef FEATURES_HOST_STORE_PERSONAL_DATA_H
#define FEATURES_HOST_STORE_PERSONAL_DATA_H

#include "features/profile/profile.h"

/* An exported profile, which `profile import` takes, with the rest in a member called "server". */
bool personal_data_export(Db *db, Account account, Buffer *out, Error *error);
/* With `bars_name`, nobody can take the name afterwards. */
DbErasure personal_data_erase(Db *db, Account account, bool bars_name, Error *error);

#endif
