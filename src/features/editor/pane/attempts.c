/* How the designer's own tries agree with the prediction. */
#include <math.h>

#include "base/number.h"
#include "features/editor/model/figure.h"
#include "features/editor/pane/pane.h"
#include "view/chart.h"
#include "view/draw.h"
#include "view/theme.h"

enum { FACTS_WIDTH = 27, MOST_POINTS = 256 };

static void draw_scatter(const Canvas *canvas, Rect rect) {
    static const double ENDS[] = {0, 1};
    const EditorModel *model = canvas->model;
    const Forecast *forecast = &model->inspector.now;
    double predicted[MOST_POINTS];
    double observed[MOST_POINTS];
    int32_t count = 0;
    for (size_t i = 0; i < forecast->obstacle_count && count < MOST_POINTS; i++) {
        const Obstacle *obstacle = &forecast->obstacles[i];
        const Tries tries = attempts_at(&model->attempts, forecast, obstacle);
        if (tries.count > 0) {
            predicted[count] =
                inspector_note_risk(forecast, obstacle->row.chunk, obstacle->row.note);
            observed[count++] = (double)tries.deaths / tries.count;
        }
    }
    const ChartSeries series[] = {{NULL, ENDS, ENDS, 2, '.', true, THEME_QUIET},
                                  {NULL, predicted, observed, count, '@', false, THEME_ACCENT}};
    chart_plot(canvas->grid, rect,
               &(Chart){series, 2, {"predicted", 0, 1}, {rect.height > 6 ? "you" : NULL, 0, 1}});
}

void pane_attempts(const Canvas *canvas) {
    const Agreement *agreement = &canvas->model->agreement;
    pane_title(canvas, "Your tries against the prediction");
    if (agreement->tries == 0) {
        pane_message(canvas,
                     "No tries at the level as it stands. P plays it from the selected chunk.");
        return;
    }
    Rect rect = rect_inset(canvas->rect, 1, 0);
    const Rect facts = {rect.x, rect.y, min_i32(rect.width, FACTS_WIDTH), rect.height};
    Grid *grid = canvas->grid;
    pane_fact(grid, facts, 0, THEME_PLAIN, "mean error", "%s",
              figure_chance(agreement->mean_error).text);
    pane_fact(grid, facts, 1, THEME_PLAIN, "pairs in wrong order", "%s",
              figure_percent(agreement->wrong_pairs).text);
    pane_fact(grid, facts, 2, THEME_PLAIN, "your deaths", "%d", (int)agreement->deaths);
    pane_fact(grid, facts, 3, THEME_PLAIN, "predicted deaths", "%.1f", agreement->expected_deaths);
    pane_fact(grid, facts, 4, THEME_QUIET, "obstacles tried", "%d", (int)agreement->obstacles);
    pane_fact(grid, facts, 5, THEME_QUIET, "tries at each", "%.1f",
              (double)agreement->tries / agreement->obstacles);
    draw_scatter(canvas, (Rect){rect.x + facts.width + 2, rect.y, rect.width - facts.width - 2,
                                rect.height});
}
