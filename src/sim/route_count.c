/* Counts routes, by carrying totals from one row to the next. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/rng.h"
#include "sim/route.h"

/* A long level gets fewer samples, to bound the work. */
enum { SAMPLED_ROWS = 500000, LEAST_SAMPLES = 128 };

/* What leads to, or on from, the lanes of one row. */
typedef struct {
    double routes[LANE_COUNT]; /* in proportion: they add up to 1, or are all 0 */
    double best[LANE_COUNT];   /* the chance of the safest */
    double log10_scale;        /* what turns `routes` into counts */
} Flow;

static Flow flow_at_start(const RouteGraph *graph) {
    Flow flow = {{0}, {0}, 0};
    flow.routes[graph->start_lane] = flow.best[graph->start_lane] = 1;
    return flow;
}

static Flow flow_across(const Flow *flow, const RouteRow *row, bool forwards) {
    Flow next = {{0}, {0}, flow->log10_scale};
    double total = 0;
    for (int32_t here = 0; here < LANE_COUNT; here++) {
        for (int32_t there = 0; there < LANE_COUNT; there++) {
            const RouteEdge edge = forwards ? row->edges[here][there] : row->edges[there][here];
            if (edge.weight > 0) {
                next.routes[there] += flow->routes[here];
                next.best[there] = fmax(next.best[there], flow->best[here] * edge.chance);
                total += flow->routes[here];
            }
        }
    }
    for (int32_t lane = 0; lane < LANE_COUNT && total > 0; lane++) {
        /* A lane with a vanishing share of the routes must not come out as having none. */
        next.routes[lane] = next.routes[lane] > 0 ? fmax(next.routes[lane] / total, 1e-150) : 0;
    }
    next.log10_scale += total > 0 ? log10(total) : -INFINITY;
    return next;
}

/* Item i is what follows row i, up to `row_count`. The caller frees them. */
static Flow *flows_onward(const RouteGraph *graph, int32_t row_count) {
    Flow *flows = memory_new((size_t)row_count, sizeof *flows);
    for (int32_t i = row_count - 1; i >= 0; i--) {
        flows[i] = i == row_count - 1 ? (Flow){{1, 1, 1}, {1, 1, 1}, 0}
                                      : flow_across(&flows[i + 1], &graph->rows[i + 1], false);
    }
    return flows;
}

int32_t route_first_blocked(const RouteGraph *graph) {
    Flow flow = flow_at_start(graph);
    for (int32_t i = 0; i < graph->row_count; i++) {
        flow = flow_across(&flow, &graph->rows[i], true);
        if (isinf(flow.log10_scale)) {
            return i;
        }
    }
    return -1;
}

static uint64_t add_saturating(uint64_t a, uint64_t b) {
    return a > UINT64_MAX - b ? UINT64_MAX : a + b;
}

RouteCount route_count(const RouteGraph *graph) {
    Flow flow = flow_at_start(graph);
    uint64_t counts[LANE_COUNT] = {0};
    counts[graph->start_lane] = 1;
    for (int32_t i = 0; i < graph->row_count; i++) {
        uint64_t next[LANE_COUNT] = {0};
        for (int32_t from = 0; from < LANE_COUNT; from++) {
            for (int32_t to = 0; to < LANE_COUNT; to++) {
                next[to] = add_saturating(
                    next[to], graph->rows[i].edges[from][to].weight > 0 ? counts[from] : 0);
            }
        }
        memcpy(counts, next, sizeof counts);
        flow = flow_across(&flow, &graph->rows[i], true);
    }
    const uint64_t total = add_saturating(add_saturating(counts[0], counts[1]), counts[2]);
    return (RouteCount){total < UINT64_MAX, total, flow.log10_scale};
}

const char *route_count_format(RouteCount count, char out[ROUTE_TEXT_BYTES]) {
    if (count.fits && count.exact < 1000000000) {
        const int units = (int)(count.exact % 1000);
        const int thousands = (int)(count.exact / 1000 % 1000);
        const int millions = (int)(count.exact / 1000000);
        if (millions > 0) {
            snprintf(out, ROUTE_TEXT_BYTES, "%d,%03d,%03d", millions, thousands, units);
        } else if (thousands > 0) {
            snprintf(out, ROUTE_TEXT_BYTES, "%d,%03d", thousands, units);
        } else {
            snprintf(out, ROUTE_TEXT_BYTES, "%d", units);
        }
        return out;
    }
    const double exponent = floor(count.log10 - log10(0.995));
    const int tenths = (int)lround(10 * pow(10, count.log10 - exponent));
    snprintf(out, ROUTE_TEXT_BYTES, "%d.%de%d", tenths / 10 % 10, tenths % 10, (int)exponent);
    return out;
}

static double risk_of_entering(const Flow *before, const RouteRow *row, int32_t to) {
    double chance = 0;
    for (int32_t from = 0; from < LANE_COUNT; from++) {
        if (before->routes[from] > 0 && row->edges[from][to].weight > 0) {
            chance = fmax(chance, row->edges[from][to].chance);
        }
    }
    return 1 - chance;
}

RouteHeatRow *route_heat(const RouteGraph *graph) {
    RouteHeatRow *heat = memory_new((size_t)graph->row_count, sizeof *heat);
    const int32_t blocked = route_first_blocked(graph);
    const int32_t open_rows = blocked >= 0 ? blocked : graph->row_count;
    Flow *onward = flows_onward(graph, open_rows);
    Flow before = flow_at_start(graph);
    for (int32_t i = 0; i < graph->row_count; i++) {
        const Flow here = flow_across(&before, &graph->rows[i], true);
        const Flow after = i < open_rows ? onward[i] : (Flow){{0}, {0}, 0};
        double total = 0;
        for (int32_t lane = 0; lane < LANE_COUNT; lane++) {
            total += here.routes[lane] * after.routes[lane];
        }
        for (int32_t lane = 0; lane < LANE_COUNT; lane++) {
            heat[i].lanes[lane] = (RouteHeat){
                .reached = here.routes[lane] > 0,
                .risk = risk_of_entering(&before, &graph->rows[i], lane),
                .share = total > 0 ? here.routes[lane] * after.routes[lane] / total : 0,
                .best = here.best[lane] * after.best[lane],
            };
        }
        before = here;
    }
    free(onward);
    return heat;
}

/* With every route lined up in order of lanes, finds the one at `place`, from 0 to 1. A double can
 * tell only so many apart, so given `rng` it draws the place afresh at each row. */
static void route_at(const RouteGraph *graph, const Flow *onward, double place, Rng *rng,
                     uint8_t *lanes) {
    int32_t lane = graph->start_lane;
    for (int32_t i = 0; i < graph->row_count; i++) {
        double routes[LANE_COUNT];
        for (int32_t to = 0; to < LANE_COUNT; to++) {
            routes[to] = graph->rows[i].edges[lane][to].weight > 0 ? onward[i].routes[to] : 0;
        }
        double left = (rng != NULL ? rng_unit(rng) : place) * (routes[0] + routes[1] + routes[2]);
        for (int32_t to = 0; to < LANE_COUNT && left >= 0; to++) {
            if (routes[to] > 0) {
                lane = to;
                place = left / routes[to];
                left -= routes[to];
            }
        }
        lanes[i] = (uint8_t)lane;
    }
}

static int compare_descending(const void *a, const void *b) {
    return -compare_doubles(a, b);
}

void route_spread(const RouteGraph *graph, RouteMetric metric, RouteSpread *spread) {
    const RouteCount count = route_count(graph);
    const int32_t samples =
        clamp_i32(SAMPLED_ROWS / (graph->row_count + 1), LEAST_SAMPLES, ROUTE_MOST_SAMPLES);
    spread->metric = metric;
    spread->exact = count.exact <= (uint64_t)samples;
    spread->count = spread->exact ? (int32_t)count.exact : samples;
    Flow *onward = flows_onward(graph, graph->row_count);
    uint8_t *lanes = memory_new((size_t)graph->row_count, sizeof *lanes);
    Rng rng = rng_seeded(0, 0);
    for (int32_t i = 0; i < spread->count; i++) {
        route_at(graph, onward, (i + 0.5) / spread->count, spread->exact ? NULL : &rng, lanes);
        spread->values[i] = route_measure(graph, lanes).by[metric];
    }
    qsort(spread->values, (size_t)spread->count, sizeof(double),
          metric == ROUTE_BY_CHANCE ? compare_descending : compare_doubles);
    free(lanes);
    free(onward);
}

double route_spread_share(const RouteSpread *spread, double value) {
    int32_t count = 0;
    while (count < spread->count &&
           (spread->metric == ROUTE_BY_CHANCE ? spread->values[count] >= value
                                              : spread->values[count] <= value)) {
        count++;
    }
    return spread->count > 0 ? (double)count / spread->count : 0;
}

double route_spread_value(const RouteSpread *spread, double share) {
    if (spread->count == 0) {
        return NAN;
    }
    const int32_t rank = (int32_t)ceil(share * spread->count - 1e-9);
    return spread->values[clamp_i32(rank, 1, spread->count) - 1];
}
