/* Each player's progress towards the achievements. */
#ifndef STORE_TOGETHER_COUNTERS_H
#define STORE_TOGETHER_COUNTERS_H

#include "adapt/together/achievement.h"
#include "store/db/players.h"

Counters counters_load(Db *db, PlayerId player);
/* Inside a DbWork. Sends a message for each achievement that the gain earns. */
bool counters_credit(Db *db, PlayerId player, const Counters *gain);

#endif
