/* The way that a drone takes through the rows before its shot.
 *
 * Under rules 1 it follows the planned route. Otherwise it looks two rows ahead, keeps clear of
 * walls and makes for the coins and energy that it can reach before the runner. */
#ifndef FEATURES_RUSH_RULES_FLIGHT_H
#define FEATURES_RUSH_RULES_FLIGHT_H

#include "game/rules/track.h"

enum { FLIGHT_MOST_ROWS = 16, FLIGHT_CRUISE_HEIGHT = 1500, FLIGHT_UNDER_HEIGHT = 200 };

/* A drone takes this long to change its lane or its height. */
#define FLIGHT_SWERVE (50 * CENTIBEAT)

typedef struct {
    int64_t at;
    int32_t lane_milli;
    int32_t height;
} Place;

/* Where the drone goes through one row. */
typedef struct {
    Place place;
    int64_t loot_at; /* of the coin that it will take there, or 0 */
} Waypoint;

typedef struct {
    int32_t count;
    Waypoint points[FLIGHT_MOST_ROWS];
} Flight;

typedef struct {
    int32_t shot_row;     /* the flight ends before it */
    int64_t from;         /* the nearest that the drone comes; it takes nothing before there */
    int32_t lane;         /* where it comes in */
    const Flight *leader; /* of a drone that it must not get in the way of, or NULL */
} FlightStart;

Flight flight_plan(const Track *track, FlightStart start);

Place flight_place(const Flight *flight, int64_t at);
/* The place on the way from one to the other, `done` after setting off. */
Place place_swerved(Place from, Place to, int64_t done);

#endif
