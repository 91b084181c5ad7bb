/* Players' complaints about published levels, which only the operator reads. */
#ifndef FEATURES_SOCIAL_STORE_REPORTS_H
#define FEATURES_SOCIAL_STORE_REPORTS_H

#include "features/profile/profile.h"

enum { REPORT_REASON_BYTES = 200, REPORTS_MOST_A_DAY = 10 };

/* A player's second report of a level replaces their first. */
bool reports_add(Db *db, PlayerId player, int64_t board_id, const char *reason, Error *error);
/* Fails if the level has none. */
bool reports_dismiss(Db *db, int64_t board_id, Error *error);

#endif
