#include "features/profile/summary.h"

#include "base/memory.h"
#include "base/number.h"
#include "base/table.h"
#include "features/profile/store/progress.h"
#include "game/mode.h"
#include "store/json_writer.h"

enum { NAME_COLUMNS = 26, SHOWN_ROWS = 10 };

static void print_actions(const RecordBook *book, Buffer *out) {
    static const TableColumn COLUMNS[] = {
        {"action", 0, 12, TABLE_LEFT},         {"passed", 1, 6, TABLE_RIGHT},
        {"press", 1, 7, TABLE_RIGHT},          {"spread", 1, 7, TABLE_RIGHT},
        {"(ms; + is late)", 2, 0, TABLE_LEFT},
    };
    Table table = table_start(out, COLUMNS, COUNT_OF(COLUMNS));
    buffer_append(out, "\n");
    table_headings(&table);
    for (Action action = ACTION_LEFT; action < ACTION_COUNT; action++) {
        const RecordSummary summary = record_summary(book, action);
        table_text(&table, ACTIONS[action].name);
        table_cell(&table, "%d/%-2d", (int)summary.passed, (int)summary.count);
        if (summary.press_count > 0) {
            table_cell(&table, "%+d", (int)summary.mean_error_ms);
            table_cell(&table, "%d", (int)summary.spread_ms);
        } else {
            table_text(&table, "-");
            table_text(&table, "-");
        }
        table_text(&table, progress_verdict(&summary));
        table_end_row(&table);
    }
}

static void print_adaptive_levels(const Progress *progress, Buffer *out) {
    static const TableColumn COLUMNS[] = {
        {"adaptive level", 0, NAME_COLUMNS + 4, TABLE_CUT},
        {"target", 1, 6, TABLE_RIGHT},
        {"predicted", 1, 9, TABLE_RIGHT},
        {"hits", 1, 4, TABLE_RIGHT},
        {NULL, 2, 0, TABLE_LEFT},
    };
    Table table = table_start(out, COLUMNS, COUNT_OF(COLUMNS));
    buffer_append(out, "\n");
    table_headings(&table);
    for (int32_t i = max_i32(0, progress->adaptive_level_count - SHOWN_ROWS);
         i < progress->adaptive_level_count; i++) {
        const AdaptiveLevel *adaptive_level = &progress->adaptive_levels[i];
        table_cell(&table, "%3d %s", (int)adaptive_level->number, adaptive_level->level.name);
        table_cell(&table, "%.2f", adaptive_level->target_milli / 1000.0);
        table_cell(&table, "%.2f", adaptive_level->predicted_milli / 1000.0);
        table_cell(&table, "%d", (int)adaptive_level->deaths);
        table_text(&table, ADAPTIVE_LEVEL_OUTCOME_NAMES[adaptive_level->outcome]);
        table_end_row(&table);
    }
}

static void print_bests(const Progress *progress, Buffer *out) {
    static const TableColumn COLUMNS[] = {
        {NULL, 4, NAME_COLUMNS, TABLE_CUT}, {NULL, 1, 6, TABLE_RIGHT}, {NULL, 2, 0, TABLE_LEFT}};
    Table table = table_start(out, COLUMNS, COUNT_OF(COLUMNS));
    buffer_append(out, "\nbest scores\n");
    for (int32_t i = 0; i < min_i32(progress->best_count, SHOWN_ROWS); i++) {
        const Result *best = &progress->bests[i];
        char label[TEMPLATE_NAME_BYTES];
        table_text(&table, result_label(best, label));
        table_cell(&table, "%lld", (long long)best->score);
        table_text(&table, best->input);
        table_end_row(&table);
    }
}

void profile_summary_text(const Profile *profile, Buffer *out) {
    Progress *progress = progress_load(profile);
    char input[KEY_TIMING_TEXT_BYTES];
    key_timing_format(profile_timing(profile), input);
    const bool is_known = profile->keyboard.repeat.known || profile->keyboard.reports_releases;
    buffer_printf(out, "profile   %s\nkeyboard  %s%s\ntarget    %.2f\n", profile->account.name,
                  input, is_known ? "" : " (not measured yet)",
                  adaptive_level_target_milli(&profile->adaptive_level) / 1000.0);
    buffer_printf(out, "attempts  %lld, of which %lld won; %lld obstacles passed in %lld s\n",
                  (long long)progress->attempts, (long long)progress->wins,
                  (long long)progress->obstacles, (long long)(progress->played_ms + 500) / 1000);
    if (record_book_count(&profile->records) > 0) {
        print_actions(&profile->records, out);
    }
    if (progress->adaptive_level_count > 0) {
        print_adaptive_levels(progress, out);
    }
    if (progress->best_count > 0) {
        print_bests(progress, out);
    }
    progress_free(progress);
}

static void write_if(JsonWriter *writer, const char *key, bool is_known, int32_t value) {
    if (is_known) {
        json_write_int(writer, key, value);
    } else {
        json_write_null(writer, key);
    }
}

static void write_action(JsonWriter *writer, const RecordBook *book, Action action) {
    const RecordSummary summary = record_summary(book, action);
    json_begin_object(writer, NULL, JSON_INLINE);
    json_write_text(writer, "action", ACTIONS[action].name);
    json_write_int(writer, "records", summary.count);
    json_write_int(writer, "passed", summary.passed);
    json_write_int(writer, "early", summary.early);
    json_write_int(writer, "late", summary.late);
    json_write_int(writer, "too_short", summary.too_short);
    json_write_int(writer, "too_long", summary.too_long);
    json_write_int(writer, "missed", summary.missed);
    write_if(writer, "mean_error_ms", summary.press_count > 0, summary.mean_error_ms);
    write_if(writer, "spread_ms", summary.press_count > 0, summary.spread_ms);
    json_end(writer);
}

static void write_adaptive_level(JsonWriter *writer, const AdaptiveLevel *adaptive_level) {
    const Rating *rating = &adaptive_level->rating;
    json_begin_object(writer, NULL, JSON_INLINE);
    json_write_int(writer, "number", adaptive_level->number);
    json_write_text(writer, "name", adaptive_level->level.name);
    json_write_fixed(writer, "target", adaptive_level->target_milli, 3);
    json_write_fixed(writer, "predicted", adaptive_level->predicted_milli, 3);
    write_if(writer, "error_ms", adaptive_level->error_ms > 0, adaptive_level->error_ms);
    json_write_int(writer, "deaths", adaptive_level->deaths);
    json_write_text(writer, "outcome", ADAPTIVE_LEVEL_OUTCOME_NAMES[adaptive_level->outcome]);
    write_if(writer, "difficulty_rating", rating->difficulty != RATING_SKIPPED, rating->difficulty);
    write_if(writer, "fun_rating", rating->fun != RATING_SKIPPED, rating->fun);
    json_end(writer);
}

static void write_best(JsonWriter *writer, const Result *best) {
    json_begin_object(writer, NULL, JSON_INLINE);
    json_write_text(writer, "mode", mode_name(best->mode));
    json_write_text(writer, "name", best->level_name);
    write_if(writer, "version", result_version(best) > 0, result_version(best));
    json_write_int(writer, "score", best->score);
    json_write_text(writer, "input", best->input);
    json_write_int(writer, "played_s", best->played_s);
    json_end(writer);
}

static void write_lists(JsonWriter *writer, const Profile *profile, const Progress *progress) {
    json_begin_array(writer, "actions", JSON_BLOCK);
    for (Action action = ACTION_LEFT; action < ACTION_COUNT; action++) {
        write_action(writer, &profile->records, action);
    }
    json_end(writer);
    json_begin_array(writer, "adaptive_levels", JSON_BLOCK);
    for (int32_t i = 0; i < progress->adaptive_level_count; i++) {
        write_adaptive_level(writer, &progress->adaptive_levels[i]);
    }
    json_end(writer);
    json_begin_array(writer, "best_scores", JSON_BLOCK);
    for (int32_t i = 0; i < progress->best_count; i++) {
        write_best(writer, &progress->bests[i]);
    }
    json_end(writer);
}

void profile_summary_json(const Profile *profile, Buffer *out) {
    Progress *progress = progress_load(profile);
    char input[KEY_TIMING_TEXT_BYTES];
    key_timing_format(profile_timing(profile), input);
    JsonWriter writer = json_writer(out);
    json_begin_object(&writer, NULL, JSON_BLOCK);
    json_write_text(&writer, "name", profile->account.name);
    json_write_text(&writer, "input", input);
    json_write_fixed(&writer, "target", adaptive_level_target_milli(&profile->adaptive_level), 3);
    json_write_int(&writer, "attempts", progress->attempts);
    json_write_int(&writer, "wins", progress->wins);
    json_write_int(&writer, "obstacles_passed", progress->obstacles);
    json_write_int(&writer, "played_ms", progress->played_ms);
    json_write_int(&writer, "records", record_book_count(&profile->records));
    write_lists(&writer, profile, progress);
    json_end(&writer);
    progress_free(progress);
}
