#include "features/profile/screen/timing.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/number.h"
#include "features/profile/store/progress.h"
#include "game/tip.h"
#include "view/chart.h"
#include "view/draw.h"
#include "view/theme.h"

enum {
    NAME_COLUMNS = 14,
    PASSED_COLUMNS = 7,
    VERDICT_COLUMNS = 17,
    MOST_STRIP_COLUMNS = 81,
    EDGE_MS = 300,
    LEAST_DETAIL_ROWS = 8,
    MOST_DETAIL_ROWS = 20,
    BARS_COLUMNS = 34,
};

/* A column for each span of error, inked by how many presses fell in it. */
static void draw_strip(Grid *grid, Rect line, const RecordSummary *summary) {
    static const char INK[] = " oO#@";
    const int32_t half = line.width / 2;
    int32_t counts[MOST_STRIP_COLUMNS] = {0};
    for (int32_t i = 0; i < summary->press_count; i++) {
        const int32_t from_edge = clamp_i32(summary->errors_ms[i], -EDGE_MS, EDGE_MS) + EDGE_MS;
        counts[(from_edge * half + EDGE_MS / 2) / EDGE_MS]++;
    }
    for (int32_t i = 0; i < line.width; i++) {
        Style style = theme_heat((double)abs(i - half) / half);
        const char ink = INK[min_i32(counts[i], (int32_t)sizeof INK - 2)];
        const uint32_t blank = i == half ? '|' : i == 0 || i == 2 * half ? '.' : ' ';
        style.attributes |= ATTR_BOLD;
        draw_put(grid, line.x + i, line.y, counts[i] > 0 ? (uint32_t)ink : blank,
                 counts[i] > 0 ? style : THEME_QUIET);
    }
}

static void draw_row(Grid *grid, Rect strip, const RecordSummary *summary) {
    draw_strip(grid, strip, summary);
    const int32_t x = strip.x + strip.width + 2;
    const bool is_good = summary->passed * 10 >= summary->count * 9;
    const Style style = summary->count == 0 ? THEME_QUIET : is_good ? THEME_GOOD : THEME_WARNING;
    if (summary->count > 0) {
        draw_textf(grid, x, strip.y, THEME_PLAIN, "%2d/%d", (int)summary->passed,
                   (int)summary->count);
    }
    draw_text(grid, x + PASSED_COLUMNS, strip.y, style, progress_verdict(summary));
}

static void draw_outcomes(Grid *grid, Rect rect, const RecordSummary *summary) {
    static const char *const LABELS[] = {"passed",         "too early",     "too late",
                                         "hold too short", "hold too long", "no key or wrong"};
    const int32_t counts[] = {summary->passed,    summary->early,    summary->late,
                              summary->too_short, summary->too_long, summary->missed};
    ChartBar bars[COUNT_OF(LABELS)];
    char figures[COUNT_OF(LABELS)][12];
    for (size_t i = 0; i < COUNT_OF(LABELS); i++) {
        snprintf(figures[i], sizeof figures[i], "%d", (int)counts[i]);
        bars[i] = (ChartBar){LABELS[i], counts[i], figures[i], i == 0 ? THEME_GOOD : THEME_BAD};
    }
    chart_bars(grid, rect, bars, (int32_t)COUNT_OF(bars), summary->count);
}

static void draw_presses(Grid *grid, Rect rect, const RecordSummary *summary) {
    double errors[RECORDS_SHOWN];
    for (int32_t i = 0; i < summary->press_count; i++) {
        errors[i] = clamp_i32(summary->errors_ms[i], -EDGE_MS, EDGE_MS);
    }
    const ChartSeries series = {
        .y = errors, .count = summary->press_count, .glyph = 'o', .style = THEME_ACCENT};
    chart_plot(grid, rect,
               &(Chart){.series = &series,
                        .series_count = 1,
                        .x = {"newest presses", 0, RECORDS_SHOWN},
                        .y = {"ms late", -EDGE_MS, EDGE_MS}});
}

static void draw_detail(Grid *grid, Rect rect, Action action, const RecordSummary *summary) {
    char title[96];
    const int used = snprintf(title, sizeof title, "%s", action_label(action));
    if (summary->press_count > 1) {
        snprintf(title + used, sizeof title - (size_t)used, ": %d ms %s, give or take %d",
                 abs(summary->mean_error_ms), summary->mean_error_ms < 0 ? "early" : "late",
                 (int)summary->spread_ms);
    }
    const Rect inside = rect_inset(draw_box(grid, rect, THEME_QUIET, THEME_TITLE, title), 1, 0);
    if (summary->count == 0) {
        draw_text_centred(grid, inside.x, inside.y + inside.height / 2, inside.width, THEME_QUIET,
                          "Your timing shows here once you have met this move.");
        return;
    }
    const int32_t top = inside.height > LEAST_DETAIL_ROWS - 2 ? 1 : 0;
    draw_outcomes(grid, (Rect){inside.x, inside.y + top, BARS_COLUMNS, inside.height - top},
                  summary);
    const int32_t left = BARS_COLUMNS + 3;
    if (summary->press_count > 0) {
        draw_presses(grid, (Rect){inside.x + left, inside.y, inside.width - left, inside.height},
                     summary);
    }
}

int32_t timing_weakest_row(const RecordBook *book) {
    int32_t weakest = 0;
    int32_t most = 0;
    for (int32_t row = 0; row < TIMING_ROW_COUNT; row++) {
        const RecordSummary summary = record_summary(book, (Action)(ACTION_LEFT + row));
        const int32_t weight = (summary.count - summary.passed) * RECORDS_SHOWN + summary.count;
        weakest = weight > most ? row : weakest;
        most = max_i32(most, weight);
    }
    return weakest;
}

void timing_draw(Grid *grid, Rect rect, const RecordBook *book, List *list) {
    const int32_t spare = rect.width - NAME_COLUMNS - PASSED_COLUMNS - VERDICT_COLUMNS - 2;
    Rect strip = {rect.x + NAME_COLUMNS + 1, rect.y, min_i32(spare - 1, MOST_STRIP_COLUMNS) | 1, 1};
    const bool is_wide = strip.width > 30;
    draw_textf(grid, strip.x, rect.y, THEME_QUIET, is_wide ? "%d ms early" : "-%d ms", EDGE_MS);
    draw_text_right(grid, strip.x, rect.y, strip.width, THEME_QUIET, "late");
    draw_put(grid, strip.x + strip.width / 2, rect.y, '|', THEME_QUIET);
    draw_text(grid, strip.x + strip.width + 2, rect.y, THEME_QUIET, "passed");
    list_place(list, (Rect){rect.x, rect.y + 1, NAME_COLUMNS, TIMING_ROW_COUNT});
    for (int32_t row = 0; row < TIMING_ROW_COUNT; row++) {
        const Action action = (Action)(ACTION_LEFT + row);
        const RecordSummary summary = record_summary(book, action);
        list_draw_item(grid, list, row, THEME_PLAIN, action_label(action));
        strip.y++;
        draw_row(grid, strip, &summary);
    }
    const int32_t used = TIMING_ROW_COUNT + 1;
    const Rect below = {rect.x, rect.y + used, rect.width,
                        min_i32(rect.height - used, MOST_DETAIL_ROWS)};
    if (below.height >= LEAST_DETAIL_ROWS) {
        const Action action = (Action)(ACTION_LEFT + list->selected);
        const RecordSummary summary = record_summary(book, action);
        draw_detail(grid, below, action, &summary);
    }
}
