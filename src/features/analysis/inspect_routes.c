/* Writes the text of inspect --routes: the easiest routes, their spread, and a map of the risks. */
#include <stdio.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/number.h"
#include "features/analysis/inspect.h"

enum { LANES_COLUMNS = 44, MAP_ROWS_A_LINE = 7, CELL_COLUMNS = 9 };

static void write_value(Table *table, double value) {
    if (value == 0 || (value >= 0.005 && value < 1e5)) {
        table_cell(table, "%.2f", value);
    } else {
        table_cell(table, "%.0e", value);
    }
}

/* A letter for each row, and a space between chunks. */
static void write_lanes(Table *table, const RouteGraph *graph, const uint8_t *lanes) {
    Buffer text = {0};
    int32_t row = 0;
    for (; row < graph->row_count && text.length < LANES_COLUMNS; row++) {
        buffer_printf(&text, "%c%s", "LMR"[lanes[row]],
                      graph -> rows[row].row.ends_chunk ? " " : "");
    }
    table_cell(table, "%s%s", buffer_text(&text), row < graph->row_count ? "..." : "");
    buffer_free(&text);
}

static void write_easiest(Buffer *out, const RouteGraph *graph, uint8_t *lanes) {
    static const TableColumn COLUMNS[] = {
        {"easiest by", 2, 10, TABLE_LEFT},
        {"value", 0, 9, TABLE_RIGHT},
        {"chance", 0, 9, TABLE_RIGHT},
        {"lanes: Left, Middle, Right", 2, 0, TABLE_LEFT},
    };
    Table table = table_start(out, COLUMNS, COUNT_OF(COLUMNS));
    buffer_append(out, "\n");
    table_headings(&table);
    for (RouteMetric metric = 0; metric < ROUTE_METRIC_COUNT; metric++) {
        route_easiest(graph, metric, lanes);
        const RouteFigures figures = route_measure(graph, lanes);
        table_text(&table, ROUTE_METRIC_NAMES[metric]);
        write_value(&table, figures.by[metric]);
        write_value(&table, figures.by[ROUTE_BY_CHANCE]);
        write_lanes(&table, graph, lanes);
        table_end_row(&table);
    }
}

static void write_spread(Buffer *out, const RouteGraph *graph) {
    static const int PERCENTS[] = {1, 10, 25, 50, 75, 90, 100};
    static const TableColumn COLUMNS[] = {{NULL, 2, 10, TABLE_LEFT}, {NULL, 0, 9, TABLE_RIGHT}};
    Table table = table_start(out, COLUMNS, COUNT_OF(COLUMNS));
    buffer_append(out, "\n");
    table_text(&table, "cumulative");
    for (size_t i = 0; i < COUNT_OF(PERCENTS); i++) {
        table_cell(&table, "%d%%", PERCENTS[i]);
    }
    table_end_row(&table);
    RouteSpread spread;
    for (RouteMetric metric = 0; metric < ROUTE_METRIC_COUNT; metric++) {
        route_spread(graph, metric, &spread);
        table_text(&table, ROUTE_METRIC_NAMES[metric]);
        for (size_t i = 0; i < COUNT_OF(PERCENTS); i++) {
            write_value(&table, route_spread_value(&spread, PERCENTS[i] / 100.0));
        }
        table_end_row(&table);
    }
    buffer_printf(out, "  That share of %s %d routes is at least as easy as the figure.\n",
                  spread.exact ? "the" : "a sample of", (int)spread.count);
}

static void write_cell(Table *table, Cell cell, const RouteHeat *heat, bool is_safest) {
    char risk[8];
    snprintf(risk, sizeof risk, ".%02d", (int)clamp_double(heat->risk * 100 + 0.5, 0, 99));
    if (cell_blocks(cell)) {
        table_text(table, "    ####");
    } else {
        table_cell(table, "%c%-3s %3s%c", is_safest ? '(' : ' ',
                   cell == CELL_OPEN ? "" : ACTIONS[CELLS[cell].action].symbol,
                   heat->reached ? risk : "-", is_safest ? ')' : ' ');
    }
}

/* `safest` is NULL when there is no route. */
static void write_map(Buffer *out, const RouteGraph *graph, const uint8_t *safest) {
    static const TableColumn COLUMNS[] = {{NULL, 2, 10, TABLE_LEFT},
                                          {NULL, 0, CELL_COLUMNS, TABLE_LEFT}};
    Table table = table_start(out, COLUMNS, COUNT_OF(COLUMNS));
    RouteHeatRow *heat = route_heat(graph);
    for (int32_t first = 0, end = 0; first < graph->row_count; first = end) {
        const int32_t chunk = graph->rows[first].row.chunk;
        while (end < min_i32(graph->row_count, first + MAP_ROWS_A_LINE) &&
               graph->rows[end].row.chunk == chunk) {
            end++;
        }
        buffer_append(out, "\n");
        table_cell(&table, "chunk %d", (int)chunk + 1);
        for (int32_t i = first; i < end; i++) {
            table_cell(&table, " note %d", (int)graph->rows[i].row.note + 1);
        }
        table_end_row(&table);
        for (int32_t lane = 0; lane < LANE_COUNT; lane++) {
            table_cell(&table, "  %s", INSPECT_LANE_NAMES[lane]);
            for (int32_t i = first; i < end; i++) {
                write_cell(&table, graph->rows[i].row.cells[lane], &heat[i].lanes[lane],
                           safest != NULL && safest[i] == lane);
            }
            table_end_row(&table);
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
