#include "game/level/layout.h"

#include <stdlib.h>

#include "base/number.h"
#include "base/rng.h"
#include "game/level/layout_parts.h"

enum { SLIDE_COST = 2 };

static const int32_t CELL_COSTS[] = {
    [CELL_WALL] = IMPOSSIBLE,
    [CELL_SHORT_JUMP] = 3,
    [CELL_MEDIUM_JUMP] = 5,
    [CELL_LONG_JUMP] = 7,
    [CELL_HIGH_JUMP] = 7,
    [CELL_SHORT_DUCK] = 3,
    [CELL_MEDIUM_DUCK] = 4,
    [CELL_LONG_DUCK] = 6,
    [CELL_MOVING_WALL] = IMPOSSIBLE,
    [CELL_FALLING_FLOOR] = IMPOSSIBLE,
};
ASSERT_ENTRIES(CELL_COSTS, CELL_COUNT);

Layout layout_start(uint32_t seed) {
    return (Layout){
        .at = OPENING_BEATS * BEAT, .lane = LANE_MIDDLE, .seed = seed, .physics = PHYSICS_1};
}

static int32_t shift_of(Action action) {
    return action == ACTION_LEFT ? -1 : action == ACTION_RIGHT ? 1 : 0;
}

bool layout_has_row(const Note *note) {
    return note->is_row || note->action != ACTION_NONE;
}

static bool is_lane(int32_t lane) {
    return lane >= 0 && lane < LANE_COUNT;
}

void layout_make_legal(Note *notes, int32_t count, int32_t lane) {
    for (int32_t i = 0; i < count; i++) {
        if (!is_lane(lane + shift_of(notes[i].action))) {
            notes[i].action = notes[i].action == ACTION_LEFT ? ACTION_RIGHT : ACTION_LEFT;
        }
        lane += shift_of(notes[i].action);
    }
}

int32_t layout_run_up_beats(const Note *note) {
    if (!note->is_row) {
        return ACTIONS[note->action].run_up_beats;
    }
    int32_t extra = 0;
    for (int32_t lane = 0; lane < LANE_COUNT; lane++) {
        extra = max_i32(extra, ACTIONS[CELLS[note->lanes[lane]].action].run_up_beats - 1);
    }
    return CHOICE_RUN_UP_BEATS + extra;
}

int32_t layout_note_beats(const Note *note) {
    int32_t recovery = note->is_row ? 0 : ACTIONS[note->action].recovery_beats;
    for (int32_t lane = 0; note->is_row && lane < LANE_COUNT; lane++) {
        recovery = max_i32(recovery, ACTIONS[CELLS[note->lanes[lane]].action].recovery_beats);
    }
    return layout_run_up_beats(note) + recovery;
}

/* Where a note leaves the runner, if it offers no choice. */
static int32_t lane_after(const Note *note, int32_t lane) {
    return note->is_row ? lane : clamp_i32(lane + shift_of(note->action), 0, LANE_COUNT - 1);
}

int32_t layout_step_cost(const Note *note, int32_t from, int32_t to) {
    if (note->is_row) {
        return CELL_COSTS[note->lanes[to]] + SLIDE_COST * abs(to - from);
    }
    return to == from + shift_of(note->action) ? 0 : IMPOSSIBLE;
}

/* The lane after each note on the cheapest route. Where none gets through, it is the route that
 * gets furthest, so that the flaw is found at the note that no choice can save. */
void layout_choose_lanes(const Chunk *chunk, const Costs *costs, int32_t lanes[CHUNK_MAX_NOTES]) {
    int32_t cost_on[CHUNK_MAX_NOTES + 1][LANE_COUNT] = {{0}};
    int32_t best[CHUNK_MAX_NOTES][LANE_COUNT];
    for (int32_t i = chunk->note_count - 1; i >= 0; i--) {
        for (int32_t from = 0; from < LANE_COUNT; from++) {
            cost_on[i][from] = IMPOSSIBLE + (chunk->note_count - i) * 4096;
            best[i][from] = lane_after(&chunk->notes[i], from);
            for (int32_t to = 0; to < LANE_COUNT; to++) {
                const int32_t step = costs->of[i][from][to];
                if (step < IMPOSSIBLE && step + cost_on[i + 1][to] < cost_on[i][from]) {
                    cost_on[i][from] = step + cost_on[i + 1][to];
                    best[i][from] = to;
                }
            }
        }
    }
    int32_t lane = chunk->start_lane;
    for (int32_t i = 0; i < chunk->note_count; i++) {
        lane = lanes[i] = best[i][lane];
    }
}

static void choose_untimed_lanes(const Chunk *chunk, int32_t lanes[CHUNK_MAX_NOTES]) {
    Costs costs;
    for (int32_t i = 0; i < chunk->note_count; i++) {
        for (int32_t from = 0; from < LANE_COUNT; from++) {
            for (int32_t to = 0; to < LANE_COUNT; to++) {
                costs.of[i][from][to] = layout_step_cost(&chunk->notes[i], from, to);
            }
        }
    }
    layout_choose_lanes(chunk, &costs, lanes);
}

static void plan_lanes(const Chunk *chunk, int32_t lanes[CHUNK_MAX_NOTES]) {
    int32_t lane = chunk->start_lane;
    for (int32_t i = 0; i < chunk->note_count; i++) {
        if (chunk->notes[i].is_row) {
            choose_untimed_lanes(chunk, lanes);
            return;
        }
        lane = lanes[i] = lane_after(&chunk->notes[i], lane);
    }
}

/* Half of the jumps and ducks span the track; the others have walls in one or both other lanes. */
static void fill_forced(Row *row, Action action, uint64_t variety) {
    const Cell cell = ACTIONS[action].cell;
    const uint64_t walls = cell == CELL_OPEN ? 7 : (variety & 8U) != 0 ? 0 : variety & 7U;
    for (int32_t lane = 0; lane < LANE_COUNT; lane++) {
        const bool walled = lane != row->lane && ((walls >> (uint32_t)lane) & 1U) != 0;
        row->cells[lane] = walled ? CELL_WALL : cell;
    }
    row->action = action;
}

static void fill_choice(Row *row, const Note *note, int32_t from) {
    for (int32_t lane = 0; lane < LANE_COUNT; lane++) {
        row->cells[lane] = note->lanes[lane];
    }
    row->action = CELLS[row->cells[row->lane]].action;
    if (row->action == ACTION_NONE && row->lane != from) {
        row->action = row->lane < from ? ACTION_LEFT : ACTION_RIGHT;
    }
}

void layout_offer_coin(Chunk *chunk, const Row *row, uint64_t variety) {
    if ((variety >> 8U) % 3 != 0) {
        return;
    }
    const CellInfo *cell = &CELLS[row->cells[row->lane]];
    const bool over = cell->bottom == 0 && cell->top > 0;
    chunk->coins[chunk->coin_count++] =
        (Coin){row->at + cell_length(row->physics, row->cells[row->lane]) / 2, row->lane,
               over ? cell->top + BLOCK / 2 : 0, COIN_GOLD, false};
}

/* The same for the same `place` in any chunk, so that a repeated note looks the same. */
uint64_t layout_variety_at(const Layout *layout, int32_t place) {
    return rng_hash(((uint64_t)layout->seed << 32U) + (uint64_t)place + 1);
}

Row *layout_add_row(const Layout *layout, Chunk *chunk, int32_t index, int32_t lane,
                    uint64_t variety) {
    const Note *note = &chunk->notes[index];
    Row *row = &chunk->rows[chunk->row_count++];
    *row = (Row){.physics = layout->physics,
                 .lane = lane,
                 .is_choice = note->is_row,
                 .chunk = layout->chunk,
                 .note = index};
    if (note->is_row) {
        fill_choice(row, note, layout->lane);
    } else {
        fill_forced(row, note->action, variety);
    }
    return row;
}

void layout_mark_flaw(Chunk *chunk, Row *row, Flaw flaw) {
    if (!cell_blocks(row->cells[row->lane])) {
        row->cells[row->lane] = CELL_WALL;
    }
    if (chunk->flaw == FLAW_NONE) {
        chunk->flaw = flaw;
        chunk->flawed_note = row->note;
    }
}

static void lay_row(const Layout *layout, Chunk *chunk, int32_t index, int32_t lane) {
    const Note *note = &chunk->notes[index];
    const uint64_t variety = layout_variety_at(layout, index);
    Row *row = layout_add_row(layout, chunk, index, lane, variety);
    row->at = layout->at + layout_run_up_beats(note) * BEAT;
    if (layout_step_cost(note, layout->lane, lane) >= IMPOSSIBLE) {
        layout_mark_flaw(chunk, row, note->is_row ? FLAW_ALL_WALLS : FLAW_NO_LANE);
    } else {
        layout_offer_coin(chunk, row, variety);
    }
}

void layout_begin_chunk(const Layout *layout, Chunk *chunk) {
    chunk->index = layout->chunk;
    chunk->start = layout->at;
    chunk->start_lane = layout->lane;
    chunk->row_count = 0;
    chunk->coin_count = 0;
    chunk->bpm_milli = 0;
    chunk->tempo_count = 0;
    chunk->has_row_before = layout->has_last_row;
    if (layout->has_last_row) {
        chunk->row_before = layout->last_row;
    }
    chunk->is_checkpoint = false;
    chunk->has_stretch = false;
    chunk->bar_beats = 0;
    chunk->flaw = FLAW_NONE;
}

void layout_end_chunk(Layout *layout, Chunk *chunk) {
    if (chunk->row_count > 0) {
        chunk->rows[chunk->row_count - 1].ends_chunk = true;
    }
    chunk->end = layout->at;
    layout->chunk++;
}

void layout_notes(Layout *layout, Chunk *chunk) {
    layout_begin_chunk(layout, chunk);
    int32_t lanes[CHUNK_MAX_NOTES] = {0};
    plan_lanes(chunk, lanes);
    for (int32_t i = 0; i < chunk->note_count; i++) {
        const Note *note = &chunk->notes[i];
        if (layout_has_row(note)) {
            lay_row(layout, chunk, i, lanes[i]);
        }
        layout->lane = lanes[i];
        layout->at += layout_note_beats(note) * BEAT;
    }
    layout_end_chunk(layout, chunk);
}

const Row *chunk_row_before(const Chunk *chunk, int32_t index) {
    if (index > 0) {
        return &chunk->rows[index - 1];
    }
    return chunk->has_row_before ? &chunk->row_before : NULL;
}

void layout_rest(Layout *layout, Chunk *chunk, int32_t beats) {
    for (int32_t beat = 1; beat < min_i32(beats, REST_BEATS); beat++) {
        chunk->coins[chunk->coin_count++] =
            (Coin){layout->at + beat * BEAT, layout->lane, 0, COIN_GOLD, false};
    }
    layout->at += beats * BEAT;
}

int32_t chunk_set_tempo(Chunk *chunk, int32_t bpm_milli, int32_t increase_milli) {
    chunk->bpm_milli = bpm_milli;
    chunk->tempo_count = 0;
    if (chunk->has_stretch) {
        chunk->tempos[chunk->tempo_count++] = (TempoChange){chunk->start, bpm_milli};
    }
    for (int32_t i = 0; i < chunk->row_count; i++) {
        Row *row = &chunk->rows[i];
        row->bpm_milli = bpm_milli;
        bpm_milli = min_i32(bpm_milli + increase_milli, BPM_MAX_MILLI);
        if (bpm_milli != row->bpm_milli) {
            /* On the beat, the moment must not depend on the kind of note. */
            const int64_t at = is_on_the_beat(row->physics) ? row_press_at(row, row->lane) + TICK
                                                            : row_passed_at(row);
            chunk->tempos[chunk->tempo_count++] = (TempoChange){at, bpm_milli};
        }
    }
    return bpm_milli;
}

void chunk_add_to_track(const Chunk *chunk, Track *track) {
    for (int32_t i = 0; i < chunk->row_count; i++) {
        track_add_row(track, &chunk->rows[i]);
    }
    for (int32_t i = 0; i < chunk->coin_count; i++) {
        track_add_coin(track, &chunk->coins[i]);
    }
    for (int32_t i = 0; i < chunk->tempo_count; i++) {
        track_add_tempo(track, chunk->tempos[i]);
    }
    if (chunk->has_stretch) {
        const int64_t clear_at = chunk->has_row_before ? row_passed_at(&chunk->row_before) : 0;
        track_add_stretch(track,
                          &(Stretch){max_i64(chunk->start, clear_at), chunk->index, chunk->name,
                                     chunk->look, chunk->is_checkpoint, chunk->bar_beats});
    }
    track->laid_to = max_i64(track->laid_to, chunk->end);
}
