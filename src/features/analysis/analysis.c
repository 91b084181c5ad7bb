#include "features/analysis/analysis.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/number.h"
#include "base/text.h"
#include "cli/options.h"
#include "game/level/field.h"

bool analysis_plays_all(const Analysis *analysis, Error *warning) {
    const int32_t played = (int32_t)analysis->forecast.chunk_count;
    const int32_t written = template_played_count(&analysis->level);
    if (!analysis->forecast.beatable || played >= written) {
        return true;
    }
    const char *path = analysis->entry.path;
    return file_error_at(warning, path, template_file_locate(path, played, -1),
                         "warning: the goal is reached in chunk %d of the %d written; raise it, or "
                         "leave it out, to play the rest",
                         (int)played, (int)written);
}

Status analysis_open(const Invocation *call, const char *name, Evaluator *evaluator,
                     Analysis *analysis) {
    *analysis = (Analysis){.evaluator = evaluator};
    const Status status = subject_level(call, name, &analysis->entry, &analysis->level);
    if (status != STATUS_DONE) {
        return status;
    }
    analysis->forecast = forecast_level(evaluator, &analysis->level);
    if (!analysis->forecast.beatable) {
        Error flaw;
        subject_flaw(analysis->entry.path, &analysis->forecast, &flaw);
        cli_fail(&flaw);
    }
    Error warning;
    if (!analysis_plays_all(analysis, &warning)) {
        cli_warn("%s", warning.message);
    }
    return forecast_is_too_long(&analysis->forecast) ? STATUS_FAILED : STATUS_DONE;
}

void analysis_close(Analysis *analysis) {
    forecast_free(&analysis->forecast);
    template_free(&analysis->level);
}

Status analysis_read_mode(const Invocation *call, Mode *mode) {
    const char *name = option_text(call, "mode");
    *mode = MODE_LEVEL;
    if (name == NULL) {
        return call->argument_count > 0
                   ? STATUS_DONE
                   : cli_usage(call, "%s needs a LEVEL or --mode", call->command->name);
    }
    Error error;
    if (!mode_parse(name, mode, &error)) {
        return cli_usage(call, "%s", error.message);
    }
    return call->argument_count == 0 ? STATUS_DONE
                                     : cli_usage(call, "give a level or --mode, not both");
}

void analysis_write_heading(Buffer *out, const Analysis *analysis) {
    char tempo[FIELD_TEXT_BYTES];
    char goal[ANALYSIS_TEXT_BYTES];
    char input[KEY_TIMING_TEXT_BYTES];
    key_timing_format(evaluator_timing(analysis->evaluator), input);
    buffer_append_safe(out, analysis->level.name);
    buffer_printf(out, "\n%s BPM, goal %s, player ",
                  field_format(&analysis->level, FIELD_BPM, tempo),
                  analysis_goal(&analysis->level, goal));
    buffer_append_safe(out, evaluator_player(analysis->evaluator)->name);
    buffer_printf(out, ", input %s\n\n", input);
}

void analysis_write_subject(JsonWriter *json, const Analysis *analysis) {
    char input[KEY_TIMING_TEXT_BYTES];
    key_timing_format(evaluator_timing(analysis->evaluator), input);
    json_write_text(json, "name", analysis->level.name);
    json_write_text(json, "player", evaluator_player(analysis->evaluator)->name);
    json_write_text(json, "input", input);
}

Status analysis_open_subject(const Invocation *call, Subject *subject) {
    if (call->has_seed && !option_given(call, "mode")) {
        cli_warn("warning: --seed changes nothing here, as a level's seed is in its file; "
                 "inspect --seeds %" PRIu32 " shows the level with that seed",
                 call->seed);
    }
    return subject_open(call, subject);
}

static void write_first_clear(JsonWriter *json, bool beatable, double tries, double minutes) {
    json_write_double(json, "tries", beatable ? tries : NAN, ANALYSIS_DECIMALS);
    json_write_double(json, "minutes", beatable ? minutes : NAN, ANALYSIS_DECIMALS);
}

void analysis_write_tries(JsonWriter *json, const Analysis *analysis, const SkillPanel *panel) {
    const Forecast *forecast = &analysis->forecast;
    write_first_clear(json, forecast->beatable, forecast->tries, forecast->minutes);
    if (!forecast->beatable) {
        json_write_null(json, "by_player");
        return;
    }
    const TriesRange range = skill_panel_rate(panel, &analysis->level);
    json_begin_object(json, "by_player", JSON_INLINE);
    for (Skill skill = 0; skill < SKILL_COUNT; skill++) {
        json_begin_object(json, evaluator_player(panel->by_skill[skill])->name, JSON_INLINE);
        write_first_clear(json, true, range.by_skill[skill].tries, range.by_skill[skill].minutes);
        json_end(json);
    }
    json_end(json);
}

void analysis_append_tries(Buffer *out, double tries, double minutes, const TriesRange *range) {
    char words[2][TRIES_TEXT_BYTES];
    char others[TRIES_RANGE_BYTES];
    buffer_printf(out, "%s, %s in play (%s)", tries_text(tries, words[0]),
                  minutes_text(minutes, words[1]), tries_range_text(range, others));
}

void analysis_write_fact(Buffer *out, const char *label, const char *format, ...) {
    static const TableColumn COLUMNS[] = {{NULL, 2, 11, TABLE_LEFT}, {NULL, 1, 0, TABLE_LEFT}};
    Buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&text, format, arguments);
    va_end(arguments);
    Table table = table_start(out, COLUMNS, COUNT_OF(COLUMNS));
    table_text(&table, label);
    table_text(&table, buffer_text(&text));
    table_end_row(&table);
    buffer_free(&text);
}

void analysis_start_csv_level(Buffer *out, const Analysis *analysis) {
    char input[KEY_TIMING_TEXT_BYTES];
    key_timing_format(evaluator_timing(analysis->evaluator), input);
    buffer_append_csv(out, analysis->level.name);
    buffer_append(out, ",");
    buffer_append_csv(out, evaluator_player(analysis->evaluator)->name);
    buffer_append(out, ",");
    buffer_append_csv(out, input);
    buffer_append(out, ",");
}

void analysis_start_csv(Buffer *out, const Analysis *analysis, int32_t chunk) {
    analysis_start_csv_level(out, analysis);
    buffer_printf(out, "%d,", (int)chunk + 1);
}

const char *analysis_bar(double chance, int32_t columns, char out[ANALYSIS_TEXT_BYTES]) {
    const int32_t least = chance >= 0.005 ? 1 : 0;
    const int32_t most = chance < 0.995 ? columns - 1 : columns;
    memset(out, '.', (size_t)columns);
    memset(out, '#', (size_t)clamp_i32((int32_t)lround(chance * columns), least, most));
    snprintf(out + columns, (size_t)(ANALYSIS_TEXT_BYTES - columns), " %.2f", chance);
    return out;
}

const char *analysis_percent(double share, char out[ANALYSIS_TEXT_BYTES]) {
    const double from_end = fmin(share, 1 - share);
    if (from_end > 0 && from_end < 0.001) {
        text_copy(out, ANALYSIS_TEXT_BYTES, share < 0.5 ? "under 0.1%" : "over 99.9%");
    } else {
        const int decimals = from_end > 0 && from_end < 0.05 ? 1 : 0;
        snprintf(out, ANALYSIS_TEXT_BYTES, "%.*f%%", decimals, 100 * share);
    }
    return out;
}

const char *analysis_goal(const Template *level, char out[ANALYSIS_TEXT_BYTES]) {
    const Goal goal = level_goal(level);
    snprintf(out, ANALYSIS_TEXT_BYTES, "%s %d", FIELDS[FIELD_GOAL_KIND].names[goal.kind],
             (int)goal.amount);
    return out;
}

const char *analysis_plural(int64_t count) {
    return count == 1 ? "" : "s";
}
