#include "features/rush/rules/raid.h"

#include <stddef.h>

#include "base/number.h"

/* How far the first drone flies ahead of the runner, and the second ahead of the first. */
#define LEAD RAID_AIM
#define WING_AHEAD (80 * CENTIBEAT)
/* Beats that a drone falls back for each one run, until it is in range. */
#define CLOSING_RATE 2

enum { WING_ABOVE = 1900, LEAVING_HEIGHT = 9000 };

static int32_t second_lane(const Row *row, int32_t lane) {
    /* The lane numbers add up to LANE_COUNT. */
    return LANE_COUNT - lane - row->lane;
}

void raid_aim_row(Row *row, int32_t lane, int32_t drone_count) {
    if (lane != LANE_MIDDLE) {
        row->lane = LANE_MIDDLE;
    } else if (row->lane == LANE_MIDDLE) {
        row->lane = 0;
    }
    row->action = row->lane < lane ? ACTION_LEFT : ACTION_RIGHT;
    row->cells[row->lane] = CELL_OPEN;
    row->cells[lane] = CELL_WALL;
    row->cells[second_lane(row, lane)] = drone_count > 1 ? CELL_WALL : CELL_OPEN;
}

/* How far along the track a drone is, when the runner is at `runner_at`. */
static int64_t drone_at(const Raid *raid, int32_t drone, int64_t runner_at) {
    const int64_t closing = max_i64(0, raid->at - runner_at - RAID_IN_RANGE);
    return runner_at + LEAD + drone * WING_AHEAD + CLOSING_RATE * closing;
}

/* The drones come in from either side. The second is further ahead, so it has the first choice. */
static void plan_flights(Raid *raid, const Track *track) {
    const Flight *leader = NULL;
    for (int32_t i = raid->drone_count - 1; i >= 0; i--) {
        raid->drones[i].flight = flight_plan(
            track,
            (FlightStart){.shot_row = raid->row,
                          .from = drone_at(raid, raid->drone_count - 1, raid->at - RAID_IN_RANGE),
                          .lane = (raid->row + i) % 2 * (LANE_COUNT - 1),
                          .leader = leader});
        leader = &raid->drones[i].flight;
    }
}

static void look_out(Raid *raid, const Track *track, const Run *run) {
    for (int32_t index = run->next_row; index < track->row_count; index++) {
        const Row *row = track_row(track, index);
        if (row->at - run->at > RAID_APPROACH) {
            return;
        }
        if (row->is_unseen) {
            *raid = (Raid){.row = index, .at = row->at};
            for (int32_t lane = 0; lane < LANE_COUNT; lane++) {
                if (row->cells[lane] == CELL_WALL && raid->drone_count < RAID_MOST_DRONES) {
                    raid->drones[raid->drone_count++] =
                        (Drone){.is_flying = true, .has_shot = true, .aim_lane = lane};
                }
            }
            plan_flights(raid, track);
            return;
        }
    }
}

static void aim(Raid *raid, Row *row, const Run *run) {
    int32_t lane = clamp_i32(run->lane + run->queued_slide, 0, LANE_COUNT - 1);
    raid_aim_row(row, lane, raid->drone_count);
    const int32_t other = second_lane(row, lane);
    for (int32_t i = 0; i < raid->drone_count; i++) {
        if (raid->drones[i].has_shot) {
            raid->drones[i].aim_lane = lane;
            lane = other;
        }
    }
    raid->has_aimed = true;
}

static void set_walls(const Raid *raid, Row *row) {
    for (int32_t lane = 0; lane < LANE_COUNT; lane++) {
        row->cells[lane] = CELL_OPEN;
    }
    for (int32_t i = 0; i < raid->drone_count; i++) {
        if (raid->drones[i].has_shot) {
            row->cells[raid->drones[i].aim_lane] = CELL_WALL;
        }
    }
}

static void add_loot(Loot *to, Loot loot) {
    to->coins += loot.coins;
    to->energy += loot.energy;
}

static Loot take_coin(Track *track, const Run *run, int64_t at) {
    for (int32_t index = run->next_coin; index < track->coin_count; index++) {
        const Coin coin = *track_coin(track, index);
        if (coin.at == at) {
            track_remove_coin(track, index);
            return (Loot){coin.kind == COIN_GOLD, coin.kind == COIN_ENERGY};
        }
    }
    return (Loot){0};
}

/* A drone takes nothing until it can be shot at. */
static void take_loot(Raid *raid, int32_t index, Track *track, const Run *run, RaidNews *news) {
    Drone *drone = &raid->drones[index];
    for (int32_t i = 0; i < drone->flight.count && raid->at - run->at <= RAID_IN_RANGE; i++) {
        Waypoint *point = &drone->flight.points[i];
        if (point->loot_at != 0 && point->loot_at <= drone_at(raid, index, run->at)) {
            const Loot loot = take_coin(track, run, point->loot_at);
            add_loot(&drone->loot, loot);
            add_loot(&news->taken, loot);
            point->loot_at = 0;
        }
    }
}

RaidNews raid_tick(Raid *raid, Track *track, const Run *run) {
    RaidNews news = {0};
    if (raid->drone_count == 0 || raid->at - run->at <= RAID_GONE) {
        raid->drone_count = 0;
        look_out(raid, track, run);
        return news;
    }
    for (int32_t i = 0; i < raid->drone_count; i++) {
        Drone *drone = &raid->drones[i];
        if (drone->is_flying && drone->struck_ms != 0 && drone->struck_ms <= run->now_ms) {
            drone->is_flying = false;
            drone->has_shot = raid->at - run->at <= RAID_FIRE;
            news.downed++;
            add_loot(&news.dropped, drone->loot);
        } else if (drone->is_flying) {
            take_loot(raid, i, track, run, &news);
        }
    }
    Row *row = &track->rows[raid->row % TRACK_ROWS];
    if (!raid->has_aimed && raid->at - run->at <= RAID_AIM) {
        aim(raid, row, run);
    }
    set_walls(raid, row);
    return news;
}

int32_t raid_locked_on(const Raid *raid, int64_t runner_at) {
    const int64_t distance = raid->at - runner_at;
    for (int32_t i = 0; i < raid->drone_count && distance <= RAID_IN_RANGE && distance > 0; i++) {
        if (raid->drones[i].struck_ms == 0) {
            return i;
        }
    }
    return -1;
}

bool raid_is_firing_on(const Raid *raid, int32_t lane, int64_t runner_at) {
    for (int32_t i = 0; i < raid->drone_count && raid->has_aimed && runner_at < raid->at; i++) {
        if (raid->drones[i].has_shot && raid->drones[i].aim_lane == lane) {
            return true;
        }
    }
    return false;
}

static int32_t blend(int32_t from, int32_t to, int64_t done, int64_t length) {
    return from + (int32_t)((to - from) * clamp_i64(done, 0, length) / length);
}

Place raid_drone_place(const Raid *raid, int32_t drone, int64_t runner_at) {
    const int64_t distance = raid->at - runner_at;
    Place place = flight_place(&raid->drones[drone].flight, drone_at(raid, drone, runner_at));
    /* The second rides higher where there is room, so that the two can be told apart. */
    place.height += blend(0, drone * WING_ABOVE, place.height - FLIGHT_UNDER_HEIGHT,
                          FLIGHT_CRUISE_HEIGHT - FLIGHT_UNDER_HEIGHT);
    if (raid->has_aimed) {
        const Place aiming = {place.at, raid->drones[drone].aim_lane * 1000, FLIGHT_CRUISE_HEIGHT};
        place = place_swerved(place, aiming, RAID_AIM - distance);
    }
    /* Having fired, it climbs away before the next row. */
    place.height = blend(place.height, LEAVING_HEIGHT, RAID_FIRE - distance, RAID_FIRE - RAID_GONE);
    return place;
}
