#include "features/rush/rules/builder.h"

#include <stddef.h>

#include "base/number.h"
#include "features/rush/rules/difficulty.h"
#include "features/rush/rules/mover.h"
#include "features/rush/rules/raid.h"
#include "game/level/layout.h"

static Cell draw_piece(Rng *rng, int32_t difficulty, bool may_be_wall) {
    static const int32_t LONG[RULES_1_CELL_COUNT] = {[CELL_MEDIUM_JUMP] = 4,
                                                     [CELL_LONG_JUMP] = 1,
                                                     [CELL_HIGH_JUMP] = 1,
                                                     [CELL_MEDIUM_DUCK] = 3,
                                                     [CELL_LONG_DUCK] = 1};
    if (may_be_wall && rng_chance_milli(rng, 600)) {
        return CELL_WALL;
    }
    if (rng_chance_milli(rng, rush_setting(RUSH_LONG_MILLI, difficulty))) {
        return (Cell)rng_weighted(rng, LONG, RULES_1_CELL_COUNT);
    }
    return rng_chance_milli(rng, 500) ? CELL_SHORT_JUMP : CELL_SHORT_DUCK;
}

/* Rounded up or down by chance, so that the share holds on average. */
static int32_t count_switched_on(Rng *rng, int32_t difficulty) {
    const int32_t milli = LANE_COUNT * rush_setting(RUSH_SHARE_MILLI, difficulty);
    return milli / 1000 + (rng_chance_milli(rng, milli % 1000) ? 1 : 0);
}

/* A slice is a full row of pieces, of which a share is switched on and then spread along the track.
 * This writes from one to LANE_COUNT rows, each with a way through, and returns how many. The first
 * has a piece in `lane`, so that a runner who stays there has something to do. */
static int32_t compose_slice(Rng *rng, int32_t difficulty, int32_t lane, Note *notes) {
    Cell full[LANE_COUNT];
    const int32_t passable = rng_below(rng, LANE_COUNT);
    for (int32_t i = 0; i < LANE_COUNT; i++) {
        full[i] = draw_piece(rng, difficulty, i != passable);
    }
    const int32_t switched_on = count_switched_on(rng, difficulty);
    const int32_t stride = rng_between(rng, 1, LANE_COUNT - 1);
    int32_t count = 0;
    for (int32_t i = 0; i < switched_on; i++) {
        if (i == 0 || rng_chance_milli(rng, rush_setting(RUSH_SPREAD_MILLI, difficulty))) {
            notes[count++] = (Note){.is_row = true};
        }
        const int32_t place = (lane + i * stride) % LANE_COUNT;
        notes[count - 1].lanes[place] = full[place];
    }
    return count;
}

/* Notes a beat or two apart, for a runner who is known to be in `lane`. Returns how many. */
static int32_t compose_flurry(Rng *rng, int32_t difficulty, int32_t lane, Note *notes) {
    static const int32_t QUICK[RULES_1_ACTION_COUNT] = {
        [ACTION_LEFT] = 3, [ACTION_RIGHT] = 3, [ACTION_SHORT_JUMP] = 2, [ACTION_SHORT_DUCK] = 2};
    const int32_t count = rng_between(rng, 1, rush_setting(RUSH_FLURRY_NOTES, difficulty));
    for (int32_t i = 0; i < count; i++) {
        notes[i] = (Note){.action = (Action)rng_weighted(rng, QUICK, RULES_1_ACTION_COUNT)};
    }
    layout_make_legal(notes, count, lane);
    return count;
}

enum { STREAM_RUSH = 6, FIRST_RAID_BEATS = 44, RECOVERY_BEATS = 2, COIN_CHANCE_MILLI = 450 };

Builder builder_start(RushId version, uint32_t seed) {
    return (Builder){.version = &RUSH_VERSIONS[version],
                     .rng = rng_seeded(seed, STREAM_RUSH),
                     .layout = sequence_start(RUSH_VERSIONS[version].rules, seed),
                     .energy_at = BUILDER_ENERGY_APART,
                     .raid_at = FIRST_RAID_BEATS * BEAT};
}

/* Quick notes are built for one lane, so the row must leave no other. It must not take a hold
 * either: in a boost, a press so soon after one would look like its repeat. */
static bool leads_to_flurry(const Row *row) {
    int32_t walls = 0;
    for (int32_t lane = 0; lane < LANE_COUNT; lane++) {
        walls += row->cells[lane] == CELL_WALL;
    }
    return walls == LANE_COUNT - 1 && !row->is_waiting &&
           row_end(row) == row->at + cell_length(row->physics, CELL_WALL);
}

/* A row moves as one, from a place where all its pieces are still on the road. */
static void set_moving(Builder *builder, Row *row, int32_t difficulty) {
    const bool from_left = row->cells[0] == CELL_OPEN;
    const bool from_right = row->cells[LANE_COUNT - 1] == CELL_OPEN;
    if ((from_left || from_right) &&
        rng_chance_milli(&builder->rng, rush_setting(RUSH_MOVING_MILLI, difficulty))) {
        const bool left = from_left && (!from_right || rng_chance_milli(&builder->rng, 500));
        const int32_t lanes = row->cells[LANE_MIDDLE] == CELL_OPEN ? 2 : 1;
        if (is_on_the_beat(row->physics)) {
            mover_park(row, left ? -lanes : lanes);
        } else {
            row->drift = left ? -lanes : lanes;
        }
    }
}

static void add_pickup(Track *track, const Row *row, int32_t lane, CoinKind kind) {
    const CellInfo *cell = &CELLS[row->cells[lane]];
    const int32_t height = cell->bottom == 0 && cell->top > 0 ? cell->top + BLOCK / 2 : 0;
    track_add_coin(track, &(Coin){row->at + cell_length(row->physics, row->cells[lane]) / 2, lane,
                                  height, kind, false});
}

/* Energy lies on the easiest way, and coins lie in lanes that need a jump or a duck. A row that
 * has yet to move has neither. */
static void add_row(Builder *builder, Track *track, const Row *row) {
    track_add_row(track, row);
    if (row->is_waiting) {
        return;
    }
    if (row->at >= builder->energy_at) {
        /* Where rows wait to move, a cell can be overdue, and the next is no later for that. */
        const int64_t due_at = is_on_the_beat(row->physics) ? builder->energy_at : row->at;
        builder->energy_at = (due_at / BUILDER_ENERGY_APART + 1) * BUILDER_ENERGY_APART;
        add_pickup(track, row, row->lane, COIN_ENERGY);
        return;
    }
    int32_t weights[LANE_COUNT];
    for (int32_t lane = 0; lane < LANE_COUNT; lane++) {
        weights[lane] = CELLS[row->cells[lane]].action != ACTION_NONE;
    }
    const int32_t lane = rng_weighted(&builder->rng, weights, LANE_COUNT);
    if (row->is_choice && lane >= 0 && rng_chance_milli(&builder->rng, COIN_CHANCE_MILLI)) {
        add_pickup(track, row, lane, COIN_GOLD);
    }
}

/* In whole beats. A row must not set off until the runner has a lane for the row before it. */
static int64_t room_to_move(const Track *track, const Row *row) {
    const Row *before = track_row(track, track->row_count - 1);
    const int64_t lacking = ROW_GLIDES_AHEAD - (row->at - (before != NULL ? before->at : 0));
    return row->is_waiting && lacking > 0 ? divide_up(lacking, BEAT) * BEAT : 0;
}

static void lay_notes(Builder *builder, Track *track, Chunk *chunk, int32_t difficulty) {
    builder->layout.seed = (uint32_t)rng_next(&builder->rng);
    sequence_lay(&builder->layout, chunk);
    int64_t delay = 0;
    for (Row *row = chunk->rows; row < chunk->rows + chunk->row_count; row++) {
        if (row->is_choice) {
            set_moving(builder, row, difficulty);
        }
        row->at += delay;
        const int64_t room = room_to_move(track, row);
        row->at += room;
        delay += room;
        add_row(builder, track, row);
    }
    builder->layout.at += delay;
    builder->layout.last_row.at += delay;
}

static void lay_slice(Builder *builder, Track *track, int32_t difficulty) {
    Rng *rng = &builder->rng;
    Chunk chunk;
    chunk.note_count = compose_slice(rng, difficulty, builder->layout.lane, chunk.notes);
    lay_notes(builder, track, &chunk, difficulty);
    if (leads_to_flurry(&chunk.rows[chunk.row_count - 1]) &&
        rng_chance_milli(rng, rush_setting(RUSH_FLURRY_MILLI, difficulty))) {
        chunk.note_count = compose_flurry(rng, difficulty, builder->layout.lane, chunk.notes);
        lay_notes(builder, track, &chunk, difficulty);
    }
}

static void lay_raid(Builder *builder, Track *track, int32_t difficulty) {
    Layout *layout = &builder->layout;
    const bool pair = rng_chance_milli(&builder->rng, rush_setting(RUSH_PAIR_MILLI, difficulty));
    const int64_t beat_at = layout->at + RAID_ROOM_BEFORE;
    Row row = {.at = beat_at + rules_of(layout->physics)->press_lead,
               .physics = layout->physics,
               .lane = rng_chance_milli(&builder->rng, 500) ? 0 : LANE_COUNT - 1,
               .is_choice = true,
               .is_unseen = true,
               .chunk = layout->chunk};
    raid_aim_row(&row, layout->lane, pair ? 2 : 1);
    /* No pickup: the free lane is not known until the drones have aimed. */
    track_add_row(track, &row);
    sequence_resume(layout, beat_at + builder->version->room_after_raid, row.lane);
    builder->raid_at = beat_at + rush_setting(RUSH_RAID_BEATS, difficulty) * BEAT;
}

void builder_lay(Builder *builder, Track *track, int32_t difficulty) {
    if (builder->layout.at >= builder->raid_at) {
        lay_raid(builder, track, difficulty);
    } else {
        lay_slice(builder, track, difficulty);
    }
    track->laid_to = builder->layout.at;
}

/* Where the first raid ahead of the runner was to be laid, so that a hit does not cancel it. */
static int64_t next_raid_at(const Builder *builder, const Track *track, const Run *run) {
    for (int32_t index = run->hit.row + 1; index < track->row_count; index++) {
        if (track_row(track, index)->is_unseen) {
            return track_row(track, index)->at - RAID_ROOM_BEFORE;
        }
    }
    return builder->raid_at;
}

void builder_clear_ahead(Builder *builder, Track *track, const Run *run) {
    const int64_t passed_at = row_passed_at(track_row(track, run->hit.row));
    builder->raid_at = max_i64(next_raid_at(builder, track, run), run->at + RAID_APPROACH);
    track_cut(track, run->at + 1);
    sequence_resume(&builder->layout, (divide_up(passed_at, BEAT) + RECOVERY_BEATS) * BEAT,
                    run->lane);
    builder->energy_at = (run->at / BUILDER_ENERGY_APART + 1) * BUILDER_ENERGY_APART;
}
