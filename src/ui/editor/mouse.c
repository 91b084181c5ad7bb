/* A click selects, and a second click opens; the wheel moves through the pane under it. */
#include "ui/editor/editor.h"

static void scroll(Desk *desk, Pane pane, int32_t by) {
    if (pane == PANE_FORM) {
        desk_go_to_field(desk, desk_form_place(desk->cursor.field) + by);
    } else if (pane == PANE_CHUNKS) {
        desk_go_to_chunk(desk, desk->cursor.chunk + by);
    } else {
        desk_step_note(desk, by);
    }
}

/* Returns whether the spot was selected already. */
static bool choose(Desk *desk, const Spot *spot) {
    EditCursor *cursor = &desk->cursor;
    const EditCursor before = *cursor;
    switch (spot->kind) {
    case SPOT_FIELD:
        desk_go_to_field(desk, spot->index);
        return cursor->field == before.field;
    case SPOT_CHUNK:
        desk_go_to_chunk(desk, spot->index);
        return cursor->chunk == before.chunk;
    case SPOT_NOTE:
        cursor->note = spot->index;
        cursor->lane = spot->lane;
        return cursor->note == before.note && cursor->lane == before.lane;
    case SPOT_STEP:
        desk_step_field(desk, spot->index);
        return false;
    case SPOT_POINT:
        desk_set_field(desk, desk->sweep.values[spot->index]);
        return false;
    case SPOT_VIEW: {
        const bool was_shown = desk->view == (DetailView)spot->index;
        desk_show(desk, (DetailView)spot->index);
        return was_shown;
    }
    default:
        return false;
    }
}

void editor_use_mouse(Editor *editor, const MouseEvent *mouse) {
    Desk *desk = &editor->desk;
    Board *board = &editor->board;
    /* Several events can come between two frames, and the spots are those of the last one. */
    if (board->edition != desk->edition || board->chunk != desk->cursor.chunk ||
        board->field != desk->cursor.field) {
        Grid *grid = &editor->app->grid;
        editor_draw_desk(editor, grid, (Rect){0, 0, grid->width, grid->height - 1}, desk, board);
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
        scroll(desk, pane, mouse->action == MOUSE_WHEEL_UP ? -1 : 1);
        return;
    }
    const bool had_focus = desk->cursor.pane == pane;
    if (!had_focus && spot->kind != SPOT_POINT) {
        desk_focus(desk, pane);
    }
    if (choose(desk, spot) && had_focus) {
        editor_act(editor, pane == PANE_DETAIL ? DO_ZOOM : DO_ENTER);
    }
}
