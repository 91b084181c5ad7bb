#include "base/memory.h"
#include "base/number.h"
#include "features/editor/model/model.h"

const char *const LANE_LABELS[LANE_COUNT] = {"left", "mid", "right"};

/* What a designer changes most comes first; the weights follow these. */
static const FieldId LEADING[] = {
    FIELD_NAME,         FIELD_BPM,         FIELD_BPM_INCREASE,  FIELD_VERSE_SIZE,
    FIELD_VERSE_EXTEND, FIELD_CHORUS_SIZE, FIELD_CHORUS_EXTEND, FIELD_SELECTION,
    FIELD_PAIR_TARGET,  FIELD_GOAL_KIND,   FIELD_GOAL_AMOUNT,   FIELD_SEED,
    FIELD_ENVIRONMENT,  FIELD_PALETTE,     FIELD_CURVE,         FIELD_DRUMS,
};

_Static_assert(COUNT_OF(LEADING) + ACTION_COUNT == FORM_FIELD_COUNT, "a field is not in the form");

FieldId model_form_field(int32_t place) {
    const int32_t weight = place - (int32_t)COUNT_OF(LEADING);
    return weight < 0 ? LEADING[place] : (FieldId)(FIELD_WEIGHT + weight);
}

int32_t model_form_place(FieldId id) {
    int32_t place = 0;
    while (place < FORM_FIELD_COUNT - 1 && model_form_field(place) != id) {
        place++;
    }
    return place;
}

static DetailView view_for_field(FieldId id) {
    return FIELDS[id].section == SECTION_LOOK ? VIEW_PREVIEW
           : id == FIELD_NAME                 ? VIEW_TIMING
                                              : VIEW_SWEEP;
}

void model_focus(EditorModel *model, Pane pane) {
    if (pane == PANE_FORM) {
        model->view = view_for_field(model->cursor.field);
    } else if (pane != PANE_DETAIL && model->cursor.pane == PANE_FORM) {
        model->view = VIEW_TIMING;
    }
    model->cursor.pane = pane;
}

void model_show(EditorModel *model, DetailView view) {
    model->view = model->unzoomed_view = view;
    if (model->is_zoomed && !view_keeps_lanes(view)) {
        model->cursor.pane = PANE_DETAIL;
    }
}

void model_zoom(EditorModel *model, DetailView view, bool is_zoomed) {
    if (!model->is_zoomed) {
        model->unzoomed_pane = model->cursor.pane;
        model->unzoomed_view = model->view;
    }
    model->is_zoomed = is_zoomed;
    model->view = is_zoomed ? view : model->unzoomed_view;
    if (!is_zoomed) {
        model->cursor.pane = model->unzoomed_pane;
    } else if (model->cursor.pane != PANE_LANES || !view_keeps_lanes(view)) {
        model->cursor.pane = PANE_DETAIL;
    }
}

void model_go_to_field(EditorModel *model, int32_t place) {
    const FieldId id = model_form_field(clamp_i32(place, 0, FORM_FIELD_COUNT - 1));
    if (model->view == view_for_field(model->cursor.field)) {
        model->view = view_for_field(id);
    }
    model->cursor.field = id;
}

void model_go_to_chunk(EditorModel *model, int32_t chunk) {
    const Forecast *forecast = &model->inspector.now;
    EditCursor *cursor = &model->cursor;
    cursor->chunk = clamp_i32(chunk, 0, model->outline.chunk_count - 1);
    const Obstacle *riskiest = inspector_riskiest(forecast, cursor->chunk, -1);
    cursor->note = riskiest != NULL ? riskiest->row.note : 0;
    if (!forecast->beatable && forecast->flawed_chunk == cursor->chunk) {
        cursor->note = forecast->flawed_note;
    }
}

void model_step_note(EditorModel *model, int32_t by) {
    EditCursor *cursor = &model->cursor;
    const OutlineChunk *chunks = model->outline.chunks;
    cursor->note += by;
    if (cursor->note < 0 && cursor->chunk > 0) {
        cursor->note = chunks[--cursor->chunk].note_count - 1;
    } else if (cursor->note >= chunks[cursor->chunk].note_count &&
               cursor->chunk + 1 < model->outline.chunk_count) {
        cursor->chunk++;
        cursor->note = 0;
    }
    cursor->note = clamp_i32(cursor->note, 0, chunks[cursor->chunk].note_count - 1);
}

void model_go_to_hardest(EditorModel *model) {
    const Forecast *forecast = &model->inspector.now;
    model_go_to_chunk(model, forecast->beatable ? forecast_hardest_chunk(forecast)
                                                : forecast->flawed_chunk);
}
