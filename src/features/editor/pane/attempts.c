/* Where real attempts ended, and how well each player model predicts that. */
#include <math.h>
#include <stdio.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/table.h"
#include "features/editor/model/figure.h"
#include "features/editor/pane/pane.h"
#include "view/chart.h"
#include "view/draw.h"
#include "view/theme.h"

enum { FITS_WIDTH = 22, PLACES_WIDTH = 29, LEAST_CHART_WIDTH = 20, LEAST_CHART_ROWS = 7 };
enum { MOST_POINTS = 256, MOST_PLACES = 40 };

typedef struct {
    const Obstacle *obstacle;
    Tries tries;
    double risk;
} Place;

/* Returns false for a press that no attempt has reached, or that does not stand for its row. */
static bool place_of(const EditorModel *model, size_t index, Place *place) {
    const Forecast *forecast = &model->inspector.now;
    if (!observed_leads_row(forecast, index)) {
        return false;
    }
    const Obstacle *obstacle = &forecast->obstacles[index];
    *place = (Place){obstacle, attempts_at(&model->attempts, forecast, obstacle),
                     observed_row_risk(forecast, index)};
    return place->tries.count > 0;
}

static void draw_scatter(const Canvas *canvas, Rect rect) {
    static const double ENDS[] = {0, 1};
    double predicted[MOST_POINTS];
    double observed[MOST_POINTS];
    int32_t count = 0;
    for (size_t i = 0; i < canvas->model->inspector.now.obstacle_count && count < MOST_POINTS;
         i++) {
        Place place;
        if (place_of(canvas->model, i, &place)) {
            predicted[count] = place.risk;
            observed[count++] = (double)place.tries.deaths / place.tries.count;
        }
    }
    const ChartSeries series[] = {{NULL, ENDS, ENDS, 2, '.', true, THEME_QUIET},
                                  {NULL, predicted, observed, count, '@', false, THEME_ACCENT}};
    chart_plot(canvas->grid, rect,
               &(Chart){series, 2, {"predicted", 0, 1}, {rect.height > 6 ? "died" : NULL, 0, 1}});
}

static void draw_row(Grid *grid, Rect rect, int32_t line, Style style, Table *table) {
    if (line < rect.height) {
        draw_text_cut(grid, rect.x, rect.y + line, rect.width, style, buffer_text(table->out));
    }
    table_clear(table);
}

/* The player who fits best is in colour and has a star. */
static void draw_fits(const Canvas *canvas, Rect rect) {
    static const TableColumn COLUMNS[] = {{"player", 0, 8, TABLE_CUT},
                                          {"error", 1, 5, TABLE_RIGHT},
                                          {"wrong", 1, 5, TABLE_RIGHT},
                                          {NULL, 1, 1, TABLE_LEFT}};
    const Attempts *attempts = &canvas->model->attempts;
    int32_t best = 0;
    for (int32_t i = 1; i < attempts->fit_count; i++) {
        if (attempts->fits[i].agreement.log_likelihood >
            attempts->fits[best].agreement.log_likelihood) {
            best = i;
        }
    }
    Buffer text = {0};
    Table table = table_start(&text, COLUMNS, COUNT_OF(COLUMNS));
    table_heading_cells(&table);
    draw_row(canvas->grid, rect, 0, THEME_QUIET, &table);
    for (int32_t i = 0; i < attempts->fit_count; i++) {
        const PlayerFit *fit = &attempts->fits[i];
        table_text(&table, fit->name);
        table_text(&table, figure_chance(fit->agreement.mean_error).text);
        table_text(&table, figure_percent(fit->agreement.wrong_pairs).text);
        table_text(&table, i == best ? "*" : "");
        draw_row(canvas->grid, rect, i + 1, i == best ? THEME_GOOD : THEME_PLAIN, &table);
    }
    buffer_free(&text);
}

static bool matters_more(const Place *a, const Place *b) {
    if (a->tries.is_surprising != b->tries.is_surprising) {
        return a->tries.is_surprising;
    }
    return a->tries.deaths > b->tries.deaths;
}

/* The flagged places first, then those with the most deaths. Returns how many it found. */
static int32_t find_places(const EditorModel *model, Place places[MOST_PLACES + 1]) {
    int32_t count = 0;
    for (size_t i = 0; i < model->inspector.now.obstacle_count; i++) {
        Place place;
        if (place_of(model, i, &place) && (place.tries.deaths > 0 || place.tries.is_surprising)) {
            int32_t at = count;
            for (; at > 0 && matters_more(&place, &places[at - 1]); at--) {
                places[at] = places[at - 1];
            }
            places[at] = place;
            count = min_i32(count + 1, MOST_PLACES);
        }
    }
    return count;
}

static void draw_places(const Canvas *canvas, Rect rect) {
    static const TableColumn COLUMNS[] = {{"note", 0, 5, TABLE_LEFT},
                                          {"died", 1, 7, TABLE_RIGHT},
                                          {"95%", 1, 7, TABLE_RIGHT},
                                          {"risk", 1, 4, TABLE_RIGHT},
                                          {NULL, 1, 1, TABLE_LEFT}};
    Place places[MOST_PLACES + 1];
    const int32_t count = find_places(canvas->model, places);
    Buffer text = {0};
    Table table = table_start(&text, COLUMNS, COUNT_OF(COLUMNS));
    if (count == 0) {
        table_remark(&table, "Nobody has died.");
    } else {
        table_heading_cells(&table);
    }
    draw_row(canvas->grid, rect, 0, THEME_QUIET, &table);
    for (int32_t i = 0; i < count; i++) {
        const Tries *tries = &places[i].tries;
        const Row *row = &places[i].obstacle->row;
        const ShareInterval interval = share_interval(tries->deaths, tries->count);
        table_cell(&table, "%d:%d", (int)row->chunk + 1, (int)row->note + 1);
        table_cell(&table, "%d/%d", (int)tries->deaths, (int)tries->count);
        table_cell(&table, "%s-%s", figure_chance(interval.low).text,
                   figure_chance(interval.high).text);
        table_text(&table, figure_chance(places[i].risk).text);
        table_text(&table, tries->is_surprising ? "!" : "");
        draw_row(canvas->grid, rect, i + 1, tries->is_surprising ? THEME_BAD : THEME_PLAIN, &table);
    }
    buffer_free(&text);
}

void pane_attempts(const Canvas *canvas) {
    const Agreement *agreement = &canvas->model->agreement;
    const int32_t used = pane_title(canvas, "Real attempts");
    if (agreement->tries == 0) {
        pane_message(canvas,
                     "No tries at the level as it stands. P plays it from the selected chunk.");
        return;
    }
    pane_subtitle(canvas, used, "%d died, %.1f predicted", (int)agreement->deaths,
                  agreement->expected_deaths);
    const Rect rect = rect_inset(canvas->rect, 1, 0);
    const int32_t tables_width = min_i32(rect.width, PLACES_WIDTH + FITS_WIDTH);
    Rect tables = {rect.x, rect.y, tables_width, rect.height};
    if (rect.width - tables_width >= LEAST_CHART_WIDTH) {
        draw_scatter(canvas, (Rect){rect.x + tables_width + 1, rect.y,
                                    rect.width - tables_width - 1, rect.height});
    } else if (rect.height >= 2 * LEAST_CHART_ROWS) {
        tables.height = rect.height / 2;
        draw_scatter(canvas, (Rect){rect.x, rect.y + tables.height, rect.width,
                                    rect.height - tables.height});
    }
    draw_places(canvas,
                (Rect){tables.x, tables.y, min_i32(tables.width, PLACES_WIDTH), tables.height});
    draw_fits(canvas, (Rect){tables.x + PLACES_WIDTH, tables.y, tables.width - PLACES_WIDTH,
                             tables.height});
}
