/* inspect --csv. docs/commands.md describes the columns. */
#include <inttypes.h>

#include "features/analysis/inspect.h"

void inspect_csv_header(Buffer *out, CsvLines lines) {
    static const char *const COLUMNS[] = {
        [CSV_CHUNKS] = "bpm,obstacles,difficulty",
        [CSV_OBSTACLES] = ("note,action,bpm,fail,press_from_ms,press_to_ms,hold_from_ms,hold_to_ms,"
                           "best_press_ms,best_hold_ms"),
        [CSV_EDGES] = "note,from,to,cell,weight,chance",
    };
    buffer_printf(out, ANALYSIS_CSV_COLUMNS ",%s\n", COLUMNS[lines]);
}

static void write_obstacle(Buffer *out, const Obstacle *obstacle) {
    buffer_printf(out, "%d,%s,%g,%.*f,", (int)obstacle->row.note + 1,
                  ACTIONS[obstacle->step.action].name, obstacle->bpm_milli / 1000.0,
                  ANALYSIS_DECIMALS, obstacle->fail);
    if (obstacle->has_best) {
        buffer_printf(out, "%" PRId64 ",%" PRId64 ",%d,%d,%" PRId64 ",%d\n", obstacle->press_ms[0],
                      obstacle->press_ms[1], (int)obstacle->hold_ms[0], (int)obstacle->hold_ms[1],
                      obstacle->best_press_ms, (int)obstacle->best_hold_ms);
    } else {
        buffer_append(out, ",,,,,\n");
    }
}

static void write_edges(Buffer *out, const Analysis *analysis, const RouteRow *row) {
    for (int32_t from = 0; from < LANE_COUNT; from++) {
        for (int32_t to = 0; to < LANE_COUNT; to++) {
            const RouteEdge edge = row->edges[from][to];
            if (edge.weight > 0) {
                analysis_start_csv(out, analysis, row->row.chunk);
                buffer_printf(out, "%d,%s,%s,%s,%d,%.*f\n", (int)row->row.note + 1,
                              INSPECT_LANE_NAMES[from], INSPECT_LANE_NAMES[to],
                              CELLS[row->row.cells[to]].name, (int)edge.weight, ANALYSIS_DECIMALS,
                              edge.chance);
            }
        }
    }
}

void inspect_csv(Buffer *out, const Analysis *analysis, const RouteGraph *graph, CsvLines lines) {
    const Forecast *forecast = &analysis->forecast;
    for (size_t i = 0; lines == CSV_CHUNKS && i < forecast->chunk_count; i++) {
        const ChunkForecast *chunk = &forecast->chunks[i];
        analysis_start_csv(out, analysis, (int32_t)i);
        buffer_printf(out, "%g,%zu,%.*f\n", chunk->bpm_milli / 1000.0, chunk->obstacle_count,
                      ANALYSIS_DECIMALS, chunk->difficulty);
    }
    for (size_t i = 0; lines == CSV_OBSTACLES && i < forecast->obstacle_count; i++) {
        analysis_start_csv(out, analysis, forecast->obstacles[i].row.chunk);
        write_obstacle(out, &forecast->obstacles[i]);
    }
    for (int32_t i = 0; lines == CSV_EDGES && i < graph->row_count; i++) {
        write_edges(out, analysis, &graph->rows[i]);
    }
}
