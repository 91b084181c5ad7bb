/* Deletes old attempts that nothing shows any more. Every best, every score on a leaderboard, each
 * player's newest attempts and their lifetime totals stay. */
#ifndef FEATURES_HOST_STORE_PRUNE_H
#define FEATURES_HOST_STORE_PRUNE_H

#include "store/db/db.h"

/* Takes one short transaction for each player, so people can go on playing. Adds to `*count`. */
bool prune_results(Db *db, int64_t before_s, int64_t *count, Error *error);

#endif
