/* How the level's tries change across the selected field's values. */
#include <math.h>
#include <stdio.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "features/editor/model/figure.h"
#include "features/editor/pane/pane.h"
#include "view/draw.h"
#include "view/lines.h"
#include "view/theme.h"

enum { AXIS_WIDTH = 5, CHOICE_LABEL_WIDTH = 13 };

static const char *value_text(const Sweep *sweep, int32_t point, char out[FIELD_TEXT_BYTES]) {
    Template borrowed = sweep->base;
    sweep_set(sweep, point, &borrowed);
    return field_format(&borrowed, sweep->field, out);
}

/* Tries are drawn on a logarithmic scale, from 1 up to a round number that holds the highest. */
static double top_of_scale(double highest) {
    static const double TOPS[] = {1.2, 1.5, 2, 3, 5, 10, 30, 100};
    size_t index = 0;
    while (index + 1 < COUNT_OF(TOPS) && TOPS[index] < highest) {
        index++;
    }
    return TOPS[index];
}

static double share_of_scale(double tries, double top) {
    return fmin(1, log(tries) / log(top));
}

static void draw_choices(const Canvas *canvas, const Sweep *sweep, int32_t now, double top) {
    const Rect rect = canvas->rect;
    const int32_t columns = (int32_t)divide_up(sweep->count, rect.height);
    const int32_t rows = (int32_t)divide_up(sweep->count, columns);
    const int32_t width = rect.width / columns;
    for (int32_t i = 0; i < sweep->count; i++) {
        const Rect line = {rect.x + i / rows * width, rect.y + i % rows, width - 1, 1};
        const double tries = sweep->tries[i];
        const int32_t label = min_i32(line.width - 4, CHOICE_LABEL_WIDTH - 2 * (columns > 1));
        const Rect bar = {line.x + label, line.y, line.width - label - 4, 1};
        char text[FIELD_TEXT_BYTES];
        draw_text(canvas->grid, line.x, line.y, THEME_TITLE, i == now ? ">" : "");
        draw_text_cut(canvas->grid, line.x + 1, line.y, label - 1,
                      i == now ? THEME_TITLE : THEME_PLAIN, value_text(sweep, i, text));
        if (isfinite(tries)) {
            draw_meter(canvas->grid, bar.x, bar.y, bar.width,
                       (int32_t)lround(1000 * share_of_scale(tries, top)), pane_tries_style(tries),
                       THEME_QUIET);
        }
        draw_text_right(canvas->grid, line.x, line.y, line.width, THEME_PLAIN,
                        figure_tries_number(tries).text);
        pane_add_target(canvas, (ClickTarget){CLICK_POINT, i, .rect = line});
    }
}

/* An end of the scale is left out where it would touch the present value. */
static void draw_scale(const Canvas *canvas, const Sweep *sweep, Rect axis, int32_t marker) {
    char text[FIELD_TEXT_BYTES];
    const int32_t width =
        text_width(field_format(model_template(canvas->model), sweep->field, text));
    const int32_t x = clamp_i32(marker - width / 2, axis.x, axis.x + axis.width - width);
    draw_line(canvas->grid, (Rect){axis.x - 1, axis.y, axis.width + 1, 1}, THEME_QUIET);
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

static void draw_columns(const Canvas *canvas, const Sweep *sweep, int32_t now, double top) {
    const Rect rect = canvas->rect;
    const Rect area = {rect.x + AXIS_WIDTH, rect.y,
                       max_i32(sweep->count, rect.width - AXIS_WIDTH - 1), rect.height - 1};
    draw_line(canvas->grid, (Rect){area.x - 1, area.y, 1, area.height + 1}, THEME_QUIET);
    draw_text(canvas->grid, rect.x + 1, area.y, THEME_QUIET, figure_tries_number(top).text);
    draw_text(canvas->grid, rect.x + 3, area.y + area.height, THEME_QUIET, "1");
    if (area.height >= 8) {
        draw_text(canvas->grid, rect.x + 1, area.y + area.height / 2, THEME_QUIET,
                  figure_tries_number(sqrt(top)).text);
    }
    for (int32_t i = 0; i < sweep->done; i++) {
        const Rect column = column_in(area, i, sweep->count);
        const double tries = sweep->tries[i];
        if (isfinite(tries)) {
            draw_upright_bar(canvas->grid, column, fmax(0.01, share_of_scale(tries, top)),
                             i == now ? THEME_TITLE : pane_tries_style(tries));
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
    const int32_t used = pane_title(canvas, "Tries by %s", FIELDS[id].label);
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
        lowest = fmin(lowest, sweep->tries[i]);
        highest = fmax(highest, sweep->tries[i]);
    }
    if (sweep->done < sweep->count) {
        pane_subtitle(canvas, used, "working");
    } else {
        pane_subtitle(canvas, used, "%s to %s", figure_tries_number(lowest).text,
                      figure_tries_number(highest).text);
    }
    const int32_t now = sweep_nearest(sweep, field_get(model_template(model), id));
    if (FIELDS[id].kind == FIELD_KIND_CHOICE) {
        draw_choices(canvas, sweep, now, top_of_scale(highest));
    } else {
        draw_columns(canvas, sweep, now, top_of_scale(highest));
    }
    const int32_t step = sweep_keyboard_step(sweep, now);
    if (step >= 0) {
        char text[64];
        snprintf(text, sizeof text, "The keyboard causes the step at %d to %d ",
                 (int)(sweep->values[step - 1] / 1000), (int)(sweep->values[step] / 1000));
        draw_text_cut(canvas->grid, canvas->rect.x + AXIS_WIDTH, canvas->rect.y,
                      canvas->rect.width - AXIS_WIDTH, THEME_WARNING, text);
    }
}
