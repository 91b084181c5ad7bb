/* The template's fields. */
#include "base/number.h"
#include "base/text.h"
#include "features/editor/pane/pane.h"
#include "view/draw.h"
#include "view/theme.h"

/* Stands among the places for the heading that the weights come under. */
enum { HEADING = -1 };

static void draw_field(const Canvas *canvas, int32_t place, int32_t y) {
    const EditorModel *model = canvas->model;
    const FieldId id = model_form_field(model, place);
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
        if (FIELDS[id].kind != FIELD_KIND_TEXT) {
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
    const EditorModel *model = canvas->model;
    int32_t places[FORM_FIELD_COUNT + 1];
    int32_t count = 0;
    int32_t selected = 0;
    for (int32_t place = 0; place < FORM_FIELD_COUNT; place++) {
        const FieldId id = model_form_field(model, place);
        if (id == FIELD_WEIGHT) {
            places[count++] = HEADING;
        }
        selected = id == model->cursor.field ? count : selected;
        if (field_exists(model_template(model), id)) {
            places[count++] = place;
        }
    }
    const int32_t top = pane_scroll(canvas->panes->form_top, selected, count, rect.height);
    const bool is_weight = FIELDS[model->cursor.field].section == SECTION_WEIGHTS;
    canvas->panes->form_top = top;
    pane_subtitle(canvas, pane_title(canvas, "Template"), "%d/%d",
                  (int)selected + (is_weight ? 0 : 1), (int)count - 1);
    for (int32_t line = top; line < min_i32(count, top + rect.height); line++) {
        if (places[line] == HEADING) {
            draw_text(canvas->grid, rect.x + 1, rect.y + line - top, THEME_TITLE, "Weights");
        } else {
            draw_field(canvas, places[line], rect.y + line - top);
        }
    }
    pane_scroll_bar(canvas, top, count, rect.height);
}
