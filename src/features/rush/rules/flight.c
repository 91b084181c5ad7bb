#include "features/rush/rules/flight.h"

#include <stddef.h>
#include <stdlib.h>

#include "base/number.h"

/* A drone is in place this far before a row. */
#define CLEARANCE (10 * CENTIBEAT)

enum { OVER_HEIGHT = 600, ABOVE_ALL_HEIGHT = 3600 };
/* What a drone weighs when it chooses a lane. */
enum { WALL_COST = 20, MOVE_COST = 3, LANE_COST = 2, SHARED_LANE_COST = 5, LOOT_WORTH = 12 };

/* A row as a drone sees it. */
typedef struct {
    int32_t costs[LANE_COUNT];
    int64_t loot_at[LANE_COUNT];
} Outlook;

/* A row that has yet to move may end up in any lane. */
static Cell cell_met(const Row *row, int32_t lane) {
    return row->is_waiting ? CELL_WALL : row->cells[lane];
}

/* `number` is that of the row's waypoint. */
static Outlook outlook_of(const Track *track, const FlightStart *start, int32_t index,
                          int32_t number) {
    Outlook outlook = {{0}, {0}};
    if (index >= start->shot_row) {
        return outlook;
    }
    const Row *row = track_row(track, index);
    for (int32_t i = track->coin_count - 1; track_coin(track, i) != NULL; i--) {
        const Coin *coin = track_coin(track, i);
        if (coin->at < max_i64(row->at, start->from)) {
            break;
        }
        outlook.loot_at[coin->lane] =
            coin->at <= row_end(row) ? coin->at : outlook.loot_at[coin->lane];
    }
    if (start->leader != NULL && number < start->leader->count) {
        const Waypoint *taken = &start->leader->points[number];
        const int32_t lane = taken->place.lane_milli / 1000;
        outlook.costs[lane] = SHARED_LANE_COST;
        outlook.loot_at[lane] = taken->loot_at != 0 ? 0 : outlook.loot_at[lane];
    }
    for (int32_t lane = 0; lane < LANE_COUNT; lane++) {
        const Cell cell = cell_met(row, lane);
        outlook.costs[lane] += cell == CELL_WALL ? WALL_COST : cell == CELL_OPEN ? 0 : MOVE_COST;
        outlook.costs[lane] -= outlook.loot_at[lane] != 0 ? LOOT_WORTH : 0;
    }
    return outlook;
}

/* The lane for the first of two rows, which counts double. */
static int32_t cheapest_lane(const Outlook *first, const Outlook *second, int32_t from) {
    int32_t best = from;
    int32_t least = INT32_MAX;
    for (int32_t way = 0; way < LANE_COUNT * LANE_COUNT; way++) {
        const int32_t lane = (from + way / LANE_COUNT) % LANE_COUNT;
        const int32_t then = way % LANE_COUNT;
        const int32_t cost = 2 * first->costs[lane] + second->costs[then] +
                             LANE_COST * (abs(lane - from) + 2 * abs(then - lane));
        best = cost < least ? lane : best;
        least = min_i32(least, cost);
    }
    return best;
}

/* Over what is jumped and under what is ducked. */
static Place way_through(const Row *row, int32_t lane) {
    const Cell met = cell_met(row, lane);
    const CellInfo *cell = &CELLS[met];
    const int32_t height = met == CELL_WALL   ? ABOVE_ALL_HEIGHT
                           : cell->bottom > 0 ? FLIGHT_UNDER_HEIGHT
                           : cell->top > 0    ? cell->top + OVER_HEIGHT
                                              : FLIGHT_CRUISE_HEIGHT;
    return (Place){row->at, lane * 1000, height};
}

Flight flight_plan(const Track *track, FlightStart start) {
    Flight flight = {0};
    int32_t index = start.shot_row;
    while (start.shot_row - index < FLIGHT_MOST_ROWS && track_row(track, index - 1) != NULL &&
           track_row(track, index)->at > start.from - 2 * BEAT) {
        index--;
    }
    for (int32_t lane = start.lane; index < start.shot_row; index++, flight.count++) {
        const Row *row = track_row(track, index);
        Waypoint *point = &flight.points[flight.count];
        if (is_on_the_beat(row->physics)) {
            const Outlook first = outlook_of(track, &start, index, flight.count);
            const Outlook second = outlook_of(track, &start, index + 1, flight.count + 1);
            lane = cheapest_lane(&first, &second, lane);
            point->loot_at = first.loot_at[lane];
        } else {
            lane = row->lane;
        }
        point->place = way_through(row, lane);
    }
    return flight;
}

Place place_swerved(Place from, Place to, int64_t done) {
    done = clamp_i64(done, 0, FLIGHT_SWERVE);
    return (Place){to.at,
                   from.lane_milli +
                       (int32_t)((to.lane_milli - from.lane_milli) * done / FLIGHT_SWERVE),
                   from.height + (int32_t)((to.height - from.height) * done / FLIGHT_SWERVE)};
}

/* It makes for each row in turn, and is in place before it gets there. */
Place flight_place(const Flight *flight, int64_t at) {
    Place place = {at, LANE_MIDDLE * 1000, FLIGHT_CRUISE_HEIGHT};
    for (int32_t i = 0; i < flight->count; i++) {
        const Place next = flight->points[i].place;
        place = place_swerved(place, next, at - (next.at - CLEARANCE - FLIGHT_SWERVE));
    }
    place.at = at;
    return place;
}
