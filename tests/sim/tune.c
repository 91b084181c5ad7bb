#include "sim/tune.h"

#include "base/memory.h"
#include "base/number.h"
#include "game/level/layout.h"
#include "game/level/spacing.h"

Tune tune_random(Rng *rng, int32_t count) {
    static const int32_t GAPS[] = {6, 9, 12, 12, 18, 24, 36};
    Tune tune = {.bpm = rng_between(rng, 70, 170), .lives = 1, .chunk_beats = 16, .count = count};
    for (int32_t i = 0; i < count; i++) {
        const bool is_dodge = rng_chance_milli(rng, 300);
        tune.actions[i] =
            (Action)rng_between(rng, ACTION_LEFT, is_dodge ? ACTION_RIGHT : ACTION_LONG_DUCK);
        tune.gaps[i] = GAPS[rng_below(rng, (int32_t)COUNT_OF(GAPS))];
    }
    return tune;
}

Template tune_template(const Tune *tune) {
    Note notes[TUNE_MOST_NOTES] = {{0}};
    for (int32_t i = 0; i < tune->count; i++) {
        notes[i].action = tune->actions[i];
    }
    layout_make_legal(notes, tune->count, LANE_MIDDLE);
    for (int32_t i = 1; i < tune->count; i++) {
        int32_t tick = notes[i - 1].tick +
                       max_i32(tune->gaps[i - 1], spacing_least_ticks(&notes[i - 1], &notes[i]));
        while (!tick_is_on_grid(tick)) {
            tick++;
        }
        notes[i].tick = tick;
    }
    const int32_t ticks = tune->chunk_beats * TICKS_PER_BEAT;
    Template template = template_of_format(2);
    template.bpm_milli = 1000 * tune->bpm;
    template.lives = tune->lives;
    template.chunk_count = notes[tune->count - 1].tick / ticks + 1;
    template.chunks = memory_new((size_t) template.chunk_count, sizeof *template.chunks);
    for (int32_t i = 0; i < template.chunk_count; i++) {
        template.chunks[i].ticks = ticks;
        template.chunks[i].is_checkpoint =
            tune->checkpoint_chunks > 0 && i % tune->checkpoint_chunks == 0;
    }
    for (int32_t i = 0; i < tune->count; i++) {
        WrittenChunk *chunk = &template.chunks[notes[i].tick / ticks];
        notes[i].tick %= ticks;
        chunk->notes[chunk->note_count++] = notes[i];
    }
    return template;
}
