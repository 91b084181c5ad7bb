#include "ui/profile/history.h"

#include <math.h>
#include <stdio.h>
#include <time.h>

#include "base/buffer.h"
#include "base/number.h"
#include "view/chart.h"
#include "view/draw.h"
#include "view/theme.h"

enum { RUNG_FIGURE_COLUMNS = 35, RESULT_FIGURE_COLUMNS = 36, MOST_NAME_COLUMNS = 36 };
enum { LEAST_CHART_LEVELS = 6, MOST_CHART_ROWS = 24, ERROR_STEP_MS = 100 };

const Rung *history_rung_at(const Progress *progress, int32_t row) {
    return &progress->rungs[progress->rung_count - 1 - row];
}

static void draw_empty(Grid *grid, Rect rect, const char *text) {
    draw_text_centred(grid, rect.x, rect.y + rect.height / 2, rect.width, THEME_QUIET, text);
}

/* The target says what the player asks for, and the error whether they are getting better. */
static void draw_charts(Grid *grid, Rect rect, const Progress *progress) {
    double numbers[PROGRESS_MOST_RUNGS];
    double targets[PROGRESS_MOST_RUNGS];
    double errors[PROGRESS_MOST_RUNGS];
    int32_t worst_ms = 1;
    const int32_t count = progress->rung_count;
    for (int32_t i = 0; i < count; i++) {
        const Rung *rung = &progress->rungs[i];
        numbers[i] = rung->number;
        targets[i] = rung->target_milli / 10.0;
        errors[i] = rung->error_ms > 0 ? (double)rung->error_ms : (double)NAN;
        worst_ms = max_i32(worst_ms, rung->error_ms);
    }
    const ChartSeries target = {NULL, numbers, targets, count, 'o', true, THEME_ACCENT};
    const ChartSeries error = {NULL, numbers, errors, count, 'o', true, THEME_GOOD};
    const double first = progress->rungs[0].number;
    const ChartAxis levels = {"level", first, first + max_i32(count, LEAST_CHART_LEVELS) - 1};
    const double top_ms = (double)(divide_up(worst_ms, ERROR_STEP_MS) * ERROR_STEP_MS);
    Rect half = {rect.x + 1, rect.y, rect.width / 2 - 2, rect.height};
    chart_plot(grid, half, &(Chart){&target, 1, levels, {"Target difficulty, %", 0, 100}});
    half.x += rect.width / 2;
    chart_plot(grid, half, &(Chart){&error, 1, levels, {"Timing error, ms", 0, top_ms}});
}

static char rating_glyph(int32_t rating) {
    return "-12345"[rating];
}

static void write_rung(const Rung *rung, int32_t name_columns, Buffer *out) {
    static const char *const OUTCOMES[RUNG_OUTCOME_COUNT] = {"next", "won", "gave up"};
    buffer_clear(out);
    buffer_printf(out, "%3d ", (int)rung->number);
    buffer_append_column(out, rung->level.name, name_columns);
    buffer_printf(out, " %3d %4d %-7s %4c %3c", (int)(rung->level.bpm_milli / 1000),
                  (int)rung->deaths, OUTCOMES[rung->outcome], rating_glyph(rung->rating.difficulty),
                  rating_glyph(rung->rating.fun));
}

void history_draw_rungs(Grid *grid, Rect rect, const Progress *progress, List *list) {
    char totals[128];
    snprintf(totals, sizeof totals, "Tries %lld   Wins %lld   Obstacles %lld   Minutes %lld",
             (long long)progress->attempts, (long long)progress->wins,
             (long long)progress->obstacles, (long long)(progress->played_ms + 30000) / 60000);
    draw_text_cut(grid, rect.x + 2, rect.y, rect.width - 2, THEME_PLAIN, totals);
    if (progress->rung_count == 0) {
        draw_empty(grid, rect, "Choose Play in the menu, and your levels show here.");
        return;
    }
    /* An even height puts the middle of each scale on a row. */
    const Rect chart = {rect.x, rect.y + 2, rect.width,
                        min_i32(rect.height * 3 / 10 * 2, MOST_CHART_ROWS)};
    draw_charts(grid, chart, progress);
    const int32_t y = chart.y + chart.height;
    const int32_t name_columns = min_i32(rect.width - RUNG_FIGURE_COLUMNS, MOST_NAME_COLUMNS);
    draw_textf(grid, rect.x + 2, y, THEME_QUIET, "    %-*s BPM hits %-7s hard fun",
               (int)name_columns, "level", "");
    const int32_t shown =
        list_place(list, (Rect){rect.x, y + 1, rect.width, rect.y + rect.height - y - 1});
    Buffer text = {0};
    for (int32_t row = list->top; row < list->top + shown; row++) {
        write_rung(history_rung_at(progress, row), name_columns, &text);
        list_draw_item(grid, list, row, THEME_PLAIN, buffer_text(&text));
    }
    buffer_free(&text);
    list_draw_more(grid, list);
}

static void write_result(const Result *result, int32_t name_columns, Buffer *out) {
    const time_t played = (time_t)result->played_s;
    struct tm parts;
    char date[24] = "";
    if (localtime_r(&played, &parts) != NULL) {
        strftime(date, sizeof date, "%Y-%m-%d", &parts);
    }
    buffer_clear(out);
    buffer_append_column(out, result->level_name, name_columns);
    buffer_printf(out, " %7lld %-3s %7lld  %s", (long long)result->score, result->won ? "won" : "",
                  (long long)(result->duration_ms + 500) / 1000, date);
}

void history_draw_results(Grid *grid, Rect rect, const Result *results, List *list) {
    if (list->count == 0) {
        draw_empty(grid, rect, "Nothing here yet.");
        return;
    }
    const int32_t name_columns = min_i32(rect.width - RESULT_FIGURE_COLUMNS, MOST_NAME_COLUMNS);
    draw_textf(grid, rect.x + 2, rect.y, THEME_QUIET, "%-*s   score     seconds  date",
               (int)name_columns, "level");
    const int32_t shown = list_place(list, (Rect){rect.x, rect.y + 1, rect.width, rect.height - 1});
    Buffer text = {0};
    for (int32_t row = list->top; row < list->top + shown; row++) {
        write_result(&results[row], name_columns, &text);
        list_draw_item(grid, list, row, THEME_PLAIN, buffer_text(&text));
    }
    buffer_free(&text);
    list_draw_more(grid, list);
}
