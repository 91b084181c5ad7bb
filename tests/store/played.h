/* Fills a profile with the attempts of a simulated player. */
#ifndef STORE_PLAYED_H
#define STORE_PLAYED_H

#include "features/profile/store/profile.h"

/* Fails the test if the text is no template. */
Template played_level(const char *json);

/* One attempt with exact input, saved as the game saves it. Returns whether it was won. */
bool played_attempt(Profile *profile, const Template *level, Player player, uint64_t seed);

/* Plays, rates and evolves `count` adaptive levels, giving up after a few tries. */
void played_adaptive_levels(Profile *profile, Player player, int32_t count);

#endif
