/* What inspect and simulate print for Endless. */
#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/table.h"
#include "cli/mode_command.h"
#include "cli/options.h"
#include "features/endless/chart.h"
#include "features/endless/curve_file.h"
#include "features/endless/play.h"
#include "features/endless/rules/trial.h"
#include "store/json_writer.h"
#include "view/draw.h"
#include "view/lines.h"

enum { USUAL_STAGES = 4, MOST_STAGES = 100, CHART_WIDTH = 78, CHART_HEIGHT = 14, DECIMALS = 4 };

static void write_series(JsonWriter *json, const char *key, const double *values) {
    json_begin_array(json, key, JSON_INLINE);
    for (int32_t beat = 0; beat < PATCH_BEATS; beat++) {
        json_write_double(json, NULL, values[beat], 2);
    }
    json_end(json);
}

static void write_stage(JsonWriter *json, const Survey *survey, int32_t index) {
    const PatchSurvey *stage = &survey->patches[index];
    const Survey own = survey_patch(survey, index);
    json_begin_object(json, NULL, JSON_BLOCK);
    json_write_int(json, "index", index + 1);
    json_write_text(json, "theme", stage->patch.theme->name);
    json_write_fixed(json, "bpm", stage->patch.bpm_milli, 3);
    json_write_fixed(json, "base", stage->patch.curve.base_milli, 3);
    json_write_int(json, "obstacles", stage->obstacles);
    json_write_double(json, "clear", stage->clear, 2 * DECIMALS);
    json_write_double(json, "correlation", stage->correlation, DECIMALS);
    json_begin_array(json, "points", JSON_INLINE);
    for (int32_t i = 0; i < CURVE_POINTS; i++) {
        json_write_fixed(json, NULL, stage->patch.curve.points_milli[i], 3);
    }
    json_end(json);
    write_series(json, "curve", own.curve);
    write_series(json, "achieved", own.achieved);
    json_begin_array(json, "notes", JSON_INLINE);
    for (int32_t i = 0; i < stage->note_count; i++) {
        json_write_text(json, NULL, ACTIONS[stage->notes[i]].name);
    }
    json_end(json);
    json_end(json);
}

static void write_json(Buffer *out, const Survey *survey, const Subject *subject, const char *input,
                       const EndlessPlan *plan) {
    JsonWriter json = json_writer(out);
    json_begin_object(&json, NULL, JSON_BLOCK);
    json_write_text(&json, "mode", ENDLESS_MODE.name);
    json_write_text(&json, "player", subject->player.name);
    json_write_text(&json, "input", input);
    json_write_int(&json, "seed", plan->seed);
    json_write_int(&json, "version", plan->version + 1);
    json_write_double(&json, "correlation", survey->correlation, DECIMALS);
    json_begin_array(&json, "stages", JSON_BLOCK);
    for (int32_t i = 0; i < survey->patch_count; i++) {
        write_stage(&json, survey, i);
    }
    json_end(&json);
    json_end(&json);
}

static void print_correlation(Buffer *out, double correlation) {
    if (isfinite(correlation)) {
        buffer_printf(out, "correlation %.2f\n", correlation);
    } else {
        buffer_append(out, "no correlation: this player never fails\n");
    }
}

static void write_text(Buffer *out, const Survey *survey, const Subject *subject, const char *input,
                       uint32_t seed) {
    buffer_printf(out, "Endless, seed %u, for %s on %s: ", (unsigned)seed, subject->player.name,
                  input);
    print_correlation(out, survey->correlation);
    Grid grid = {0};
    grid_resize(&grid, CHART_WIDTH, CHART_HEIGHT);
    for (int32_t i = 0; i < survey->patch_count; i++) {
        const PatchSurvey *stage = &survey->patches[i];
        buffer_printf(out, "\nStage %d, %s: %d BPM, %d obstacles, ", (int)i + 1,
                      stage->patch.theme->name, (int)(stage->patch.bpm_milli / 1000),
                      (int)stage->obstacles);
        print_correlation(out, stage->correlation);
        const Survey own = survey_patch(survey, i);
        draw_clear(&grid);
        endless_chart_survey(&grid, rect_of_grid(&grid), &own);
        draw_reduce_to_ascii(&grid);
        char *chart = draw_to_text(&grid);
        buffer_append(out, chart);
        free(chart);
    }
    grid_free(&grid);
}

static void write_csv(Buffer *out, const Survey *survey) {
    buffer_append(out, "stage,beat,curve,achieved\n");
    for (int32_t beat = 0; beat < survey->beat_count; beat++) {
        buffer_printf(out, "%d,%d,%.2f,%.2f\n", (int)(beat / PATCH_BEATS) + 1,
                      (int)(beat % PATCH_BEATS), survey->curve[beat], survey->achieved[beat]);
    }
}

static Status read_plan(const Invocation *call, EndlessPlan *plan) {
    int32_t version;
    if (!mode_command_version(call, &ENDLESS_MODE, &version)) {
        return STATUS_USAGE;
    }
    *plan =
        (EndlessPlan){.version = (EndlessId)(version - 1), .seed = call->has_seed ? call->seed : 1};
    const char *path = option_text(call, "curve");
    if (path != NULL && !plan_version(plan)->has_choices) {
        return cli_usage(call, "version %d of Endless takes no --curve", (int)version);
    }
    Error error;
    return path == NULL || curve_file_load(path, plan, &error) ? STATUS_DONE : cli_fail(&error);
}

static Status read_setup(const Invocation *call, ModeSetup *setup) {
    EndlessPlan plan;
    const Status status = read_plan(call, &plan);
    if (status == STATUS_DONE) {
        setup->numbers = memory_new(ENDLESS_MOST_SETUP, sizeof *setup->numbers);
        setup->count = plan_write(&plan, setup->numbers);
    }
    return status;
}

static Status inspect(const Invocation *call, const Subject *subject) {
    EndlessPlan plan;
    const Status status = read_plan(call, &plan);
    if (status != STATUS_DONE) {
        return status;
    }
    int32_t stages = plan.own_count > 0 ? plan.own_count : USUAL_STAGES;
    if (option_given(call, "obstacles") || option_given(call, "routes")) {
        return cli_usage(call, "--obstacles and --routes are only for levels");
    }
    if (!option_int(call, "stages", 1, MOST_STAGES, &stages)) {
        return STATUS_USAGE;
    }
    char input[KEY_TIMING_TEXT_BYTES];
    key_timing_format(subject->timing, input);
    Evaluator *evaluator = evaluator_new(&subject->player, subject->timing);
    Survey survey = survey_endless(evaluator, &plan, 0, stages);
    Buffer out = {0};
    if (option_given(call, "csv")) {
        write_csv(&out, &survey);
    } else if (call->json) {
        write_json(&out, &survey, subject, input, &plan);
    } else {
        write_text(&out, &survey, subject, input, plan.seed);
    }
    survey_free(&survey);
    evaluator_free(evaluator);
    return cli_print(&out);
}

static void write_trial(JsonWriter *json, const EndlessTrial *trial) {
    json_write_int(json, "survived", trial->survived);
    json_write_double(json, "mean_score", (double)trial->total_score / trial->runs, 1);
    json_write_int(json, "best_score", trial->best_score);
    json_write_double(json, "mean_beats", (double)trial->total_beats / trial->runs, 1);
    json_write_double(json, "mean_seconds", (double)trial->total_ms / 1000 / trial->runs, 1);
    json_begin_array(json, "stages", JSON_BLOCK);
    for (int32_t i = 0; i < ENDLESS_TRIAL_PATCHES && trial->patches[i].reached > 0; i++) {
        json_begin_object(json, NULL, JSON_INLINE);
        json_write_int(json, "index", i + 1);
        json_write_int(json, "reached", trial->patches[i].reached);
        json_write_int(json, "hits", trial->patches[i].hits);
        json_write_int(json, "died", trial->patches[i].died);
        json_end(json);
    }
    json_end(json);
}

static void simulate(ModeSimulation *simulation) {
    const Template level = {.seed = simulation->seed};
    EndlessPlan plan;
    plan_read(&(ModeStart){.level = &level,
                           .setup = simulation->setup.numbers,
                           .setup_count = simulation->setup.count},
              &plan, NULL);
    const EndlessTrial trial = endless_trial(&simulation->agent, &plan, simulation->runs);
    if (simulation->json != NULL) {
        write_trial(simulation->json, &trial);
        return;
    }
    mode_command_write_heading(simulation);
    buffer_printf(simulation->text,
                  "Mean score %lld, best %lld; mean length %lld beats, %lld s\n\n",
                  (long long)(trial.total_score / trial.runs), (long long)trial.best_score,
                  (long long)(trial.total_beats / trial.runs),
                  (long long)(trial.total_ms / 1000 / trial.runs));
    static const TableColumn COLUMNS[] = {{"stage", 0, 5, TABLE_RIGHT},
                                          {"reached", 1, 8, TABLE_RIGHT},
                                          {"hits", 1, 8, TABLE_RIGHT},
                                          {"died", 1, 8, TABLE_RIGHT}};
    Table table = table_start(simulation->text, COLUMNS, COUNT_OF(COLUMNS));
    table_headings(&table);
    for (int32_t i = 0; i < ENDLESS_TRIAL_PATCHES && trial.patches[i].reached > 0; i++) {
        const PatchTally *patch = &trial.patches[i];
        table_cell(&table, "%d", (int)i + 1);
        table_cell(&table, "%d", (int)patch->reached);
        table_cell(&table, "%d", (int)patch->hits);
        table_cell(&table, "%d", (int)patch->died);
        table_end_row(&table);
    }
    if (trial.survived > 0) {
        buffer_printf(simulation->text, "\n%d still going after stage %d, and stopped there\n",
                      (int)trial.survived, ENDLESS_TRIAL_PATCHES);
    }
}

const ModeCommands ENDLESS_COMMANDS = {
    .inspect = inspect, .simulate = simulate, .read_setup = read_setup, .takes_curve = true};
