/* The keys that move the cursor or change what is on show. */
#include "base/number.h"
#include "ui/editor/editor.h"

enum { PAGE = 10 };

static int32_t wrapped(int32_t value, int32_t count) {
    return (value % count + count) % count;
}

static void move_in_view(Desk *desk, int32_t by) {
    if (desk->view == VIEW_ROUTES) {
        desk->metric = (RouteMetric)wrapped((int32_t)desk->metric + by, ROUTE_METRIC_COUNT);
    } else if (desk->view == VIEW_SWEEP) {
        desk->cursor.field = desk_form_field(
            clamp_i32(desk_form_place(desk->cursor.field) + by, 0, FORM_FIELD_COUNT - 1));
    } else {
        desk_go_to_chunk(desk, desk->cursor.chunk + by);
    }
}

static void move_down(Desk *desk, int32_t by) {
    EditCursor *cursor = &desk->cursor;
    if (cursor->pane == PANE_FORM) {
        desk_go_to_field(desk, desk_form_place(cursor->field) + by);
    } else if (cursor->pane == PANE_CHUNKS) {
        desk_go_to_chunk(desk, cursor->chunk + by);
    } else if (cursor->pane == PANE_LANES) {
        cursor->lane = clamp_i32(cursor->lane + by, LANE_WHOLE_NOTE, LANE_COUNT - 1);
    } else {
        move_in_view(desk, by);
    }
}

static void move_along(Desk *desk, int32_t by) {
    if (desk->cursor.pane == PANE_DETAIL && desk->view == VIEW_SWEEP) {
        desk_step_field(desk, by);
    } else {
        desk_step_note(desk, by);
    }
}

/* A page, or with `is_all` all the way. */
static void move_far(Desk *desk, int32_t direction, bool is_all) {
    EditCursor *cursor = &desk->cursor;
    if (cursor->pane < PANE_LANES) {
        move_down(desk, direction * (is_all ? LEVEL_MAX_ROWS + 1 : PAGE));
    } else if (is_all) {
        cursor->note = direction < 0 ? 0 : desk->outline.chunks[cursor->chunk].note_count - 1;
    } else {
        desk_go_to_chunk(desk, cursor->chunk + direction);
    }
}

static void change_pane(Desk *desk, int32_t by) {
    if (desk->is_zoomed && view_keeps_lanes(desk->view)) {
        desk_focus(desk, desk->cursor.pane == PANE_LANES ? PANE_DETAIL : PANE_LANES);
    } else {
        desk->is_zoomed = false;
        desk_focus(desk, (Pane)wrapped((int32_t)desk->cursor.pane + by, PANE_COUNT));
    }
}

static void go_to_worst(Desk *desk) {
    desk_go_to_worst(desk);
    if (!desk->is_zoomed) {
        desk_focus(desk, PANE_LANES);
    }
}

void editor_move(Desk *desk, EditCommand command) {
    switch (command) {
    case DO_NEXT_PANE:
    case DO_LAST_PANE:
        change_pane(desk, command == DO_NEXT_PANE ? 1 : -1);
        break;
    case DO_UP:
    case DO_DOWN:
        move_down(desk, command == DO_UP ? -1 : 1);
        break;
    case DO_LEFT:
    case DO_RIGHT:
        move_along(desk, command == DO_LEFT ? -1 : 1);
        break;
    case DO_PAGE_UP:
    case DO_PAGE_DOWN:
        move_far(desk, command == DO_PAGE_UP ? -1 : 1, false);
        break;
    case DO_HOME:
    case DO_END:
        move_far(desk, command == DO_HOME ? -1 : 1, true);
        break;
    case DO_LAST_CHUNK:
    case DO_NEXT_CHUNK:
        desk_go_to_chunk(desk, desk->cursor.chunk + (command == DO_LAST_CHUNK ? -1 : 1));
        break;
    case DO_WORST:
        go_to_worst(desk);
        break;
    case DO_NEXT_VIEW:
    case DO_LAST_VIEW:
        desk_show(desk, (DetailView)wrapped(
                            (int32_t)desk->view + (command == DO_NEXT_VIEW ? 1 : -1), VIEW_COUNT));
        break;
    case DO_ZOOM:
        desk_zoom(desk, desk->view, !desk->is_zoomed);
        break;
    case DO_ROUTES:
        desk_zoom(desk, VIEW_ROUTES, !desk->is_zoomed || desk->view != VIEW_ROUTES);
        break;
    default:
        break;
    }
}
