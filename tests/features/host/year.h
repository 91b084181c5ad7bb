/* A database as a year of simulated players would leave it. */
#ifndef FEATURES_HOST_YEAR_H
#define FEATURES_HOST_YEAR_H

#include "store/db/db.h"

/* Fills an empty database. Players are "sim N". The first makes a twentieth of the attempts, and a
 * tenth of them make most of the rest. */
void year_fill(Db *db, int32_t players, int32_t attempts);

/* A digest of every board, best, total and kept record, and of what each profile shows. */
uint64_t year_digest(Db *db);

#endif
