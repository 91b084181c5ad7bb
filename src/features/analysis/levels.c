#include <math.h>

#include "base/number.h"
#include "base/text.h"
#include "features/analysis/analysis.h"

enum { MOST_NAME_COLUMNS = 60, TITLE_COLUMNS = 16 };

static const char *const ORIGINS[] = {
    [LEVEL_FROM_SHIPPED] = "shipped", [LEVEL_FROM_SAVED] = "saved"};

/* Returns whether the level can be played; the analysis is filled as far as it could be. */
static bool analyse(Analysis *analysis, Error *error) {
    if (!library_open(&analysis->entry, &analysis->level, NULL, error)) {
        return false;
    }
    analysis->forecast = forecast_level(analysis->evaluator, &analysis->level);
    if (!analysis->forecast.beatable) {
        subject_flaw(analysis->entry.path, &analysis->forecast, error);
    }
    return analysis->forecast.beatable;
}

static void write_json(JsonWriter *json, const Analysis *analysis, const SkillPanel *panel,
                       const Error *error) {
    json_begin_object(json, NULL, JSON_INLINE);
    json_write_text(json, "name", analysis->entry.name);
    json_write_text(json, "title", analysis->entry.title);
    json_write_text(json, "origin", ORIGINS[analysis->entry.origin]);
    json_write_text(json, "path", analysis->entry.path);
    json_write_text(json, "pack", analysis->entry.number > 0 ? analysis->entry.pack : NULL);
    json_write_text(json, "pack_title",
                    analysis->entry.number > 0 ? analysis->entry.pack_title : NULL);
    if (error != NULL) {
        json_write_text(json, "error", error->message);
    } else {
        char goal[ANALYSIS_TEXT_BYTES];
        analysis_write_tries(json, analysis, panel);
        json_write_fixed(json, "bpm", analysis->level.bpm_milli, 3);
        json_write_text(json, "goal", analysis_goal(&analysis->level, goal));
        json_write_double(json, "seconds", analysis->forecast.seconds, 3);
        json_write_double(json, "difficulty", analysis->forecast.difficulty, ANALYSIS_DECIMALS);
    }
    json_end(json);
}

static void write_row(Table *table, const Analysis *analysis, const SkillPanel *panel,
                      bool playable) {
    table_cell(table, "  %s", analysis->entry.name);
    if (playable) {
        char text[ANALYSIS_TEXT_BYTES];
        const long seconds = lround(analysis->forecast.seconds);
        table_text(table, analysis->entry.title);
        const TriesRange range = skill_panel_rate(panel, &analysis->level);
        table_text(table, tries_number(analysis->forecast.tries, text));
        table_text(table, minutes_text(analysis->forecast.minutes, text));
        table_text(table, tries_number(range.by_skill[SKILL_NOVICE].tries, text));
        table_text(table, tries_number(range.by_skill[SKILL_SKILLED].tries, text));
        table_cell(table, "%ld:%02ld", seconds / 60, seconds % 60);
        table_cell(table, "%.2f", analysis->forecast.difficulty);
    } else {
        table_remark(table, "cannot be played; tempolane check says why");
    }
    table_end_row(table);
}

static void write_text(Buffer *out, const Library *library, Evaluator *evaluator,
                       const SkillPanel *panel) {
    int32_t name_columns = text_width("shipped");
    for (int32_t i = 0; i < library->count; i++) {
        name_columns =
            clamp_i32(text_width(library->entries[i].name), name_columns, MOST_NAME_COLUMNS);
    }
    TableColumn columns[] = {
        {NULL, 0, name_columns + 2, TABLE_CUT}, {"title", 2, TITLE_COLUMNS, TABLE_CUT},
        {"tries", 1, 5, TABLE_RIGHT},           {"in play", 1, 7, TABLE_RIGHT},
        {"novice", 2, 6, TABLE_RIGHT},          {"skilled", 1, 7, TABLE_RIGHT},
        {"length", 2, 6, TABLE_RIGHT},          {"hardest", 1, 7, TABLE_RIGHT},
    };
    Table table = table_start(out, columns, COUNT_OF(columns));
    for (int32_t i = 0; i < library->count; i++) {
        Analysis analysis = {.evaluator = evaluator, .entry = library->entries[i]};
        if (i == 0 || analysis.entry.origin != library->entries[i - 1].origin) {
            buffer_append(out, i > 0 ? "\n" : "");
            columns[0].heading = ORIGINS[analysis.entry.origin];
            table_headings(&table);
        }
        Error error;
        const bool playable = analyse(&analysis, &error);
        write_row(&table, &analysis, panel, playable);
        analysis_close(&analysis);
    }
    if (library->count == 0) {
        buffer_append(out, "There are no levels.\n");
    }
}

static void write_document(Buffer *out, const Library *library, Evaluator *evaluator,
                           const SkillPanel *panel) {
    JsonWriter json = json_writer(out);
    json_begin_array(&json, NULL, JSON_BLOCK);
    for (int32_t i = 0; i < library->count; i++) {
        Analysis analysis = {.evaluator = evaluator, .entry = library->entries[i]};
        Error error;
        const bool playable = analyse(&analysis, &error);
        write_json(&json, &analysis, panel, playable ? NULL : &error);
        analysis_close(&analysis);
    }
    json_end(&json);
}

static Status run(const Invocation *call) {
    Subject subject;
    Status status = analysis_open_subject(call, &subject);
    if (status != STATUS_DONE) {
        return status;
    }
    Library library;
    Error error;
    const bool listed = library_list(&call->paths, &library, &error);
    Evaluator *evaluator = evaluator_new(&subject.player, subject.timing);
    SkillPanel panel = skill_panel_new(subject.timing);
    Buffer out = {0};
    template_file_begin_batch();
    if (call->json) {
        write_document(&out, &library, evaluator, &panel);
    } else {
        write_text(&out, &library, evaluator, &panel);
    }
    template_file_end_batch();
    status = cli_print(&out);
    evaluator_free(evaluator);
    skill_panel_free(&panel);
    library_free(&library);
    subject_close(&subject);
    return listed ? status : cli_fail(&error);
}

const CliCommand LEVELS_COMMAND = {
    .name = "levels",
    .summary = "List the shipped and saved levels",
    .details = "Any command takes these names as its LEVEL. Saved levels are the files in the\n"
               "levels folder of your saved data. Tries and the time in play are those to a\n"
               "first clear, and hardest is the chance of dying in the hardest chunk.",
    .uses = USES_PLAYER | USES_INPUT | USES_JSON | USES_DATA,
    .run = run,
};
