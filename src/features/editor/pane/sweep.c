/* How the level's difficulty moves across the selected field's values. */
#include <math.h>

#include "base/number.h"
#include "base/text.h"
#include "features/editor/model/figure.h"
#include "features/editor/pane/pane.h"
#include "view/draw.h"
#include "view/theme.h"

enum { AXIS_WIDTH = 5, CHOICE_LABEL_WIDTH = 13 };

static const char *value_text(const Sweep *sweep, int32_t point, char out[FIELD_TEXT_BYTES]) {
    Template borrowed = sweep->base;
    sweep_set(sweep, point, &borrowed);
    return field_format(&borrowed, sweep->field, out);
}

static void draw_choices(const Canvas *canvas, const Sweep *sweep, int32_t now) {
    const Rect rect = canvas->rect;
    const int32_t columns = (int32_t)divide_up(sweep->count, rect.height);
    const int32_t rows = (int32_t)divide_up(sweep->count, columns);
    const int32_t width = rect.width / columns;
    for (int32_t i = 0; i < sweep->count; i++) {
        const Rect line = {rect.x + i / rows * width, rect.y + i % rows, width - 1, 1};
        const double difficulty = sweep->difficulty[i];
        const int32_t label = min_i32(line.width - 4, CHOICE_LABEL_WIDTH - 2 * (columns > 1));
        const Rect bar = {line.x + label, line.y, line.width - label - 4, 1};
        char text[FIELD_TEXT_BYTES];
        draw_text(canvas->grid, line.x, line.y, THEME_TITLE, i == now ? ">" : "");
        draw_text_cut(canvas->grid, line.x + 1, line.y, label - 1,
                      i == now ? THEME_TITLE : THEME_PLAIN, value_text(sweep, i, text));
        if (isfinite(difficulty)) {
            draw_fill(canvas->grid, bar, '.', THEME_QUIET);
            draw_fill(canvas->grid,
                      (Rect){bar.x, bar.y, (int32_t)lround(difficulty * bar.width), 1}, '#',
                      theme_heat(difficulty));
        }
        draw_text_right(canvas->grid, line.x, line.y, line.width, THEME_PLAIN,
                        figure_chance(difficulty).text);
        pane_add_target(canvas, (ClickTarget){CLICK_POINT, i, .rect = line});
    }
}

static void draw_column(Grid *grid, Rect column, double share, char solid, Style style) {
    const int32_t quarters = max_i32(1, (int32_t)lround(share * column.height * 4));
    const int32_t whole = quarters / 4;
    const int32_t base = column.y + column.height;
    draw_fill(grid, (Rect){column.x, base - whole, column.width, whole}, (uint32_t)solid, style);
    if (quarters % 4 > 0) {
        draw_fill(grid, (Rect){column.x, base - whole - 1, column.width, 1},
                  (uint32_t) " _.:"[quarters % 4], style);
    }
}

/* An end of the scale is left out where it would touch the present value. */
static void draw_scale(const Canvas *canvas, const Sweep *sweep, Rect axis, int32_t marker) {
    char text[FIELD_TEXT_BYTES];
    const int32_t width =
        text_width(field_format(model_template(canvas->model), sweep->field, text));
    const int32_t x = clamp_i32(marker - width / 2, axis.x, axis.x + axis.width - width);
    draw_fill(canvas->grid, axis, '-', THEME_QUIET);
    draw_put(canvas->grid, axis.x - 1, axis.y, '+', THEME_QUIET);
    draw_text(canvas->grid, x, axis.y, THEME_SELECTED, text);
    if (axis.x + text_width(value_text(sweep, 0, text)) < x) {
        draw_text(canvas->grid, axis.x, axis.y, THEME_PLAIN, text);
    }
    const int32_t last =
        axis.x + axis.width - text_width(value_text(sweep, sweep->count - 1, text));
    if (last > x + width) {
        draw_text(canvas->grid, last, axis.y, THEME_PLAIN, text);
    }
}

/* The columns share the whole width, with gaps where they are wide. */
static Rect column_in(Rect area, int32_t point, int32_t count) {
    const int32_t left = point * area.width / count;
    const int32_t right = (point + 1) * area.width / count;
    return (Rect){area.x + left, area.y, right - left - (area.width >= 4 * count), area.height};
}

static void draw_columns(const Canvas *canvas, const Sweep *sweep, int32_t now, double highest) {
    const Rect rect = canvas->rect;
    const Rect area = {rect.x + AXIS_WIDTH, rect.y,
                       max_i32(sweep->count, rect.width - AXIS_WIDTH - 1), rect.height - 1};
    const double top = highest > 0.5 || sweep->done < sweep->count ? 1 : highest > 0.2 ? 0.5 : 0.2;
    draw_fill(canvas->grid, (Rect){area.x - 1, area.y, 1, area.height}, '|', THEME_QUIET);
    draw_text(canvas->grid, rect.x + 1, area.y, THEME_QUIET, figure_chance(top).text);
    draw_text(canvas->grid, rect.x + 3, area.y + area.height, THEME_QUIET, "0");
    if (area.height >= 8) {
        draw_text(canvas->grid, rect.x + 1, area.y + area.height / 2, THEME_QUIET,
                  figure_chance(top / 2).text);
    }
    for (int32_t i = 0; i < sweep->done; i++) {
        const Rect column = column_in(area, i, sweep->count);
        const double difficulty = sweep->difficulty[i];
        if (isfinite(difficulty)) {
            draw_column(canvas->grid, column, difficulty / top, i == now ? '@' : '#',
                        i == now ? THEME_TITLE : theme_heat(difficulty));
        } else {
            draw_put(canvas->grid, column.x, area.y + area.height - 1, '?', THEME_QUIET);
        }
        pane_add_target(canvas, (ClickTarget){CLICK_POINT, i, .rect = column});
    }
    const Rect present = column_in(area, now, sweep->count);
    draw_scale(canvas, sweep, (Rect){area.x, area.y + area.height, area.width, 1},
               present.x + present.width / 2);
}

static const char *why_no_sweep(const Template *template, FieldId id) {
    if (field_applies(template, id)) {
        return "This field does not change the difficulty.";
    }
    if (id == FIELD_GOAL_AMOUNT) {
        return "An auto goal has no amount.";
    }
    if (!field_applies(template, FIELD_SELECTION)) {
        return "No effect now: with an auto goal, only the hand-written chunks are played.";
    }
    return id == FIELD_PAIR_TARGET ? "No effect unless Selection is difficulty."
                                   : "No effect unless Selection is probability.";
}

void pane_sweep(const Canvas *canvas) {
    const EditorModel *model = canvas->model;
    const Sweep *sweep = &model->sweep;
    const FieldId id = model->cursor.field;
    const int32_t used = pane_title(canvas, "Difficulty by %s", FIELDS[id].label);
    if (sweep->field != id || canvas->rect.height < 2) {
        return;
    }
    if (sweep->count == 0) {
        pane_message(canvas, why_no_sweep(model_template(model), id));
        return;
    }
    double lowest = NAN;
    double highest = NAN;
    for (int32_t i = 0; i < sweep->count; i++) {
        lowest = fmin(lowest, sweep->difficulty[i]);
        highest = fmax(highest, sweep->difficulty[i]);
    }
    if (sweep->done < sweep->count) {
        pane_subtitle(canvas, used, "working");
    } else {
        pane_subtitle(canvas, used, "%s to %s", figure_chance(lowest).text,
                      figure_chance(highest).text);
    }
    const int32_t now = sweep_nearest(sweep, field_get(model_template(model), id));
    if (FIELDS[id].kind == FIELD_KIND_CHOICE) {
        draw_choices(canvas, sweep, now);
    } else {
        draw_columns(canvas, sweep, now, highest);
    }
}
