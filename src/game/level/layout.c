#include "game/level/layout.h"

#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "base/rng.h"
#include "game/level/spacing.h"
#include "game/rules/move.h"

enum { IMPOSSIBLE = 1 << 20, SLIDE_COST = 2 };

/* A fallen floor is back this long before the first press that may lead into its lane. */
#define FLOOR_MARGIN (30 * CENTIBEAT)

/* What it costs to pass each note, from each lane into each lane. */
typedef struct {
    int32_t of[CHUNK_MAX_NOTES][LANE_COUNT][LANE_COUNT];
} Costs;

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

static bool has_row(const Note *note) {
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

static int32_t run_up_beats(const Note *note) {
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
    return run_up_beats(note) + recovery;
}

/* Where a note leaves the runner, if it offers no choice. */
static int32_t lane_after(const Note *note, int32_t lane) {
    return note->is_row ? lane : clamp_i32(lane + shift_of(note->action), 0, LANE_COUNT - 1);
}

static int32_t step_cost(const Note *note, int32_t from, int32_t to) {
    if (note->is_row) {
        return CELL_COSTS[note->lanes[to]] + SLIDE_COST * abs(to - from);
    }
    return to == from + shift_of(note->action) ? 0 : IMPOSSIBLE;
}

/* The lane after each note on the cheapest route. Where none gets through, it is the route that
 * gets furthest, so that the flaw is found at the note that no choice can save. */
static void choose_lanes(const Chunk *chunk, const Costs *costs, int32_t lanes[CHUNK_MAX_NOTES]) {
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
                costs.of[i][from][to] = step_cost(&chunk->notes[i], from, to);
            }
        }
    }
    choose_lanes(chunk, &costs, lanes);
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

static Coin coin_in(const Row *row) {
    const CellInfo *cell = &CELLS[row->cells[row->lane]];
    const bool over = cell->bottom == 0 && cell->top > 0;
    return (Coin){row->at + cell_length(row->physics, row->cells[row->lane]) / 2, row->lane,
                  over ? cell->top + BLOCK / 2 : 0, COIN_GOLD, false};
}

/* The same for the same `place` in any chunk, so that a repeated note looks the same. */
static uint64_t variety_at(const Layout *layout, int32_t place) {
    return rng_hash(((uint64_t)layout->seed << 32U) + (uint64_t)place + 1);
}

static Row *add_row(const Layout *layout, Chunk *chunk, int32_t index, int32_t lane,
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

static void mark_flaw(Chunk *chunk, Row *row, Flaw flaw) {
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
    const uint64_t variety = variety_at(layout, index);
    Row *row = add_row(layout, chunk, index, lane, variety);
    row->at = layout->at + run_up_beats(note) * BEAT;
    if (step_cost(note, layout->lane, lane) >= IMPOSSIBLE) {
        mark_flaw(chunk, row, note->is_row ? FLAW_ALL_WALLS : FLAW_NO_LANE);
    } else if ((variety >> 8U) % 3 == 0) {
        chunk->coins[chunk->coin_count++] = coin_in(row);
    }
}

static void begin_chunk(const Layout *layout, Chunk *chunk) {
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
    chunk->has_stretch = false;
    chunk->flaw = FLAW_NONE;
}

static void end_chunk(Layout *layout, Chunk *chunk) {
    if (chunk->row_count > 0) {
        chunk->rows[chunk->row_count - 1].ends_chunk = true;
    }
    chunk->end = layout->at;
    layout->chunk++;
}

void layout_notes(Layout *layout, Chunk *chunk) {
    begin_chunk(layout, chunk);
    int32_t lanes[CHUNK_MAX_NOTES] = {0};
    plan_lanes(chunk, lanes);
    for (int32_t i = 0; i < chunk->note_count; i++) {
        const Note *note = &chunk->notes[i];
        if (has_row(note)) {
            lay_row(layout, chunk, i, lanes[i]);
        }
        layout->lane = lanes[i];
        layout->at += layout_note_beats(note) * BEAT;
    }
    end_chunk(layout, chunk);
}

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
    if (step_cost(note, from, to) >= IMPOSSIBLE) {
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
                    has_row(note) && timed_flaw(&approach, note, from, to) != FLAW_NONE;
                costs.of[i][from][to] = is_flawed ? IMPOSSIBLE : step_cost(note, from, to);
            }
        }
        if (has_row(note)) {
            approach_pass(&approach, note);
        }
    }
    choose_lanes(chunk, &costs, lanes);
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
    Row *row = add_row(layout, chunk, index, lane, variety_at(layout, kind));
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
        mark_flaw(chunk, row, flaw);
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
    begin_chunk(layout, chunk);
    chunk->note_count = 0;
    for (int32_t i = 0; i < written->note_count && written->notes[i].tick < written->ticks; i++) {
        chunk->notes[chunk->note_count++] = written->notes[i];
    }
    int32_t lanes[CHUNK_MAX_NOTES] = {0};
    choose_timed_lanes(layout, chunk, lanes);
    Approach approach = approach_of(layout);
    for (int32_t i = 0; i < chunk->note_count; i++) {
        if (has_row(&chunk->notes[i])) {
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
    end_chunk(layout, chunk);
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
        track_add_stretch(track, &(Stretch){max_i64(chunk->start, clear_at), chunk->index,
                                            chunk->name, chunk->look, chunk->is_checkpoint});
    }
    track->laid_to = max_i64(track->laid_to, chunk->end);
}
