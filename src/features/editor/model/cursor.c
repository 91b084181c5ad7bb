#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "features/editor/model/model.h"
#include "features/editor/timeline/timeline.h"

const char *const LANE_LABELS[LANE_COUNT] = {"left", "mid", "right"};

/* What a designer changes most comes first. The other fields follow, and the weights come last. The
 * look leads only in a level that is all typed, where the generator's fields do nothing. */
static const FieldId LEADING[] = {
    FIELD_NAME,    FIELD_AUTHOR,    FIELD_BPM,         FIELD_LIVES, FIELD_BPM_INCREASE,
    FIELD_REST,    FIELD_BAR_BEATS, FIELD_DESCRIPTION, FIELD_WORLD, FIELD_ENVIRONMENT,
    FIELD_PALETTE, FIELD_CURVE,     FIELD_DRUMS,
};

static bool is_leading(FieldId id, int32_t count) {
    int32_t index = 0;
    while (index < count && LEADING[index] != id) {
        index++;
    }
    return index < count;
}

FieldId model_form_field(const EditorModel *model, int32_t place) {
    FieldId order[FIELD_COUNT];
    const bool is_typed =
        model->outline.is_timed && !field_applies(model_template(model), FIELD_DENSITY);
    const int32_t leading = (int32_t)COUNT_OF(LEADING) - (is_typed ? 0 : LOOK_PART_COUNT);
    int32_t count = leading;
    memcpy(order, LEADING, sizeof LEADING);
    for (FieldId id = 0; id < FIELD_COUNT; id++) {
        if (FIELDS[id].kind != FIELD_KIND_VERSION && FIELDS[id].section != SECTION_WEIGHTS &&
            id != FIELD_SEED && !is_leading(id, leading)) {
            order[count++] = id;
        }
        if (id == FIELD_GOAL_AMOUNT) {
            order[count++] = FIELD_SEED;
        }
    }
    return place < count ? order[place] : (FieldId)(FIELD_WEIGHT + place - count);
}

int32_t model_form_place(const EditorModel *model, FieldId id) {
    int32_t place = 0;
    while (place < FORM_FIELD_COUNT - 1 && model_form_field(model, place) != id) {
        place++;
    }
    return place;
}

static DetailView view_for_field(FieldId id) {
    return FIELDS[id].section == SECTION_LOOK                               ? VIEW_PREVIEW
           : FIELDS[id].is_decoration || FIELDS[id].kind == FIELD_KIND_TEXT ? VIEW_TIMING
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
    const FieldId id = model_form_field(model, clamp_i32(place, 0, FORM_FIELD_COUNT - 1));
    if (!field_exists(model_template(model), id)) {
        return;
    }
    if (model->view == view_for_field(model->cursor.field)) {
        model->view = view_for_field(id);
    }
    model->cursor.field = id;
}

int32_t model_form_place_after(const EditorModel *model, int32_t by) {
    const int32_t direction = by < 0 ? -1 : 1;
    int32_t reached = model_form_place(model, model->cursor.field);
    for (int32_t place = reached + direction; by != 0 && place >= 0 && place < FORM_FIELD_COUNT;
         place += direction) {
        if (field_exists(model_template(model), model_form_field(model, place))) {
            reached = place;
            by -= direction;
        }
    }
    return reached;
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
    outline_follow_note(&model->outline, cursor);
}

void model_step_chunk(EditorModel *model, int32_t by) {
    const Outline *outline = &model->outline;
    const int32_t direction = by < 0 ? -1 : 1;
    int32_t reached = model->cursor.chunk - outline->chunks[model->cursor.chunk].repetition;
    for (int32_t chunk = reached + direction; by != 0 && chunk >= 0 && chunk < outline->chunk_count;
         chunk += direction) {
        if (outline->chunks[chunk].repetition == 0) {
            reached = chunk;
            by -= direction;
        }
    }
    model_go_to_chunk(model, reached);
}

void model_step_note(EditorModel *model, int32_t by) {
    EditCursor *cursor = &model->cursor;
    const OutlineChunk *chunks = model->outline.chunks;
    if (model->outline.is_timed) {
        cursor->selecting = SELECTING_NOT;
        timeline_go(model, timeline_next_note(model, by));
        return;
    }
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
