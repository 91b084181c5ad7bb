#include "features/editor/model/hand_edit.h"

#include <string.h>

#include "base/number.h"
#include "features/editor/model/freeze.h"
#include "features/editor/timeline/timeline.h"
#include "game/level/level.h"

static void set_cell(Note *note, const Outline *outline, const EditCursor *cursor, Cell cell) {
    if (!note->is_row) {
        *note = (Note){.is_row = true, .kept = note->kept};
        outline_cells(outline, cursor->chunk, cursor->note, note->lanes);
    }
    note->lanes[cursor->lane] = cell;
}

static bool insert_note(WrittenChunk *chunk, EditCursor *cursor, bool before, Error *error) {
    if (chunk->note_count == CHUNK_MAX_NOTES) {
        return error_set(error, "A chunk holds at most %d notes", CHUNK_MAX_NOTES);
    }
    Note *at = &chunk->notes[cursor->note];
    memmove(at + 1, at, (size_t)(chunk->note_count++ - cursor->note) * sizeof(Note));
    cursor->note += before ? 0 : 1;
    Note *copy = &chunk->notes[cursor->note];
    copy->kept = 0;
    /* A second dodge would change the lane of every later note. */
    if (!copy->is_row && (copy->action == ACTION_LEFT || copy->action == ACTION_RIGHT)) {
        copy->action = ACTION_SHORT_JUMP;
    }
    return true;
}

static bool delete_note(WrittenChunk *chunk, EditCursor *cursor, Error *error) {
    if (chunk->note_count == 1) {
        return error_set(error, "A chunk keeps one note; delete the chunk in the pane above");
    }
    Note *at = &chunk->notes[cursor->note];
    memmove(at, at + 1, (size_t)(--chunk->note_count - cursor->note) * sizeof(Note));
    cursor->note = min_i32(cursor->note, chunk->note_count - 1);
    return true;
}

static bool move_note(WrittenChunk *chunk, EditCursor *cursor, int32_t by, Error *error) {
    const int32_t to = cursor->note + by;
    if (to < 0 || to >= chunk->note_count) {
        return error_set(error, "The note is already the chunk's %s", by < 0 ? "first" : "last");
    }
    const Note moved = chunk->notes[cursor->note];
    chunk->notes[cursor->note] = chunk->notes[to];
    chunk->notes[to] = moved;
    cursor->note = to;
    return true;
}

static bool insert_chunk(Template *template, EditCursor *cursor, Error *error) {
    if (!chunks_insert(template, cursor->chunk + 1, &template->chunks[cursor->chunk], error)) {
        return false;
    }
    template->chunks[++cursor->chunk].kept = 0;
    return true;
}

/* The next chunk is frozen first, so that it moves up as it is. */
static bool delete_chunk(Template *template, const Outline *outline, EditCursor *cursor,
                         Error *error) {
    if (outline->chunk_count == 1) {
        return error_set(error, "A level keeps at least one chunk");
    }
    if (!freeze_through(template, outline, min_i32(cursor->chunk + 1, outline->chunk_count - 1),
                        error)) {
        return false;
    }
    chunks_remove(template, cursor->chunk);
    /* Without a new goal the last chunk would come straight back. */
    if (cursor->chunk == outline->chunk_count - 1 &&
        outline->chunks[cursor->chunk].played_count > 0) {
        template->goal = (Goal){GOAL_UNSET, 0};
    }
    return true;
}

static bool move_chunk(Template *template, const Outline *outline, EditCursor *cursor, int32_t by,
                       Error *error) {
    const int32_t to = cursor->chunk + by;
    if (to < 0 || to >= outline->chunk_count) {
        return error_set(error, "The chunk is already the %s", by < 0 ? "first" : "last");
    }
    if (!freeze_through(template, outline, to, error)) {
        return false;
    }
    const WrittenChunk moved = template->chunks[cursor->chunk];
    template->chunks[cursor->chunk] = template->chunks[to];
    template->chunks[to] = moved;
    cursor->chunk = to;
    return true;
}

static bool unfreeze(Template *template, const EditCursor *cursor) {
    if (cursor->chunk > 0) {
        template->goal = level_goal(template);
    }
    template->chunk_count = min_i32(template->chunk_count, cursor->chunk);
    return true;
}

static bool apply_untimed(Template *template, const Outline *outline, EditCursor *cursor,
                          HandEdit edit, Error *error) {
    if (edit.verb == HAND_UNFREEZE) {
        return unfreeze(template, cursor);
    }
    if (!freeze_through(template, outline, cursor->chunk, error)) {
        return false;
    }
    WrittenChunk *chunk = &template->chunks[cursor->chunk];
    Note *note = &chunk->notes[cursor->note];
    switch (edit.verb) {
    case HAND_SET_ACTION:
        *note = (Note){.action = (Action)edit.value, .kept = note->kept};
        return true;
    case HAND_SET_CELL:
        set_cell(note, outline, cursor, (Cell)edit.value);
        return true;
    case HAND_INSERT_NOTE:
        return insert_note(chunk, cursor, edit.value < 0, error);
    case HAND_DELETE_NOTE:
        return delete_note(chunk, cursor, error);
    case HAND_MOVE_NOTE:
        return move_note(chunk, cursor, edit.value, error);
    case HAND_INSERT_CHUNK:
        return insert_chunk(template, cursor, error);
    case HAND_DELETE_CHUNK:
        return delete_chunk(template, outline, cursor, error);
    case HAND_MOVE_CHUNK:
        return move_chunk(template, outline, cursor, edit.value, error);
    default:
        return true;
    }
}

bool hand_edit_apply(Template *template, const Outline *outline, EditCursor *cursor, HandEdit edit,
                     Error *error) {
    const bool is_to_notes = hand_edit_is_to_notes(edit);
    bool is_made = false;
    if (!outline->is_timed) {
        is_made = apply_untimed(template, outline, cursor, edit, error);
    } else if (is_to_notes) {
        is_made = timeline_apply_to_note(template, outline, cursor, edit, error);
    } else {
        is_made = timeline_apply_to_chunk(template, outline, cursor, edit, error);
    }
    if (is_made && is_to_notes) {
        freeze_other_chunks(template, outline, (ChunkRange){cursor->chunk, cursor->chunk});
    }
    return is_made;
}
