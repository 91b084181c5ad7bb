/* `next`: the level that a profile is to play, which stays the same until it is won or given up. */
#ifndef FEATURES_ADAPTIVE_NEXT_H
#define FEATURES_ADAPTIVE_NEXT_H

#include "features/adaptive/rules/next_level.h"
#include "features/profile/profile.h"
#include "store/paths.h"

/* For a profile with no adaptive level: everyone starts on the first shipped level. */
void next_begin(Profile *profile, const Paths *paths, KeyTiming timing);
/* For a profile whose newest adaptive level has ended. The wish points into the profile. */
NextLevelWish next_wish(const Profile *profile, KeyTiming timing);

#endif
