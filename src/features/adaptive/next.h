/* `next`: the level that a profile is to play, which stays the same until it is won or given up. */
#ifndef FEATURES_ADAPTIVE_NEXT_H
#define FEATURES_ADAPTIVE_NEXT_H

#include "features/adaptive/rules/next_level.h"
#include "features/profile/profile.h"
#include "store/paths.h"

/* The first shipped level, on which a new player starts. The caller frees it. */
Template next_first_level(const Paths *paths);
/* For a profile with no adaptive level: starts it on that level. */
void next_begin(Profile *profile, const Paths *paths, KeyTiming timing);
/* Whether the profile has played enough elsewhere for even its first level to be made for it. */
bool next_knows_player(const Profile *profile);
/* For such a profile with no adaptive level. The wish points to `first`, which it is to outdo. */
NextLevelWish next_first_wish(const Profile *profile, const Template *first, KeyTiming timing);
/* For a profile whose newest adaptive level has ended. The wish points into the profile. */
NextLevelWish next_wish(const Profile *profile, KeyTiming timing);

#endif
