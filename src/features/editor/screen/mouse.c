/* A click selects, and a second click opens; the wheel moves through the pane under it. */
#include "features/editor/screen/screen.h"
#include "features/editor/timeline/timeline.h"

static void scroll(EditorModel *model, Pane pane, int32_t by) {
    if (pane == PANE_FORM) {
        model_go_to_field(model, model_form_place_after(model, by));
    } else if (pane == PANE_CHUNKS) {
        model_step_chunk(model, by);
    } else if (pane == PANE_LANES && model->outline.is_timed) {
        timeline_go(model, timeline_next_bar(model, by));
    } else {
        model_step_note(model, by);
    }
}

/* Returns whether the target was selected already. */
static bool choose(EditorModel *model, const ClickTarget *target) {
    EditCursor *cursor = &model->cursor;
    const EditCursor before = *cursor;
    switch (target->kind) {
    case CLICK_FIELD:
        model_go_to_field(model, target->index);
        return cursor->field == before.field;
    case CLICK_CHUNK:
        model_go_to_chunk(model, target->index);
        return cursor->chunk == before.chunk;
    case CLICK_NOTE:
        cursor->note = target->index;
        cursor->lane = target->lane;
        outline_follow_note(&model->outline, cursor);
        return cursor->note == before.note && cursor->lane == before.lane;
    case CLICK_STEP:
        model_step_field(model, target->index);
        return false;
    case CLICK_POINT:
        model_set_field(model, model->sweep.values[target->index]);
        return false;
    case CLICK_VIEW: {
        const bool was_shown = model->view == (DetailView)target->index;
        model_show(model, (DetailView)target->index);
        return was_shown;
    }
    default:
        return false;
    }
}

void editor_use_mouse(Editor *editor, const MouseEvent *mouse) {
    EditorModel *model = &editor->model;
    PaneState *panes = &editor->panes;
    /* Several events can come between two frames, and the targets are those of the last one. */
    if (panes->change_count != model->change_count || panes->chunk != model->cursor.chunk ||
        panes->field != model->cursor.field) {
        Grid *grid = &editor->app->grid;
        editor_draw_model(editor, grid, (Rect){0, 0, grid->width, grid->height - 1}, model, panes);
    }
    const ClickTarget *target = panes_target_at(panes, mouse->x, mouse->y, false);
    const ClickTarget *frame = panes_target_at(panes, mouse->x, mouse->y, true);
    const bool is_click = mouse->action == MOUSE_CLICK;
    if (mouse->action == MOUSE_DRAG || mouse->action == MOUSE_RELEASE ||
        (is_click && target != NULL && target->kind == CLICK_TIMELINE)) {
        editor_use_timeline_mouse(editor, mouse);
        return;
    }
    if (target == NULL || mouse->action == MOUSE_RIGHT_CLICK) {
        return;
    }
    if (frame == NULL) {
        if (is_click) {
            editor_act(editor, target->kind == CLICK_PLAYER ? DO_PLAYER : DO_KEYBOARD);
        }
        return;
    }
    const Pane pane = (Pane)frame->index;
    if (!is_click) {
        scroll(model, pane, mouse->action == MOUSE_WHEEL_UP ? -1 : 1);
        return;
    }
    const bool had_focus = model->cursor.pane == pane;
    if (!had_focus && target->kind != CLICK_POINT) {
        model_focus(model, pane);
    }
    if (choose(model, target) && had_focus) {
        editor_act(editor, pane == PANE_DETAIL ? DO_ZOOM : DO_ENTER);
    }
}
