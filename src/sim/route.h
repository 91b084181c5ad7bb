/* Every way through a level, as a graph: a node is a lane at a row, and an edge is the moves that
 * lead there from a lane at the row before. Staying in an open lane is an edge too. There can be
 * far too many routes to list, so nothing here takes longer for there being more of them. */
#ifndef SIM_ROUTE_H
#define SIM_ROUTE_H

#include <stdbool.h>
#include <stdint.h>

#include "sim/evaluator.h"

enum { ROUTE_MOST_WEIGHT = 12, ROUTE_TEXT_BYTES = 32, ROUTE_MOST_SAMPLES = 2048 };

/* How much more each row tires than the one before. */
#define ROUTE_FATIGUE 1.02

typedef struct {
    /* Presses and holds tried over those that work, rounded up: 1 to ROUTE_MOST_WEIGHT. It is the
     * same for every player. 0 where there is no edge. */
    int32_t weight;
    double chance;
} RouteEdge;

typedef struct {
    Row row;
    int32_t planned_from;                    /* the planned route's lane before this row */
    RouteEdge edges[LANE_COUNT][LANE_COUNT]; /* from, to */
} RouteRow;

typedef struct {
    RouteRow *rows;
    int32_t row_count;
    int32_t start_lane;
} RouteGraph;

RouteGraph route_graph(Evaluator *evaluator, const Template *template);
void route_graph_free(RouteGraph *graph);
/* One chunk, from 0, entered in its planned lane. It points into `graph`: do not free it. */
RouteGraph route_graph_chunk(const RouteGraph *graph, int32_t chunk);

/* The index of the first row that no route passes, or -1. */
int32_t route_first_blocked(const RouteGraph *graph);

typedef struct {
    bool fits; /* in `exact` */
    uint64_t exact;
    double log10; /* minus infinity for none */
} RouteCount;

RouteCount route_count(const RouteGraph *graph);
/* "12", "1,048,576" or "3.2e45". Returns `out`. */
const char *route_count_format(RouteCount count, char out[ROUTE_TEXT_BYTES]);

/* A cell of the heat map. In a blocked graph, routes are taken to end before the blocked row. */
typedef struct {
    bool reached; /* from the start */
    double risk;  /* of dying on the safest edge into it; 1 unless reached */
    double share; /* of all routes that come through here; 0 in a dead end */
    double best;  /* the chance of the safest whole route through here */
} RouteHeat;

typedef struct {
    RouteHeat lanes[LANE_COUNT];
} RouteHeatRow;

/* One for each row. The caller frees them. */
RouteHeatRow *route_heat(const RouteGraph *graph);

/* With p the chance and d the weight of edge i, counted from 0: */
typedef enum {
    ROUTE_BY_CHANCE,   /* the product of p; the only one where more is easier */
    ROUTE_BY_TOTAL,    /* the sum of d */
    ROUTE_BY_MEAN,     /* of d */
    ROUTE_BY_MEDIAN,   /* of d */
    ROUTE_BY_WEIGHTED, /* sum(d p) / sum(p) */
    ROUTE_BY_FATIGUE,  /* sum(d ROUTE_FATIGUE^i) */
    ROUTE_METRIC_COUNT
} RouteMetric;

extern const char *const ROUTE_METRIC_NAMES[ROUTE_METRIC_COUNT];

typedef struct {
    double by[ROUTE_METRIC_COUNT];
} RouteFigures;

/* A route is its lane at each row, and follows edges. */
RouteFigures route_measure(const RouteGraph *graph, const uint8_t *lanes);

/* Writes a lane for each row; of equally easy routes, the safest. False if there is none. */
bool route_easiest(const RouteGraph *graph, RouteMetric metric, uint8_t *lanes);

/* The cumulative distribution of a metric over all routes. Where they are too many it is taken from
 * an even sample of them, the same on every call. */
typedef struct {
    RouteMetric metric;
    bool exact;
    int32_t count;                     /* 0 if there is no route */
    double values[ROUTE_MOST_SAMPLES]; /* easiest first */
} RouteSpread;

void route_spread(const RouteGraph *graph, RouteMetric metric, RouteSpread *spread);
/* The share of routes that are at least as easy as `value`. */
double route_spread_share(const RouteSpread *spread, double value);
/* The value that this share of the routes, from 0 to 1, are at least as easy as. */
double route_spread_value(const RouteSpread *spread, double share);

#endif
