#include "features/editor/model/freeze.h"

#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "game/level/level.h"
#include "sim/forecast.h"

/* No single note counts for more than this towards a goal. */
enum { MOST_GOAL_SHIFT = 6 };

bool chunks_insert(Template *template, int32_t index, const WrittenChunk *chunk, Error *error) {
    const int32_t most = template->format == 1 ? FORMAT_1_MAX_CHUNKS : TEMPLATE_MAX_CHUNKS;
    if (template->chunk_count == most) {
        return error_set(error, "A level holds at most %d hand-written chunks", (int)most);
    }
    const WrittenChunk copy = *chunk;
    size_t capacity = (size_t) template->chunk_count;
    template->chunks = memory_reserve(template->chunks, &capacity, capacity + 1, sizeof copy);
    WrittenChunk *at = &template->chunks[index];
    memmove(at + 1, at, (size_t)(template->chunk_count++ - index) * sizeof copy);
    *at = copy;
    return true;
}

void chunks_remove(Template *template, int32_t index) {
    WrittenChunk *at = &template->chunks[index];
    memmove(at, at + 1, (size_t)(--template->chunk_count - index) * sizeof *at);
}

bool freeze_through(Template *template, const Outline *outline, int32_t last, Error *error) {
    const int32_t first = template_played_count(template);
    if (first <= last) {
        /* With no goal of its own, the level would now end after the frozen chunks. */
        template->goal = level_goal(template);
    }
    for (int32_t chunk = first; chunk <= last; chunk++) {
        WrittenChunk entry = {0};
        if (outline->is_timed) {
            entry.source = CHUNK_GENERATED;
        } else {
            outline_write_out(outline, chunk, &entry);
        }
        if (!chunks_insert(template, template->chunk_count, &entry, error)) {
            return false;
        }
    }
    return true;
}

WrittenChunk *freeze_notes(Template *template, const Outline *outline, int32_t chunk,
                           Error *error) {
    if (!freeze_through(template, outline, chunk, error)) {
        return NULL;
    }
    const int32_t origin = template_chunk_origin(template, template_written_index(template, chunk));
    WrittenChunk *entry = &template->chunks[origin];
    if (entry->source == CHUNK_GENERATED) {
        outline_write_out(outline, chunk, entry);
    }
    return entry;
}

static bool plays_the_same(const Outline *a, const Outline *b, int32_t chunk) {
    const int32_t count = chunk < a->chunk_count ? a->chunks[chunk].played_count : 0;
    if (count != (chunk < b->chunk_count ? b->chunks[chunk].played_count : 0)) {
        return false;
    }
    for (int32_t i = 0; i < count; i++) {
        const Note *in_a = &outline_notes(a, chunk)[i];
        const Note *in_b = &outline_notes(b, chunk)[i];
        if (in_a->action != in_b->action || in_a->tick != in_b->tick) {
            return false;
        }
    }
    return true;
}

static bool was_edited(const Outline *outline, int32_t chunk, ChunkRange edited) {
    const int32_t origin = chunk < outline->chunk_count ? outline->chunks[chunk].origin : -1;
    for (int32_t i = edited.first; i <= edited.last; i++) {
        if (i == chunk || (origin >= 0 && outline->chunks[i].origin == origin)) {
            return true;
        }
    }
    return false;
}

static bool is_all_written(const Template *template) {
    for (int32_t i = 0; i < template->chunk_count; i++) {
        if (template->chunks[i].source == CHUNK_GENERATED) {
            return false;
        }
    }
    return template->goal.kind == GOAL_UNSET;
}

int32_t first_other_change(const Template *template, const Outline *outline, ChunkRange edited) {
    if (is_all_written(template)) {
        return -1;
    }
    Outline after = {0};
    outline_make(&after, template);
    const int32_t count = template->goal.kind == GOAL_UNSET
                              ? outline->chunk_count
                              : max_i32(outline->chunk_count, after.chunk_count);
    int32_t chunk = 0;
    while (chunk < count &&
           (plays_the_same(outline, &after, chunk) || was_edited(outline, chunk, edited))) {
        chunk++;
    }
    outline_free(&after);
    return chunk < count ? chunk : -1;
}

/* Tries the nearest amounts first. If none keeps the other chunks, the goal stays as it was. */
static bool shift_goal(Template *template, const Outline *outline, ChunkRange edited) {
    const Goal goal = template->goal;
    for (int32_t shift = 1; shift <= MOST_GOAL_SHIFT && goal.kind != GOAL_UNSET; shift++) {
        for (int32_t sign = -1; sign <= 1; sign += 2) {
            field_set(template, FIELD_GOAL_AMOUNT, goal.amount + sign * shift);
            if (first_other_change(template, outline, edited) < 0) {
                return true;
            }
        }
    }
    template->goal = goal;
    return false;
}

/* Only the last chunk can be cut short by the goal, so a change before it has another cause. */
static bool can_keep_others(Template *template, const Outline *outline, ChunkRange edited) {
    const int32_t changed = first_other_change(template, outline, edited);
    if (changed < 0) {
        return true;
    }
    const bool is_at_the_end =
        changed + 1 >= outline->chunk_count || outline->chunks[changed + 1].played_count == 0;
    return is_at_the_end && shift_goal(template, outline, edited);
}

void freeze_other_chunks(Template *template, const Outline *outline, ChunkRange edited) {
    if (can_keep_others(template, outline, edited)) {
        return;
    }
    Template frozen = template_copy(template);
    bool is_frozen = freeze_through(&frozen, outline, outline->chunk_count - 1, NULL);
    for (int32_t chunk = edited.first; is_frozen && chunk < outline->chunk_count; chunk++) {
        is_frozen = freeze_notes(&frozen, outline, chunk, NULL) != NULL;
    }
    /* A frozen dodge may have no lane to go to, where the generator would have turned it round. */
    if (is_frozen && can_keep_others(&frozen, outline, edited) &&
        template_check(&frozen, NULL, NULL) && forecast_is_playable(&frozen, NULL)) {
        template_free(template);
        *template = frozen;
    } else {
        template_free(&frozen);
    }
}
