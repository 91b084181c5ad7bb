#include <math.h>
#include <stdio.h>
#include <string.h>

#include "cli/options.h"
#include "features/analysis/analysis.h"
#include "store/encoding.h"

static const Option OPTIONS[] = {
    {"max-tries", "N", "fail a level that takes more than N tries to a first clear"},
    {"max-difficulty", "D", "fail a level with a chunk harder than D, from 0 to 1"},
    {"strict", NULL, "fail a level that has warnings"},
    {NULL, NULL, NULL},
};

typedef struct {
    double tries;
    double difficulty;
} Limits;

typedef struct {
    Analysis analysis;
    const SkillPanel *panel;
    bool is_valid;
    bool passed;
    Error error;   /* unless it passed */
    int32_t chunk; /* that the error is about, from 1; else 0 */
    int32_t note;
    TemplateWarnings warnings;
} Verdict;

static bool is_beatable_on(const Analysis *analysis, KeyTiming timing, Error *warning) {
    Evaluator *evaluator = evaluator_new(evaluator_player(analysis->evaluator), timing);
    Forecast forecast = forecast_level(evaluator, &analysis->level);
    const bool beatable = forecast.beatable;
    if (!beatable) {
        char input[KEY_TIMING_TEXT_BYTES];
        key_timing_format(timing, input);
        const char *path = analysis->entry.path;
        file_error_at(warning, path,
                      template_file_locate(path, forecast.flawed_chunk, forecast.flawed_note),
                      "warning: with --input %s, %s", input, forecast.flaw.message);
    }
    forecast_free(&forecast);
    evaluator_free(evaluator);
    return beatable;
}

/* Warns of each common keyboard on which the level cannot be won, since players' keyboards differ
 * from the designer's. */
static void try_common_keyboards(Verdict *verdict) {
    TemplateWarnings *warnings = &verdict->warnings;
    for (int32_t i = 0; i <= COMMON_KEYBOARD_COUNT && warnings->count < WARNINGS_MAX; i++) {
        const KeyTiming timing =
            i < COMMON_KEYBOARD_COUNT
                ? key_timing_repeat(COMMON_KEYBOARDS[i].delay_ms, COMMON_KEYBOARDS[i].interval_ms)
                : key_timing_exact();
        if (!is_beatable_on(&verdict->analysis, timing, &warnings->items[warnings->count])) {
            warnings->count++;
        }
    }
}

static bool check_difficulty(Verdict *verdict, double limit) {
    const Analysis *analysis = &verdict->analysis;
    const double difficulty = analysis->forecast.difficulty;
    /* A figure copied from --json must pass as the limit. */
    if (difficulty <= limit + 0.5 * pow(10, -ANALYSIS_DECIMALS)) {
        return true;
    }
    const char *path = analysis->entry.path;
    verdict->chunk = forecast_hardest_chunk(&analysis->forecast) + 1;
    return file_error_at(&verdict->error, path, template_file_locate(path, verdict->chunk - 1, -1),
                         "chunk %d has difficulty %.*f for the %s player; the limit is %g",
                         (int)verdict->chunk, difficulty - limit < 0.01 ? ANALYSIS_DECIMALS : 2,
                         difficulty, evaluator_player(analysis->evaluator)->name, limit);
}

/* The error points at the chunk that causes the most restarts. */
static bool check_tries(Verdict *verdict, double limit) {
    const Analysis *analysis = &verdict->analysis;
    const Forecast *forecast = &analysis->forecast;
    if (forecast->tries <= limit + 0.5 * pow(10, -ANALYSIS_DECIMALS)) {
        return true;
    }
    size_t worst = 0;
    for (size_t i = 1; i < forecast->chunk_count; i++) {
        worst = forecast->chunks[i].restarts > forecast->chunks[worst].restarts ? i : worst;
    }
    verdict->chunk = (int32_t)worst + 1;
    /* Rounding must not make a failure look as if it were within the limit. */
    char tries[TRIES_TEXT_BYTES];
    tries_text(forecast->tries, tries);
    if (forecast->tries < 1.06 * limit) {
        snprintf(tries, sizeof tries, "%.7g tries", forecast->tries);
    } else if (limit >= 100 && isfinite(forecast->tries)) {
        snprintf(tries, sizeof tries, "over %g tries", limit);
    }
    const char *path = analysis->entry.path;
    return file_error_at(&verdict->error, path, template_file_locate(path, (int32_t)worst, -1),
                         "the level takes the %s player %s, and chunk %d the most of them; the "
                         "limit is %g",
                         evaluator_player(analysis->evaluator)->name, tries, (int)verdict->chunk,
                         limit);
}

static bool load(const Invocation *call, const char *name, Verdict *verdict) {
    Analysis *analysis = &verdict->analysis;
    if (strcmp(name, NEXT_LEVEL_NAME) == 0) {
        return subject_level(call, name, &analysis->entry, &analysis->level) == STATUS_DONE ||
               file_error(&verdict->error, name, "it cannot be chosen without the profile");
    }
    return library_load(&call->paths, name, &analysis->entry, &analysis->level, &verdict->warnings,
                        &verdict->error);
}

static bool judge(const Invocation *call, const char *name, Limits limits, Verdict *verdict) {
    Analysis *analysis = &verdict->analysis;
    verdict->is_valid = load(call, name, verdict);
    if (verdict->is_valid && verdict->warnings.is_crowded) {
        verdict->is_valid = false;
        verdict->error = verdict->warnings.crowding;
    }
    if (!verdict->is_valid) {
        return false;
    }
    analysis->forecast = forecast_level(analysis->evaluator, &analysis->level);
    if (!analysis->forecast.beatable) {
        subject_flaw(analysis->entry.path, &analysis->forecast, &verdict->error);
        verdict->chunk = analysis->forecast.flawed_chunk + 1;
        verdict->note = analysis->forecast.flawed_note + 1;
        return false;
    }
    TemplateWarnings *warnings = &verdict->warnings;
    if (warnings->count < WARNINGS_MAX &&
        !analysis_plays_all(analysis, &warnings->items[warnings->count])) {
        warnings->count++;
    }
    if (!call->has_input) {
        try_common_keyboards(verdict);
    }
    if (!check_tries(verdict, limits.tries) || !check_difficulty(verdict, limits.difficulty)) {
        return false;
    }
    if (warnings->count > 0 && option_given(call, "strict")) {
        return file_error(&verdict->error, analysis->entry.path, "--strict allows no warnings");
    }
    return true;
}

static void write_json(JsonWriter *json, const char *name, const Verdict *verdict) {
    const Forecast *forecast = &verdict->analysis.forecast;
    json_begin_object(json, NULL, JSON_BLOCK);
    json_write_text(json, "file", name);
    json_write_bool(json, "ok", verdict->passed);
    json_write_bool(json, "valid", verdict->is_valid);
    json_write_bool(json, "beatable", forecast->beatable);
    analysis_write_tries(json, &verdict->analysis, verdict->panel);
    json_write_double(json, "difficulty", verdict->is_valid ? forecast->difficulty : NAN,
                      ANALYSIS_DECIMALS);
    json_write_text(json, "error", verdict->passed ? NULL : verdict->error.message);
    json_write_double(json, "chunk", verdict->chunk > 0 ? (double)verdict->chunk : NAN, 0);
    json_write_double(json, "note", verdict->note > 0 ? (double)verdict->note : NAN, 0);
    json_begin_array(json, "warnings", JSON_BLOCK);
    for (int32_t i = 0; i < verdict->warnings.count; i++) {
        json_write_text(json, NULL, verdict->warnings.items[i].message);
    }
    json_end(json);
    json_end(json);
}

/* Prints as it goes, so that each file's messages stand beside its line. */
static bool report(const Invocation *call, const char *name, const Verdict *verdict) {
    for (int32_t i = 0; i < verdict->warnings.count; i++) {
        cli_warn("%s", verdict->warnings.items[i].message);
    }
    if (!verdict->passed) {
        cli_fail(&verdict->error);
    }
    if (!verdict->passed || call->json) {
        return verdict->passed;
    }
    Buffer line = {0};
    encoding_append_path(&line, name);
    const Forecast *forecast = &verdict->analysis.forecast;
    const TriesRange range = skill_panel_rate(verdict->panel, &verdict->analysis.level);
    buffer_append(&line, ": ok, beatable, ");
    analysis_append_tries(&line, forecast->tries, forecast->minutes, &range);
    buffer_printf(&line, ", difficulty %.2f\n", forecast->difficulty);
    return cli_print(&line) == STATUS_DONE;
}

static Status check_files(const Invocation *call, Evaluator *evaluator, Limits limits) {
    SkillPanel panel = skill_panel_new(evaluator_timing(evaluator));
    const bool is_several = call->argument_count > 1 || call->has_pack;
    Buffer out = {0};
    JsonWriter json = json_writer(&out);
    if (call->json && is_several) {
        json_begin_array(&json, NULL, JSON_BLOCK);
    }
    int32_t passed = 0;
    for (int32_t i = 0; i < call->argument_count; i++) {
        Verdict verdict = {.analysis.evaluator = evaluator, .panel = &panel};
        verdict.passed = judge(call, call->arguments[i], limits, &verdict);
        if (report(call, call->arguments[i], &verdict)) {
            passed++;
        }
        if (call->json) {
            write_json(&json, call->arguments[i], &verdict);
        }
        analysis_close(&verdict.analysis);
    }
    if (call->json && is_several) {
        json_end(&json);
    } else if (is_several) {
        buffer_printf(&out, "%d of %d levels passed\n", (int)passed, (int)call->argument_count);
    }
    skill_panel_free(&panel);
    return cli_print(&out) == STATUS_DONE && passed == call->argument_count ? STATUS_DONE
                                                                            : STATUS_FAILED;
}

static Status run(const Invocation *call) {
    Limits limits = {INFINITY, 1};
    if (!option_number(call, "max-tries", 1, 1e9, &limits.tries) ||
        !option_number(call, "max-difficulty", 0, 1, &limits.difficulty)) {
        return STATUS_USAGE;
    }
    Subject subject;
    Status status = analysis_open_subject(call, &subject);
    if (status == STATUS_DONE) {
        Evaluator *evaluator = evaluator_new(&subject.player, subject.timing);
        status = check_files(call, evaluator, limits);
        evaluator_free(evaluator);
        subject_close(&subject);
    }
    return status;
}

const CliCommand CHECK_COMMAND = {
    .name = "check",
    .arguments = "FILE...",
    .summary = "Validate templates and prove them beatable",
    .details = "The proof plays the best presses through the real rules. Without --input it also\n"
               "tries every common keyboard, and warns of one on which the level cannot be won.\n"
               "The exit status is 1 if any file fails.",
    .options = OPTIONS,
    .uses = USES_PLAYER | USES_INPUT | USES_JSON | USES_DATA,
    .least_arguments = 1,
    .expands_packs = true,
    .most_arguments = ANY_NUMBER,
    .run = run,
};
