/* Drawing a difficulty for each chunk, and fitting the level's notes to it. */
#include "adapt/ramp.h"

#include <math.h>
#include <stdio.h>

#include "base/number.h"
#include "features/editor/model/figure.h"
#include "features/editor/screen/search.h"
#include "view/draw.h"
#include "view/lines.h"
#include "view/theme.h"

enum { AXIS_COLUMNS = 6, TEXT_ROWS = 2, LABEL_ROWS = 2, MOST_BAR_COLUMNS = 8, STEPS = 20 };
enum { RAMP_FIT, RAMP_LEFT, RAMP_RIGHT, RAMP_UP, RAMP_DOWN, RAMP_LINE, RAMP_RESET, RAMP_BACK };

/* The scale ends here until a point goes higher, since most chunks are far below 1. */
#define LOW_TOP 0.5

static const KeyAction KEYS[] = {
    {RAMP_FIT, "Enter", "fit the notes", "Change the notes until the chunks follow the ramp"},
    {RAMP_LEFT, "Left h", NULL, "The chunk before"},
    {RAMP_RIGHT, "Right l", NULL, "The next chunk"},
    {RAMP_UP, "Up k +", "harder", "Make it harder; a digit sets it in tenths, and the mouse draws"},
    {RAMP_DOWN, "Down j -", "easier", "Make it easier"},
    {RAMP_LINE, "s", "straight", "Draw a straight line from the first chunk to the last"},
    {RAMP_RESET, "r", "reset", "Start again from the level as it is"},
    {RAMP_BACK, "Escape q", "back", "Go back and change nothing"},
};

typedef struct {
    const Forecast *level;
    Ramp now;
    Ramp drawn;
    int32_t selected;
    bool is_accepted;
    /* As last drawn. */
    Rect plot;
    int32_t bar_columns;
    double top;
} Drawing;

/* A level of many chunks has fewer points than chunks. */
static int32_t chunk_of(const Drawing *drawing, int32_t point) {
    const int32_t last = max_i32(1, drawing->now.count - 1);
    return (point * ((int32_t)drawing->level->chunk_count - 1) + last / 2) / last;
}

static int32_t rows_for(const Drawing *drawing, double difficulty) {
    return (int32_t)ceil(difficulty / drawing->top * drawing->plot.height - 0.5);
}

static void draw_point(Grid *grid, const Drawing *drawing, int32_t point) {
    const Rect plot = drawing->plot;
    const int32_t x = plot.x + point * drawing->bar_columns;
    const int32_t width = max_i32(1, drawing->bar_columns - 1);
    const int32_t bottom = plot.y + plot.height;
    const double value = drawing->drawn.points[point];
    const int32_t rows = max_i32(1, rows_for(drawing, value));
    const bool is_selected = point == drawing->selected;
    draw_upright_bar(grid, (Rect){x, plot.y, width, plot.height}, value / drawing->top,
                     is_selected ? THEME_TITLE : theme_heat(value));
    const int32_t now = max_i32(1, rows_for(drawing, drawing->now.points[point]));
    if (now != rows) {
        draw_fill(grid, (Rect){x, bottom - now, width, 1}, '-', THEME_PLAIN);
    }
    if (is_selected || width >= 3) {
        const Style style = is_selected ? THEME_SELECTED : THEME_QUIET;
        draw_textf(grid, x, bottom, style, "%d", (int)chunk_of(drawing, point) + 1);
        draw_text(grid, x, bottom + 1, style, figure_chance(value).text);
    }
}

static void draw(Screen *screen, Grid *grid, Rect body) {
    Drawing *drawing = screen->self;
    body = rect_inset(body, 1, 0);
    draw_text_cut(grid, body.x, body.y, body.width, THEME_PLAIN,
                  "Draw each chunk's chance of dying. A line (-) marks where it is now.");
    drawing->plot = (Rect){body.x + AXIS_COLUMNS, body.y + TEXT_ROWS, body.width - AXIS_COLUMNS,
                           body.height - TEXT_ROWS - LABEL_ROWS};
    drawing->bar_columns =
        clamp_i32(drawing->plot.width / drawing->drawn.count, 1, MOST_BAR_COLUMNS);
    const Rect plot = drawing->plot;
    draw_text(grid, body.x, plot.y, THEME_QUIET, figure_chance(drawing->top).text);
    draw_text(grid, body.x, plot.y + plot.height / 2, THEME_QUIET,
              figure_chance(drawing->top / 2).text);
    draw_text(grid, body.x, plot.y + plot.height, THEME_QUIET, "chunk");
    for (int32_t point = 0; point < drawing->drawn.count; point++) {
        draw_point(grid, drawing, point);
    }
}

static void set_point(Drawing *drawing, double value) {
    drawing->drawn.points[drawing->selected] = clamp_double(value, 0, RAMP_HIGHEST);
    drawing->top = value > LOW_TOP ? 1 : drawing->top;
}

static void act(Screen *screen, int32_t action) {
    Drawing *drawing = screen->self;
    Ramp *ramp = &drawing->drawn;
    const double steps = ramp->points[drawing->selected] * STEPS;
    const Ramp ends = {{ramp->points[0], ramp->points[ramp->count - 1]}, 2};
    switch (action) {
    case RAMP_LEFT:
    case RAMP_RIGHT:
        drawing->selected =
            (drawing->selected + (action == RAMP_RIGHT ? 1 : ramp->count - 1)) % ramp->count;
        break;
    case RAMP_UP:
        set_point(drawing, (floor(steps + 0.01) + 1) / STEPS);
        break;
    case RAMP_DOWN:
        set_point(drawing, (ceil(steps - 0.01) - 1) / STEPS);
        break;
    case RAMP_LINE:
        for (int32_t i = 0; i < ramp->count; i++) {
            ramp->points[i] = ramp_at(&ends, i, ramp->count);
        }
        break;
    case RAMP_RESET:
        *ramp = drawing->now;
        break;
    default:
        drawing->is_accepted = action == RAMP_FIT;
        screen->is_done = true;
    }
}

static bool use_event(Screen *screen, const Event *event) {
    Drawing *drawing = screen->self;
    const Rect plot = drawing->plot;
    if (event->kind == EVENT_KEY && event->key.text >= '0' && event->key.text <= '9') {
        set_point(drawing, (event->key.text - '0') / 10.0);
        act(screen, RAMP_RIGHT);
        return true;
    }
    if (event->kind != EVENT_MOUSE ||
        (event->mouse.action != MOUSE_CLICK && event->mouse.action != MOUSE_DRAG) ||
        !rect_holds(plot, event->mouse.x, event->mouse.y)) {
        return false;
    }
    const int32_t point = (event->mouse.x - plot.x) / drawing->bar_columns;
    if (point < drawing->drawn.count) {
        drawing->selected = point;
        set_point(drawing, drawing->top * (plot.y + plot.height - event->mouse.y) / plot.height);
    }
    return true;
}

static bool step(void *self) {
    return ramp_fit_step(self);
}

static int32_t describe(const void *self, char text[SEARCH_TEXT_BYTES]) {
    const RampFit *fit = self;
    snprintf(text, SEARCH_TEXT_BYTES, "Chunk %d of %d", (int)fit->chunk,
             (int)fit->level.chunk_count);
    return 1000 * fit->chunk / fit->level.chunk_count;
}

/* Takes over the fitted level. */
static void offer(Editor *editor, const RampFit *fit, const Error *refusal) {
    Evaluator *evaluator = editor->model.inspector.evaluator;
    Forecast forecast = forecast_level(evaluator, &fit->level);
    Error shortfall = *refusal;
    if (refusal->message[0] == '\0') {
        ramp_check(&fit->ramp, &forecast, &shortfall);
    }
    forecast_free(&forecast);
    SearchResults found = {.title = "Fitted to the ramp", .remark = shortfall.message, .count = 1};
    found.items[0] = (SearchResult){.template = fit->level, .field = FIELD_BPM};
    const Summary summary = evaluator_level(evaluator, &fit->level);
    search_result_heading(&found, "", "hardest");
    search_result_line(&found.items[0], "Every chunk written out", &summary);
    if (search_choose_result(editor, &found) == 0) {
        model_replace(&editor->model, template_copy(&fit->level), "Fitted to the ramp");
    }
    search_results_free(&found);
}

void editor_draw_ramp(Editor *editor) {
    static const ScreenOps OPS = {.draw = draw, .act = act, .event = use_event};
    EditorModel *model = &editor->model;
    Drawing drawing = {.level = &model->inspector.now};
    drawing.now.count = min_i32((int32_t)drawing.level->chunk_count, RAMP_MOST_POINTS);
    for (int32_t i = 0; i < drawing.now.count; i++) {
        drawing.now.points[i] = drawing.level->chunks[chunk_of(&drawing, i)].difficulty;
    }
    drawing.drawn = drawing.now;
    drawing.top = ramp_peak(&drawing.now) <= LOW_TOP ? LOW_TOP : 1;
    screen_run(editor->app, &(Screen){.ops = &OPS,
                                      .self = &drawing,
                                      .title = "Ramp",
                                      .keys = KEY_TABLE(KEYS),
                                      .wants_mouse = true,
                                      .wants_drags = true});
    if (!drawing.is_accepted) {
        return;
    }
    RampFit fit;
    Error error;
    if (!ramp_fit_start(&fit, model->inspector.evaluator, model_template(model), &drawing.drawn,
                        rng_next(&editor->app->rng), &error)) {
        model_say(model, TONE_WARNING, "%s", error.message);
    } else if (search_run(editor, &(Search){"Fitting the notes", step, describe, &fit}, &error)) {
        ramp_fit_finish(&fit);
        offer(editor, &fit, &error);
    } else {
        template_free(&fit.level);
    }
}
