/* The level store of a hosted player: the server's levels to read, and their own in the database.
 * Levels go by name alone. No text of the player's is ever opened as a path, and no path is shown.
 */
#ifndef FEATURES_HOST_STORE_HOSTED_STORE_H
#define FEATURES_HOST_STORE_HOSTED_STORE_H

#include "features/host/store/own_levels.h"
#include "store/level_store.h"

typedef struct {
    const Paths *paths;
    Db *db;
    DraftHolder holder; /* whose `player` is the level store's; a guest saves nothing */
    int32_t most_levels;
    int32_t evolve_s_per_hour;

    int64_t (*now_ms)(void);
    int64_t evolved_us; /* drains away at the hourly rate */
    int64_t evolved_at_ms;
} HostedStore;

/* `state` must outlive the level store. */
LevelStore hosted_store(HostedStore *state);

#endif
