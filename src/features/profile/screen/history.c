#include "features/profile/screen/history.h"

#include <math.h>
#include <stdio.h>
#include <time.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/table.h"
#include "view/chart.h"
#include "view/draw.h"
#include "view/theme.h"

enum { ADAPTIVE_LEVEL_FIGURE_COLUMNS = 35, RESULT_FIGURE_COLUMNS = 36, MOST_NAME_COLUMNS = 36 };
enum { LEAST_CHART_LEVELS = 6, MOST_CHART_ROWS = 24, ERROR_STEP_MS = 100 };

const AdaptiveLevel *history_adaptive_level_at(const Progress *progress, int32_t row) {
    return &progress->adaptive_levels[progress->adaptive_level_count - 1 - row];
}

static void draw_empty(Grid *grid, Rect rect, const char *text) {
    draw_text_centred(grid, rect.x, rect.y + rect.height / 2, rect.width, THEME_QUIET, text);
}

/* The target says what the player asks for, and the error whether they are getting better. */
static void draw_charts(Grid *grid, Rect rect, const Progress *progress) {
    double numbers[PROGRESS_MOST_ADAPTIVE_LEVELS];
    double targets[PROGRESS_MOST_ADAPTIVE_LEVELS];
    double errors[PROGRESS_MOST_ADAPTIVE_LEVELS];
    int32_t worst_ms = 1;
    double most_tries = 1;
    const int32_t count = progress->adaptive_level_count;
    for (int32_t i = 0; i < count; i++) {
        const AdaptiveLevel *adaptive_level = &progress->adaptive_levels[i];
        numbers[i] = adaptive_level->number;
        targets[i] = target_tries(adaptive_level->target_milli);
        most_tries = fmax(most_tries, targets[i]);
        errors[i] = adaptive_level->error_ms > 0 ? (double)adaptive_level->error_ms : (double)NAN;
        worst_ms = max_i32(worst_ms, adaptive_level->error_ms);
    }
    const ChartSeries target = {NULL, numbers, targets, count, 'o', true, THEME_ACCENT};
    const ChartSeries error = {NULL, numbers, errors, count, 'o', true, THEME_GOOD};
    const double first = progress->adaptive_levels[0].number;
    const ChartAxis levels = {"level", first, first + max_i32(count, LEAST_CHART_LEVELS) - 1};
    const double top_ms = (double)(divide_up(worst_ms, ERROR_STEP_MS) * ERROR_STEP_MS);
    Rect half = {rect.x + 1, rect.y, rect.width / 2 - 2, rect.height};
    chart_plot(
        grid, half,
        &(Chart){&target, 1, levels, {"Tries planned for you", 0, 2 * ceil(most_tries / 2)}});
    half.x += rect.width / 2;
    chart_plot(grid, half, &(Chart){&error, 1, levels, {"Timing error, ms", 0, top_ms}});
}

static char rating_glyph(int32_t rating) {
    return "-12345"[rating];
}

static void write_adaptive_level(Table *table, const AdaptiveLevel *adaptive_level) {
    static const char *const OUTCOMES[ADAPTIVE_LEVEL_OUTCOME_COUNT] = {"next", "won", "gave up"};
    table_clear(table);
    table_cell(table, "%d", (int)adaptive_level->number);
    table_text(table, adaptive_level->level.name);
    table_cell(table, "%d", (int)(adaptive_level->level.bpm_milli / 1000));
    table_cell(table, "%d", (int)adaptive_level->deaths);
    table_text(table, OUTCOMES[adaptive_level->outcome]);
    table_cell(table, "%c", rating_glyph(adaptive_level->rating.difficulty));
    table_cell(table, "%c", rating_glyph(adaptive_level->rating.fun));
}

void history_draw_adaptive_levels(Grid *grid, Rect rect, const Progress *progress, List *list) {
    char totals[128];
    snprintf(totals, sizeof totals, "Tries %lld   Wins %lld   Obstacles %lld   Minutes %lld",
             (long long)progress->attempts, (long long)progress->wins,
             (long long)progress->obstacles, (long long)(progress->played_ms + 30000) / 60000);
    draw_text_cut(grid, rect.x + 2, rect.y, rect.width - 2, THEME_PLAIN, totals);
    if (progress->adaptive_level_count == 0) {
        draw_empty(grid, rect, "Choose Adaptive play in the menu, and your levels show here.");
        return;
    }
    /* An even height puts the middle of each scale on a row. */
    const Rect chart = {rect.x, rect.y + 2, rect.width,
                        min_i32(rect.height * 3 / 10 * 2, MOST_CHART_ROWS)};
    draw_charts(grid, chart, progress);
    const int32_t y = chart.y + chart.height;
    const int32_t name_columns =
        min_i32(rect.width - ADAPTIVE_LEVEL_FIGURE_COLUMNS, MOST_NAME_COLUMNS);
    const TableColumn columns[] = {
        {NULL, 0, 3, TABLE_RIGHT},  {"adaptive level", 1, name_columns, TABLE_CUT},
        {"BPM", 1, 3, TABLE_RIGHT}, {"hits", 1, 4, TABLE_RIGHT},
        {NULL, 1, 7, TABLE_LEFT},   {"hard", 1, 4, TABLE_RIGHT},
        {"fun", 1, 3, TABLE_RIGHT},
    };
    Buffer text = {0};
    Table table = table_start(&text, columns, COUNT_OF(columns));
    table_heading_cells(&table);
    draw_text(grid, rect.x + 2, y, THEME_QUIET, buffer_text(&text));
    const int32_t shown =
        list_place(list, (Rect){rect.x, y + 1, rect.width, rect.y + rect.height - y - 1});
    for (int32_t row = list->top; row < list->top + shown; row++) {
        write_adaptive_level(&table, history_adaptive_level_at(progress, row));
        list_draw_item(grid, list, row, THEME_PLAIN, buffer_text(&text));
    }
    buffer_free(&text);
    list_draw_more(grid, list);
}

static void write_result(Table *table, const Result *result) {
    const time_t played = (time_t)result->played_s;
    struct tm parts;
    char date[24] = "";
    if (localtime_r(&played, &parts) != NULL) {
        strftime(date, sizeof date, "%Y-%m-%d", &parts);
    }
    table_clear(table);
    char label[TEMPLATE_NAME_BYTES];
    table_text(table, result_label(result, label));
    table_cell(table, "%lld", (long long)result->score);
    table_text(table, result->won ? "won" : "");
    table_cell(table, "%lld", (long long)(result->duration_ms + 500) / 1000);
    table_text(table, date);
}

void history_draw_results(Grid *grid, Rect rect, const Result *results, List *list) {
    if (list->count == 0) {
        draw_empty(grid, rect, "Nothing here yet.");
        return;
    }
    const int32_t name_columns = min_i32(rect.width - RESULT_FIGURE_COLUMNS, MOST_NAME_COLUMNS);
    const TableColumn columns[] = {
        {"level", 0, name_columns, TABLE_CUT},
        {"score", 1, 7, TABLE_RIGHT},
        {NULL, 1, 3, TABLE_LEFT},
        {"seconds", 1, 7, TABLE_RIGHT},
        {"date", 2, 0, TABLE_LEFT},
    };
    Buffer text = {0};
    Table table = table_start(&text, columns, COUNT_OF(columns));
    table_heading_cells(&table);
    draw_text(grid, rect.x + 2, rect.y, THEME_QUIET, buffer_text(&text));
    const int32_t shown = list_place(list, (Rect){rect.x, rect.y + 1, rect.width, rect.height - 1});
    for (int32_t row = list->top; row < list->top + shown; row++) {
        write_result(&table, &results[row]);
        list_draw_item(grid, list, row, THEME_PLAIN, buffer_text(&text));
    }
    buffer_free(&text);
    list_draw_more(grid, list);
}
