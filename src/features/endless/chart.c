#include "features/endless/chart.h"

#include <stdio.h>

#include "base/number.h"
#include "view/chart.h"
#include "view/draw.h"
#include "view/hud.h"
#include "view/theme.h"

enum {
    AXIS_WIDTH = 5,
    LEAST_PATCH_COLUMNS = 14,
    MOST_PATCHES = 12,
    START_PATCHES = 4,
    MARKED_MILLI = 6000
};

void endless_chart_survey(Grid *grid, Rect rect, const Survey *survey) {
    const ChartSeries series[] = {
        {"curve", NULL, survey->curve, survey->beat_count, '.', false, THEME_ACCENT},
        {"achieved", NULL, survey->achieved, survey->beat_count, '*', false, THEME_WARNING},
    };
    chart_plot(grid, rect,
               &(Chart){series, 2, {"beat", 0, survey->beat_count}, {"difficulty", 0, 0}});
}

/* The patches on show, and how they map onto the plot. */
typedef struct {
    Rect plot;
    int32_t first;
    int32_t count;
    DifficultyCurve curves[MOST_PATCHES];
    const char *names[MOST_PATCHES];
    int32_t top_milli;
} Hills;

/* Up to `count` patches from the plan's first; the last ones, if there is no room for all. */
static Hills hills_of(Rect rect, const EndlessPlan *plan, int32_t count) {
    Hills hills = {
        .plot = {rect.x + AXIS_WIDTH, rect.y + 1, rect.width - AXIS_WIDTH, rect.height - 2},
        .top_milli = 1};
    const int32_t room = clamp_i32(hills.plot.width / LEAST_PATCH_COLUMNS, 1, MOST_PATCHES);
    hills.count = min_i32(count, room);
    hills.first = plan->first + max_i32(0, count - (room == 1) - hills.count);
    for (int32_t i = 0; i < hills.count; i++) {
        const Patch patch = patch_draw(plan, hills.first + i);
        hills.curves[i] = patch.curve;
        hills.names[i] = patch.theme->name;
        for (int32_t point = 0; point < CURVE_POINTS; point++) {
            hills.top_milli = max_i32(hills.top_milli, hills.curves[i].points_milli[point]);
        }
    }
    return hills;
}

static int32_t column_of(const Hills *hills, int64_t at) {
    const int64_t beats = max_i64(0, at - patch_start(hills->first)) / BEAT;
    return (int32_t)min_i64(beats * hills->plot.width / ((int64_t)hills->count * PATCH_BEATS),
                            hills->plot.width - 1);
}

static int32_t milli_in(const Hills *hills, int32_t column) {
    const int32_t units = (2 * column + 1) * hills->count * (CURVE_UNITS / 2) / hills->plot.width;
    return curve_milli_at(&hills->curves[units / CURVE_UNITS], units % CURVE_UNITS);
}

/* The row just above the hill. */
static int32_t sky_row(const Hills *hills, int32_t column) {
    const int32_t rows = hills->plot.height;
    const int32_t height =
        (milli_in(hills, column) * rows + hills->top_milli / 2) / hills->top_milli;
    return hills->plot.y + rows - 1 - clamp_i32(height, 1, rows);
}

static void draw_hills(Grid *grid, const Hills *hills, int32_t end_column) {
    const Rect plot = hills->plot;
    for (int32_t column = 0; column < plot.width; column++) {
        for (int32_t y = sky_row(hills, column) + 1; y < plot.y + plot.height; y++) {
            const double share = (double)(plot.y + plot.height - y) / plot.height;
            const bool was_run = column <= end_column;
            draw_put(grid, plot.x + column, y, was_run ? '#' : '.',
                     was_run ? theme_heat(share) : THEME_QUIET);
        }
    }
}

static void draw_labels(Grid *grid, const Hills *hills) {
    const Rect plot = hills->plot;
    draw_text(grid, plot.x - AXIS_WIDTH, plot.y, THEME_QUIET, "hard");
    draw_text(grid, plot.x - AXIS_WIDTH, plot.y + plot.height - 1, THEME_QUIET, "easy");
    for (int32_t i = 0; i < hills->count; i++) {
        const int32_t index = hills->first + i;
        char label[48];
        snprintf(label, sizeof label, "|%d %s", (int)index + 1, hills->names[i]);
        draw_text_cut(grid, plot.x + column_of(hills, patch_start(index)), plot.y + plot.height,
                      plot.width / hills->count, THEME_PLAIN, label);
    }
}

static bool is_too_small(Rect rect) {
    return rect.width < AXIS_WIDTH + LEAST_PATCH_COLUMNS || rect.height < 5;
}

void endless_chart_start(Grid *grid, Rect rect, const EndlessPlan *plan) {
    if (!is_too_small(rect)) {
        const Hills hills = hills_of(
            rect, plan, min_i32(START_PATCHES, (rect.width - AXIS_WIDTH) / LEAST_PATCH_COLUMNS));
        draw_hills(grid, &hills, hills.plot.width / hills.count - 1);
        draw_labels(grid, &hills);
    }
}

void endless_chart_run(Grid *grid, Rect rect, const Endless *endless, int64_t at) {
    const EndlessPlan *plan = &endless->plan;
    if (is_too_small(rect)) {
        return;
    }
    const Hills hills = hills_of(rect, plan, patch_index_in(plan, at) - plan->first + 2);
    const int32_t end = column_of(&hills, at);
    draw_hills(grid, &hills, end);
    draw_labels(grid, &hills);
    for (int32_t i = 0; i < min_i32(endless->hit_count, ENDLESS_KEPT_HITS); i++) {
        const int32_t column = column_of(&hills, endless->hits_at[i]);
        if (endless->hits_at[i] >= patch_start(hills.first)) {
            draw_put(grid, hills.plot.x + column, sky_row(&hills, column), 'x', THEME_BAD);
        }
    }
    for (int32_t y = rect.y + 1; y <= sky_row(&hills, end); y++) {
        draw_put(grid, hills.plot.x + end, y, y == sky_row(&hills, end) ? 'X' : '|', THEME_BAD);
    }
    static const char LABEL[] = "you got here";
    const int32_t length = (int32_t)sizeof LABEL - 1;
    draw_text(grid, hills.plot.x + clamp_i32(end - length / 2, 0, hills.plot.width - length),
              rect.y, THEME_BAD, LABEL);
}

void endless_chart_ahead(Grid *grid, int32_t x, int32_t y, int32_t width, const Endless *endless,
                         int64_t at, bool is_monochrome) {
    const int32_t index = patch_index_in(&endless->plan, at);
    const DifficultyCurve curves[] = {patch_draw(&endless->plan, index).curve,
                                      patch_draw(&endless->plan, index + 1).curve};
    const int32_t first = (int32_t)((at - patch_start(index)) / BEAT);
    for (int32_t column = 0; column < min_i32(width, PATCH_BEATS); column++) {
        const int32_t beat = max_i32(0, first + column);
        const DifficultyCurve *curve = &curves[beat / PATCH_BEATS];
        const int32_t units = beat % PATCH_BEATS * (CURVE_UNITS / PATCH_BEATS);
        const int32_t offset = curve_milli_at(curve, units) - curve->base_milli;
        if (offset > MARKED_MILLI) {
            draw_put(grid, x + column, y, '^', hud_style(TONE_BAD, is_monochrome));
        } else if (offset < -MARKED_MILLI) {
            draw_put(grid, x + column, y, '_', hud_style(TONE_GOOD, is_monochrome));
        } else {
            draw_put(grid, x + column, y, '-', hud_style(TONE_QUIET, is_monochrome));
        }
    }
}
