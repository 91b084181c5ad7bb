/* The keys that move the cursor or change what is on show. */
#include "base/number.h"
#include "features/editor/screen/editor.h"

enum { PAGE = 10 };

static int32_t wrapped(int32_t value, int32_t count) {
    return (value % count + count) % count;
}

static void move_in_view(EditorModel *model, int32_t by) {
    if (model->view == VIEW_ROUTES) {
        model->metric = (RouteMetric)wrapped((int32_t)model->metric + by, ROUTE_METRIC_COUNT);
    } else if (model->view == VIEW_SWEEP) {
        model->cursor.field = model_form_field(
            clamp_i32(model_form_place(model->cursor.field) + by, 0, FORM_FIELD_COUNT - 1));
    } else {
        model_go_to_chunk(model, model->cursor.chunk + by);
    }
}

static void move_down(EditorModel *model, int32_t by) {
    EditCursor *cursor = &model->cursor;
    if (cursor->pane == PANE_FORM) {
        model_go_to_field(model, model_form_place(cursor->field) + by);
    } else if (cursor->pane == PANE_CHUNKS) {
        model_go_to_chunk(model, cursor->chunk + by);
    } else if (cursor->pane == PANE_LANES) {
        cursor->lane = clamp_i32(cursor->lane + by, LANE_WHOLE_NOTE, LANE_COUNT - 1);
    } else {
        move_in_view(model, by);
    }
}

static void move_along(EditorModel *model, int32_t by) {
    if (model->cursor.pane == PANE_DETAIL && model->view == VIEW_SWEEP) {
        model_step_field(model, by);
    } else {
        model_step_note(model, by);
    }
}

/* A page, or with `is_all` all the way. */
static void move_far(EditorModel *model, int32_t direction, bool is_all) {
    EditCursor *cursor = &model->cursor;
    if (cursor->pane < PANE_LANES) {
        move_down(model, direction * (is_all ? LEVEL_MAX_ROWS + 1 : PAGE));
    } else if (is_all) {
        cursor->note = direction < 0 ? 0 : model->outline.chunks[cursor->chunk].note_count - 1;
    } else {
        model_go_to_chunk(model, cursor->chunk + direction);
    }
}

static void change_pane(EditorModel *model, int32_t by) {
    if (model->is_zoomed && view_keeps_lanes(model->view)) {
        model_focus(model, model->cursor.pane == PANE_LANES ? PANE_DETAIL : PANE_LANES);
    } else {
        model->is_zoomed = false;
        model_focus(model, (Pane)wrapped((int32_t)model->cursor.pane + by, PANE_COUNT));
    }
}

static void go_to_worst(EditorModel *model) {
    model_go_to_worst(model);
    if (!model->is_zoomed) {
        model_focus(model, PANE_LANES);
    }
}

void editor_move(EditorModel *model, EditCommand command) {
    switch (command) {
    case DO_NEXT_PANE:
    case DO_LAST_PANE:
        change_pane(model, command == DO_NEXT_PANE ? 1 : -1);
        break;
    case DO_UP:
    case DO_DOWN:
        move_down(model, command == DO_UP ? -1 : 1);
        break;
    case DO_LEFT:
    case DO_RIGHT:
        move_along(model, command == DO_LEFT ? -1 : 1);
        break;
    case DO_PAGE_UP:
    case DO_PAGE_DOWN:
        move_far(model, command == DO_PAGE_UP ? -1 : 1, false);
        break;
    case DO_HOME:
    case DO_END:
        move_far(model, command == DO_HOME ? -1 : 1, true);
        break;
    case DO_LAST_CHUNK:
    case DO_NEXT_CHUNK:
        model_go_to_chunk(model, model->cursor.chunk + (command == DO_LAST_CHUNK ? -1 : 1));
        break;
    case DO_WORST:
        go_to_worst(model);
        break;
    case DO_NEXT_VIEW:
    case DO_LAST_VIEW:
        model_show(model,
                   (DetailView)wrapped((int32_t)model->view + (command == DO_NEXT_VIEW ? 1 : -1),
                                       VIEW_COUNT));
        break;
    case DO_ZOOM:
        model_zoom(model, model->view, !model->is_zoomed);
        break;
    case DO_ROUTES:
        model_zoom(model, VIEW_ROUTES, !model->is_zoomed || model->view != VIEW_ROUTES);
        break;
    default:
        break;
    }
}
