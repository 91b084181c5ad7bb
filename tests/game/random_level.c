#include "game/random_level.h"

#include <stdio.h>

#include "base/memory.h"
#include "base/number.h"
#include "game/level/level.h"
#include "game/level/spacing.h"

enum { MOST_CHUNKS = 5, MOST_NOTES = 8, TRIES_FOR_A_NOTE = 6, CARELESS_MILLI = 10 };

static Note draw_note(Rng *rng) {
    Note note = {.is_row = rng_chance_milli(rng, 250),
                 .action = (Action)rng_between(rng, ACTION_LEFT, ACTION_COUNT - 1)};
    if (!note.is_row && rng_chance_milli(rng, 300)) {
        note.action = rng_chance_milli(rng, 500) ? ACTION_LEFT : ACTION_RIGHT;
    }
    for (int32_t lane = 0; note.is_row && lane < LANE_COUNT; lane++) {
        note.lanes[lane] =
            rng_chance_milli(rng, 200) ? CELL_OPEN : (Cell)rng_below(rng, CELL_COUNT);
    }
    return note;
}

static int32_t on_grid(int32_t tick) {
    while (!tick_is_on_grid(tick)) {
        tick++;
    }
    return tick;
}

static bool has_flaw(const Template *template) {
    Level level = level_start(template);
    Chunk chunk;
    while (level_next(&level, &chunk)) {
        if (chunk.flaw != FLAW_NONE) {
            return true;
        }
    }
    return false;
}

/* Adds a note to the template's last chunk, and ends the chunk soon after it. */
static void add_note(Template *template, Rng *rng) {
    WrittenChunk *chunk = &template->chunks[template->chunk_count - 1];
    const Note *last = chunk->note_count > 0 ? &chunk->notes[chunk->note_count - 1] : NULL;
    const int32_t ticks_before = chunk->ticks;
    for (int32_t attempt = 0; attempt < TRIES_FOR_A_NOTE; attempt++) {
        Note note = draw_note(rng);
        const int32_t least = last != NULL ? last->tick + spacing_least_ticks(last, &note) : 0;
        note.tick = on_grid(least + (rng_chance_milli(rng, 500) ? 0 : rng_below(rng, 20)));
        chunk->notes[chunk->note_count++] = note;
        chunk->ticks = on_grid(note.tick + 1 + rng_below(rng, 2 * TICKS_PER_BEAT));
        if (!has_flaw(template) || rng_chance_milli(rng, CARELESS_MILLI)) {
            return;
        }
        chunk->note_count--;
        chunk->ticks = ticks_before;
    }
}

static void write_notes(Template *template, Rng *rng) {
    WrittenChunk *chunk = &template->chunks[template->chunk_count - 1];
    chunk->ticks = TICKS_PER_BEAT;
    for (int32_t notes = rng_below(rng, MOST_NOTES + 1); notes > 0; notes--) {
        add_note(template, rng);
    }
    for (int32_t tick = on_grid(rng_below(rng, 30)); tick < chunk->ticks;
         tick = on_grid(tick + rng_between(rng, 3, 60))) {
        const int32_t lane = rng_below(rng, LANE_COUNT);
        chunk->coins[chunk->coin_count++] = (PlacedCoin){.tick = tick, .lane = lane};
    }
}

static void add_chunk(Template *template, Rng *rng) {
    const int32_t index = template->chunk_count++;
    WrittenChunk *chunk = &template->chunks[index];
    snprintf(chunk->name, sizeof chunk->name, "part %d", (int)index);
    chunk->bpm_milli = rng_chance_milli(rng, 300) ? rng_between(rng, 60000, BPM_MAX_MILLI) : 0;
    chunk->is_checkpoint = rng_chance_milli(rng, 300);
    chunk->has_rest = rng_chance_milli(rng, 200);
    chunk->rest_ticks = chunk->has_rest ? on_grid(rng_below(rng, TICKS_PER_BAR)) : 0;
    const int32_t part = rng_below(rng, LOOK_PART_COUNT);
    chunk->look.is_set[part] = rng_chance_milli(rng, 300);
    chunk->look.values[part] = rng_below(rng, DRUMS_COUNT);
    if (rng_chance_milli(rng, 150)) {
        chunk->source = CHUNK_GENERATED;
        chunk->ticks = rng_between(rng, 2, 4) * TICKS_PER_BAR;
        return;
    }
    if (index > 0 && rng_chance_milli(rng, 300)) {
        chunk->source = CHUNK_SAME;
        snprintf(chunk->same, sizeof chunk->same, "part %d", (int)rng_below(rng, index));
    }
    if (chunk->source == CHUNK_OWN || has_flaw(template)) {
        chunk->source = CHUNK_OWN;
        write_notes(template, rng);
    }
    chunk->repeat = rng_chance_milli(rng, 300) ? 2 : 1;
    chunk->repeat = has_flaw(template) ? 1 : chunk->repeat;
}

Template random_timed_level(Rng *rng) {
    Template template = template_of_format(2);
    template.seed = (uint32_t)rng_next(rng);
    template.bpm_milli = rng_between(rng, 60000, BPM_MAX_MILLI);
    template.bpm_increase_milli = rng_chance_milli(rng, 200) ? rng_below(rng, 2000) : 0;
    template.lives = rng_chance_milli(rng, 200) ? rng_between(rng, 2, 4) : 1;
    if (rng_chance_milli(rng, 150)) {
        template.physics.jump_height_milli = rng_between(rng, 1800, 3000);
        template.physics.jump_length_milli = rng_between(rng, 1500, 3000);
        template.physics.duck_limit_milli = rng_between(rng, 1500, 4000);
    }
    template.chunks = memory_new(MOST_CHUNKS, sizeof(WrittenChunk));
    for (int32_t chunks = rng_between(rng, 1, MOST_CHUNKS); chunks > 0; chunks--) {
        add_chunk(&template, rng);
    }
    return template;
}
