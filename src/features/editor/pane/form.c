/* The template's fields. */
#include "base/number.h"
#include "base/text.h"
#include "features/editor/pane/pane.h"
#include "view/draw.h"
#include "view/theme.h"

/* The weights come under a heading. */
enum { HEADING_LINE = FORM_FIELD_COUNT - ACTION_COUNT, LINE_COUNT = FORM_FIELD_COUNT + 1 };

static void draw_field(const Canvas *canvas, int32_t place, int32_t y) {
    const EditorModel *model = canvas->model;
    const FieldId id = model_form_field(place);
    const Rect line = {canvas->rect.x, y, canvas->rect.width, 1};
    const bool is_selected = id == model->cursor.field;
    const Style style = field_applies(model_template(model), id) ? THEME_PLAIN : THEME_QUIET;
    char value[FIELD_TEXT_BYTES];
    field_format(model_template(model), id, value);

    draw_text(canvas->grid, line.x, y, THEME_TITLE, is_selected ? ">" : "");
    int32_t x = line.x + 1 + draw_text(canvas->grid, line.x + 1, y, style, FIELDS[id].label);
    const int32_t end = line.x + line.width - 1;
    if (model->locked[id]) {
        const bool has_room = x + text_width(" locked") + 1 + text_width(value) <= end;
        x += draw_text(canvas->grid, x, y, THEME_WARNING, has_room ? " locked" : "#");
    }
    const int32_t used =
        draw_text_right(canvas->grid, x + 1, y, end - x - 1,
                        model_field_is_changed(model, id) ? THEME_ACCENT : style, value);
    pane_add_target(canvas, (ClickTarget){CLICK_FIELD, place, .rect = line});
    if (is_selected && canvas->has_focus) {
        if (id != FIELD_NAME) {
            draw_put(canvas->grid, end - used - 1, y, '<', style);
            draw_put(canvas->grid, end, y, '>', style);
            pane_add_target(canvas,
                            (ClickTarget){CLICK_STEP, -1, .rect = {end - used - 2, y, 2, 1}});
            pane_add_target(canvas, (ClickTarget){CLICK_STEP, 1, .rect = {end, y, 2, 1}});
        }
        draw_restyle(canvas->grid, line, THEME_SELECTED);
    }
}

void pane_form(const Canvas *canvas) {
    const Rect rect = canvas->rect;
    const int32_t place = model_form_place(canvas->model->cursor.field);
    const int32_t top = pane_scroll(canvas->panes->form_top, place + (place >= HEADING_LINE),
                                    LINE_COUNT, rect.height);
    canvas->panes->form_top = top;
    pane_subtitle(canvas, pane_title(canvas, "Template"), "%d/%d", (int)place + 1,
                  FORM_FIELD_COUNT);
    for (int32_t line = top; line < min_i32(LINE_COUNT, top + rect.height); line++) {
        if (line == HEADING_LINE) {
            draw_text(canvas->grid, rect.x + 1, rect.y + line - top, THEME_TITLE, "Weights");
        } else {
            draw_field(canvas, line - (line > HEADING_LINE), rect.y + line - top);
        }
    }
    pane_scroll_bar(canvas, top, LINE_COUNT, rect.height);
}
