/* A raid: one or two drones that close in, run ahead of the runner, aim, and fire once. On the
 * way they take the coins and energy in their lanes, and one that is shot down gives those back.
 *
 * Their shots are an unseen row with a wall in each lane under fire, so the same rules judge them
 * as any obstacle. A raid moves those walls when the drones aim, and takes one away when its drone
 * is shot down in time. */
#ifndef FEATURES_RUSH_RULES_RAID_H
#define FEATURES_RUSH_RULES_RAID_H

#include <stdbool.h>
#include <stdint.h>

#include "features/rush/rules/flight.h"
#include "game/rules/run.h"

/* The runner's distance from the shots' row when each thing happens. */
#define RAID_APPROACH (16 * BEAT)
#define RAID_IN_RANGE (13 * BEAT)
#define RAID_AIM (250 * CENTIBEAT)
#define RAID_FIRE BEAT
#define RAID_GONE (-2 * BEAT)

/* Empty track before that row. */
#define RAID_ROOM_BEFORE (3 * BEAT)

enum { RAID_MOST_DRONES = 2, RAID_SHOT_MS = 250 };

typedef struct {
    int32_t coins;
    int32_t energy;
} Loot;

typedef struct {
    bool is_flying;
    bool has_shot; /* its wall is in the row */
    int32_t aim_lane;
    int64_t struck_ms; /* when the player's shot arrives; 0 if there is none */
    Flight flight;
    Loot loot;
} Drone;

/* A zeroed Raid means that no raid is under way. */
typedef struct {
    int32_t drone_count;
    Drone drones[RAID_MOST_DRONES]; /* nearest first */
    int32_t row;
    int64_t at;
    bool has_aimed;
} Raid;

/* Puts `lane` under fire, and with two drones a second lane, always leaving one a single slide
 * away. From the middle, that is the side that `row->lane` names. */
void raid_aim_row(Row *row, int32_t lane, int32_t drone_count);

typedef struct {
    int32_t downed;
    Loot taken;
    Loot dropped; /* by the drones that were shot down */
} RaidNews;

/* Brings the raid up to the run's present. */
RaidNews raid_tick(Raid *raid, Track *track, const Run *run);

/* The nearest drone in range that no shot is on its way to, or -1. */
int32_t raid_locked_on(const Raid *raid, int64_t runner_at);

/* From when the drones aim until their shots arrive. */
bool raid_is_firing_on(const Raid *raid, int32_t lane, int64_t runner_at);

/* Where a drone is when the runner is at `runner_at`. */
Place raid_drone_place(const Raid *raid, int32_t drone, int64_t runner_at);

#endif
