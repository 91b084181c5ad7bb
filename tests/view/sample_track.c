#include "view/sample_track.h"

#include "base/memory.h"
#include "base/number.h"

int32_t sample_add_row(Track *track, Action action, int64_t at, int32_t lane) {
    const bool is_dodge = action == ACTION_LEFT || action == ACTION_RIGHT;
    Row row = {.at = at, .action = action};
    row.lane = lane + (action == ACTION_RIGHT) - (action == ACTION_LEFT);
    for (int32_t i = 0; i < LANE_COUNT; i++) {
        row.cells[i] = is_dodge && i != row.lane ? CELL_WALL : ACTIONS[action].cell;
    }
    track_add_row(track, &row);
    return row.lane;
}

void sample_lay(Track *track, int32_t beats) {
    static const Action ORDER[] = {
        ACTION_SHORT_JUMP, ACTION_LEFT,        ACTION_SHORT_DUCK, ACTION_RIGHT,
        ACTION_LONG_JUMP,  ACTION_MEDIUM_DUCK, ACTION_RIGHT,      ACTION_HIGH_JUMP,
        ACTION_LEFT,       ACTION_MEDIUM_JUMP, ACTION_LONG_DUCK,
    };
    track_clear(track);
    int32_t lane = LANE_MIDDLE;
    for (int32_t i = 0, beat = 4; beat < beats; i++) {
        const Action action = ORDER[(size_t)i % COUNT_OF(ORDER)];
        beat += ACTIONS[action].run_up_beats;
        lane = sample_add_row(track, action, beat * BEAT, lane);
        beat += ACTIONS[action].recovery_beats;
        for (int32_t rest = 0; i % 5 == 4 && rest < 4; rest++, beat++) {
            track_add_coin(track, &(Coin){beat * BEAT + BEAT / 2, lane, 0, COIN_GOLD, false});
        }
    }
    track->laid_to = beats * BEAT;
}

static void act_on(Pose *pose, const Row *row) {
    const int64_t since = pose->at - (row->at - BEAT / 2);
    const int64_t left = row_end(row) + BEAT / 4 - pose->at;
    const GameKey key = ACTIONS[row->action].key;
    if (since < 0) {
        return;
    }
    if (key == GAME_KEY_JUMP && left > 0) {
        const int64_t peak = CELLS[ACTIONS[row->action].cell].top + 700;
        pose->height = (int32_t)min_i64(min_i64(since, left) * 5000 / BEAT, peak);
        pose->stance = since < left ? STANCE_RISING : STANCE_FALLING;
    } else if (key == GAME_KEY_DUCK && left > 0) {
        pose->stance = STANCE_DUCKING;
    } else if (key == GAME_KEY_LEFT || key == GAME_KEY_RIGHT) {
        const int32_t way = key == GAME_KEY_LEFT ? -1 : 1;
        const int32_t to_go = (int32_t)max_i64(0, 1000 - since * 1000 / (30 * CENTIBEAT));
        pose->lane_milli = row->lane * 1000 - way * to_go;
        pose->lean = to_go > 0 ? way : 0;
    }
}

Pose sample_pose(const Track *track, int64_t at) {
    Pose pose = {.at = at, .lane_milli = 1000};
    for (int32_t i = 0; i < track->row_count; i++) {
        act_on(&pose, &track->rows[i]);
        pose.next_row += row_end(&track->rows[i]) < at;
    }
    for (int32_t i = 0; i < track->coin_count; i++) {
        pose.next_coin += track->coins[i].at < at;
    }
    return pose;
}
