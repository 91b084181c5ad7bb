#include <stdio.h>
#include <string.h>

#include "base/number.h"
#include "base/text.h"
#include "features/editor/timeline/timeline.h"

/* A chunk at the end grows as it is typed. One in the middle cannot, so it starts longer. */
enum { INSERTED_BARS = 4 };

static int32_t first_played(const Template *template, int32_t index) {
    int32_t played = 0;
    for (int32_t i = 0; i < index; i++) {
        played += max_i32(1, template->chunks[i].repeat);
    }
    return played;
}

/* A generated chunk's notes follow from its place, unless it names its phrase. Before chunks change
 * places, this lists them all, and has each name the phrase that it plays. */
static bool pin_chunks(Template *template, const Outline *outline, Error *error) {
    const int32_t last = outline->chunk_count - 1;
    if (!freeze_through(template, outline, last, error)) {
        return false;
    }
    for (int32_t i = 0; i < template->chunk_count; i++) {
        WrittenChunk *entry = &template->chunks[i];
        if (entry->source == CHUNK_GENERATED && entry->phrase == 0) {
            entry->phrase = i + 1;
        }
    }
    /* A goal would now cut the level at another note, or add chunks to make up for one. */
    template->goal = (Goal){GOAL_UNSET, 0};
    return true;
}

/* Gives the chunk a name that no other has: its own with a number, or "part" with one. */
static void name_uniquely(Template *template, int32_t index) {
    char stem[CHUNK_NAME_BYTES - 12];
    char name[CHUNK_NAME_BYTES];
    WrittenChunk *entry = &template->chunks[index];
    const bool has_name = entry->name[0] != '\0';
    text_copy(stem, sizeof stem, has_name ? entry->name : "part");
    int32_t number = has_name ? 2 : index + 1;
    do {
        snprintf(name, sizeof name, "%s %d", stem, (int)number++);
    } while (template_find_chunk(template, name) >= 0);
    text_copy(entry->name, sizeof entry->name, name);
}

static bool copy_chunk(Template *template, int32_t index, Error *error) {
    if (!chunks_insert(template, index + 1, &template->chunks[index], error)) {
        return false;
    }
    WrittenChunk *copy = &template->chunks[index + 1];
    copy->kept = 0;
    if (copy->name[0] != '\0') {
        name_uniquely(template, index + 1);
    }
    return true;
}

static bool delete_chunk(Template *template, int32_t index, Error *error) {
    if (template->chunk_count == 1) {
        return error_set(error, "A level keeps at least one chunk. Shift-X empties it.");
    }
    for (int32_t i = 0; i < template->chunk_count; i++) {
        const WrittenChunk *other = &template->chunks[i];
        if (other->source == CHUNK_SAME && template_find_chunk(template, other->same) == index) {
            return error_set(error,
                             "Chunk %d plays the same notes. Delete it first, or press F on it.",
                             (int)first_played(template, i) + 1);
        }
    }
    chunks_remove(template, index);
    return true;
}

static bool swap_chunks(Template *template, int32_t index, int32_t other, Error *error) {
    if (other < 0 || other >= template->chunk_count) {
        return error_set(error, "The chunk is already the %s", other < 0 ? "first" : "last");
    }
    const WrittenChunk moved = template->chunks[index];
    template->chunks[index] = template->chunks[other];
    template->chunks[other] = moved;
    return true;
}

static bool change_source(Template *template, const Outline *outline, int32_t chunk, HandVerb verb,
                          Error *error) {
    if (!freeze_through(template, outline, chunk, error)) {
        return false;
    }
    WrittenChunk *entry = &template->chunks[template_written_index(template, chunk)];
    if (verb == HAND_FREEZE) {
        outline_write_out(outline, chunk, entry);
    } else {
        entry->source = CHUNK_GENERATED;
        entry->note_count = entry->coin_count = entry->step_ticks = 0;
        entry->ticks = outline->chunks[chunk].ticks;
    }
    return true;
}

bool timeline_apply_to_chunk(Template *template, const Outline *outline, EditCursor *cursor,
                             HandEdit edit, Error *error) {
    if (edit.verb == HAND_FREEZE || edit.verb == HAND_UNFREEZE) {
        return change_source(template, outline, cursor->chunk, edit.verb, error);
    }
    if (!pin_chunks(template, outline, error)) {
        return false;
    }
    int32_t index = template_written_index(template, cursor->chunk);
    bool is_done = false;
    if (edit.verb == HAND_INSERT_CHUNK) {
        is_done = copy_chunk(template, index++, error);
    } else if (edit.verb == HAND_DELETE_CHUNK) {
        is_done = delete_chunk(template, index, error);
    } else {
        is_done = swap_chunks(template, index, index + edit.value, error);
        index += edit.value;
    }
    cursor->chunk = first_played(template, min_i32(index, template->chunk_count - 1));
    cursor->tick = TICK_OF_CHUNK;
    return is_done;
}

/* Takes over `next`, and goes to the start of its chunk `index`. */
static bool commit_at(EditorModel *model, Template next, int32_t index, const char *label) {
    ModelEdit edit = {.label = label, .after = model->cursor};
    edit.after.chunk = first_played(&next, index);
    edit.after.tick = TICK_OF_CHUNK;
    edit.after.selecting = SELECTING_NOT;
    return model_commit(model, next, &edit);
}

static bool refuse(EditorModel *model, Template next, const Error *error) {
    template_free(&next);
    model_say(model, TONE_WARNING, "%s", error->message);
    return false;
}

/* The second half takes over the rest, so that nothing moves in time. */
static bool split(Template *template, int32_t index, int32_t tick, Error *error) {
    WrittenChunk *first = &template->chunks[index];
    WrittenChunk second = {
        .ticks = first->ticks - tick, .has_rest = first->has_rest, .rest_ticks = first->rest_ticks};
    for (int32_t i = 0; i < first->note_count; i++) {
        if (first->notes[i].tick >= tick) {
            second.notes[second.note_count] = first->notes[i];
            second.notes[second.note_count++].tick -= tick;
        }
    }
    for (int32_t i = 0; i < first->coin_count; i++) {
        if (first->coins[i].tick >= tick) {
            second.coins[second.coin_count] = first->coins[i];
            second.coins[second.coin_count++].tick -= tick;
        }
    }
    first->note_count -= second.note_count;
    first->coin_count -= second.coin_count;
    first->ticks = tick;
    first->has_rest = template->rest_milli > 0;
    first->rest_ticks = 0;
    return chunks_insert(template, index + 1, &second, error);
}

/* Whether the cursor is inside a chunk that can be cut in two there, with something after it. */
static bool can_split(const EditorModel *model) {
    const Outline *outline = &model->outline;
    const EditCursor *cursor = &model->cursor;
    const OutlineChunk *played = &outline->chunks[cursor->chunk];
    const int32_t tick = cursor->tick - played->tick;
    const bool has_later_note =
        played->note_count > 0 &&
        outline_notes(outline, cursor->chunk)[played->note_count - 1].tick >= tick;
    return tick > 0 && tick < played->ticks && outline_play_count(outline, cursor->chunk) == 1 &&
           (has_later_note || tick % outline->bar_ticks == 0);
}

/* Sets `index` to the new chunk's. */
static bool add_chunk(const EditorModel *model, Template *template, int32_t *index, Error *error) {
    const Outline *outline = &model->outline;
    const EditCursor *cursor = &model->cursor;
    const OutlineChunk *played = &outline->chunks[cursor->chunk];
    if (!pin_chunks(template, outline, error)) {
        return false;
    }
    *index = template_written_index(template, cursor->chunk) + 1;
    if (can_split(model)) {
        return freeze_notes(template, outline, cursor->chunk, error) != NULL &&
               split(template, *index - 1, cursor->tick - played->tick, error);
    }
    const int32_t bar = outline_bar_start(outline, cursor->tick);
    if (bar > outline_end(outline)) {
        if (!timeline_lengthen(template, outline, bar, error)) {
            return false;
        }
        *index = template->chunk_count;
    } else if (cursor->tick == played->tick && played->repetition == 0) {
        --*index;
    }
    const int32_t ticks =
        (*index == template->chunk_count ? 1 : INSERTED_BARS) * outline->bar_ticks;
    return chunks_insert(template, *index, &(WrittenChunk){.ticks = ticks}, error);
}

bool timeline_new_chunk(EditorModel *model) {
    Template next = template_copy(model_template(model));
    int32_t index = 0;
    Error error;
    if (!add_chunk(model, &next, &index, &error)) {
        return refuse(model, next, &error);
    }
    return commit_at(model, next, index, can_split(model) ? "Chunk split" : "Chunk added");
}

void timeline_link_chunk(EditorModel *model) {
    Template next = template_copy(model_template(model));
    Error error;
    if (!pin_chunks(&next, &model->outline, &error)) {
        refuse(model, next, &error);
        return;
    }
    const int32_t index = template_written_index(&next, model->cursor.chunk);
    const int32_t origin = template_chunk_origin(&next, index);
    if (next.chunks[origin].name[0] == '\0') {
        name_uniquely(&next, origin);
    }
    WrittenChunk link = {.source = CHUNK_SAME, .repeat = next.chunks[index].repeat};
    text_copy(link.same, sizeof link.same, next.chunks[origin].name);
    if (chunks_insert(&next, next.chunk_count, &link, &error)) {
        commit_at(model, next, next.chunk_count - 1, "Played again at the end");
    } else {
        refuse(model, next, &error);
    }
}

void timeline_clear(EditorModel *model) {
    Template next = template_copy(model_template(model));
    next.chunk_count = 0;
    next.goal = (Goal){GOAL_UNSET, 0};
    chunks_insert(&next, 0, &(WrittenChunk){.ticks = model->outline.bar_ticks}, NULL);
    commit_at(model, next, 0, "Cleared");
}
