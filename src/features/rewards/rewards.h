/* What winning earns: the best grade on each level, and runners and trails that coins buy. */
#ifndef FEATURES_REWARDS_REWARDS_H
#define FEATURES_REWARDS_REWARDS_H

#include "game/grade.h"
#include "ui/play/play.h"

/* It has no stars if the level was never won. */
Grade rewards_best_grade(App *app, const Template *level);
/* Call it before the attempt itself is saved. */
void rewards_note_attempt(App *app, const Attempt *attempt);

/* Every coin that the player has picked up, less those spent. */
int64_t rewards_coins(App *app);
/* See AppServices. */
bool rewards_name_newly_affordable(App *app, int32_t coins, char *out, size_t size);
/* Sets the runner and trail of the app's preferences to those that the player wears. */
void rewards_put_on_outfit(App *app);
void rewards_show_shop(App *app);

#endif
