#include "base/memory.h"
#include "base/number.h"
#include "ui/editor/desk.h"

const char *const LANE_LABELS[LANE_COUNT] = {"left", "mid", "right"};

/* What a designer changes most comes first; the weights follow these. */
static const FieldId LEADING[] = {
    FIELD_NAME,         FIELD_BPM,         FIELD_BPM_INCREASE,  FIELD_VERSE_SIZE,
    FIELD_VERSE_EXTEND, FIELD_CHORUS_SIZE, FIELD_CHORUS_EXTEND, FIELD_SELECTION,
    FIELD_PAIR_TARGET,  FIELD_GOAL_KIND,   FIELD_GOAL_AMOUNT,   FIELD_SEED,
    FIELD_ENVIRONMENT,  FIELD_PALETTE,     FIELD_CURVE,         FIELD_DRUMS,
};

_Static_assert(COUNT_OF(LEADING) + ACTION_COUNT == FORM_FIELD_COUNT, "a field is not in the form");

FieldId desk_form_field(int32_t place) {
    const int32_t weight = place - (int32_t)COUNT_OF(LEADING);
    return weight < 0 ? LEADING[place] : (FieldId)(FIELD_WEIGHT + weight);
}

int32_t desk_form_place(FieldId id) {
    int32_t place = 0;
    while (place < FORM_FIELD_COUNT - 1 && desk_form_field(place) != id) {
        place++;
    }
    return place;
}

static DetailView view_for_field(FieldId id) {
    return FIELDS[id].section == SECTION_LOOK ? VIEW_PREVIEW
           : id == FIELD_NAME                 ? VIEW_TIMING
                                              : VIEW_SWEEP;
}

void desk_focus(Desk *desk, Pane pane) {
    if (pane == PANE_FORM) {
        desk->view = view_for_field(desk->cursor.field);
    } else if (pane != PANE_DETAIL && desk->cursor.pane == PANE_FORM) {
        desk->view = VIEW_TIMING;
    }
    desk->cursor.pane = pane;
}

void desk_show(Desk *desk, DetailView view) {
    desk->view = desk->unzoomed_view = view;
    if (desk->is_zoomed && !view_keeps_lanes(view)) {
        desk->cursor.pane = PANE_DETAIL;
    }
}

void desk_zoom(Desk *desk, DetailView view, bool is_zoomed) {
    if (!desk->is_zoomed) {
        desk->unzoomed_pane = desk->cursor.pane;
        desk->unzoomed_view = desk->view;
    }
    desk->is_zoomed = is_zoomed;
    desk->view = is_zoomed ? view : desk->unzoomed_view;
    if (!is_zoomed) {
        desk->cursor.pane = desk->unzoomed_pane;
    } else if (desk->cursor.pane != PANE_LANES || !view_keeps_lanes(view)) {
        desk->cursor.pane = PANE_DETAIL;
    }
}

void desk_go_to_field(Desk *desk, int32_t place) {
    const FieldId id = desk_form_field(clamp_i32(place, 0, FORM_FIELD_COUNT - 1));
    if (desk->view == view_for_field(desk->cursor.field)) {
        desk->view = view_for_field(id);
    }
    desk->cursor.field = id;
}

void desk_go_to_chunk(Desk *desk, int32_t chunk) {
    const Forecast *forecast = &desk->inspector.now;
    EditCursor *cursor = &desk->cursor;
    cursor->chunk = clamp_i32(chunk, 0, desk->outline.chunk_count - 1);
    const Obstacle *riskiest = inspector_riskiest(forecast, cursor->chunk, -1);
    cursor->note = riskiest != NULL ? riskiest->row.note : 0;
    if (!forecast->beatable && forecast->flawed_chunk == cursor->chunk) {
        cursor->note = forecast->flawed_note;
    }
}

void desk_step_note(Desk *desk, int32_t by) {
    EditCursor *cursor = &desk->cursor;
    const OutlineChunk *chunks = desk->outline.chunks;
    cursor->note += by;
    if (cursor->note < 0 && cursor->chunk > 0) {
        cursor->note = chunks[--cursor->chunk].note_count - 1;
    } else if (cursor->note >= chunks[cursor->chunk].note_count &&
               cursor->chunk + 1 < desk->outline.chunk_count) {
        cursor->chunk++;
        cursor->note = 0;
    }
    cursor->note = clamp_i32(cursor->note, 0, chunks[cursor->chunk].note_count - 1);
}

void desk_go_to_worst(Desk *desk) {
    const Forecast *forecast = &desk->inspector.now;
    desk_go_to_chunk(desk, forecast->beatable ? forecast_hardest_chunk(forecast)
                                              : forecast->flawed_chunk);
}
