/* Lays the chunks of format 2, building each obstacle around the time of its note. */
#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "game/level/layout_parts.h"
#include "game/level/spacing.h"
#include "game/rules/move.h"

/* A fallen floor is back this long before the first press that may lead into its lane. */
#define FLOOR_MARGIN (30 * CENTIBEAT)

/* What lies behind a timed note, whichever way the runner has come. */
typedef struct {
    Physics physics;
    int64_t press_at;
    bool has_before;
    Note before;
    int64_t before_at;
    int64_t lane_free_at[LANE_COUNT];
} Approach;

static Note note_of_row(const Row *row) {
    Note note = {.is_row = row->is_choice, .action = row->action};
    memcpy(note.lanes, row->cells, sizeof note.lanes);
    return note;
}

static Approach approach_of(const Layout *layout) {
    Approach approach = {.physics = layout->physics, .has_before = layout->has_last_row};
    if (layout->has_last_row) {
        approach.before = note_of_row(&layout->last_row);
        approach.before_at = row_press_at(&layout->last_row, layout->last_row.lane);
    }
    memcpy(approach.lane_free_at, layout->lane_free_at, sizeof approach.lane_free_at);
    return approach;
}

static void approach_pass(Approach *approach, const Note *note) {
    approach->has_before = true;
    approach->before = *note;
    approach->before_at = approach->press_at;
    for (int32_t lane = 0; note->is_row && lane < LANE_COUNT; lane++) {
        if (note->lanes[lane] == CELL_FALLING_FLOOR) {
            approach->lane_free_at[lane] = approach->press_at + SPACING_FLOOR_TICKS * TICK;
        }
    }
}

static Flaw timed_flaw(const Approach *approach, const Note *note, int32_t from, int32_t to) {
    if (layout_step_cost(note, from, to) >= IMPOSSIBLE) {
        return note->is_row ? FLAW_ALL_WALLS : FLAW_NO_LANE;
    }
    const Cell cell = note->is_row ? note->lanes[to] : ACTIONS[note->action].cell;
    const GameKey move = cell_key(cell);
    if (move != GAME_KEY_OTHER && !move_can_clear(approach->physics, cell)) {
        return FLAW_PHYSICS;
    }
    const int32_t presses = abs(to - from) + (move != GAME_KEY_OTHER);
    const int64_t first_at =
        approach->press_at - max_i32(0, presses - 1) * (SPACING_LEAST_TICKS * TICK);
    for (int32_t lane = min_i32(from, to); lane <= max_i32(from, to); lane++) {
        if (lane != from && first_at < approach->lane_free_at[lane]) {
            return FLAW_NO_FLOOR;
        }
    }
    const GameKey key = to != from ? GAME_KEY_LEFT : move;
    if (approach->has_before &&
        first_at - approach->before_at < spacing_before_key(&approach->before, from, key) * TICK) {
        return FLAW_TOO_CLOSE;
    }
    return FLAW_NONE;
}

/* Why the route cannot pass the note from `from`, given that it goes on in `to`. */
static Flaw route_flaw(const Approach *approach, const Note *note, int32_t from, int32_t to) {
    Flaw flaw = timed_flaw(approach, note, from, to);
    for (int32_t lane = 0; lane < LANE_COUNT && flaw == FLAW_ALL_WALLS; lane++) {
        flaw = timed_flaw(approach, note, from, lane);
    }
    return flaw;
}

static void choose_timed_lanes(const Layout *layout, const Chunk *chunk,
                               int32_t lanes[CHUNK_MAX_NOTES]) {
    Costs costs;
    Approach approach = approach_of(layout);
    for (int32_t i = 0; i < chunk->note_count; i++) {
        const Note *note = &chunk->notes[i];
        approach.press_at = layout->at + note->tick * TICK;
        for (int32_t from = 0; from < LANE_COUNT; from++) {
            for (int32_t to = 0; to < LANE_COUNT; to++) {
                const bool is_flawed =
                    layout_has_row(note) && timed_flaw(&approach, note, from, to) != FLAW_NONE;
                costs.of[i][from][to] = is_flawed ? IMPOSSIBLE : layout_step_cost(note, from, to);
            }
        }
        if (layout_has_row(note)) {
            approach_pass(&approach, note);
        }
    }
    layout_choose_lanes(chunk, &costs, lanes);
}

static void lay_timed_row(Layout *layout, Approach *approach, Chunk *chunk, int32_t index,
                          int32_t lane) {
    const Note *note = &chunk->notes[index];
    approach->press_at = layout->at + note->tick * TICK;
    const Flaw flaw = route_flaw(approach, note, layout->lane, lane);
    approach_pass(approach, note);
    /* The walls beside a note bear on its difficulty, so they must not depend on where the chunks
     * are cut. The same move in the same lane always looks the same. */
    const int32_t kind = (int32_t)note->action * LANE_COUNT + lane;
    Row *row = layout_add_row(layout, chunk, index, lane, layout_variety_at(layout, kind));
    row->at = approach->press_at + rules_of(layout->physics)->press_lead;
    for (int32_t i = 0; i < LANE_COUNT; i++) {
        if (approach->press_at < approach->lane_free_at[i]) {
            row->cells[i] = CELL_FALLING_FLOOR;
            row->floor_back_at[i] =
                max_i64(approach->lane_free_at[i] - FLOOR_MARGIN,
                        row->at + cell_length(row->physics, CELL_FALLING_FLOOR));
        }
    }
    if (flaw != FLAW_NONE) {
        layout_mark_flaw(chunk, row, flaw);
    }
    layout->lane = lane;
}

/* A coin stands as far behind its beat as an obstacle does, so that the two line up. */
static Coin timed_coin(const Chunk *chunk, const PlacedCoin *placed, Physics physics) {
    const Rules *rules = rules_of(physics);
    Coin coin = {.at = chunk->start + placed->tick * TICK + rules->press_lead,
                 .lane = placed->lane};
    int32_t lane = chunk->start_lane;
    for (int32_t i = 0; i < chunk->row_count; i++) {
        const Row *row = &chunk->rows[i];
        const Cell cell = row->cells[coin.lane];
        if (cell_key(cell) == GAME_KEY_JUMP && coin.at >= row->at &&
            coin.at < row->at + cell_length(physics, cell)) {
            coin.height = CELLS[cell].top + BLOCK / 2;
        }
        const bool has_move = cell_key(row->cells[row->lane]) != GAME_KEY_OTHER;
        for (int32_t later = abs(row->lane - lane) - 1 + has_move; lane != row->lane; later--) {
            const int64_t slide_at =
                row_press_at(row, row->lane) - later * (SPACING_LEAST_TICKS * TICK);
            if (slide_at + rules->slide_clear > coin.at) {
                coin.is_off_route = lane != coin.lane;
                return coin;
            }
            lane += row->lane > lane ? 1 : -1;
        }
    }
    coin.is_off_route = lane != coin.lane;
    return coin;
}

void layout_timed(Layout *layout, const WrittenChunk *written, Chunk *chunk) {
    layout_begin_chunk(layout, chunk);
    chunk->note_count = 0;
    for (int32_t i = 0; i < written->note_count && written->notes[i].tick < written->ticks; i++) {
        chunk->notes[chunk->note_count++] = written->notes[i];
    }
    int32_t lanes[CHUNK_MAX_NOTES] = {0};
    choose_timed_lanes(layout, chunk, lanes);
    Approach approach = approach_of(layout);
    for (int32_t i = 0; i < chunk->note_count; i++) {
        if (layout_has_row(&chunk->notes[i])) {
            lay_timed_row(layout, &approach, chunk, i, lanes[i]);
        }
    }
    for (int32_t i = 0; i < written->coin_count && written->coins[i].tick < written->ticks; i++) {
        chunk->coins[chunk->coin_count++] = timed_coin(chunk, &written->coins[i], layout->physics);
    }
    memcpy(layout->lane_free_at, approach.lane_free_at, sizeof layout->lane_free_at);
    if (chunk->row_count > 0) {
        layout->has_last_row = true;
        layout->last_row = chunk->rows[chunk->row_count - 1];
    }
    layout->at += written->ticks * TICK;
    layout_end_chunk(layout, chunk);
}

int32_t layout_first_free_tick(const Layout *layout) {
    const Approach approach = approach_of(layout);
    int64_t free_at = layout->at;
    for (int32_t lane = 0; lane < LANE_COUNT && approach.has_before; lane++) {
        const int32_t ticks = spacing_before_key(&approach.before, lane, GAME_KEY_JUMP);
        free_at = max_i64(free_at,
                          max_i64(approach.before_at + ticks * TICK, approach.lane_free_at[lane]));
    }
    return (int32_t)divide_up(free_at - layout->at, TICK);
}
