/* The shelf of a hosted player: the server's levels to read, and their own in the database. Levels
 * go by name alone. No text of the player's is ever opened as a path, and no path is shown. */
#ifndef UI_HOSTING_HOSTED_SHELF_H
#define UI_HOSTING_HOSTED_SHELF_H

#include "store/db/own_levels.h"
#include "ui/editor/shelf.h"

typedef struct {
    const Paths *paths;
    Db *db;
    DraftHolder holder; /* whose `player` is the shelf's; a guest saves nothing */
    int32_t most_levels;
    int32_t evolve_s_per_hour;

    int64_t (*now_ms)(void);
    int64_t evolved_us; /* drains away at the hourly rate */
    int64_t evolved_at_ms;
} HostedShelf;

/* `state` must outlive the shelf. */
Shelf hosted_shelf(HostedShelf *state);

#endif
