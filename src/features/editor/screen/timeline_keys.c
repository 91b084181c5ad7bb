/* What the keys and the mouse do on the timeline. */
#include <math.h>

#include "base/number.h"
#include "features/editor/screen/screen.h"
#include "features/editor/timeline/chunk_field.h"
#include "features/editor/timeline/timeline.h"
#include "game/level/spacing.h"

/* The start or the end of the chunk, and from there that of the level. */
static int32_t far_end(const EditorModel *model, int32_t by) {
    const OutlineChunk *chunk = &model->outline.chunks[model->cursor.chunk];
    const int32_t tick = model->cursor.tick;
    if (by < 0) {
        return tick > chunk->tick ? chunk->tick : 0;
    }
    const bool is_between_chunks =
        tick == chunk->tick && tick > 0 && model->cursor.selecting == SELECTING_NOT;
    return is_between_chunks ? outline_end(&model->outline) : chunk->end_tick;
}

/* Where a key that moves leads, or -1 for any other key. */
static int32_t destination(const EditorModel *model, EditCommand command) {
    switch (command) {
    case DO_LEFT:
    case DO_SELECT_LEFT:
        return timeline_step(model, -1);
    case DO_RIGHT:
    case DO_SELECT_RIGHT:
        return timeline_step(model, 1);
    case DO_PAGE_UP:
    case DO_PAGE_DOWN:
        return timeline_next_bar(model, command == DO_PAGE_UP ? -1 : 1);
    case DO_PREVIOUS_NOTE:
    case DO_NEXT_NOTE:
        return timeline_next_note(model, command == DO_PREVIOUS_NOTE ? -1 : 1);
    case DO_HOME:
    case DO_END:
        return far_end(model, command == DO_HOME ? -1 : 1);
    case DO_PREVIOUS_CHUNK:
        return model->outline.chunks[outline_chunk_at(&model->outline, model->cursor.tick - 1)]
            .tick;
    case DO_NEXT_CHUNK:
        return max_i32(model->cursor.tick, model->outline.chunks[model->cursor.chunk].end_tick);
    default:
        return -1;
    }
}

static void move(EditorModel *model, int32_t tick, bool with_shift) {
    EditCursor *cursor = &model->cursor;
    if (with_shift && cursor->selecting == SELECTING_NOT) {
        cursor->selecting = SELECTING_WITH_SHIFT;
        cursor->anchor = cursor->tick;
    } else if (!with_shift && cursor->selecting == SELECTING_WITH_SHIFT) {
        cursor->selecting = SELECTING_NOT;
    }
    timeline_go(model, tick);
}

static void toggle_selecting(EditorModel *model) {
    EditCursor *cursor = &model->cursor;
    if (cursor->selecting == SELECTING_FROM_MARK) {
        cursor->selecting = SELECTING_NOT;
        return;
    }
    cursor->selecting = SELECTING_FROM_MARK;
    cursor->anchor = cursor->tick;
    model_say(model, TONE_PLAIN, "Move to select; Page Down takes a bar, and ] the chunk");
}

/* Selects the chunk, and if that is selected already the whole level. */
static void select_more(EditorModel *model) {
    const TickRange now = timeline_selection(&model->cursor);
    const OutlineChunk *chunk = &model->outline.chunks[outline_chunk_at(&model->outline, now.from)];
    const bool has_chunk = now.from == chunk->tick && now.to >= chunk->end_tick;
    timeline_select(model, has_chunk ? (TickRange){0, outline_end(&model->outline)}
                                     : (TickRange){chunk->tick, chunk->end_tick});
}

static void new_chunk(Editor *editor) {
    EditorModel *model = &editor->model;
    const OutlineChunk *chunk = &model->outline.chunks[model->cursor.chunk];
    const bool is_unused = chunk->note_count == 0 && model->cursor.tick == chunk->tick &&
                           model_written_chunk(model, model->cursor.chunk)->name[0] == '\0';
    if (is_unused || timeline_new_chunk(model)) {
        editor_ask_chunk(editor, true);
    }
}

static void repeat_chunk(EditorModel *model) {
    const Outline *outline = &model->outline;
    model->cursor.selecting = SELECTING_NOT;
    if (chunk_field_step(model, CHUNK_FIELD_REPEAT, 1)) {
        int32_t last = model->cursor.chunk;
        while (last + 1 < outline->chunk_count && outline->chunks[last + 1].repetition > 0) {
            last++;
        }
        /* In the middle of the level the cursor stays, so that the key can be pressed again. */
        if (last + 1 == outline->chunk_count) {
            timeline_go(model, outline_end(outline));
        }
    }
}

static bool edit(Editor *editor, EditCommand command) {
    EditorModel *model = &editor->model;
    switch (command) {
    case DO_MORE:
    case DO_LESS:
        timeline_change_snap(model, command == DO_MORE ? 1 : -1);
        return true;
    case DO_SELECT:
        toggle_selecting(model);
        return true;
    case DO_SELECT_MORE:
        select_more(model);
        return true;
    case DO_COIN:
        timeline_toggle_coin(model);
        return true;
    case DO_DELETE:
        timeline_erase(model);
        return true;
    case DO_ERASE_BACK:
        timeline_erase_back(model);
        return true;
    case DO_COPY:
        timeline_copy(model);
        return true;
    case DO_CUT:
        timeline_cut(model);
        return true;
    case DO_PASTE:
        timeline_paste(model);
        return true;
    case DO_MIRROR:
        timeline_mirror(model);
        return true;
    case DO_REPEAT:
        timeline_repeat(model);
        return true;
    case DO_REPEAT_CHUNK:
        repeat_chunk(model);
        return true;
    case DO_MOVE_EARLIER:
    case DO_MOVE_LATER:
        timeline_drag(model, command == DO_MOVE_LATER ? model->snap : -model->snap, false);
        return true;
    case DO_INSERT:
        new_chunk(editor);
        return true;
    default:
        return false;
    }
}

bool editor_act_on_timeline(Editor *editor, EditCommand command) {
    EditorModel *model = &editor->model;
    const int32_t tick = destination(model, command);
    if (tick >= 0) {
        move(model, tick, command == DO_SELECT_LEFT || command == DO_SELECT_RIGHT);
        return true;
    }
    if (command == DO_BACK && model->cursor.selecting != SELECTING_NOT) {
        model->cursor.selecting = SELECTING_NOT;
        return true;
    }
    return edit(editor, command);
}

/* The note or coin whose sign or hold is under the pointer, or -1. */
static int32_t tick_under(const EditorModel *model, TimelinePlace place) {
    const int32_t to = (int32_t)floor(place.tick + place.ticks_per_column / 2) + 1;
    const TickRange range = {max_i32(0, to - TICKS_PER_BAR), to};
    Clip clip = clip_copy(&model->outline, range);
    int32_t found = -1;
    for (size_t i = 0; i < clip.note_count; i++) {
        const int32_t tick = range.from + clip.notes[i].tick;
        const double width = fmax(spacing_hold_ticks(&clip.notes[i]), place.ticks_per_column);
        found = place.tick + place.ticks_per_column / 2 < tick + width ? tick : found;
    }
    for (size_t i = 0; i < clip.coin_count; i++) {
        const int32_t tick = range.from + clip.coins[i].tick;
        found = clip.coins[i].lane == place.lane && place.tick - tick <= place.ticks_per_column / 2
                    ? tick
                    : found;
    }
    clip_free(&clip);
    return found;
}

/* Returns whether the place was under the cursor already. */
static bool press(Editor *editor, TimelinePlace place) {
    EditorModel *model = &editor->model;
    EditCursor *cursor = &model->cursor;
    const int32_t step = timeline_snap(&model->outline, model->snap,
                                       place.tick + (place.ticks_per_column - model->snap) / 2);
    const int32_t under = place.is_on_notes ? tick_under(model, place) : -1;
    editor->drag = (MouseDrag){.kind = DRAG_SELECTS, .from_tick = place.tick};
    if (place.is_on_notes && tick_range_holds(timeline_selection(cursor), step)) {
        editor->drag.kind = DRAG_MOVES;
        return false;
    }
    const EditCursor before = *cursor;
    editor->drag.kind = under >= 0 ? DRAG_MOVES : DRAG_SELECTS;
    cursor->selecting = SELECTING_NOT;
    cursor->lane = place.lane;
    timeline_go(model, under >= 0 ? under : step);
    return cursor->tick == before.tick && cursor->lane == before.lane;
}

static void drag(Editor *editor, TimelinePlace place) {
    EditorModel *model = &editor->model;
    MouseDrag *state = &editor->drag;
    state->opens_on_release = false;
    if (state->kind == DRAG_SELECTS) {
        move(model, timeline_snap(&model->outline, model->snap, place.tick), true);
        return;
    }
    const int32_t ticks =
        (int32_t)lround((place.tick - state->from_tick) / model->snap) * model->snap;
    /* A drag that is back at its start has left no change for the next move to join. */
    if (ticks != state->moved && timeline_drag(model, ticks - state->moved, state->moved != 0)) {
        state->moved = ticks;
    }
}

void editor_use_timeline_mouse(Editor *editor, const MouseEvent *mouse) {
    EditorModel *model = &editor->model;
    if (!model->outline.is_timed || editor->panes.timeline.scale == 0) {
        return;
    }
    const TimelinePlace place = pane_timeline_place(&editor->panes, mouse->x, mouse->y);
    if (mouse->action == MOUSE_CLICK) {
        /* Taking the keys from the form widens the timeline, so that click starts no drag. */
        const Pane pane = model->cursor.pane;
        const bool was_there = press(editor, place);
        editor->drag.opens_on_release = was_there && pane == PANE_LANES;
        editor->drag.kind = pane == PANE_FORM ? DRAG_NONE : editor->drag.kind;
        model_focus(model, PANE_LANES);
    } else if (mouse->action == MOUSE_DRAG && editor->drag.kind != DRAG_NONE) {
        drag(editor, place);
    } else if (mouse->action == MOUSE_RELEASE) {
        const bool opens = editor->drag.opens_on_release;
        editor->drag = (MouseDrag){0};
        if (opens) {
            editor_act(editor, place.is_on_chunk ? DO_CHUNK_SETTINGS : DO_ENTER);
        }
    }
}
