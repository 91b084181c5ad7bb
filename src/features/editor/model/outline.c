#include "features/editor/model/outline.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "game/level/level.h"

static void add(Outline *outline, OutlineChunk chunk, const Note *notes) {
    const size_t count = (size_t)chunk.note_count;
    chunk.first_note = outline->note_count;
    outline->notes = memory_reserve(outline->notes, &outline->note_capacity,
                                    outline->note_count + count + 1, sizeof(Note));
    memcpy(&outline->notes[outline->note_count], notes, count * sizeof(Note));
    outline->note_count += count;
    outline->chunks = memory_reserve(outline->chunks, &outline->chunk_capacity,
                                     (size_t)outline->chunk_count + 1, sizeof chunk);
    outline->chunks[outline->chunk_count++] = chunk;
}

static Layout lay(const Outline *outline, int32_t chunk, Chunk *laid) {
    Layout layout = outline->chunks[chunk].start;
    laid->note_count = outline->chunks[chunk].note_count;
    memcpy(laid->notes, outline_notes(outline, chunk), (size_t)laid->note_count * sizeof(Note));
    layout_notes(&layout, laid);
    return layout;
}

static void add_played(Outline *outline, const Template *template, bool is_valid) {
    Level level = level_start(template);
    Layout start = level.layout;
    Chunk chunk;
    while ((is_valid || outline->chunk_count == 0) && level_next(&level, &chunk)) {
        const bool is_written = chunk.index < template->chunk_count;
        /* Cutting a chunk short lowers its count and leaves the notes. */
        const int32_t count =
            is_written ? template->chunks[chunk.index].note_count : level.composer.size;
        add(outline, (OutlineChunk){start, 0, count, is_valid ? chunk.note_count : 0, is_written},
            chunk.notes);
        start = level.layout;
    }
}

void outline_make(Outline *outline, const Template *template) {
    outline->chunk_count = 0;
    outline->note_count = 0;
    add_played(outline, template, template_check(template, NULL, NULL));
    while (outline->chunk_count < template->chunk_count) {
        Chunk before;
        Layout start = lay(outline, outline->chunk_count - 1, &before);
        layout_rest(&start, &before, REST_BEATS);
        const WrittenChunk *written = &template->chunks[outline->chunk_count];
        add(outline, (OutlineChunk){start, 0, written->note_count, 0, true}, written->notes);
    }
}

void outline_free(Outline *outline) {
    free(outline->chunks);
    free(outline->notes);
    *outline = (Outline){0};
}

const Note *outline_notes(const Outline *outline, int32_t chunk) {
    return &outline->notes[outline->chunks[chunk].first_note];
}

void outline_lay(const Outline *outline, int32_t chunk, Chunk *laid) {
    lay(outline, chunk, laid);
}

const Row *outline_row_of(const Chunk *laid, int32_t note) {
    for (int32_t i = 0; i < laid->row_count; i++) {
        if (laid->rows[i].note == note) {
            return &laid->rows[i];
        }
    }
    return NULL;
}
