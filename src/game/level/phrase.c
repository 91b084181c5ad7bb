#include "game/level/phrase.h"

#include "base/number.h"
#include "game/level/layout.h"
#include "game/level/spacing.h"

enum { STREAM_PHRASES = 1000, USUAL_BARS = 4, NOTE_TICKS = 2 * TICKS_PER_BEAT };

/* Draws a note for every other beat, and ends with the dodges that lead back to the first lane. */
void phrase_write(const PhraseRequest *request, WrittenChunk *chunk) {
    const Composer composer = composer_start(request->template);
    Rng rng = rng_seeded(request->template->seed, STREAM_PHRASES + (uint64_t)request->phrase);
    chunk->ticks = request->ticks > 0 ? request->ticks : USUAL_BARS * TICKS_PER_BAR;
    int32_t lane = request->lane;
    int32_t tick = (int32_t)divide_up(request->first_tick, TICKS_PER_BEAT) * TICKS_PER_BEAT;
    while (tick + 3 * NOTE_TICKS <= chunk->ticks && chunk->note_count + 2 < CHUNK_MAX_NOTES) {
        const int32_t action = max_i32(0, rng_weighted(&rng, composer.weights, ACTION_COUNT));
        Note *note = &chunk->notes[chunk->note_count];
        *note = (Note){.action = (Action)action, .tick = tick};
        layout_make_legal(note, 1, lane);
        lane += (note->action == ACTION_RIGHT) - (note->action == ACTION_LEFT);
        chunk->note_count += note->action != ACTION_NONE;
        chunk->coins[chunk->coin_count] = (PlacedCoin){.tick = tick, .lane = lane};
        chunk->coin_count += chunk->coin_count + 1 < CHUNK_MAX_PLACED_COINS;
        tick += max_i32(NOTE_TICKS, spacing_safe_ticks(note));
    }
    for (; lane != request->lane; tick += TICKS_PER_BEAT) {
        const bool goes_left = lane > request->lane;
        chunk->notes[chunk->note_count++] =
            (Note){.action = goes_left ? ACTION_LEFT : ACTION_RIGHT, .tick = tick};
        lane += goes_left ? -1 : 1;
    }
}
