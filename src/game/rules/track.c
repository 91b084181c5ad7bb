#include "game/rules/track.h"

#include <stddef.h>

#include "base/number.h"
#include "game/rules/move.h"

/* A moving wall takes this long over a step, and arrives on the beat. */
#define WALL_STEP_LENGTH (BEAT / 4)

void track_clear(Track *track) {
    track->row_count = 0;
    track->coin_count = 0;
    track->tempo_count = 0;
    track->stretch_count = 0;
    track->laid_to = 0;
    track->finish_at = 0;
}

void track_add_row(Track *track, const Row *row) {
    track->rows[track->row_count++ % TRACK_ROWS] = *row;
}

void track_add_coin(Track *track, const Coin *coin) {
    track->coins[track->coin_count++ % TRACK_COINS] = *coin;
}

void track_add_tempo(Track *track, TempoChange change) {
    track->tempos[track->tempo_count++ % TRACK_TEMPOS] = change;
}

void track_add_stretch(Track *track, const Stretch *stretch) {
    track->stretches[track->stretch_count++ % TRACK_STRETCHES] = *stretch;
}

void track_remove_coin(Track *track, int32_t index) {
    for (track->coin_count--; index < track->coin_count; index++) {
        track->coins[index % TRACK_COINS] = track->coins[(index + 1) % TRACK_COINS];
    }
}

void track_cut(Track *track, int64_t at) {
    const int32_t oldest_row = max_i32(0, track->row_count - TRACK_ROWS);
    while (track->row_count > oldest_row && track_row(track, track->row_count - 1)->at >= at) {
        track->row_count--;
    }
    const int32_t oldest_coin = max_i32(0, track->coin_count - TRACK_COINS);
    while (track->coin_count > oldest_coin && track_coin(track, track->coin_count - 1)->at >= at) {
        track->coin_count--;
    }
    track->laid_to = min_i64(track->laid_to, at);
}

static bool is_kept(int32_t index, int32_t count, int32_t capacity) {
    return index >= 0 && index < count && index >= count - capacity;
}

const Row *track_row(const Track *track, int32_t index) {
    return is_kept(index, track->row_count, TRACK_ROWS) ? &track->rows[index % TRACK_ROWS] : NULL;
}

const Coin *track_coin(const Track *track, int32_t index) {
    return is_kept(index, track->coin_count, TRACK_COINS) ? &track->coins[index % TRACK_COINS]
                                                          : NULL;
}

const TempoChange *track_tempo(const Track *track, int32_t index) {
    return is_kept(index, track->tempo_count, TRACK_TEMPOS) ? &track->tempos[index % TRACK_TEMPOS]
                                                            : NULL;
}

const Stretch *track_stretch(const Track *track, int32_t index) {
    return is_kept(index, track->stretch_count, TRACK_STRETCHES)
               ? &track->stretches[index % TRACK_STRETCHES]
               : NULL;
}

const Stretch *track_stretch_at(const Track *track, int64_t at) {
    int32_t index = track->stretch_count - 1;
    while (track_stretch(track, index - 1) != NULL && track_stretch(track, index)->at > at) {
        index--;
    }
    return track_stretch(track, index);
}

bool track_has_floor(const Track *track, int32_t lane, int64_t at) {
    for (int32_t index = track->row_count - 1; track_row(track, index) != NULL; index--) {
        const Row *row = track_row(track, index);
        if (row->at <= at) {
            return at >= row->floor_back_at[lane];
        }
    }
    return true;
}

int64_t row_press_at(const Row *row, int32_t lane) {
    return row->at + move_ideal_press(row->physics, row->cells[lane]);
}

int64_t row_action_press_at(const Row *row, Action action) {
    return row->at + move_ideal_press(row->physics, ACTIONS[action].cell);
}

int64_t row_release_at(const Row *row, int32_t lane) {
    return row_press_at(row, lane) + move_ideal_hold(row->physics, row->cells[lane]);
}

/* Where the moving wall that ends in `lane` stands, this many steps before its last. The walls
 * share the lanes that are open or theirs. One wall goes to and fro between them; where there are
 * two, the gap does. */
static int32_t wall_lane_before(const Row *row, int32_t lane, int64_t steps) {
    int32_t lanes[LANE_COUNT] = {0};
    int32_t count = 0;
    int32_t walls = 0;
    int32_t own = 0;
    int32_t gap = 0;
    for (int32_t i = 0; i < LANE_COUNT; i++) {
        own = i == lane ? count : own;
        gap = row->cells[i] == CELL_OPEN ? count : gap;
        walls += row->cells[i] == CELL_MOVING_WALL;
        if (row->cells[i] == CELL_OPEN || row->cells[i] == CELL_MOVING_WALL) {
            lanes[count++] = i;
        }
    }
    if (walls == count || count < 2) {
        return lane;
    }
    const int32_t period = 2 * (count - 1);
    const int32_t phase = (int32_t)(((walls == 1 ? own : gap) + steps) % period);
    const int32_t place = phase < count ? phase : period - phase;
    if (walls == 1) {
        return lanes[place];
    }
    const int32_t rank = own > gap ? own - 1 : own;
    return rank >= place ? rank + 1 : rank;
}

int32_t row_moving_wall_milli(const Row *row, int32_t lane, int64_t at) {
    const int64_t left = (row_press_at(row, lane) / BEAT - 1) * BEAT - at;
    if (left <= 0) {
        return lane * 1000;
    }
    const int64_t steps = divide_up(left, BEAT);
    const int64_t to_beat = left - (steps - 1) * BEAT;
    const int32_t from = wall_lane_before(row, lane, steps) * 1000;
    const int32_t to = wall_lane_before(row, lane, steps - 1) * 1000;
    return to + (int32_t)((from - to) * min_i64(to_beat, WALL_STEP_LENGTH) / WALL_STEP_LENGTH);
}

int64_t row_safe_until(const Row *row) {
    return row_passed_at(row) + BEAT;
}

int64_t row_end(const Row *row) {
    int64_t length = 0;
    for (int32_t lane = 0; lane < LANE_COUNT; lane++) {
        length = max_i64(length, cell_length(row->physics, row->cells[lane]));
    }
    return row->at + length;
}

int64_t row_passed_at(const Row *row) {
    int64_t length = cell_length(row->physics, CELL_SHORT_JUMP);
    for (int32_t lane = 0; lane < LANE_COUNT; lane++) {
        const Cell cell = row->cells[lane];
        length = max_i64(
            length, cell_has_wire(row->physics, cell) ? WIRE_TO : cell_length(row->physics, cell));
    }
    return row->at + length;
}
