/* Measures routes, and finds the easiest by each metric as a shortest path. */
#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "sim/route.h"

#define LEAST_CHANCE 1e-300

const char *const ROUTE_METRIC_NAMES[ROUTE_METRIC_COUNT] = {"chance", "total",    "mean",
                                                            "median", "weighted", "fatigue"};

/* `rank` counts from 1. */
static int32_t weight_at_rank(const int32_t counts[ROUTE_MOST_WEIGHT + 1], int32_t rank) {
    int32_t weight = 0;
    while (rank > 0 && weight < ROUTE_MOST_WEIGHT) {
        rank -= counts[++weight];
    }
    return weight;
}

RouteFigures route_measure(const RouteGraph *graph, const uint8_t *lanes) {
    RouteFigures figures = {{[ROUTE_BY_CHANCE] = 1}};
    int32_t counts[ROUTE_MOST_WEIGHT + 1] = {0};
    double chances = 0;
    double tiredness = 1;
    const int32_t rows = graph->row_count;
    for (int32_t i = 0; i < rows; i++) {
        const RouteEdge edge =
            graph->rows[i].edges[i > 0 ? lanes[i - 1] : graph->start_lane][lanes[i]];
        /* Left alone, rounding would hold the product at the smallest number that there is. */
        const double chance = figures.by[ROUTE_BY_CHANCE] * edge.chance;
        figures.by[ROUTE_BY_CHANCE] = chance < LEAST_CHANCE ? 0 : chance;
        figures.by[ROUTE_BY_TOTAL] += edge.weight;
        figures.by[ROUTE_BY_WEIGHTED] += edge.weight * edge.chance;
        figures.by[ROUTE_BY_FATIGUE] += edge.weight * tiredness;
        counts[edge.weight]++;
        chances += edge.chance;
        tiredness *= ROUTE_FATIGUE;
    }
    if (rows > 0) {
        figures.by[ROUTE_BY_MEAN] = figures.by[ROUTE_BY_TOTAL] / rows;
        figures.by[ROUTE_BY_MEDIAN] =
            (weight_at_rank(counts, (rows + 1) / 2) + weight_at_rank(counts, rows / 2 + 1)) / 2.0;
        figures.by[ROUTE_BY_WEIGHTED] =
            chances > 0 ? figures.by[ROUTE_BY_WEIGHTED] / chances : ROUTE_MOST_WEIGHT;
    }
    return figures;
}

/* What an edge costs in one search. */
typedef struct {
    RouteMetric metric;
    double ratio; /* weighted: the figure to beat */
    int32_t low;  /* median: the two middle weights hoped for */
    int32_t high;
} Tariff;

typedef struct {
    double cost;
    double danger; /* minus the logarithm of the chance; it breaks ties */
} Price;

static double cost_of(const Tariff *tariff, RouteEdge edge, double tiredness, int32_t rows) {
    switch (tariff->metric) {
    case ROUTE_BY_CHANCE:
        return 0;
    case ROUTE_BY_MEDIAN:
        return (edge.weight > tariff->low ? rows + 1 : 0) + (edge.weight > tariff->high);
    case ROUTE_BY_WEIGHTED:
        return (edge.weight - tariff->ratio) * edge.chance;
    case ROUTE_BY_FATIGUE:
        return edge.weight * tiredness;
    default:
        return edge.weight;
    }
}

static bool is_cheaper(Price a, Price b) {
    return a.cost < b.cost || (a.cost == b.cost && a.danger < b.danger);
}

static void cheapest(const RouteGraph *graph, const Tariff *tariff, uint8_t *lanes) {
    uint8_t(*came_from)[LANE_COUNT] = memory_new((size_t)graph->row_count, sizeof *came_from);
    Price prices[LANE_COUNT] = {{INFINITY, 0}, {INFINITY, 0}, {INFINITY, 0}};
    prices[graph->start_lane].cost = 0;
    double tiredness = 1;
    for (int32_t i = 0; i < graph->row_count; i++) {
        const Price before[LANE_COUNT] = {prices[0], prices[1], prices[2]};
        for (int32_t to = 0; to < LANE_COUNT; to++) {
            prices[to] = (Price){INFINITY, 0};
            for (int32_t from = 0; from < LANE_COUNT; from++) {
                const RouteEdge edge = graph->rows[i].edges[from][to];
                if (edge.weight == 0) {
                    continue;
                }
                const Price price = {before[from].cost +
                                         cost_of(tariff, edge, tiredness, graph->row_count),
                                     before[from].danger - log(fmax(edge.chance, LEAST_CHANCE))};
                if (is_cheaper(price, prices[to])) {
                    prices[to] = price;
                    came_from[i][to] = (uint8_t)from;
                }
            }
        }
        tiredness *= ROUTE_FATIGUE;
    }
    uint8_t lane = 0;
    for (int32_t other = 1; other < LANE_COUNT; other++) {
        lane = is_cheaper(prices[other], prices[lane]) ? (uint8_t)other : lane;
    }
    for (int32_t i = graph->row_count - 1; i >= 0; i--) {
        lanes[i] = lane;
        lane = came_from[i][lane];
    }
    free(came_from);
}

/* Tries the pairs of middle weights in order of their sum. For each, the route with the most edges
 * up to the lower one, and then up to the higher, has that median if any route does. */
static void least_median(const RouteGraph *graph, uint8_t *lanes) {
    for (int32_t sum = 2; sum <= 2 * ROUTE_MOST_WEIGHT; sum++) {
        const int32_t lowest = sum > ROUTE_MOST_WEIGHT ? sum - ROUTE_MOST_WEIGHT : 1;
        for (int32_t low = sum / 2; low >= lowest; low--) {
            cheapest(graph, &(Tariff){ROUTE_BY_MEDIAN, 0, low, sum - low}, lanes);
            if (2 * route_measure(graph, lanes).by[ROUTE_BY_MEDIAN] <= sum) {
                return;
            }
        }
    }
}

/* Dinkelbach's method: a route beats a ratio r exactly when its sum of (d - r) p is negative. */
static void least_weighted(const RouteGraph *graph, uint8_t *lanes) {
    Tariff tariff = {.metric = ROUTE_BY_WEIGHTED, .ratio = ROUTE_MOST_WEIGHT + 1};
    for (;;) {
        cheapest(graph, &tariff, lanes);
        /* The margin keeps the last route ahead of one with no chance at all, which costs 0. */
        const double ratio = route_measure(graph, lanes).by[ROUTE_BY_WEIGHTED] + 1e-9;
        if (ratio > tariff.ratio - 1e-9) {
            return;
        }
        tariff.ratio = ratio;
    }
}

bool route_easiest(const RouteGraph *graph, RouteMetric metric, uint8_t *lanes) {
    if (route_first_blocked(graph) >= 0) {
        return false;
    }
    if (metric == ROUTE_BY_MEDIAN) {
        least_median(graph, lanes);
    } else if (metric == ROUTE_BY_WEIGHTED) {
        least_weighted(graph, lanes);
    } else {
        cheapest(graph, &(Tariff){.metric = metric}, lanes);
    }
    return true;
}
