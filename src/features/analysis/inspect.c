#include "features/analysis/inspect.h"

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
            inspect_csv_header(&output->out, lines);
        }
        inspect_csv(&output->out, analysis, &graph, lines);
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
