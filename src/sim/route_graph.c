/* Builds the graph of sim/route.h. */
#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/number.h"
#include "sim/prediction.h"
#include "sim/route.h"

/* The ways tried are every press within TRIED_MS of the best one, with every hold up to the longest
 * that the move takes. Presses are looked at in slices, from EARLIEST beats before the front. */
#define TRIED_MS 500.0
#define EARLIEST 4.0
#define SLICE 0.0625

enum {
    SLICES = 64,
    TEMPO_STEP_MILLI = 5000,
    TEMPO_COUNT = BPM_MAX_MILLI / TEMPO_STEP_MILLI + 1,
};

typedef struct {
    bool filled;
    Aim aim;
    double
        before[SLICES + 1]; /* beats of earlier presses, each times the share of holds that work */
} Ways;

typedef struct {
    Evaluator *evaluator;
    Ways ways[TEMPO_COUNT][ACTION_COUNT];
    Prediction prediction;
    RowPrediction predicted[CHUNK_MAX_NOTES]; /* of the present chunk */
} Builder;

static double share_of_holds(const Aim *aim, double press) {
    const MoveKind kind = move_for_key(ACTIONS[aim->action].key);
    const double longest = kind == MOVE_NONE ? 1 : to_beats(move_most_hold(aim->physics, kind));
    const HoldRange range = window_holds(aim, press, press);
    if (range.least > range.most) {
        return 0;
    }
    /* A hold that only just works still leaves an edge. */
    return fmax(0.01, (fmin(range.most, longest) - range.least) / longest);
}

static const Ways *ways_for(Builder *builder, const Step *step, int32_t bpm_milli) {
    const int32_t tempo = (bpm_milli + TEMPO_STEP_MILLI / 2) / TEMPO_STEP_MILLI;
    Ways *ways = &builder->ways[tempo][step->action];
    if (!ways->filled) {
        ways->filled = true;
        ways->aim = window_aim(step->physics, step->action, tempo * TEMPO_STEP_MILLI,
                               evaluator_timing(builder->evaluator));
        for (int32_t i = 0; i < SLICES; i++) {
            const double press = ways->aim.latest_press - EARLIEST + (i + 0.5) * SLICE;
            ways->before[i + 1] = ways->before[i] + SLICE * share_of_holds(&ways->aim, press);
        }
    }
    return ways;
}

static double ways_before(const Ways *ways, double press) {
    const double at = clamp_double((press - ways->aim.latest_press + EARLIEST) / SLICE, 0, SLICES);
    const int32_t slice = min_i32((int32_t)at, SLICES - 1);
    return ways->before[slice] + (ways->before[slice + 1] - ways->before[slice]) * (at - slice);
}

static double share_that_work(Builder *builder, const Step *step, int32_t bpm_milli) {
    const Ways *ways = ways_for(builder, step, bpm_milli);
    const double best = ways->aim.press + to_beats(step->shift);
    const double reach = TRIED_MS / ways->aim.beat_ms;
    const double from = fmax(best - reach, to_beats(step->presses.from));
    const double to = fmin(best + reach, to_beats(step->presses.to));
    return fmax(0, ways_before(ways, to) - ways_before(ways, from)) / (2 * reach);
}

static RouteEdge edge_of(Builder *builder, const RowPrediction *predicted, const Row *previous,
                         int32_t from, const Row *row, int32_t to, int32_t bpm_milli) {
    if (cell_blocks(row->cells[to]) || (previous != NULL && cell_blocks(previous->cells[from]))) {
        return (RouteEdge){0};
    }
    Step steps[PLAN_MOST_STEPS];
    const int32_t count = plan_row(previous, from, row, to, steps);
    double share = 1;
    for (int32_t i = 0; i < count; i++) {
        share *= share_that_work(builder, &steps[i], bpm_milli);
    }
    if (share <= 0) {
        return (RouteEdge){0};
    }
    return (RouteEdge){(int32_t)ceil(fmin(1 / share, ROUTE_MOST_WEIGHT) - 1e-6),
                       prediction_of_way(builder->evaluator, predicted, previous, from, row, to)};
}

static RouteRow row_of(Builder *builder, const Chunk *chunk, int32_t index) {
    const Row *previous = chunk_row_before(chunk, index);
    RouteRow row = {.row = chunk->rows[index],
                    .planned_from = previous != NULL ? previous->lane : chunk->start_lane};
    for (int32_t from = 0; from < LANE_COUNT; from++) {
        for (int32_t to = 0; to < LANE_COUNT; to++) {
            row.edges[from][to] = edge_of(builder, &builder->predicted[index], previous, from,
                                          &row.row, to, row.row.bpm_milli);
        }
    }
    return row;
}

RouteGraph route_graph(Evaluator *evaluator, const Template *template) {
    Builder *builder = memory_new(1, sizeof *builder);
    builder->evaluator = evaluator;
    /* A route's chance is that of passing it with no hit, whatever lives the level gives. */
    prediction_start(&builder->prediction, evaluator, 1);
    RouteGraph graph = {.start_lane = LANE_MIDDLE};
    size_t capacity = 0;
    Level level = level_start(template);
    Chunk chunk;
    while (level_next(&level, &chunk)) {
        prediction_add_chunk(&builder->prediction, &chunk, builder->predicted);
        for (int32_t i = 0; i < chunk.row_count; i++) {
            graph.rows = memory_reserve(graph.rows, &capacity, (size_t)graph.row_count + 1,
                                        sizeof(RouteRow));
            graph.rows[graph.row_count] = row_of(builder, &chunk, i);
            graph.row_count++;
        }
    }
    free(builder);
    return graph;
}

void route_graph_free(RouteGraph *graph) {
    free(graph->rows);
    *graph = (RouteGraph){0};
}

RouteGraph route_graph_chunk(const RouteGraph *graph, int32_t chunk) {
    RouteGraph part = {.start_lane = LANE_MIDDLE};
    for (int32_t i = graph->row_count - 1; i >= 0; i--) {
        if (graph->rows[i].row.chunk == chunk) {
            part = (RouteGraph){&graph->rows[i], part.row_count + 1, graph->rows[i].planned_from};
        }
    }
    return part;
}
