/* Each player's progress towards the achievements. */
#ifndef FEATURES_SOCIAL_STORE_COUNTERS_H
#define FEATURES_SOCIAL_STORE_COUNTERS_H

#include "features/profile/profile.h"
#include "features/social/rules/achievement.h"

Counters counters_load(Db *db, PlayerId player);
/* Inside a DbWork. Sends a message for each achievement that the gain earns. */
bool counters_credit(Db *db, PlayerId player, const Counters *gain);

#endif
