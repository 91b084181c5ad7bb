/* The ways through the level: the selected chunk's graph, the easiest route by each metric, and
 * how all the routes are spread. */
#include <math.h>
#include <stdio.h>

#include "base/number.h"
#include "features/editor/model/figure.h"
#include "features/editor/pane/pane.h"
#include "view/chart.h"
#include "view/draw.h"
#include "view/theme.h"

enum { LABEL_WIDTH = 6, NODE_WIDTH = 8, STRIDE = 9, GRAPH_LINES = 1 + LANE_COUNT };
enum { TABLE_WIDTH = 33, EDGE_LINES = 1 + LANE_COUNT, METRIC_LINES = 1 + ROUTE_METRIC_COUNT };
enum { CURVE_POINTS_SHOWN = 48 };

/* Chances lower than this need a logarithmic scale. A wide chart takes one if any route is that
 * low. A narrow chart has little room to label it, and takes one only if every route is. */
static const double LEAST_PLAIN_CHANCE = 0.01;

typedef struct {
    const Canvas *canvas;
    const RouteStudy *study;
    RouteMetric metric;
    RouteGraph chunk;
    int32_t selected; /* a row of `chunk` */
} Routes;

static Figure metric_text(RouteMetric metric, double value) {
    Figure figure;
    if (metric == ROUTE_BY_CHANCE) {
        snprintf(figure.text, sizeof figure.text, value < 0.01 ? "%.1e" : "%.3f", value);
    } else {
        snprintf(figure.text, sizeof figure.text, value >= 1e6 ? "%.1e" : "%.5g",
                 round(value * 100) / 100);
    }
    return figure;
}

/* The easiest route's lane at a row of the chunk, or just before it; -1 if there is no route. */
static int32_t easiest_lane(const Routes *routes, RouteMetric metric, int32_t row) {
    const RouteGraph *graph = &routes->study->graph;
    const uint8_t *lanes = routes->study->easiest[metric];
    const int64_t index = routes->chunk.rows - graph->rows + row;
    return lanes == NULL ? -1 : index < 0 ? graph->start_lane : lanes[index];
}

static Figure edge_text(RouteEdge edge) {
    Figure figure = {"   -"};
    if (edge.weight > 0) {
        snprintf(figure.text, sizeof figure.text, "%2d %.3s", (int)edge.weight,
                 figure_chance(edge.chance).text);
    }
    return figure;
}

/* Each node shows the edge that leads to it from the easiest route. */
static void draw_nodes(const Routes *routes, int32_t row, int32_t x, int32_t y) {
    Grid *grid = routes->canvas->grid;
    const RouteRow *entry = &routes->chunk.rows[row];
    const int32_t taken = easiest_lane(routes, routes->metric, row);
    const int32_t from =
        taken < 0 ? entry->planned_from : easiest_lane(routes, routes->metric, row - 1);
    const EditorModel *model = routes->canvas->model;
    const Note *note = &outline_notes(&model->outline, model->cursor.chunk)[entry->row.note];
    draw_textf(grid, x + 2, y, row == routes->selected ? THEME_SELECTED : THEME_PLAIN,
               row == routes->selected ? "[%s]" : " %s", pane_note_symbol(note));
    for (int32_t lane = 0; lane < LANE_COUNT; lane++) {
        const RouteEdge edge = entry->edges[from][lane];
        if (cell_blocks(entry->row.cells[lane])) {
            draw_text(grid, x + 2, y + 1 + lane, THEME_QUIET, "#####");
        } else if (lane == taken) {
            Style style = pane_risk_style(1 - edge.chance);
            style.attributes |= ATTR_BOLD;
            draw_textf(grid, x - 1, y + 1 + lane, style, "%c(%s)",
                       lane < from   ? '/'
                       : lane > from ? '\\'
                                     : '-',
                       edge_text(edge).text);
        } else {
            draw_text(grid, x + 1, y + 1 + lane, THEME_QUIET, edge_text(edge).text);
        }
    }
    pane_add_target(
        routes->canvas,
        (ClickTarget){CLICK_NOTE, entry->row.note, LANE_WHOLE_NOTE, {x, y, STRIDE, GRAPH_LINES}});
}

static void draw_graph(const Routes *routes, Rect rect) {
    const int32_t count = routes->chunk.row_count;
    const int32_t shown = (rect.width - LABEL_WIDTH) / STRIDE;
    const int32_t first = clamp_i32(routes->selected - shown / 2, 0, count - shown);
    for (int32_t lane = 0; lane < LANE_COUNT; lane++) {
        draw_text(routes->canvas->grid, rect.x, rect.y + 1 + lane, THEME_QUIET, LANE_LABELS[lane]);
    }
    draw_text(routes->canvas->grid, rect.x, rect.y, THEME_QUIET, first > 0 ? "note <" : "note");
    for (int32_t row = first; row < min_i32(count, first + shown); row++) {
        draw_nodes(routes, row, rect.x + LABEL_WIDTH + 1 + (row - first) * STRIDE, rect.y);
    }
    if (first + shown < count) {
        draw_put(routes->canvas->grid, rect.x + rect.width - 1, rect.y, '>', THEME_QUIET);
    }
}

static void draw_edges(const Routes *routes, Rect rect) {
    Grid *grid = routes->canvas->grid;
    const RouteRow *entry = &routes->chunk.rows[routes->selected];
    draw_textf(grid, rect.x, rect.y, THEME_TITLE, "Note %d", (int)entry->row.note + 1);
    for (int32_t from = 0; from < LANE_COUNT; from++) {
        draw_textf(grid, rect.x + 9 + from * NODE_WIDTH, rect.y, THEME_QUIET, "%8s",
                   LANE_LABELS[from]);
        draw_textf(grid, rect.x, rect.y + 1 + from, THEME_QUIET, "%s to", LANE_LABELS[from]);
        for (int32_t to = 0; to < LANE_COUNT; to++) {
            const RouteEdge edge = entry->edges[from][to];
            draw_text(grid, rect.x + 11 + to * NODE_WIDTH, rect.y + 1 + from,
                      edge.weight > 0 ? pane_risk_style(1 - edge.chance) : THEME_QUIET,
                      edge_text(edge).text);
        }
    }
}

static void draw_metric(const Routes *routes, RouteMetric metric, int32_t x, int32_t y,
                        int32_t width) {
    const RouteStudy *study = routes->study;
    const bool is_chosen = metric == routes->metric;
    const bool is_known = study->easiest[metric] != NULL;
    Grid *grid = routes->canvas->grid;
    const int32_t used =
        draw_textf(grid, x, y, is_chosen ? THEME_TITLE : THEME_PLAIN, "%c%-9s%8s  ",
                   is_chosen ? '>' : ' ', ROUTE_METRIC_NAMES[metric],
                   is_known ? metric_text(metric, study->figures[metric].by[metric]).text : "-");
    for (int32_t row = 0; is_known && row < min_i32(routes->chunk.row_count, width - used); row++) {
        draw_put(grid, x + used + row, y, (uint32_t) "-LMR"[1 + easiest_lane(routes, metric, row)],
                 row == routes->selected ? THEME_TITLE : THEME_QUIET);
    }
}

static void draw_spread(const Routes *routes, Rect rect) {
    const RouteSpread *spread = routes->study->spread;
    if (spread == NULL || spread->metric != routes->metric || spread->count == 0 ||
        (!routes->study->has_spread && routes->study->easiest[routes->metric] == NULL)) {
        return;
    }
    double values[CURVE_POINTS_SHOWN];
    double shares[CURVE_POINTS_SHOWN];
    const bool is_wide = rect.width >= 30;
    const bool is_log = routes->metric == ROUTE_BY_CHANCE &&
                        route_spread_value(spread, is_wide ? 1 : 0) < LEAST_PLAIN_CHANCE;
    for (int32_t i = 0; i < CURVE_POINTS_SHOWN; i++) {
        const double value = route_spread_value(spread, i / (CURVE_POINTS_SHOWN - 1.0));
        values[i] = is_log ? log10(value) : value;
        shares[i] = 100 * route_spread_share(spread, value);
    }
    const ChartSeries series = {NULL, values, shares, CURVE_POINTS_SHOWN, '*', false, THEME_ACCENT};
    const Chart chart = {&series,
                         1,
                         {is_log    ? (is_wide ? "log10 of chance" : "log")
                          : is_wide ? ROUTE_METRIC_NAMES[routes->metric]
                                    : "",
                          0, 0},
                         {!is_wide        ? "% at least as easy"
                          : spread->exact ? "% of routes at least as easy"
                                          : "% at least as easy (sampled)",
                          0, 100}};
    chart_plot(routes->canvas->grid, rect, &chart);
}

static void draw_tables(const Routes *routes, Rect rect) {
    Grid *grid = routes->canvas->grid;
    if (rect.height < METRIC_LINES) {
        if (rect.height > 1) {
            draw_text_cut(grid, rect.x, rect.y, rect.width, THEME_QUIET,
                          "Easiest in the level by (G shows all):");
        }
        if (rect.height > 0) {
            draw_metric(routes, routes->metric, rect.x, rect.y + (rect.height > 1), rect.width);
        }
        return;
    }
    int32_t y = rect.y + (rect.height > METRIC_LINES);
    draw_spread(routes, (Rect){rect.x + TABLE_WIDTH + 2, y, rect.width - TABLE_WIDTH - 2,
                               rect.y + rect.height - y});
    if (rect.height > METRIC_LINES + EDGE_LINES + 1) {
        draw_edges(routes, (Rect){rect.x, y, TABLE_WIDTH, EDGE_LINES});
        y += EDGE_LINES + 1;
    }
    draw_text(grid, rect.x, y, THEME_TITLE, "Easiest by");
    draw_text(grid, rect.x + 13, y, THEME_QUIET, "level  this chunk");
    for (RouteMetric metric = 0; metric < ROUTE_METRIC_COUNT; metric++) {
        draw_metric(routes, metric, rect.x, ++y, TABLE_WIDTH);
    }
}

void pane_routes(const Canvas *canvas) {
    const EditorModel *model = canvas->model;
    const RouteStudy *study = &model->routes;
    char count[ROUTE_TEXT_BYTES] = "-";
    if (study->has_graph) {
        route_count_format(study->count, count);
    }
    const int32_t used = pane_title(canvas, "Routes: %s", count);
    pane_subtitle(canvas, used, "chunk %d: weight, chance", (int)model->cursor.chunk + 1);
    if (!study->has_graph) {
        pane_message(canvas,
                     model->inspector.now.chunk_count > 0 ? "Working..." : "There is no level.");
        return;
    }
    Routes routes = {canvas, study, model->metric,
                     route_graph_chunk(&study->graph, model->cursor.chunk), 0};
    if (routes.chunk.row_count == 0 || canvas->rect.height < GRAPH_LINES) {
        pane_message(canvas, routes.chunk.row_count == 0 ? "No obstacle of this chunk is played."
                                                         : "G shows the routes.");
        return;
    }
    while (routes.selected + 1 < routes.chunk.row_count &&
           routes.chunk.rows[routes.selected].row.note < model->cursor.note) {
        routes.selected++;
    }
    const Rect rect = rect_inset(canvas->rect, 1, 0);
    draw_graph(&routes, rect);
    draw_tables(&routes,
                (Rect){rect.x, rect.y + GRAPH_LINES, rect.width, rect.height - GRAPH_LINES});
}
