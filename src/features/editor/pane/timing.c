/* The presses and holds that get through the selected obstacle, with the player's tries on them. */
#include <math.h>

#include "base/number.h"
#include "features/editor/model/figure.h"
#include "features/editor/model/probe.h"
#include "features/editor/pane/pane.h"
#include "view/draw.h"
#include "view/lines.h"
#include "view/theme.h"

enum {
    FACTS_WIDTH = 21,
    FACTS_HEIGHT = 4,
    AXIS_WIDTH = 5,
    LEAST_PLOT_WIDTH = 12,
    CELLS_PER_SAMPLE = 7
};

/* In beats on either side of the best press. */
static const double REACH = 0.75;

typedef struct {
    Grid *grid;
    const Probe *probe;
    Rect area;
    double low_hold;
    double top_hold;
    bool is_dodge; /* the hold means nothing, so height only keeps the tries apart */
} Plot;

static double press_at(const Plot *plot, int32_t column) {
    return plot->probe->best_press + REACH * (2 * (column + 0.5) / plot->area.width - 1);
}

static int32_t column_of(const Plot *plot, double press) {
    const double share = ((press - plot->probe->best_press) / REACH + 1) / 2;
    return (int32_t)clamp_double(share * plot->area.width, 0, plot->area.width - 1);
}

/* Rows count upwards. */
static double hold_at(const Plot *plot, int32_t row) {
    return plot->low_hold +
           (plot->top_hold - plot->low_hold) * row / max_i32(1, plot->area.height - 1);
}

static GridCell *cell_at(const Plot *plot, int32_t column, int32_t row) {
    const Rect area = plot->area;
    return &plot->grid
                ->cells[(area.y + area.height - 1 - row) * plot->grid->width + area.x + column];
}

static void draw_region(const Plot *plot) {
    for (int32_t row = 0; row < plot->area.height; row++) {
        for (int32_t column = 0; column < plot->area.width; column++) {
            if (probe_outcome(plot->probe, press_at(plot, column), hold_at(plot, row)) ==
                DEATH_NONE) {
                *cell_at(plot, column, row) = (GridCell){':', 0, THEME_GOOD};
                cell_at(plot, column, row)->style.attributes = ATTR_DIM;
            }
        }
    }
}

static void draw_try(const Plot *plot, double press, double hold, char glyph, Style style) {
    const int32_t column = column_of(plot, press);
    const int32_t top = plot->area.height - 1;
    int32_t row = (int32_t)lround(
        clamp_double((hold - plot->low_hold) / (plot->top_hold - plot->low_hold), 0, 1) * top);
    if (plot->is_dodge) {
        for (row = 0; row < top && cell_at(plot, column, row)->glyph > ':';) {
            row++;
        }
    }
    *cell_at(plot, column, row) = (GridCell){(uint32_t)glyph, 0, style};
}

static void draw_tries(const Plot *plot, Tries own) {
    const Probe *probe = plot->probe;
    const int32_t count =
        min_i32(PROBE_SAMPLES, plot->area.width * plot->area.height / CELLS_PER_SAMPLE);
    const Style died = {THEME_BAD.foreground, COLOUR_DEFAULT, ATTR_BOLD};
    for (int32_t i = 0; i < count; i++) {
        const Gesture *sample = &probe->samples[i];
        const bool passed = probe_outcome(probe, sample->press, sample->hold) == DEATH_NONE;
        draw_try(plot, sample->press, sample->hold, passed ? 'o' : 'x',
                 passed ? THEME_PLAIN : died);
    }
    for (int32_t i = 0; i < own.own_count; i++) {
        const Try *try = &own.tries[i];
        if (try->has_press && try->action == probe->aim.action) {
            draw_try(plot, try->press, try->hold, try->passed ? '@' : 'X', THEME_ACCENT);
        }
    }
}

static void draw_axes(const Plot *plot) {
    const Rect area = plot->area;
    const int32_t y = area.y + area.height;
    const double beat_ms = plot->probe->aim.beat_ms;
    Grid *grid = plot->grid;
    draw_line(grid, (Rect){area.x - 1, area.y, 1, area.height + 1}, THEME_QUIET);
    draw_line(grid, (Rect){area.x - 1, y, area.width + 1, 1}, THEME_QUIET);
    draw_textf(grid, area.x - AXIS_WIDTH, y, THEME_QUIET, "%4.0f", -fmin(999, REACH * beat_ms));
    draw_text_centred(grid, area.x, y, area.width, THEME_QUIET, " press, ms ");
    if (area.width >= 24) {
        draw_textf(grid, area.x + area.width - 4, y, THEME_QUIET, "%+4.0f",
                   fmin(999, REACH * beat_ms));
    }
    for (int32_t row = 0; row < area.height && !plot->is_dodge; row += 2) {
        draw_textf(grid, area.x - AXIS_WIDTH, y - 1 - row, THEME_QUIET, "%4.0f",
                   10 * round(hold_at(plot, row) * beat_ms / 10));
    }
    if (!plot->is_dodge) {
        draw_text(grid, area.x - AXIS_WIDTH, area.y + area.height % 2, THEME_QUIET, "hold");
    }
}

static void draw_windows(Grid *grid, Rect rect, const Obstacle *obstacle, bool is_dodge) {
    pane_fact(grid, rect, 0, THEME_PLAIN, "press window", "%d ms",
              (int)(obstacle->press_ms[1] - obstacle->press_ms[0]));
    if (is_dodge) {
        pane_fact(grid, rect, 1, THEME_PLAIN, "hold", "any");
    } else {
        pane_fact(grid, rect, 1, THEME_PLAIN, "hold", "%d to %d ms", (int)obstacle->hold_ms[0],
                  (int)obstacle->hold_ms[1]);
    }
}

static void draw_causes(Grid *grid, Rect rect, const Obstacle *obstacle, const Probe *probe) {
    int32_t line = 0;
    if (rect.height > 2 || obstacle->fail <= 0) {
        pane_fact(grid, rect, line++, THEME_QUIET,
                  obstacle->fail > 0 ? "most deaths:" : "no deaths", "%s", "");
    }
    for (int32_t i = 0; i < DEATH_COUNT && obstacle->fail > 0; i++) {
        const Death death = probe->order[i];
        const double share = probe->deaths[death] / obstacle->fail;
        if (share >= 0.01) {
            pane_fact(grid, rect, line++, THEME_PLAIN, DEATH_NAMES[death], "%s",
                      figure_percent(share).text);
        }
    }
}

typedef struct {
    Rect plot;
    Rect windows;
    Rect causes;
} Parts;

/* The figures go beside the plot, or below it where that would leave it a thin strip. */
static Parts divide(Rect rect) {
    const int32_t right = rect.x + rect.width - 1;
    Rect plot = {rect.x + 1 + AXIS_WIDTH, rect.y, rect.width - AXIS_WIDTH - 2, rect.height - 1};
    if (plot.width - FACTS_WIDTH < 24 && rect.width >= 2 * FACTS_WIDTH + 2 &&
        rect.height >= 2 * FACTS_HEIGHT + 3) {
        plot.height -= FACTS_HEIGHT;
        const int32_t y = rect.y + rect.height - FACTS_HEIGHT;
        return (Parts){plot,
                       {rect.x + 1, y + 1, FACTS_WIDTH - 1, 2},
                       {right - FACTS_WIDTH + 1, y, FACTS_WIDTH - 1, FACTS_HEIGHT}};
    }
    plot.width -= FACTS_WIDTH + 2;
    const int32_t width = plot.width >= LEAST_PLOT_WIDTH ? FACTS_WIDTH : rect.width - 2;
    const int32_t above = rect.height > 7 ? 3 : 2;
    return (Parts){plot,
                   {right - width, rect.y, width, min_i32(2, rect.height)},
                   {right - width, rect.y + above, width, rect.height - above}};
}

void pane_timing(const Canvas *canvas) {
    const Obstacle *obstacle = pane_obstacle(canvas, "What gets through");
    if (obstacle == NULL) {
        return;
    }
    const EditorModel *model = canvas->model;
    const Rect rect = rect_overlap(canvas->rect, rect_of_grid(canvas->grid));
    const Action action = obstacle->step.action;
    Probe probe;
    probe_obstacle(&probe, model->inspector.evaluator, obstacle);
    const int32_t used =
        pane_title(canvas, "%s: what gets through", figure_words(ACTIONS[action].name).text);
    const Obstacle *planned =
        inspector_riskiest(&model->inspector.now, obstacle->row.chunk, obstacle->row.note);
    const double row_risk =
        inspector_note_risk(&model->inspector.now, obstacle->row.chunk, obstacle->row.note);
    /* A row that takes several presses shows the riskiest. */
    const bool is_part = obstacle == planned && row_risk - obstacle->fail > 0.005;
    pane_subtitle(canvas, used, "risk %s%s%s", figure_chance(obstacle->fail).text,
                  is_part ? " of " : "", is_part ? figure_chance(row_risk).text : "");

    const bool is_dodge = ACTIONS[action].cell == CELL_OPEN;
    const Parts parts = divide(rect);
    const Plot plot = {canvas->grid,
                       &probe,
                       parts.plot,
                       probe.aim.hold > 1 ? probe.aim.hold - 0.8 : 0,
                       fmax(1.0, probe.aim.hold + 0.6),
                       is_dodge};
    if (plot.area.width >= LEAST_PLOT_WIDTH && plot.area.height >= 2) {
        draw_axes(&plot);
        draw_region(&plot);
        draw_tries(&plot, attempts_at(&model->attempts, &model->inspector.now, planned));
    }
    draw_windows(canvas->grid, parts.windows, obstacle, is_dodge);
    draw_causes(canvas->grid, parts.causes, obstacle, &probe);
}
