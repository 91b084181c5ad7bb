#include "features/analysis/inspect.h"

#include <inttypes.h>
#include <stdlib.h>

#include "cli/mode_command.h"
#include "cli/options.h"

const char *const INSPECT_LANE_NAMES[LANE_COUNT] = {"left", "middle", "right"};

enum { MOST_SEEDS = 10000 };

static const Option OPTIONS[] = {
    {"obstacles", NULL, "also list every press: its risk, and the timing that gets through"},
    {"routes", NULL, "also count and compare the ways through, with a heat map"},
    {"results", "PATH",
     "compare with real attempts: a replay, an exported profile or a folder of them; can be "
     "repeated"},
    {"seeds", "A-B", "also show the template with each of these seeds"},
    {"csv", NULL, "print CSV: a line for each chunk, each press or each edge of the routes"},
    {"mode", "M", "show the difficulty curve of a mode instead of a level"},
    {"stages", "N", "with --mode: how many stages (default 4)"},
    MODE_VERSION_OPTION,
    MODE_CURVE_OPTION,
    {NULL, NULL, NULL},
};

typedef struct {
    bool is_json;
    bool is_csv;
    bool obstacles;
    bool routes;
    bool has_results;
    AttemptFiles attempts;
    bool has_crowd;
    Player crowd;
    bool has_seeds;
    int64_t seeds[2];
    SkillPanel panel;
    int32_t level_count;
    Buffer out;
    JsonWriter json;
} Output;

/* What one line of CSV stands for. docs/commands.md describes the columns. */
typedef enum { CSV_CHUNKS, CSV_OBSTACLES, CSV_EDGES, CSV_SEEDS } CsvLines;

static void write_csv_header(Buffer *out, CsvLines lines, bool has_results) {
    static const char *const COLUMNS[] = {
        [CSV_CHUNKS] = "bpm,obstacles,difficulty",
        [CSV_OBSTACLES] = ("note,action,bpm,fail,press_from_ms,press_to_ms,hold_from_ms,hold_to_ms,"
                           "best_press_ms,best_hold_ms"),
        [CSV_EDGES] = "note,from,to,cell,weight,chance",
    };
    if (lines == CSV_SEEDS) {
        buffer_append(out, "level,player,input,seed,tries,minutes,difficulty,seconds\n");
    } else {
        buffer_printf(out, ANALYSIS_CSV_COLUMNS ",%s%s\n", COLUMNS[lines],
                      has_results ? ",reached,died,is_surprising" : "");
    }
}

static void write_csv_obstacle(Buffer *out, const Obstacle *obstacle) {
    buffer_printf(out, "%d,%s,%g,%.*f,", (int)obstacle->row.note + 1,
                  ACTIONS[obstacle->step.action].name, obstacle->bpm_milli / 1000.0,
                  ANALYSIS_DECIMALS, obstacle->fail);
    if (obstacle->has_best) {
        buffer_printf(out, "%" PRId64 ",%" PRId64 ",%d,%d,%" PRId64 ",%d", obstacle->press_ms[0],
                      obstacle->press_ms[1], (int)obstacle->hold_ms[0], (int)obstacle->hold_ms[1],
                      obstacle->best_press_ms, (int)obstacle->best_hold_ms);
    } else {
        buffer_append(out, ",,,,,");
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

static void write_csv(Buffer *out, const Inspection *inspection, CsvLines lines) {
    const Analysis *analysis = inspection->analysis;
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
            if (inspection->results != NULL) {
                const ObservedPress press = comparison_at(inspection->results, forecast, i);
                buffer_printf(out, ",%d,%d,%s", (int)press.count.reached, (int)press.count.died,
                              press.is_surprising ? "true" : "false");
            }
            buffer_append(out, "\n");
        }
        break;
    case CSV_EDGES:
        for (int32_t i = 0; inspection->routes != NULL && i < inspection->routes->row_count; i++) {
            write_csv_edges(out, analysis, &inspection->routes->rows[i]);
        }
        break;
    case CSV_SEEDS:
        seed_survey_csv(out, analysis, inspection->seeds);
        break;
    }
}

static CsvLines csv_lines(const Output *output) {
    if (output->has_seeds) {
        return CSV_SEEDS;
    }
    if (output->routes) {
        return CSV_EDGES;
    }
    return output->obstacles || output->has_results ? CSV_OBSTACLES : CSV_CHUNKS;
}

static Comparison compare_with_results(const Output *output, const Analysis *analysis) {
    const LevelAttempts *attempts = attempt_files_at(&output->attempts, &analysis->level);
    const int64_t others = attempt_files_other_versions(&output->attempts, &analysis->level);
    if (others > 0) {
        cli_warn("%s: warning: left out %lld attempt%s at another level or version of this name",
                 analysis->entry.path, (long long)others, analysis_plural(others));
    }
    if (attempts == NULL) {
        cli_warn("%s: warning: --results holds no attempt at this level", analysis->entry.path);
    }
    return comparison_of(analysis, attempts, output->has_crowd ? &output->crowd : NULL);
}

static void write_level(Output *output, const Analysis *analysis) {
    Inspection inspection = {.analysis = analysis, .panel = &output->panel};
    RouteGraph graph = {0};
    Comparison comparison;
    SeedSurvey survey = {0};
    if (output->routes) {
        graph = route_graph(analysis->evaluator, &analysis->level);
        inspection.routes = &graph;
    }
    if (output->has_results) {
        comparison = compare_with_results(output, analysis);
        inspection.results = &comparison;
    }
    if (output->has_seeds) {
        survey = seed_survey(analysis, (uint32_t)output->seeds[0], (uint32_t)output->seeds[1]);
        inspection.seeds = &survey;
    }
    if (output->is_json) {
        inspect_json(&output->json, &inspection);
    } else if (output->is_csv) {
        if (output->level_count == 0) {
            write_csv_header(&output->out, csv_lines(output), output->has_results);
        }
        write_csv(&output->out, &inspection, csv_lines(output));
    } else {
        inspect_text(&output->out, &inspection, output->obstacles);
        buffer_append(&output->out, "\n");
    }
    output->level_count++;
    route_graph_free(&graph);
    free(survey.seeds);
}

static Status inspect_levels(const Invocation *call, const Subject *subject, Output *output) {
    Evaluator *evaluator = evaluator_new(&subject->player, subject->timing);
    const bool is_array = output->is_json && (call->argument_count > 1 || call->has_pack);
    output->panel = skill_panel_new(subject->timing);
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
    skill_panel_free(&output->panel);
    const Status printed = output->is_csv ? cli_print_data(&output->out) : cli_print(&output->out);
    return printed == STATUS_DONE ? status : STATUS_FAILED;
}

static Status read_options(const Invocation *call, Output *output) {
    const bool is_mode = option_given(call, "mode");
    if (output->is_json && output->is_csv) {
        return cli_usage(call, "give --json or --csv, not both");
    }
    if (output->is_csv && output->obstacles && output->routes) {
        return cli_usage(call, "CSV holds one table: give --obstacles or --routes, not both");
    }
    const bool lists_presses = output->obstacles || output->has_results;
    if (output->is_csv && ((lists_presses && output->routes) ||
                           (output->has_seeds && (lists_presses || output->routes)))) {
        return cli_usage(call, "CSV holds one table: of presses (--obstacles, --results), of "
                               "--routes or of --seeds");
    }
    if (option_given(call, "stages") && !is_mode) {
        return cli_usage(call, "--stages is only for --mode");
    }
    if (is_mode && (output->has_results || output->has_seeds)) {
        return cli_usage(call, "--results and --seeds are only for levels");
    }
    if (!option_range(call, "seeds", 0, UINT32_MAX, output->seeds)) {
        return STATUS_USAGE;
    }
    if (output->seeds[1] - output->seeds[0] >= MOST_SEEDS) {
        return cli_usage(call, "--seeds takes at most %d seeds at a time", MOST_SEEDS);
    }
    return STATUS_DONE;
}

static Status read_results(const Invocation *call, Output *output) {
    Db *db = db_open(call->paths.data, DB_READ);
    output->has_crowd = records_fit_crowd(db, &output->crowd);
    db_close(db, NULL);
    return profile_read_results(call, &output->attempts);
}

static Status run(const Invocation *call) {
    Output output = {.is_json = call->json,
                     .is_csv = option_given(call, "csv"),
                     .obstacles = option_given(call, "obstacles"),
                     .routes = option_given(call, "routes"),
                     .has_results = option_given(call, "results"),
                     .has_seeds = option_given(call, "seeds")};
    Mode mode = MODE_LEVEL;
    Subject subject;
    Status status = read_options(call, &output);
    status = status == STATUS_DONE ? analysis_read_mode(call, &mode) : status;
    status = status == STATUS_DONE ? mode_command_check_options(call, mode) : status;
    status = status == STATUS_DONE && output.has_results ? read_results(call, &output) : status;
    status = status == STATUS_DONE ? analysis_open_subject(call, &subject) : status;
    if (status == STATUS_DONE) {
        status = mode == MODE_LEVEL ? inspect_levels(call, &subject, &output)
                                    : mode_command_inspect(call, mode, &subject);
        subject_close(&subject);
    }
    attempt_files_free(&output.attempts);
    return status;
}

const CliCommand INSPECT_COMMAND = {
    .name = "inspect",
    .arguments = "LEVEL...",
    .summary = "Predict the tries that a level takes, and where they go",
    .details = "Tries and minutes are those to a first clear, for a player who is new to the\n"
               "level. A chunk's difficulty is the chance of dying in it, having reached it. A\n"
               "level's is that of its hardest chunk. LEVEL is a path, a level's name, or next.",
    .options = OPTIONS,
    .uses = USES_PLAYER | USES_INPUT | USES_JSON | USES_DATA,
    .expands_packs = true,
    .most_arguments = ANY_NUMBER,
    .run = run,
};
