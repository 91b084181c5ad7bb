/* inspect --json. docs/commands.md describes every member. */
#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "features/analysis/inspect.h"

/* A whole route's chance can be very small. */
enum { ROUTE_DECIMALS = 12, SPREAD_STEPS = 20 };

static void write_pair(JsonWriter *json, const char *key, int64_t low, int64_t high) {
    json_begin_array(json, key, JSON_INLINE);
    json_write_int(json, NULL, low);
    json_write_int(json, NULL, high);
    json_end(json);
}

static void write_obstacle(JsonWriter *json, const Inspection *inspection, size_t index) {
    const Forecast *forecast = &inspection->analysis->forecast;
    const Obstacle *obstacle = &forecast->obstacles[index];
    const ActionInfo *action = &ACTIONS[obstacle->step.action];
    json_begin_object(json, NULL, JSON_INLINE);
    json_write_text(json, "action", action->name);
    json_write_int(json, "note", obstacle->row.note + 1);
    if (is_on_the_beat(obstacle->row.physics)) {
        json_write_double(json, "beat", obstacle_beat(obstacle), 3);
    }
    json_write_double(json, "fail", obstacle->fail, ANALYSIS_DECIMALS);
    if (obstacle->has_best) {
        write_pair(json, "press_ms", obstacle->press_ms[0], obstacle->press_ms[1]);
        write_pair(json, "hold_ms", obstacle->hold_ms[0], obstacle->hold_ms[1]);
        json_begin_object(json, "best", JSON_INLINE);
        json_write_text(json, "key", GAME_KEY_NAMES[action->key]);
        json_write_int(json, "press_ms", obstacle->best_press_ms);
        json_write_int(json, "hold_ms", obstacle->best_hold_ms);
        json_end(json);
    } else {
        json_write_null(json, "press_ms");
        json_write_null(json, "hold_ms");
        json_write_null(json, "best");
    }
    if (inspection->results != NULL) {
        const ObservedPress press = comparison_at(inspection->results, forecast, index);
        comparison_json_press(json, &press);
    }
    json_end(json);
}

static void write_chunks(JsonWriter *json, const Inspection *inspection) {
    const Forecast *forecast = &inspection->analysis->forecast;
    json_begin_array(json, "chunks", JSON_BLOCK);
    for (size_t index = 0; index < forecast->chunk_count; index++) {
        const ChunkForecast *chunk = &forecast->chunks[index];
        json_begin_object(json, NULL, JSON_BLOCK);
        json_write_int(json, "index", (int64_t)index + 1);
        json_write_fixed(json, "bpm", chunk->bpm_milli, 3);
        json_write_double(json, "difficulty", chunk->difficulty, ANALYSIS_DECIMALS);
        json_write_double(json, "restarts", chunk->restarts, ANALYSIS_DECIMALS);
        json_begin_array(json, "obstacles", JSON_BLOCK);
        for (size_t i = 0; i < chunk->obstacle_count; i++) {
            write_obstacle(json, inspection, chunk->first_obstacle + i);
        }
        json_end(json);
        json_end(json);
    }
    json_end(json);
}

static void write_place(JsonWriter *json, int32_t chunk, int32_t note) {
    json_write_int(json, "chunk", chunk + 1);
    json_write_int(json, "note", note + 1);
}

static void write_easiest(JsonWriter *json, const RouteGraph *graph) {
    uint8_t *lanes = memory_new((size_t)graph->row_count, sizeof *lanes);
    json_begin_object(json, "easiest", JSON_BLOCK);
    for (RouteMetric metric = 0; metric < ROUTE_METRIC_COUNT; metric++) {
        route_easiest(graph, metric, lanes);
        const RouteFigures figures = route_measure(graph, lanes);
        json_begin_object(json, ROUTE_METRIC_NAMES[metric], JSON_INLINE);
        json_write_double(json, "value", figures.by[metric], ROUTE_DECIMALS);
        json_write_double(json, "chance", figures.by[ROUTE_BY_CHANCE], ROUTE_DECIMALS);
        json_begin_array(json, "lanes", JSON_INLINE);
        for (int32_t i = 0; i < graph->row_count; i++) {
            json_write_int(json, NULL, lanes[i]);
        }
        json_end(json);
        json_end(json);
    }
    json_end(json);
    free(lanes);
}

static void write_spread(JsonWriter *json, const RouteGraph *graph) {
    RouteSpread spread;
    json_begin_object(json, "cumulative", JSON_BLOCK);
    for (RouteMetric metric = 0; metric < ROUTE_METRIC_COUNT; metric++) {
        route_spread(graph, metric, &spread);
        json_begin_array(json, ROUTE_METRIC_NAMES[metric], JSON_INLINE);
        for (int32_t step = 0; step <= SPREAD_STEPS; step++) {
            json_write_double(json, NULL, route_spread_value(&spread, (double)step / SPREAD_STEPS),
                              metric == ROUTE_BY_CHANCE ? ROUTE_DECIMALS : 3);
        }
        json_end(json);
    }
    json_write_bool(json, "exact", spread.exact);
    json_end(json);
}

static void write_lane(JsonWriter *json, const RouteRow *row, int32_t lane, const RouteHeat *heat) {
    json_begin_object(json, NULL, JSON_INLINE);
    json_write_text(json, "cell", CELLS[row->row.cells[lane]].name);
    json_write_double(json, "risk", heat->reached ? heat->risk : NAN, ANALYSIS_DECIMALS);
    json_write_double(json, "share", heat->share, ANALYSIS_DECIMALS);
    json_begin_array(json, "edges", JSON_INLINE);
    for (int32_t from = 0; from < LANE_COUNT; from++) {
        const RouteEdge edge = row->edges[from][lane];
        if (edge.weight > 0) {
            json_begin_object(json, NULL, JSON_INLINE);
            json_write_int(json, "from", from);
            json_write_int(json, "weight", edge.weight);
            json_write_double(json, "chance", edge.chance, ANALYSIS_DECIMALS);
            json_end(json);
        }
    }
    json_end(json);
    json_end(json);
}

static void write_rows(JsonWriter *json, const RouteGraph *graph) {
    RouteHeatRow *heat = route_heat(graph);
    json_begin_array(json, "rows", JSON_BLOCK);
    for (int32_t i = 0; i < graph->row_count; i++) {
        json_begin_object(json, NULL, JSON_BLOCK);
        write_place(json, graph->rows[i].row.chunk, graph->rows[i].row.note);
        json_begin_array(json, "lanes", JSON_BLOCK);
        for (int32_t lane = 0; lane < LANE_COUNT; lane++) {
            write_lane(json, &graph->rows[i], lane, &heat[i].lanes[lane]);
        }
        json_end(json);
        json_end(json);
    }
    json_end(json);
    free(heat);
}

static void write_routes(JsonWriter *json, const RouteGraph *graph) {
    const RouteCount count = route_count(graph);
    const int32_t blocked = route_first_blocked(graph);
    json_begin_object(json, "routes", JSON_BLOCK);
    if (count.exact <= INT64_MAX) {
        json_write_int(json, "count", (int64_t)count.exact);
    } else {
        json_write_double(json, "count", pow(10, count.log10), 0);
    }
    json_write_double(json, "count_log10", count.log10, ANALYSIS_DECIMALS);
    if (blocked >= 0) {
        json_begin_object(json, "blocked", JSON_INLINE);
        write_place(json, graph->rows[blocked].row.chunk, graph->rows[blocked].row.note);
        json_end(json);
        json_write_null(json, "easiest");
        json_write_null(json, "cumulative");
    } else {
        json_write_null(json, "blocked");
        write_easiest(json, graph);
        write_spread(json, graph);
    }
    write_rows(json, graph);
    json_end(json);
}

void inspect_json(JsonWriter *json, const Inspection *inspection) {
    const Analysis *analysis = inspection->analysis;
    const Forecast *forecast = &analysis->forecast;
    json_begin_object(json, NULL, JSON_BLOCK);
    analysis_write_subject(json, analysis);
    json_write_bool(json, "beatable", forecast->beatable);
    if (!forecast->beatable) {
        json_begin_object(json, "flaw", JSON_INLINE);
        write_place(json, forecast->flawed_chunk, forecast->flawed_note);
        json_write_text(json, "message", forecast->flaw.message);
        json_end(json);
    }
    analysis_write_tries(json, analysis, inspection->panel);
    json_write_double(json, "accuracy", forecast->accuracy, ANALYSIS_DECIMALS);
    json_write_double(json, "difficulty", forecast->difficulty, ANALYSIS_DECIMALS);
    json_write_double(json, "clear", forecast->clear, ANALYSIS_DECIMALS);
    json_write_double(json, "seconds", forecast->seconds, 3);
    write_chunks(json, inspection);
    if (inspection->routes != NULL) {
        write_routes(json, inspection->routes);
    }
    if (inspection->results != NULL) {
        comparison_json(json, inspection->results);
    }
    if (inspection->seeds != NULL) {
        seed_survey_json(json, inspection->seeds);
    }
    json_end(json);
}
