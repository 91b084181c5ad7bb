/* What inspect --routes adds to the text. */
#include <stdio.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/number.h"
#include "features/analysis/inspect.h"

enum { LANES_COLUMNS = 44, MAP_ROWS_A_LINE = 7, CELL_COLUMNS = 9 };

static void write_value(Buffer *out, double value) {
    const bool is_plain = value == 0 || (value >= 0.005 && value < 1e5);
    if (is_plain) {
        buffer_printf(out, "%9.2f", value);
    } else {
        buffer_printf(out, "%9.0e", value);
    }
}

/* A letter for each row, and a space between chunks. */
static void write_lanes(Buffer *out, const RouteGraph *graph, const uint8_t *lanes) {
    const size_t start = out->length;
    for (int32_t i = 0; i < graph->row_count; i++) {
        if (out->length - start >= LANES_COLUMNS) {
            buffer_append(out, "...");
            return;
        }
        buffer_repeat(out, "LMR"[lanes[i]], 1);
        buffer_repeat(out, ' ', graph->rows[i].row.ends_chunk && i + 1 < graph->row_count);
    }
}

static void write_easiest(Buffer *out, const RouteGraph *graph, uint8_t *lanes) {
    buffer_append(out, "\n  easiest by    value   chance  lanes: Left, Middle, Right\n");
    for (RouteMetric metric = 0; metric < ROUTE_METRIC_COUNT; metric++) {
        route_easiest(graph, metric, lanes);
        const RouteFigures figures = route_measure(graph, lanes);
        buffer_printf(out, "  %-10s", ROUTE_METRIC_NAMES[metric]);
        write_value(out, figures.by[metric]);
        write_value(out, figures.by[ROUTE_BY_CHANCE]);
        buffer_append(out, "  ");
        write_lanes(out, graph, lanes);
        buffer_append(out, "\n");
    }
}

static void write_spread(Buffer *out, const RouteGraph *graph) {
    static const int PERCENTS[] = {1, 10, 25, 50, 75, 90, 100};
    RouteSpread spread;
    buffer_append(out, "\n  cumulative");
    for (size_t i = 0; i < COUNT_OF(PERCENTS); i++) {
        buffer_printf(out, "%8d%%", PERCENTS[i]);
    }
    for (RouteMetric metric = 0; metric < ROUTE_METRIC_COUNT; metric++) {
        route_spread(graph, metric, &spread);
        buffer_printf(out, "\n  %-10s", ROUTE_METRIC_NAMES[metric]);
        for (size_t i = 0; i < COUNT_OF(PERCENTS); i++) {
            write_value(out, route_spread_value(&spread, PERCENTS[i] / 100.0));
        }
    }
    buffer_printf(out, "\n  That share of %s %d routes is at least as easy as the figure.\n",
                  spread.exact ? "the" : "a sample of", (int)spread.count);
}

static void write_cell(Buffer *out, Cell cell, const RouteHeat *heat, bool is_safest) {
    char risk[8];
    snprintf(risk, sizeof risk, ".%02d", (int)clamp_double(heat->risk * 100 + 0.5, 0, 99));
    if (cell == CELL_WALL) {
        buffer_printf(out, "%-*s", CELL_COLUMNS, "    ####");
    } else {
        buffer_printf(out, "%c%-3s %3s%c", is_safest ? '(' : ' ',
                      cell == CELL_OPEN ? "" : ACTIONS[CELLS[cell].action].symbol,
                      heat->reached ? risk : "-", is_safest ? ')' : ' ');
    }
}

static void end_line(Buffer *out) {
    while (out->data[out->length - 1] == ' ') {
        buffer_truncate(out, out->length - 1);
    }
    buffer_append(out, "\n");
}

/* `safest` is NULL when there is no route. */
static void write_map(Buffer *out, const RouteGraph *graph, const uint8_t *safest) {
    RouteHeatRow *heat = route_heat(graph);
    for (int32_t first = 0, end = 0; first < graph->row_count; first = end) {
        const int32_t chunk = graph->rows[first].row.chunk;
        while (end < min_i32(graph->row_count, first + MAP_ROWS_A_LINE) &&
               graph->rows[end].row.chunk == chunk) {
            end++;
        }
        buffer_printf(out, "\n  chunk %-4d", (int)chunk + 1);
        for (int32_t i = first; i < end; i++) {
            buffer_printf(out, " note %-3d", (int)graph->rows[i].row.note + 1);
        }
        end_line(out);
        for (int32_t lane = 0; lane < LANE_COUNT; lane++) {
            buffer_printf(out, "    %-8s", INSPECT_LANE_NAMES[lane]);
            for (int32_t i = first; i < end; i++) {
                write_cell(out, graph->rows[i].row.cells[lane], &heat[i].lanes[lane],
                           safest != NULL && safest[i] == lane);
            }
            end_line(out);
        }
    }
    free(heat);
}

void inspect_text_routes(Buffer *out, const RouteGraph *graph) {
    const int32_t blocked = route_first_blocked(graph);
    if (blocked >= 0) {
        const Row *row = &graph->rows[blocked].row;
        buffer_printf(out,
                      "  routes      none: chunk %d, note %d is the first that cannot be passed\n",
                      (int)row->chunk + 1, (int)row->note + 1);
        write_map(out, graph, NULL);
        return;
    }
    char text[ROUTE_TEXT_BYTES];
    const RouteCount count = route_count(graph);
    buffer_printf(out, "  routes      %s\n", route_count_format(count, text));
    uint8_t *lanes = memory_new((size_t)graph->row_count, sizeof *lanes);
    if (graph->row_count > 0) {
        write_easiest(out, graph, lanes);
    }
    if (count.exact > 1) {
        write_spread(out, graph);
    }
    route_easiest(graph, ROUTE_BY_CHANCE, lanes);
    write_map(out, graph, lanes);
    free(lanes);
}
