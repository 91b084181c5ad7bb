#include "game/level/sequence.h"

#include "base/number.h"
#include "game/level/layout_parts.h"
#include "game/level/spacing.h"

Layout sequence_start(RulesId rules, uint32_t seed) {
    Layout layout = layout_start(seed);
    layout.physics.rules = (uint8_t)rules;
    return layout;
}

void sequence_resume(Layout *layout, int64_t at, int32_t lane) {
    *layout = (Layout){.at = at,
                       .lane = lane,
                       .chunk = layout->chunk,
                       .seed = layout->seed,
                       .physics = layout->physics};
}

int32_t sequence_lead_beats(RulesId rules, const Note *note) {
    if (RULES[rules].press_lead == 0) {
        return layout_run_up_beats(note);
    }
    /* A row that offers a choice may take two slides before its last press. */
    return note->is_row ? 2 * SPACING_LEAST_TICKS / TICKS_PER_BEAT : 0;
}

int32_t sequence_note_beats(RulesId rules, const Note *note) {
    if (RULES[rules].press_lead == 0) {
        return layout_note_beats(note);
    }
    const int32_t after = (int32_t)divide_up(spacing_safe_ticks(note), TICKS_PER_BEAT);
    return sequence_lead_beats(rules, note) + max_i32(1, after);
}

void sequence_lay(Layout *layout, Chunk *chunk) {
    if (!is_on_the_beat(layout->physics)) {
        layout_notes(layout, chunk);
        return;
    }
    const RulesId rules = (RulesId)layout->physics.rules;
    WrittenChunk written = {.note_count = chunk->note_count};
    for (int32_t i = 0; i < chunk->note_count; i++) {
        Note *note = &written.notes[i];
        *note = chunk->notes[i];
        note->tick = written.ticks + sequence_lead_beats(rules, note) * TICKS_PER_BEAT;
        written.ticks += sequence_note_beats(rules, note) * TICKS_PER_BEAT;
    }
    layout_timed(layout, &written, chunk);
    for (int32_t i = 0; i < chunk->row_count; i++) {
        layout_offer_coin(chunk, &chunk->rows[i], layout_variety_at(layout, chunk->rows[i].note));
    }
}
