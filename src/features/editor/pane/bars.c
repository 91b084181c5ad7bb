/* The line above the panes and the line below them. */
#include "base/number.h"
#include "base/text.h"
#include "features/editor/pane/pane.h"
#include "ui/chrome.h"
#include "view/draw.h"
#include "view/theme.h"

/* Draws leftwards from `right`, and returns where the next may end. */
static int32_t draw_switch(const Canvas *line, int32_t right, SpotKind kind, const char *label,
                           const char *value) {
    const int32_t value_width = min_i32(text_width(value), line->rect.width / 4);
    const int32_t x = right - value_width - text_width(label);
    const int32_t used = draw_text(line->grid, x, line->rect.y, THEME_QUIET, label);
    draw_text_cut(line->grid, x + used, line->rect.y, value_width, THEME_PLAIN, value);
    pane_mark(line, (Spot){kind, .rect = {x, line->rect.y, right - x, 1}});
    return x - 2;
}

void pane_header(const Canvas *line) {
    const EditorModel *model = line->model;
    const Rect rect = line->rect;
    const bool beatable = model->inspector.now.beatable;
    const bool is_wide = rect.width >= (line->board->is_stale ? 96 : 76);
    int32_t right = rect.x + rect.width - 2;
    right -=
        draw_text_right(line->grid, rect.x, rect.y, rect.width, beatable ? THEME_GOOD : THEME_BAD,
                        beatable ? "beatable" : "IMPOSSIBLE");
    if (line->board->is_stale) {
        right -= draw_text_right(line->grid, rect.x, rect.y, right - rect.x, THEME_WARNING,
                                 "changed on disk") +
                 2;
    }
    char timing[KEY_TIMING_TEXT_BYTES];
    key_timing_format(evaluator_timing(model->inspector.evaluator), timing);
    right = draw_switch(line, right, SPOT_KEYBOARD, is_wide ? "K input: " : "", timing);
    right = draw_switch(line, right, SPOT_PLAYER, is_wide ? "M player: " : "",
                        evaluator_player(model->inspector.evaluator)->name);
    const char *name = line->board->name != NULL ? line->board->name : "New level";
    const int32_t used =
        draw_text_cut(line->grid, rect.x, rect.y, right - rect.x - 2, THEME_TITLE, name);
    draw_text(line->grid, rect.x + used + 1, rect.y, THEME_TITLE, model->is_dirty ? "*" : "");
}

/* On the bottom border, so that the hints stay. A flaw gives way only to a warning. */
void pane_status(const Canvas *canvas) {
    Grid *grid = canvas->grid;
    const Rect line = canvas->rect;
    const EditorModel *model = canvas->model;
    const char *text = model->status.message;
    Style style = chrome_style(model->status_tone);
    if (!model->inspector.now.beatable && (*text == '\0' || model->status_tone <= TONE_QUIET)) {
        text = model->inspector.now.flaw.message;
        style = THEME_BAD;
    }
    const char *const keys =
        model->is_zoomed ? " V view  Esc back " : " V view  Z zoom  G routes  Q quit ";
    if (model->cursor.pane != PANE_COUNT && text_width(text) + text_width(keys) + 5 < line.width) {
        draw_text_right(grid, line.x, line.y, line.width - 1, THEME_QUIET, keys);
    }
    if (*text == '\0') {
        return;
    }
    Rect rect = {line.x + 1, line.y, line.width - 2, 0};
    rect.height = min_i32(3, draw_text_wrapped(NULL, rect, ALIGN_LEFT, style, text));
    rect.y -= rect.height - 1;
    draw_fill(grid, (Rect){line.x, rect.y, min_i32(line.width, text_width(text) + 2), rect.height},
              ' ', THEME_PLAIN);
    draw_text_wrapped(grid, rect, ALIGN_LEFT, style, text);
}
