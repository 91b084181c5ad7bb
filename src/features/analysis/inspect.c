#include "features/analysis/inspect.h"

#include <inttypes.h>

#include "cli/mode_command.h"
#include "cli/options.h"

const char *const INSPECT_LANE_NAMES[LANE_COUNT] = {"left", "middle", "right"};

static const Option OPTIONS[] = {
    {"obstacles", NULL, "also list every press: its risk, and the timing that gets through"},
    {"routes", NULL, "also count and compare the ways through, with a heat map"},
    {"csv", NULL, "print CSV: a line for each chunk, each press or each edge of the routes"},
    {"mode", "M", "show the difficulty curve of a mode instead of a level"},
    {"stages", "N", "with --mode: how many stages (default 4)"},
    {NULL, NULL, NULL},
};

typedef struct {
    bool is_json;
    bool is_csv;
    bool obstacles;
    bool routes;
    int32_t level_count;
    Buffer out;
    JsonWriter json;
} Output;

/* What one line of CSV stands for. docs/commands.md describes the columns. */
typedef enum { CSV_CHUNKS, CSV_OBSTACLES, CSV_EDGES } CsvLines;

static void write_csv_header(Buffer *out, CsvLines lines) {
    static const char *const COLUMNS[] = {
        [CSV_CHUNKS] = "bpm,obstacles,difficulty",
        [CSV_OBSTACLES] = ("note,action,bpm,fail,press_from_ms,press_to_ms,hold_from_ms,hold_to_ms,"
                           "best_press_ms,best_hold_ms"),
        [CSV_EDGES] = "note,from,to,cell,weight,chance",
    };
    buffer_printf(out, ANALYSIS_CSV_COLUMNS ",%s\n", COLUMNS[lines]);
}

static void write_csv_obstacle(Buffer *out, const Obstacle *obstacle) {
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

static void write_csv_edges(Buffer *out, const Analysis *analysis, const RouteRow *row) {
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

/* `graph` is for CSV_EDGES. */
static void write_csv(Buffer *out, const Analysis *analysis, const RouteGraph *graph,
                      CsvLines lines) {
    const Forecast *forecast = &analysis->forecast;
    switch (lines) {
    case CSV_CHUNKS:
        for (size_t i = 0; i < forecast->chunk_count; i++) {
            const ChunkForecast *chunk = &forecast->chunks[i];
            analysis_start_csv(out, analysis, (int32_t)i);
            buffer_printf(out, "%g,%zu,%.*f\n", chunk->bpm_milli / 1000.0, chunk->obstacle_count,
                          ANALYSIS_DECIMALS, chunk->difficulty);
        }
        break;
    case CSV_OBSTACLES:
        for (size_t i = 0; i < forecast->obstacle_count; i++) {
            analysis_start_csv(out, analysis, forecast->obstacles[i].row.chunk);
            write_csv_obstacle(out, &forecast->obstacles[i]);
        }
        break;
    case CSV_EDGES:
        for (int32_t i = 0; i < graph->row_count; i++) {
            write_csv_edges(out, analysis, &graph->rows[i]);
        }
        break;
    }
}

static void write_level(Output *output, const Analysis *analysis) {
    RouteGraph graph = {0};
    if (output->routes) {
        graph = route_graph(analysis->evaluator, &analysis->level);
    }
    if (output->is_json) {
        inspect_json(&output->json, analysis, output->routes ? &graph : NULL);
    } else if (output->is_csv) {
        const CsvLines lines = output->routes      ? CSV_EDGES
                               : output->obstacles ? CSV_OBSTACLES
                                                   : CSV_CHUNKS;
        if (output->level_count == 0) {
            write_csv_header(&output->out, lines);
        }
        write_csv(&output->out, analysis, &graph, lines);
    } else {
        inspect_text(&output->out, analysis, output->obstacles);
        if (output->routes) {
            inspect_text_routes(&output->out, &graph);
        }
        buffer_append(&output->out, "\n");
    }
    output->level_count++;
    route_graph_free(&graph);
}

static Status inspect_levels(const Invocation *call, const Subject *subject, Output *output) {
    Evaluator *evaluator = evaluator_new(&subject->player, subject->timing);
    const bool is_array = output->is_json && call->argument_count > 1;
    output->json = json_writer(&output->out);
    if (is_array) {
        json_begin_array(&output->json, NULL, JSON_BLOCK);
    }
    Status status = STATUS_DONE;
    for (int32_t i = 0; i < call->argument_count; i++) {
        Analysis analysis;
        if (analysis_open(call, call->arguments[i], evaluator, &analysis) == STATUS_DONE) {
            write_level(output, &analysis);
        } else {
            status = STATUS_FAILED;
        }
        analysis_close(&analysis);
    }
    if (is_array) {
        json_end(&output->json);
    } else if (!output->is_json && !output->is_csv && output->level_count > 0) {
        inspect_text_key(&output->out, output->routes);
    }
    evaluator_free(evaluator);
    return cli_print(&output->out) == STATUS_DONE ? status : STATUS_FAILED;
}

static Status run(const Invocation *call) {
    Output output = {.is_json = call->json,
                     .is_csv = option_given(call, "csv"),
                     .obstacles = option_given(call, "obstacles"),
                     .routes = option_given(call, "routes")};
    if (output.is_json && output.is_csv) {
        return cli_usage(call, "give --json or --csv, not both");
    }
    if (output.is_csv && output.obstacles && output.routes) {
        return cli_usage(call, "CSV holds one table: give --obstacles or --routes, not both");
    }
    if (option_given(call, "stages") && !option_given(call, "mode")) {
        return cli_usage(call, "--stages is only for --mode");
    }
    Mode mode = MODE_LEVEL;
    Subject subject;
    Status status = analysis_read_mode(call, &mode);
    status = status == STATUS_DONE ? subject_open(call, &subject) : status;
    if (status == STATUS_DONE) {
        status = mode == MODE_LEVEL ? inspect_levels(call, &subject, &output)
                                    : mode_command_inspect(call, mode, &subject);
        subject_close(&subject);
    }
    return status;
}

const CliCommand INSPECT_COMMAND = {
    .name = "inspect",
    .arguments = "LEVEL...",
    .summary = "Predict how hard each chunk of a level is",
    .details = "A chunk's difficulty is the chance of dying in it, having reached it. A level's\n"
               "is that of its hardest chunk. LEVEL is a path, a level's name, or next.",
    .options = OPTIONS,
    .uses = USES_PLAYER | USES_INPUT | USES_JSON | USES_DATA,
    .most_arguments = ANY_NUMBER,
    .run = run,
};
