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
} CostRule;

typedef struct {
    double cost;
    double danger; /* minus the logarithm of the chance; it breaks ties */
} PathCost;

static double cost_of(const CostRule *rule, RouteEdge edge, double tiredness, int32_t rows) {
    switch (rule->metric) {
    case ROUTE_BY_CHANCE:
        return 0;
    case ROUTE_BY_MEDIAN:
        return (edge.weight > rule->low ? rows + 1 : 0) + (edge.weight > rule->high);
    case ROUTE_BY_WEIGHTED:
        return (edge.weight - rule->ratio) * edge.chance;
    case ROUTE_BY_FATIGUE:
        return edge.weight * tiredness;
    default:
        return edge.weight;
    }
}

static bool is_cheaper(PathCost a, PathCost b) {
    return a.cost < b.cost || (a.cost == b.cost && a.danger < b.danger);
}

static void cheapest(const RouteGraph *graph, const CostRule *rule, uint8_t *lanes) {
    uint8_t(*came_from)[LANE_COUNT] = memory_new((size_t)graph->row_count, sizeof *came_from);
    PathCost paths[LANE_COUNT] = {{INFINITY, 0}, {INFINITY, 0}, {INFINITY, 0}};
    paths[graph->start_lane].cost = 0;
    double tiredness = 1;
    for (int32_t i = 0; i < graph->row_count; i++) {
        const PathCost before[LANE_COUNT] = {paths[0], paths[1], paths[2]};
        for (int32_t to = 0; to < LANE_COUNT; to++) {
            paths[to] = (PathCost){INFINITY, 0};
            for (int32_t from = 0; from < LANE_COUNT; from++) {
                const RouteEdge edge = graph->rows[i].edges[from][to];
                if (edge.weight == 0) {
                    continue;
                }
                const PathCost path = {before[from].cost +
                                           cost_of(rule, edge, tiredness, graph->row_count),
                                       before[from].danger - log(fmax(edge.chance, LEAST_CHANCE))};
                if (is_cheaper(path, paths[to])) {
                    paths[to] = path;
                    came_from[i][to] = (uint8_t)from;
                }
            }
        }
        tiredness *= ROUTE_FATIGUE;
    }
    uint8_t lane = 0;
    for (int32_t other = 1; other < LANE_COUNT; other++) {
        lane = is_cheaper(paths[other], paths[lane]) ? (uint8_t)other : lane;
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
            cheapest(graph, &(CostRule){ROUTE_BY_MEDIAN, 0, low, sum - low}, lanes);
            if (2 * route_measure(graph, lanes).by[ROUTE_BY_MEDIAN] <= sum) {
                return;
            }
        }
    }
}

/* Dinkelbach's method: a route beats a ratio r exactly when its sum of (d - r) p is negative. */
static void least_weighted(const RouteGraph *graph, uint8_t *lanes) {
    CostRule rule = {.metric = ROUTE_BY_WEIGHTED, .ratio = ROUTE_MOST_WEIGHT + 1};
    for (;;) {
        cheapest(graph, &rule, lanes);
        /* The margin keeps the last route ahead of one with no chance at all, which costs 0. */
        const double ratio = route_measure(graph, lanes).by[ROUTE_BY_WEIGHTED] + 1e-9;
        if (ratio > rule.ratio - 1e-9) {
            return;
        }
        rule.ratio = ratio;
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
        cheapest(graph, &(CostRule){.metric = metric}, lanes);
    }
    return true;
}
