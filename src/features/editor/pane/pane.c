#include "features/editor/pane/pane.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>

#include "base/number.h"
#include "base/text.h"
#include "view/draw.h"
#include "view/lines.h"
#include "view/theme.h"

enum { LINE_BYTES = 320, SCROLL_BAR_GREY = 246 };

static const double HOTTEST_RISK = 0.4;

int32_t pane_title(const Canvas *canvas, const char *format, ...) {
    char text[LINE_BYTES];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    const Rect rect = canvas->rect;
    const Style style = canvas->has_focus ? THEME_SELECTED : THEME_TITLE;
    const int32_t used =
        draw_text_cut(canvas->grid, rect.x + 2, rect.y - 1, rect.width - 3, style, text);
    draw_put(canvas->grid, rect.x + 1, rect.y - 1, canvas->has_focus ? '[' : ' ', style);
    draw_put(canvas->grid, rect.x + 2 + used, rect.y - 1, canvas->has_focus ? ']' : ' ', style);
    return used + 3;
}

void pane_subtitle(const Canvas *canvas, int32_t used, const char *format, ...) {
    char text[LINE_BYTES];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    const int32_t x = canvas->rect.width - text_width(text) - 3;
    if (x > used) {
        draw_textf(canvas->grid, canvas->rect.x + x, canvas->rect.y - 1, THEME_QUIET, " %s ", text);
    }
}

void pane_message(const Canvas *canvas, const char *text) {
    Rect rect = rect_inset(canvas->rect, 2, 0);
    const int32_t lines =
        draw_text_wrapped(NULL, (Rect){0, 0, rect.width, 0}, ALIGN_CENTRE, THEME_QUIET, text);
    rect = rect_centred(rect, rect.width, lines);
    draw_text_wrapped(canvas->grid, rect, ALIGN_CENTRE, THEME_QUIET, text);
}

const Obstacle *pane_obstacle(const Canvas *canvas, const char *title) {
    const EditorModel *model = canvas->model;
    const Obstacle *obstacle = model_obstacle(model);
    if (obstacle != NULL && obstacle->has_best) {
        return obstacle;
    }
    pane_title(canvas, "%s", title);
    if (model->inspector.now.chunk_count == 0) {
        pane_message(canvas, model->inspector.now.flaw.message);
    } else if (model->cursor.note >= model->outline.chunks[model->cursor.chunk].played_count) {
        pane_message(canvas, "The goal is met before this note, so it is never played. Raise the "
                             "goal, or set it to auto.");
    } else if (obstacle != NULL && obstacle->fail > 0) {
        pane_message(canvas, obstacle->row.is_choice
                                 ? "Nothing gets through: every lane is a wall."
                                 : "Nothing gets through: there is no lane on that side.");
    } else {
        pane_message(canvas, "Nothing to press here: the way is open.");
    }
    return NULL;
}

void pane_fact(Grid *grid, Rect rect, int32_t line, Style style, const char *label,
               const char *format, ...) {
    if (line >= rect.height) {
        return;
    }
    char text[LINE_BYTES];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    const int32_t used = draw_text_right(grid, rect.x, rect.y + line, rect.width, style, text);
    draw_text_cut(grid, rect.x, rect.y + line, rect.width - used - 1, style, label);
}

void pane_add_target(const Canvas *canvas, ClickTarget target) {
    PaneState *panes = canvas->panes;
    if (panes->target_count < MOST_CLICK_TARGETS) {
        panes->targets[panes->target_count++] = target;
    }
}

int32_t pane_scroll(int32_t first, int32_t selected, int32_t count, int32_t shown) {
    const int32_t margin = shown >= 3 ? 1 : 0;
    first = clamp_i32(first, selected + margin - shown + 1, selected - margin);
    return clamp_i32(first, 0, count - shown);
}

void pane_scroll_bar(const Canvas *canvas, int32_t first, int32_t count, int32_t shown) {
    const Rect rect = canvas->rect;
    if (count > shown) {
        const int32_t length = max_i32(1, rect.height * shown / count);
        const int32_t top = (rect.height - length) * first / (count - shown);
        draw_fill(canvas->grid, (Rect){rect.x + rect.width, rect.y + top, 1, length},
                  GLYPH_LINE_UPRIGHT, (Style){SCROLL_BAR_GREY, COLOUR_DEFAULT, ATTR_REVERSE});
    }
}

Style pane_risk_style(double risk) {
    return theme_heat(risk / HOTTEST_RISK);
}

Style pane_tries_style(double tries) {
    return isnan(tries) ? THEME_QUIET : theme_heat(1 - 1 / tries);
}

const char *pane_note_symbol(const Note *note) {
    return note->is_row ? "=" : ACTIONS[note->action].symbol;
}

char pane_cell_glyph(Cell cell) {
    return *(cell == CELL_WALL ? "#" : ACTIONS[CELLS[cell].action].symbol);
}
