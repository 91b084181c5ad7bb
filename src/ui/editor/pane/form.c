/* The template's fields, and below them a guide to whatever has the keys. */
#include <stdio.h>
#include <string.h>

#include "base/number.h"
#include "base/text.h"
#include "ui/editor/pane/pane.h"
#include "view/draw.h"
#include "view/theme.h"

/* The weights come under a heading. */
enum { HEADING_LINE = FORM_FIELD_COUNT - ACTION_COUNT, LINE_COUNT = FORM_FIELD_COUNT + 1 };

static bool differs_from_saved(const Desk *desk, FieldId id) {
    const Template *now = desk_template(desk);
    return desk->has_saved &&
           (id == FIELD_NAME ? strcmp(now->name, desk->saved.name) != 0
                             : field_get(now, id) != field_get(&desk->saved, id));
}

static void draw_field(const Canvas *canvas, int32_t place, int32_t y) {
    const Desk *desk = canvas->desk;
    const FieldId id = desk_form_field(place);
    const Rect line = {canvas->rect.x, y, canvas->rect.width, 1};
    const bool is_selected = id == desk->cursor.field;
    const Style style = field_applies(desk_template(desk), id) ? THEME_PLAIN : THEME_QUIET;
    char value[FIELD_TEXT_BYTES];
    field_format(desk_template(desk), id, value);

    draw_text(canvas->grid, line.x, y, THEME_TITLE, is_selected ? ">" : "");
    int32_t x = line.x + 1 + draw_text(canvas->grid, line.x + 1, y, style, FIELDS[id].label);
    const int32_t end = line.x + line.width - 1;
    if (desk->locked[id]) {
        const bool has_room = x + text_width(" locked") + 1 + text_width(value) <= end;
        x += draw_text(canvas->grid, x, y, THEME_WARNING, has_room ? " locked" : "#");
    }
    const int32_t used =
        draw_text_right(canvas->grid, x + 1, y, end - x - 1,
                        differs_from_saved(desk, id) ? THEME_ACCENT : style, value);
    pane_mark(canvas, (Spot){SPOT_FIELD, place, .rect = line});
    if (is_selected && canvas->has_focus) {
        if (id != FIELD_NAME) {
            draw_put(canvas->grid, end - used - 1, y, '<', style);
            draw_put(canvas->grid, end, y, '>', style);
            pane_mark(canvas, (Spot){SPOT_STEP, -1, .rect = {end - used - 2, y, 2, 1}});
            pane_mark(canvas, (Spot){SPOT_STEP, 1, .rect = {end, y, 2, 1}});
        }
        draw_restyle(canvas->grid, line, THEME_SELECTED);
    }
}

void pane_form(const Canvas *canvas) {
    const Rect rect = canvas->rect;
    const int32_t place = desk_form_place(canvas->desk->cursor.field);
    const int32_t top = pane_scroll(canvas->board->form_top, place + (place >= HEADING_LINE),
                                    LINE_COUNT, rect.height);
    canvas->board->form_top = top;
    pane_aside(canvas, pane_title(canvas, "Template"), "%d/%d", (int)place + 1, FORM_FIELD_COUNT);
    for (int32_t line = top; line < min_i32(LINE_COUNT, top + rect.height); line++) {
        if (line == HEADING_LINE) {
            draw_text(canvas->grid, rect.x + 1, rect.y + line - top, THEME_TITLE, "Weights");
        } else {
            draw_field(canvas, line - (line > HEADING_LINE), rect.y + line - top);
        }
    }
    pane_more(canvas, top, LINE_COUNT, rect.height);
}

static void title_with_range(const Canvas *canvas, FieldId id) {
    const Field *field = &FIELDS[id];
    const int32_t decimals = field->kind == FIELD_KIND_MILLI ? 3 : 0;
    char low[TEXT_NUMBER_BYTES];
    char high[TEXT_NUMBER_BYTES];
    if (field->kind == FIELD_KIND_TEXT) {
        pane_title(canvas, "Any text");
    } else if (field->kind == FIELD_KIND_CHOICE) {
        pane_title(canvas, "Choice %d of %d", (int)field_get(desk_template(canvas->desk), id) + 1,
                   (int)field->range.high + 1);
    } else {
        pane_title(canvas, "%s to %s", text_format_fixed(low, field->range.low, decimals),
                   text_format_fixed(high, field->range.high, decimals));
    }
}

static void guide_to_field(const Canvas *canvas, Rect rect) {
    const Desk *desk = canvas->desk;
    const FieldId id = desk->cursor.field;
    title_with_range(canvas, id);
    int32_t line = draw_text_wrapped(canvas->grid, rect, ALIGN_LEFT, THEME_PLAIN, FIELDS[id].help);
    if (differs_from_saved(desk, id)) {
        char value[FIELD_TEXT_BYTES];
        pane_fact(canvas->grid, rect, line++, THEME_QUIET, "saved as", "%.*s",
                  (int)text_fit(field_format(&desk->saved, id, value), rect.width - 9), value);
    }
    if (desk->locked[id]) {
        pane_fact(canvas->grid, rect, line, THEME_WARNING, "Evolve keeps it.", "%s", "");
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
    const bool is_lane = canvas->desk->cursor.lane != LANE_WHOLE_NOTE;
    pane_title(canvas, "Type a %s", is_lane ? "cell" : "note");
    rect.width++;
    draw_text_wrapped(canvas->grid, rect, ALIGN_LEFT, THEME_PLAIN, is_lane ? LANE : NOTES);
}

void pane_guide(const Canvas *canvas) {
    static const char *const VIEWS[VIEW_COUNT] = {
        [VIEW_TIMING] = "Presses and holds in the : area get through. o passed and x died; @ and "
                        "X are yours.",
        [VIEW_SWEEP] = "The level's difficulty if only this field changed. @ is its value now.",
        [VIEW_SIDE] = "* is the best move, between the earliest and the latest. An x is where a "
                      "try died.",
        [VIEW_PREVIEW] = "The selected note, as the player sees it coming.",
        [VIEW_ROUTES] = "Each move has a weight from 1 to 12 and a chance. Up and Down pick what "
                        "easiest means.",
        [VIEW_ATTEMPTS] = "Your own tries against the prediction. Changing an obstacle sets its "
                          "tries aside.",
    };
    const Rect rect = rect_inset(canvas->rect, 1, 0);
    switch (canvas->desk->cursor.pane) {
    case PANE_FORM:
        guide_to_field(canvas, rect);
        break;
    case PANE_CHUNKS:
        pane_title(canvas, "Chunks");
        draw_text_wrapped(canvas->grid, rect, ALIGN_LEFT, THEME_PLAIN,
                          "The chance of dying in each, once there. A | marks the saved figure, "
                          "and a * a hand-written chunk.");
        break;
    case PANE_LANES:
        guide_to_digits(canvas, rect);
        break;
    case PANE_COUNT:
        pane_title(canvas, "Preview");
        draw_text_wrapped(canvas->grid, rect, ALIGN_LEFT, THEME_PLAIN,
                          "This is the selected result. The fields that it changes stand out.");
        break;
    default:
        pane_title(canvas, "View %d of %d", (int)canvas->desk->view + 1, VIEW_COUNT);
        draw_text_wrapped(canvas->grid, rect, ALIGN_LEFT, THEME_PLAIN, VIEWS[canvas->desk->view]);
        break;
    }
}
