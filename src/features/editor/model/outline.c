#include "features/editor/model/outline.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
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

/* Returns the layout after the chunk's notes. */
static Layout lay(const Outline *outline, int32_t chunk, Chunk *laid) {
    Layout layout = outline->chunks[chunk].start;
    WrittenChunk written;
    outline_write_out(outline, chunk, &written);
    if (outline->is_timed) {
        layout_timed(&layout, &written, laid);
        chunk_set_tempo(laid, outline->chunks[chunk].bpm_milli, 0);
    } else {
        laid->note_count = written.note_count;
        memcpy(laid->notes, written.notes, (size_t)written.note_count * sizeof(Note));
        layout_notes(&layout, laid);
    }
    return layout;
}

static OutlineChunk untimed_chunk(const Template *template, Layout start, int32_t index) {
    const bool is_written = index < template->chunk_count;
    return (OutlineChunk){.start = start,
                          .note_count = is_written ? template->chunks[index].note_count : 0,
                          .is_written = is_written,
                          .written = is_written ? index : -1,
                          .origin = is_written ? index : -1,
                          .look = template->look};
}

static void add_untimed(Outline *outline, const Template *template, bool is_valid) {
    Level level = level_start(template);
    Layout start = level.layout;
    Chunk chunk;
    while ((is_valid || outline->chunk_count == 0) && level_next(&level, &chunk)) {
        OutlineChunk entry = untimed_chunk(template, start, chunk.index);
        /* Cutting a chunk short lowers its count and leaves the notes. */
        entry.note_count = entry.is_written ? entry.note_count : level.composer.size;
        entry.played_count = is_valid ? chunk.note_count : 0;
        add(outline, entry, chunk.notes);
        start = level.layout;
    }
    while (outline->chunk_count < template->chunk_count) {
        start = lay(outline, outline->chunk_count - 1, &chunk);
        layout_rest(&start, &chunk, REST_BEATS);
        add(outline, untimed_chunk(template, start, outline->chunk_count),
            template->chunks[outline->chunk_count].notes);
    }
}

static void add_coins(Outline *outline, OutlineChunk *entry, const WrittenChunk *source) {
    entry->first_coin = outline->coin_count;
    while (entry->coin_count < source->coin_count &&
           source->coins[entry->coin_count].tick < entry->ticks) {
        entry->coin_count++;
    }
    const size_t count = (size_t)entry->coin_count;
    outline->coins = memory_reserve(outline->coins, &outline->coin_capacity,
                                    outline->coin_count + count + 1, sizeof(PlacedCoin));
    memcpy(&outline->coins[outline->coin_count], source->coins, count * sizeof(PlacedCoin));
    outline->coin_count += count;
}

/* `level` has just made the chunk, which began at the layout `start`. */
static void add_timed_chunk(Outline *outline, const Level *level, Layout start,
                            const Chunk *chunk) {
    const Template *template = level->template;
    const int32_t origin =
        chunk->written >= 0 ? template_chunk_origin(template, chunk->written) : -1;
    OutlineChunk entry = {.start = start,
                          .note_count = chunk->note_count,
                          .is_written = origin >= 0 && template->chunks[origin].source == CHUNK_OWN,
                          .written = chunk->written,
                          .origin = origin,
                          .repetition = chunk->repetition,
                          .look = chunk->look,
                          .tick = (int32_t)((start.at - OPENING_BEATS * BEAT) / TICK),
                          .ticks = (int32_t)((chunk->end - start.at) / TICK),
                          .bpm_milli = chunk->bpm_milli,
                          .ms_per_tick =
                              2.0 * (double)TICK / (chunk->bpm_milli + level->bpm_milli)};
    entry.end_tick = entry.tick + entry.ticks;
    if (outline->chunk_count > 0) {
        entry.start_ms = outline_ms_at(outline, entry.tick);
        outline->chunks[outline->chunk_count - 1].end_tick = entry.tick;
    }
    WrittenChunk generated;
    if (!entry.is_written) {
        level_write_out(template, chunk, &generated);
    }
    add_coins(outline, &entry, entry.is_written ? &template->chunks[origin] : &generated);
    add(outline, entry, chunk->notes);
}

static void add_timed(Outline *outline, const Template *template, bool is_valid) {
    const int32_t listed = template_played_count(template);
    int32_t played = is_valid ? listed : 0;
    int32_t last_notes = CHUNK_MAX_NOTES;
    Level level = level_start(template);
    Chunk chunk;
    if (is_valid && (template->goal.kind != GOAL_UNSET || listed == 0)) {
        for (played = 0; level_next(&level, &chunk); played++) {
            last_notes = chunk.note_count;
        }
        level = level_start(template);
    }
    level.goal = (Goal){GOAL_CHUNKS, max_i32(1, max_i32(played, listed))};
    for (Layout start = level.layout; level_next(&level, &chunk); start = level.layout) {
        add_timed_chunk(outline, &level, start, &chunk);
        const int32_t most = chunk.index + 1 < played    ? CHUNK_MAX_NOTES
                             : chunk.index + 1 == played ? last_notes
                                                         : 0;
        outline->chunks[chunk.index].played_count = min_i32(chunk.note_count, most);
    }
}

void outline_make(Outline *outline, const Template *template) {
    outline->is_timed = is_on_the_beat(template_physics(template));
    outline->bar_ticks = template->bar_beats * TICKS_PER_BEAT;
    outline->chunk_count = 0;
    outline->note_count = 0;
    outline->coin_count = 0;
    const bool is_valid = template_check(template, NULL, NULL);
    if (outline->is_timed) {
        add_timed(outline, template, is_valid);
    } else {
        add_untimed(outline, template, is_valid);
    }
}

void outline_free(Outline *outline) {
    free(outline->chunks);
    free(outline->notes);
    free(outline->coins);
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

void outline_cells(const Outline *outline, int32_t chunk, int32_t note, Cell cells[LANE_COUNT]) {
    if (note >= 0 && outline_notes(outline, chunk)[note].is_row) {
        memcpy(cells, outline_notes(outline, chunk)[note].lanes, LANE_COUNT * sizeof(Cell));
        return;
    }
    Chunk laid;
    outline_lay(outline, chunk, &laid);
    const Row *row = outline_row_of(&laid, note);
    for (int32_t lane = 0; lane < LANE_COUNT; lane++) {
        /* A floor that is missing here fell at an earlier note. */
        const bool is_own = row != NULL && row->cells[lane] != CELL_FALLING_FLOOR;
        cells[lane] = is_own ? row->cells[lane] : CELL_OPEN;
    }
}

void outline_write_out(const Outline *outline, int32_t chunk, WrittenChunk *entry) {
    const OutlineChunk *played = &outline->chunks[chunk];
    entry->note_count = played->note_count;
    memcpy(entry->notes, outline_notes(outline, chunk), (size_t)played->note_count * sizeof(Note));
    if (outline->is_timed) {
        entry->source = CHUNK_OWN;
        entry->same[0] = '\0';
        entry->phrase = 0;
        entry->ticks = played->ticks;
        entry->coin_count = played->coin_count;
        memcpy(entry->coins, outline_coins(outline, chunk),
               (size_t)played->coin_count * sizeof(PlacedCoin));
    }
}

int32_t outline_play_count(const Outline *outline, int32_t chunk) {
    const int32_t origin = outline->chunks[chunk].origin;
    int32_t count = 0;
    for (int32_t i = 0; i < outline->chunk_count; i++) {
        count += i == chunk || (origin >= 0 && outline->chunks[i].origin == origin) ? 1 : 0;
    }
    return count;
}

const PlacedCoin *outline_coins(const Outline *outline, int32_t chunk) {
    return &outline->coins[outline->chunks[chunk].first_coin];
}

int32_t outline_end(const Outline *outline) {
    return outline->chunks[outline->chunk_count - 1].end_tick;
}

int32_t outline_chunk_at(const Outline *outline, int32_t tick) {
    int32_t low = 0;
    for (int32_t high = outline->chunk_count - 1; low < high;) {
        const int32_t middle = (low + high + 1) / 2;
        if (outline->chunks[middle].tick <= tick) {
            low = middle;
        } else {
            high = middle - 1;
        }
    }
    return low;
}

/* How many of the chunk's notes come before the tick. */
static int32_t notes_before(const Outline *outline, int32_t chunk, int32_t tick) {
    const OutlineChunk *played = &outline->chunks[chunk];
    int32_t count = 0;
    while (count < played->note_count &&
           played->tick + outline_notes(outline, chunk)[count].tick < tick) {
        count++;
    }
    return count;
}

int32_t outline_note_at(const Outline *outline, int32_t tick) {
    const int32_t chunk = outline_chunk_at(outline, tick);
    const int32_t before = notes_before(outline, chunk, tick);
    return notes_before(outline, chunk, tick + 1) > before ? before : -1;
}

int32_t outline_lane_at(const Outline *outline, int32_t tick) {
    const int32_t chunk = outline_chunk_at(outline, tick);
    const int32_t before = notes_before(outline, chunk, tick);
    Chunk laid;
    outline_lay(outline, chunk, &laid);
    int32_t lane = laid.start_lane;
    for (int32_t i = 0; i < laid.row_count && laid.rows[i].note < before; i++) {
        lane = laid.rows[i].lane;
    }
    return lane;
}

double outline_ms_at(const Outline *outline, double tick) {
    const OutlineChunk *chunk = &outline->chunks[outline_chunk_at(outline, (int32_t)tick)];
    return chunk->start_ms + (tick - chunk->tick) * chunk->ms_per_tick;
}

double outline_tick_at(const Outline *outline, double ms) {
    const OutlineChunk *chunk = &outline->chunks[outline->chunk_count - 1];
    while (chunk > outline->chunks && chunk->start_ms > ms) {
        chunk--;
    }
    return chunk->tick + (ms - chunk->start_ms) / chunk->ms_per_tick;
}

void outline_follow_tick(const Outline *outline, EditCursor *cursor) {
    if (!outline->is_timed) {
        return;
    }
    if (cursor->tick == TICK_OF_CHUNK) {
        cursor->tick = outline->chunks[min_i32(cursor->chunk, outline->chunk_count - 1)].tick;
    }
    cursor->chunk = outline_chunk_at(outline, cursor->tick);
    cursor->note = max_i32(0, notes_before(outline, cursor->chunk, cursor->tick + 1) - 1);
}

void outline_follow_note(const Outline *outline, EditCursor *cursor) {
    const OutlineChunk *chunk = &outline->chunks[cursor->chunk];
    if (outline->is_timed) {
        const bool has_note = cursor->note < chunk->note_count;
        cursor->tick =
            chunk->tick + (has_note ? outline_notes(outline, cursor->chunk)[cursor->note].tick : 0);
        cursor->selecting = SELECTING_NOT;
    }
}
