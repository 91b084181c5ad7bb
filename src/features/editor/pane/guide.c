/* Below the form: a few words on whatever has the keys. */
#include "base/text.h"
#include "features/editor/pane/pane.h"
#include "view/draw.h"
#include "view/theme.h"

static void title_with_range(const Canvas *canvas, FieldId id) {
    const Field *field = &FIELDS[id];
    const int32_t decimals = field->kind == FIELD_KIND_MILLI ? 3 : 0;
    char low[TEXT_NUMBER_BYTES];
    char high[TEXT_NUMBER_BYTES];
    if (field->kind == FIELD_KIND_TEXT) {
        pane_title(canvas, "Any text");
    } else if (field->kind == FIELD_KIND_CHOICE) {
        pane_title(canvas, "Choice %d of %d", (int)field_get(model_template(canvas->model), id) + 1,
                   (int)field->range.high + 1);
    } else {
        pane_title(canvas, "%s to %s", text_format_fixed(low, field->range.low, decimals),
                   text_format_fixed(high, field->range.high, decimals));
    }
}

static void guide_to_field(const Canvas *canvas, Rect rect) {
    const EditorModel *model = canvas->model;
    const FieldId id = model->cursor.field;
    title_with_range(canvas, id);
    int32_t line = draw_text_wrapped(canvas->grid, rect, ALIGN_LEFT, THEME_PLAIN, FIELDS[id].help);
    if (model_field_is_changed(model, id)) {
        char value[FIELD_TEXT_BYTES];
        pane_fact(canvas->grid, rect, line++, THEME_QUIET, "saved as", "%.*s",
                  (int)text_fit(field_format(&model->saved, id, value), rect.width - 9), value);
    }
    if (model->locked[id]) {
        pane_fact(canvas->grid, rect, line, THEME_WARNING, "E and T keep it.", "%s", "");
    }
}

static void guide_to_digits(const Canvas *canvas, Rect rect) {
    static const char *const NOTES = "1 < left   2 > right\n"
                                     "3 ^  4 ^^  5 ^^^ jump\n"
                                     "6 A high jump\n"
                                     "7 v  8 vv  9 vvv duck\n"
                                     "0 . empty  = a row\n"
                                     "Down edits one lane";
    static const char *const LANE = "0 open     1 # wall\n"
                                    "3 ^  4 ^^  5 ^^^ jump\n"
                                    "6 A high jump\n"
                                    "7 v  8 vv  9 vvv duck\n"
                                    "Up to the top line\n"
                                    "edits the whole note";
    const bool is_lane = canvas->model->cursor.lane != LANE_WHOLE_NOTE;
    pane_title(canvas, "Type a %s", is_lane ? "cell" : "note");
    rect.width++;
    draw_text_wrapped(canvas->grid, rect, ALIGN_LEFT, THEME_PLAIN, is_lane ? LANE : NOTES);
}

static void guide_to_timeline(const Canvas *canvas, Rect rect) {
    static const char *const NOTES = "1 < left   2 > right\n"
                                     "3 ^  4 ^^  5 ^^^  6 A\n"
                                     "7 v  8 vv  9 vvv  0 .\n"
                                     "$ coin  + - snap\n"
                                     "D repeat  Down a fork";
    static const char *const LANE = "0 open     1 # wall\n"
                                    "3 ^  4 ^^  5 ^^^  6 A\n"
                                    "7 v  8 vv  9 vvv\n"
                                    "2 moving wall  $ coin\n"
                                    "_ falling floor";
    static const char *const SELECTION = "C copy  X cut  V paste\n"
                                         "D repeat   F mirror\n"
                                         "< > drag   Esc drop\n"
                                         "L play it in a loop\n"
                                         "W watch it in a loop";
    const EditCursor *cursor = &canvas->model->cursor;
    const bool is_lane = cursor->lane != LANE_WHOLE_NOTE;
    const char *text = is_lane ? LANE : NOTES;
    if (cursor->selecting != SELECTING_NOT) {
        pane_title(canvas, "The selection");
        text = SELECTION;
    } else {
        pane_title(canvas, "Type a %s", is_lane ? "cell" : "note");
    }
    rect.width++;
    draw_text_wrapped(canvas->grid, rect, ALIGN_LEFT, THEME_PLAIN, text);
}

void pane_guide(const Canvas *canvas) {
    static const char *const VIEWS[VIEW_COUNT] = {
        [VIEW_TIMING] = "Presses and holds in the : area get through. o passed and x died; @ and "
                        "X are yours.",
        [VIEW_SWEEP] =
            "The level's tries if only this field changed. Its value now is marked on the scale.",
        [VIEW_SIDE] = "* is the best move, between the earliest and the latest. An x is where a "
                      "try died.",
        [VIEW_PREVIEW] = "The selected note, as the player sees it coming.",
        [VIEW_ROUTES] = "Each move has a weight from 1 to 12 and a chance. Up and Down pick what "
                        "easiest means.",
        [VIEW_ATTEMPTS] = "Your own tries against the prediction. Changing an obstacle sets its "
                          "tries aside.",
    };
    const Rect rect = rect_inset(canvas->rect, 1, 0);
    switch (canvas->model->cursor.pane) {
    case PANE_FORM:
        guide_to_field(canvas, rect);
        break;
    case PANE_CHUNKS:
        pane_title(canvas, "Chunks");
        draw_text_wrapped(
            canvas->grid, rect, ALIGN_LEFT, THEME_PLAIN,
            canvas->model->outline.is_timed
                ? "The chance of dying in each. * is hand-written, = plays another's notes, CP is "
                  "a checkpoint."
                : "The chance of dying in each, once there. A | marks the saved figure, "
                  "and a * a hand-written chunk.");
        break;
    case PANE_LANES:
        if (canvas->model->outline.is_timed) {
            guide_to_timeline(canvas, rect);
        } else {
            guide_to_digits(canvas, rect);
        }
        break;
    case PANE_COUNT:
        pane_title(canvas, "Preview");
        draw_text_wrapped(canvas->grid, rect, ALIGN_LEFT, THEME_PLAIN,
                          "This is the selected result. The fields that it changes stand out.");
        break;
    default:
        pane_title(canvas, "View %d of %d", (int)canvas->model->view + 1, VIEW_COUNT);
        draw_text_wrapped(canvas->grid, rect, ALIGN_LEFT, THEME_PLAIN, VIEWS[canvas->model->view]);
        break;
    }
}
