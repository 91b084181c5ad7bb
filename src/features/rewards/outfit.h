/* The runners and trails that a player owns and wears. */
#ifndef FEATURES_REWARDS_OUTFIT_H
#define FEATURES_REWARDS_OUTFIT_H

#include "features/profile/profile.h"
#include "view/scene.h"

/* The runners come first, and then the trails. */
enum { ITEM_COUNT = RUNNER_STYLE_COUNT + TRAIL_STYLE_COUNT };

typedef struct {
    bool is_owned[ITEM_COUNT];
    RunnerStyle runner;
    TrailStyle trail;
    int64_t coins; /* left to spend */
} Outfit;

static inline bool item_is_runner(int32_t item) {
    return item < RUNNER_STYLE_COUNT;
}

const char *item_name(int32_t item);
int32_t item_price(int32_t item);

Outfit outfit_load(Db *db, PlayerId player);
/* The dearest item that is not owned and that the coins would buy, or -1. */
int32_t outfit_dearest_affordable(const Outfit *outfit);
void outfit_wear(Outfit *outfit, int32_t item);
/* Wears the item, and first buys it if it is not owned. Fails if there are too few coins. */
bool outfit_choose(Db *db, PlayerId player, int32_t item, Error *error);

#endif
