#include "view/chart.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "base/text.h"
#include "view/draw.h"
#include "view/lines.h"
#include "view/theme.h"

enum { FIGURE_BYTES = 24, PLOT_MIN_WIDTH = 16, PLOT_MIN_HEIGHT = 5 };

typedef struct {
    double low;
    double high;
} Range;

static const Range NO_RANGE = {INFINITY, -INFINITY};

static void range_include(Range *range, double value) {
    if (isfinite(value)) {
        *range = (Range){fmin(range->low, value), fmax(range->high, value)};
    }
}

/* The range that was asked for, or else that of the data, and never an empty one. */
static Range range_settle(double low, double high, Range data) {
    if (high > low) {
        return (Range){low, high};
    }
    if (data.low > data.high) {
        return (Range){0, 1};
    }
    return data.high > data.low ? data : (Range){data.low - 1, data.high + 1};
}

/* Which of `count` places a value falls on; values outside the range stick to its ends. */
static int32_t range_place(Range range, double value, int32_t count) {
    const double share = (value - range.low) / (range.high - range.low);
    return share > 0 ? (int32_t)lround(fmin(share, 1) * (count - 1)) : 0;
}

/* With as many decimals as a scale of `span` calls for. */
static int32_t format_figure(char figure[FIGURE_BYTES], double value, double span) {
    if (!isfinite(value)) {
        return snprintf(figure, FIGURE_BYTES, "n/a");
    }
    if (fabs(value) >= 1e7) {
        return snprintf(figure, FIGURE_BYTES, "%.1e", value);
    }
    const int decimals = span >= 20 ? 0 : span >= 2 ? 1 : span >= 0.05 ? 2 : 4;
    return snprintf(figure, FIGURE_BYTES, "%.*f", decimals, value);
}

static const char *bar_figure(const ChartBar *bar, double most, char buffer[FIGURE_BYTES]) {
    format_figure(buffer, bar->value, most);
    return bar->figure != NULL ? bar->figure : buffer;
}

static void draw_track(Grid *grid, Rect rect, const ChartBar *bar, double most) {
    if (!isfinite(bar->value)) {
        return;
    }
    draw_fill(grid, rect, GLYPH_DOT, THEME_QUIET);
    draw_bar(grid, rect, bar->value / most, bar->style);
}

void chart_bars(Grid *grid, Rect rect, const ChartBar *bars, int32_t count, double most) {
    count = min_i32(count, rect.height);
    Range data = {0, 0};
    for (int32_t i = 0; i < count; i++) {
        range_include(&data, bars[i].value);
    }
    most = most > 0 ? most : data.high > 0 ? data.high : 1;

    char buffer[FIGURE_BYTES];
    int32_t label_width = 0;
    int32_t figure_width = 0;
    for (int32_t i = 0; i < count; i++) {
        label_width = max_i32(label_width, text_width(bars[i].label));
        figure_width = max_i32(figure_width, text_width(bar_figure(&bars[i], most, buffer)));
    }
    label_width = min_i32(label_width, rect.width / 2);
    figure_width = min_i32(figure_width, rect.width - label_width - 1);
    const int32_t bar_width = max_i32(0, rect.width - label_width - figure_width - 2);
    for (int32_t i = 0; i < count; i++) {
        const int32_t y = rect.y + i;
        draw_text_cut(grid, rect.x, y, label_width, THEME_PLAIN, bars[i].label);
        draw_track(grid, (Rect){rect.x + label_width + 1, y, bar_width, 1}, &bars[i], most);
        draw_text_right(grid, rect.x + rect.width - figure_width, y, figure_width, THEME_PLAIN,
                        bar_figure(&bars[i], most, buffer));
    }
}

typedef struct {
    Rect area; /* inside the axes */
    Range x;
    Range y;
} Plot;

static double series_x(const ChartSeries *series, int32_t index) {
    return series->x != NULL ? series->x[index] : index + 1;
}

static bool find_point(const Plot *plot, const ChartSeries *series, int32_t index, int32_t *x,
                       int32_t *y) {
    if (!isfinite(series_x(series, index)) || !isfinite(series->y[index])) {
        return false;
    }
    const Rect area = plot->area;
    *x = area.x + range_place(plot->x, series_x(series, index), area.width);
    *y = area.y + area.height - 1 - range_place(plot->y, series->y[index], area.height);
    return true;
}

/* Dots between two points, leaving the points themselves alone. */
static void join_points(Grid *grid, int32_t x0, int32_t y0, int32_t x1, int32_t y1, Style style) {
    const int32_t steps = max_i32(abs(x1 - x0), abs(y1 - y0));
    for (int32_t step = 1; step < steps; step++) {
        const double share = (double)step / steps;
        const double y = y0 + share * (y1 - y0);
        const double below_centre = y - round(y);
        const uint32_t glyph = abs(y1 - y0) == steps ? ':'
                               : below_centre > 0.2  ? '.'
                               : below_centre < -0.2 ? '\''
                                                     : '-';
        draw_put(grid, (int32_t)lround(x0 + share * (x1 - x0)), (int32_t)lround(y), glyph, style);
    }
}

static void draw_series(Grid *grid, const Plot *plot, const ChartSeries *series) {
    bool has_last = false;
    int32_t last_x = 0;
    int32_t last_y = 0;
    for (int32_t i = 0; i < series->count; i++) {
        int32_t x = 0;
        int32_t y = 0;
        const bool is_known = find_point(plot, series, i, &x, &y);
        if (is_known && has_last && series->is_joined) {
            join_points(grid, last_x, last_y, x, y, series->style);
        }
        if (is_known) {
            draw_put(grid, x, y, series->glyph > ' ' ? (uint32_t)series->glyph : '*',
                     series->style);
        }
        has_last = is_known;
        last_x = x;
        last_y = y;
    }
}

static void draw_y_axis(Grid *grid, int32_t left, const Plot *plot) {
    const Rect area = plot->area;
    const double span = plot->y.high - plot->y.low;
    draw_line(grid, (Rect){area.x - 1, area.y, 1, area.height + 1}, THEME_QUIET);
    const int32_t last = area.height - 1;
    const int32_t ticks[] = {0, last, last >= 4 ? last / 2 : 0};
    for (int32_t i = 0; i < 3; i++) {
        char figure[FIGURE_BYTES];
        format_figure(figure, plot->y.high - span * ticks[i] / last, span);
        draw_text_right(grid, left, area.y + ticks[i], area.x - left - 2, THEME_QUIET, figure);
        draw_put(grid, area.x - 1, area.y + ticks[i], glyph_of_arms(ARMS_UPRIGHT | ARM_LEFT),
                 THEME_QUIET);
    }
}

static void draw_x_axis(Grid *grid, const Plot *plot, const char *label) {
    const Rect area = plot->area;
    const int32_t y = area.y + area.height;
    draw_line(grid, (Rect){area.x - 1, y, area.width + 1, 1}, THEME_QUIET);
    const bool is_whole = plot->x.low == floor(plot->x.low) && plot->x.high == floor(plot->x.high);
    const double span = is_whole ? 100 : plot->x.high - plot->x.low;
    char figure[FIGURE_BYTES];
    format_figure(figure, plot->x.low, span);
    const int32_t left = draw_text_cut(grid, area.x, y + 1, area.width / 2, THEME_QUIET, figure);
    format_figure(figure, plot->x.high, span);
    const int32_t right =
        draw_text_right(grid, area.x + left + 1, y + 1, area.width - left - 1, THEME_QUIET, figure);
    if (label != NULL) {
        draw_text_centred(grid, area.x + left + 1, y + 1, area.width - left - right - 2,
                          THEME_QUIET, label);
    }
}

/* Returns whether there was anything to say. */
static bool draw_legend(Grid *grid, Rect rect, const Chart *chart) {
    const int32_t end = rect.x + rect.width;
    int32_t x = rect.x;
    if (chart->y.label != NULL) {
        x += draw_text_cut(grid, x, rect.y, rect.width, THEME_QUIET, chart->y.label) + 3;
    }
    for (int32_t i = 0; i < chart->series_count && x + 3 < end; i++) {
        const ChartSeries *series = &chart->series[i];
        if (series->name != NULL) {
            draw_put(grid, x, rect.y, series->glyph > ' ' ? (uint32_t)series->glyph : '*',
                     series->style);
            x += draw_text_cut(grid, x + 2, rect.y, end - x - 2, series->style, series->name) + 4;
        }
    }
    return x > rect.x;
}

void chart_plot(Grid *grid, Rect rect, const Chart *chart) {
    if (rect.width < PLOT_MIN_WIDTH || rect.height < PLOT_MIN_HEIGHT) {
        return;
    }
    Range xs = NO_RANGE;
    Range ys = NO_RANGE;
    for (int32_t s = 0; s < chart->series_count; s++) {
        for (int32_t i = 0; i < chart->series[s].count; i++) {
            range_include(&xs, series_x(&chart->series[s], i));
            range_include(&ys, chart->series[s].y[i]);
        }
    }
    Plot plot = {.x = range_settle(chart->x.low, chart->x.high, xs),
                 .y = range_settle(chart->y.low, chart->y.high, ys)};
    char figure[FIGURE_BYTES];
    const int32_t low_width = format_figure(figure, plot.y.low, plot.y.high - plot.y.low);
    const int32_t high_width = format_figure(figure, plot.y.high, plot.y.high - plot.y.low);
    const int32_t margin = min_i32(max_i32(low_width, high_width) + 2, rect.width / 2);
    const int32_t top = draw_legend(grid, rect, chart) ? 1 : 0;
    plot.area = (Rect){rect.x + margin, rect.y + top, rect.width - margin, rect.height - top - 2};

    draw_y_axis(grid, rect.x, &plot);
    draw_x_axis(grid, &plot, chart->x.label);
    for (int32_t s = 0; s < chart->series_count; s++) {
        draw_series(grid, &plot, &chart->series[s]);
    }
    if (ys.low > ys.high) {
        draw_text_centred(grid, plot.area.x, plot.area.y + plot.area.height / 2, plot.area.width,
                          THEME_QUIET, "no data");
    }
}
