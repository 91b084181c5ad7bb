#include "game/rules/track.h"

#include <stddef.h>

#include "base/number.h"

void track_clear(Track *track) {
    track->row_count = 0;
    track->coin_count = 0;
    track->tempo_count = 0;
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
