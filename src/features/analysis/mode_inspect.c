#include <math.h>
#include <stdlib.h>

#include "cli/options.h"
#include "features/analysis/mode_analysis.h"
#include "features/endless/chart.h"
#include "store/json_writer.h"
#include "view/draw.h"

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
                       uint32_t seed) {
    JsonWriter json = json_writer(out);
    json_begin_object(&json, NULL, JSON_BLOCK);
    json_write_text(&json, "mode", MODE_NAMES[MODE_ENDLESS]);
    json_write_text(&json, "player", subject->player.name);
    json_write_text(&json, "input", input);
    json_write_int(&json, "seed", seed);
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

Status mode_analysis_inspect(const Invocation *call, Mode mode, const Subject *subject) {
    int32_t stages = USUAL_STAGES;
    if (mode != MODE_ENDLESS) {
        return cli_usage(call, "only endless has a curve; %s follows its player, so try simulate",
                         MODE_NAMES[mode]);
    }
    if (option_given(call, "obstacles") || option_given(call, "routes")) {
        return cli_usage(call, "--obstacles and --routes are only for levels");
    }
    if (!option_int(call, "stages", 1, MOST_STAGES, &stages)) {
        return STATUS_USAGE;
    }
    const uint32_t seed = call->has_seed ? call->seed : 1;
    char input[KEY_TIMING_TEXT_BYTES];
    key_timing_format(subject->timing, input);
    Evaluator *evaluator = evaluator_new(&subject->player, subject->timing);
    Survey survey = survey_endless(evaluator, &HAZARD_REFERENCE, seed, 0, stages);
    Buffer out = {0};
    if (option_given(call, "csv")) {
        write_csv(&out, &survey);
    } else {
        (call->json ? write_json : write_text)(&out, &survey, subject, input, seed);
    }
    survey_free(&survey);
    evaluator_free(evaluator);
    return cli_print(&out);
}
