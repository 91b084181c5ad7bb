/* Writes played chunks out as template chunks, and whole format 1 levels as format 2. */
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "game/level/level.h"

/* The tick of the beat that an obstacle or a coin at `at` belongs to. Under rules 1 the press comes
 * about half a beat before the row, and converting makes that a whole beat. */
static int32_t tick_of(const Chunk *chunk, int64_t at) {
    if (chunk->has_stretch) {
        return (int32_t)((at - chunk->start - RULES[RULES_2].press_lead) / TICK);
    }
    return max_i32(0, (int32_t)((at - chunk->start) / BEAT - 1)) * TICKS_PER_BEAT;
}

static void write_coins(const Chunk *chunk, WrittenChunk *written) {
    written->coin_count = min_i32(chunk->coin_count, CHUNK_MAX_PLACED_COINS);
    for (int32_t i = 0; i < written->coin_count; i++) {
        const Coin *coin = &chunk->coins[i];
        written->coins[i] = (PlacedCoin){.tick = tick_of(chunk, coin->at), .lane = coin->lane};
    }
}

void level_write_out(const Template *template, const Chunk *chunk, WrittenChunk *written) {
    written->note_count = chunk->note_count;
    memcpy(written->notes, chunk->notes, (size_t)chunk->note_count * sizeof(Note));
    if (is_on_the_beat(template_physics(template))) {
        written->source = CHUNK_OWN;
        written->same[0] = '\0';
        written->phrase = 0;
        written->ticks = (int32_t)divide_up(chunk->end - chunk->start, TICK);
        write_coins(chunk, written);
    }
}

/* Rows keep their distances, which rules 1 makes wide enough for rules 2. The rest after a chunk
 * becomes a part of it, as it holds coins. */
static void convert_chunk(const Chunk *chunk, int64_t end, WrittenChunk *written) {
    written->note_count = chunk->row_count;
    for (int32_t i = 0; i < chunk->row_count; i++) {
        written->notes[i] = chunk->notes[chunk->rows[i].note];
        written->notes[i].tick = tick_of(chunk, chunk->rows[i].at);
    }
    written->ticks = max_i32(1, (int32_t)divide_up(end - chunk->start, BEAT)) * TICKS_PER_BEAT;
    write_coins(chunk, written);
}

bool level_convert(const Template *old, Template *converted, Error *error) {
    const int32_t count = level_chunk_count(old);
    if (count > TEMPLATE_MAX_CHUNKS) {
        *converted = template_default();
        return error_set(error, "the level has %d chunks, and a template holds at most %d",
                         (int)count, TEMPLATE_MAX_CHUNKS);
    }
    *converted = template_copy(old);
    converted->format = 2;
    converted->generator = template_of_format(2).generator;
    converted->goal = (Goal){GOAL_UNSET, 0};
    free(converted->chunks);
    converted->chunks = memory_new((size_t)count, sizeof(WrittenChunk));
    converted->chunk_count = count;
    Level level = level_start(old);
    Chunk chunk;
    while (level_next(&level, &chunk)) {
        WrittenChunk *written = &converted->chunks[chunk.index];
        written->kept = chunk.written >= 0 ? old->chunks[chunk.written].kept : 0;
        convert_chunk(&chunk, level.layout.at, written);
    }
    return true;
}
