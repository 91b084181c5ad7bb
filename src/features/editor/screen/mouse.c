/* A click selects, and a second click opens; the wheel moves through the pane under it. */
#include "features/editor/screen/editor.h"

static void scroll(EditorModel *model, Pane pane, int32_t by) {
    if (pane == PANE_FORM) {
        model_go_to_field(model, model_form_place(model->cursor.field) + by);
    } else if (pane == PANE_CHUNKS) {
        model_go_to_chunk(model, model->cursor.chunk + by);
    } else {
        model_step_note(model, by);
    }
}

/* Returns whether the spot was selected already. */
static bool choose(EditorModel *model, const Spot *spot) {
    EditCursor *cursor = &model->cursor;
    const EditCursor before = *cursor;
    switch (spot->kind) {
    case SPOT_FIELD:
        model_go_to_field(model, spot->index);
        return cursor->field == before.field;
    case SPOT_CHUNK:
        model_go_to_chunk(model, spot->index);
        return cursor->chunk == before.chunk;
    case SPOT_NOTE:
        cursor->note = spot->index;
        cursor->lane = spot->lane;
        return cursor->note == before.note && cursor->lane == before.lane;
    case SPOT_STEP:
        model_step_field(model, spot->index);
        return false;
    case SPOT_POINT:
        model_set_field(model, model->sweep.values[spot->index]);
        return false;
    case SPOT_VIEW: {
        const bool was_shown = model->view == (DetailView)spot->index;
        model_show(model, (DetailView)spot->index);
        return was_shown;
    }
    default:
        return false;
    }
}

void editor_use_mouse(Editor *editor, const MouseEvent *mouse) {
    EditorModel *model = &editor->model;
    Board *board = &editor->board;
    /* Several events can come between two frames, and the spots are those of the last one. */
    if (board->edition != model->edition || board->chunk != model->cursor.chunk ||
        board->field != model->cursor.field) {
        Grid *grid = &editor->app->grid;
        editor_draw_model(editor, grid, (Rect){0, 0, grid->width, grid->height - 1}, model, board);
    }
    const Spot *spot = panes_spot_at(board, mouse->x, mouse->y, false);
    const Spot *frame = panes_spot_at(board, mouse->x, mouse->y, true);
    const bool is_click = mouse->action == MOUSE_CLICK;
    if (spot == NULL || mouse->action == MOUSE_RIGHT_CLICK) {
        return;
    }
    if (frame == NULL) {
        if (is_click) {
            editor_act(editor, spot->kind == SPOT_PLAYER ? DO_PLAYER : DO_KEYBOARD);
        }
        return;
    }
    const Pane pane = (Pane)frame->index;
    if (!is_click) {
        scroll(model, pane, mouse->action == MOUSE_WHEEL_UP ? -1 : 1);
        return;
    }
    const bool had_focus = model->cursor.pane == pane;
    if (!had_focus && spot->kind != SPOT_POINT) {
        model_focus(model, pane);
    }
    if (choose(model, spot) && had_focus) {
        editor_act(editor, pane == PANE_DETAIL ? DO_ZOOM : DO_ENTER);
    }
}
