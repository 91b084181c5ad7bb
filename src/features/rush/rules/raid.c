#include "features/rush/rules/raid.h"

#include <stddef.h>
#include <stdlib.h>

#include "base/number.h"

/* Near enough that moving pieces have all but settled by the time the first drone gets to them. */
#define LEAD RAID_AIM
#define WING_AHEAD (80 * CENTIBEAT)
/* Beats that a drone falls back for each one run, until it is in range. */
#define CLOSING_RATE 2
/* A drone is in place this far before a row, and takes SWERVE to get there. */
#define CLEARANCE (10 * CENTIBEAT)
#define SWERVE (50 * CENTIBEAT)
/* A drone that picks its own way starts to this far before the shots' row, out of sight. */
#define OWN_WAY_FROM (12 * BEAT)

enum {
    CRUISE_HEIGHT = 1500,
    WING_ABOVE = 1900,
    OVER_HEIGHT = 600,
    UNDER_HEIGHT = 200,
    ABOVE_ALL_HEIGHT = 3600,
    LEAVING_HEIGHT = 9000
};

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
                    raid->drones[raid->drone_count++] = (Drone){true, true, lane, 0};
                }
            }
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

int32_t raid_tick(Raid *raid, Track *track, const Run *run) {
    if (raid->drone_count == 0 || raid->at - run->at <= RAID_GONE) {
        raid->drone_count = 0;
        look_out(raid, track, run);
        return 0;
    }
    int32_t downed = 0;
    for (int32_t i = 0; i < raid->drone_count; i++) {
        Drone *drone = &raid->drones[i];
        if (drone->is_flying && drone->struck_ms != 0 && drone->struck_ms <= run->now_ms) {
            drone->is_flying = false;
            drone->has_shot = raid->at - run->at <= RAID_FIRE;
            downed++;
        }
    }
    Row *row = &track->rows[raid->row % TRACK_ROWS];
    if (!raid->has_aimed && raid->at - run->at <= RAID_AIM) {
        aim(raid, row, run);
    }
    set_walls(raid, row);
    return downed;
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

static Place swerve(Place from, Place to, int64_t done) {
    return (Place){to.at, blend(from.lane_milli, to.lane_milli, done, SWERVE),
                   blend(from.height, to.height, done, SWERVE)};
}

/* What a drone meets in the lane. Wherever a moving piece will pass counts as a wall. */
static Cell cell_met(const Row *row, int32_t lane) {
    for (int32_t from = 0; from < LANE_COUNT && row->drift != 0; from++) {
        if (row->cells[from] != CELL_OPEN && (lane - from) * (lane - from - row->drift) <= 0) {
            return CELL_WALL;
        }
    }
    return row->cells[lane];
}

static int32_t step_cost(const Row *row, int32_t from, int32_t to) {
    const Cell cell = row == NULL || row->is_unseen ? CELL_OPEN : cell_met(row, to);
    return (cell == CELL_WALL ? 20 : cell == CELL_OPEN ? 0 : 3) + 2 * abs(to - from);
}

/* The cheapest lane through this row and the next, for a drone that comes from `from`. */
static int32_t look_ahead(const Track *track, int32_t index, int32_t from) {
    int32_t best = from;
    int32_t least = INT32_MAX;
    for (int32_t way = 0; way < LANE_COUNT * LANE_COUNT; way++) {
        const int32_t lane = (from + way / LANE_COUNT) % LANE_COUNT;
        const int32_t cost = 2 * step_cost(track_row(track, index), from, lane) +
                             step_cost(track_row(track, index + 1), lane, way % LANE_COUNT);
        best = cost < least ? lane : best;
        least = min_i32(least, cost);
    }
    return best;
}

/* The drones come in from either side, and each picks its own way from there. */
static int32_t own_lane(const Raid *raid, int32_t drone, const Track *track, int32_t index) {
    int32_t first = raid->row;
    while (track_row(track, first - 1) != NULL &&
           track_row(track, first - 1)->at > raid->at - OWN_WAY_FROM) {
        first--;
    }
    int32_t lane = (raid->row + drone) % 2 * (LANE_COUNT - 1);
    for (first = min_i32(first, index); first <= index; first++) {
        lane = look_ahead(track, first, lane);
    }
    return lane;
}

/* Over what is jumped and under what is ducked. Under rules 1 it follows the planned route. */
static Place way_through(const Raid *raid, int32_t drone, const Track *track, int32_t index,
                         int64_t at) {
    const Row *row = track_row(track, index);
    if (row == NULL) {
        return (Place){at, LANE_MIDDLE * 1000, CRUISE_HEIGHT};
    }
    const bool looks_ahead = is_on_the_beat(row->physics);
    const int32_t lane = looks_ahead ? own_lane(raid, drone, track, index) : row->lane;
    const Cell met = looks_ahead ? cell_met(row, lane) : row->cells[lane];
    const CellInfo *cell = &CELLS[met];
    const int32_t height = met == CELL_WALL   ? ABOVE_ALL_HEIGHT
                           : cell->bottom > 0 ? UNDER_HEIGHT
                           : cell->top > 0    ? cell->top + OVER_HEIGHT
                                              : CRUISE_HEIGHT;
    return (Place){at, lane * 1000, height};
}

/* Makes for the row that comes next, and is in place before it arrives. */
static Place steer(const Raid *raid, int32_t drone, const Track *track, int64_t at) {
    int32_t index = raid->row - 1;
    while (track_row(track, index) != NULL &&
           track_row(track, index)->at - CLEARANCE - SWERVE > at) {
        index--;
    }
    const Row *row = track_row(track, index);
    const Place place = way_through(raid, drone, track, index, at);
    return row == NULL ? place
                       : swerve(way_through(raid, drone, track, index - 1, at), place,
                                at - (row->at - CLEARANCE - SWERVE));
}

Place raid_drone_place(const Raid *raid, int32_t drone, const Track *track, int64_t runner_at) {
    const int64_t distance = raid->at - runner_at;
    const int64_t closing = max_i64(0, distance - RAID_IN_RANGE);
    const int64_t lead = LEAD + drone * WING_AHEAD + CLOSING_RATE * closing;
    Place place = steer(raid, drone, track, runner_at + lead);
    /* The second rides higher where there is room, so that the two can be told apart. */
    place.height +=
        blend(0, drone * WING_ABOVE, place.height - UNDER_HEIGHT, CRUISE_HEIGHT - UNDER_HEIGHT);
    if (raid->has_aimed) {
        const Place aiming = {place.at, raid->drones[drone].aim_lane * 1000, CRUISE_HEIGHT};
        place = swerve(place, aiming, RAID_AIM - distance);
    }
    /* Having fired, it climbs away before the next row. */
    place.height = blend(place.height, LEAVING_HEIGHT, RAID_FIRE - distance, RAID_FIRE - RAID_GONE);
    return place;
}
