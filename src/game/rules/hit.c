#include "game/rules/hit.h"

#include <stdio.h>

#include "base/number.h"

/* A move that ended longer ago than this was not meant for the row. */
#define RECENT (75 * CENTIBEAT)

const char *const HIT_CAUSE_NAMES[HIT_CAUSE_COUNT] = {
    "no-move", "wrong-move", "late",      "early",      "let-go",
    "held-on", "in-the-air", "cut-short", "wrong-lane",
};

static Hit with_cause(Hit hit, HitCause cause, int64_t length, int32_t bpm_milli) {
    hit.cause = cause;
    hit.by_ms = (int32_t)divide_up(max_i64(length, 0), bpm_milli);
    return hit;
}

/* Whether a jump for this row was pressed in the air and never started. */
static bool jump_was_lost(const Run *run, Hit hit) {
    return hit.key == GAME_KEY_JUMP && run->jump_queued && run->jump.pressed_at > hit.latest - BEAT;
}

static Hit explain_wall(const Run *run, const Row *row, int32_t lane, Hit hit) {
    const bool sliding = run->slide_from != run->lane;
    hit.latest = row->at + move_latest_press(run->physics, CELL_OPEN);
    hit.key = row->lane < lane ? GAME_KEY_LEFT : GAME_KEY_RIGHT;
    if (sliding && lane == run->slide_from && !cell_blocks(row->cells[run->lane])) {
        return with_cause(hit, HIT_LATE, run->slide_at - hit.latest, run->bpm_milli);
    }
    if (sliding && lane == run->lane && !cell_blocks(row->cells[run->slide_from])) {
        hit.key = run->lane < run->slide_from ? GAME_KEY_LEFT : GAME_KEY_RIGHT;
        const int64_t early = row->at + cell_length(run->physics, CELL_WALL) -
                              rules_of(run->physics)->slide_touch - run->slide_at;
        return with_cause(hit, HIT_EARLY, early, run->bpm_milli);
    }
    const bool dodge = cell_key(row->cells[row->lane]) == GAME_KEY_OTHER;
    return with_cause(hit, run->slid || !dodge ? HIT_WRONG_LANE : HIT_NO_MOVE, 0, run->bpm_milli);
}

static Hit explain_move(const Run *run, const Row *row, Hit hit) {
    const Move *move = &run->move;
    const int64_t press = move->at - row->at;
    const int64_t needed = move_needed_hold(run->physics, hit.cell, press);
    if (run->at >= row->at + cell_length(run->physics, hit.cell)) {
        const int64_t held = min_i64(move->hold, run->at - move->at);
        return with_cause(hit, HIT_HELD_ON, held - move_allowed_hold(run->physics, hit.cell, press),
                          run->bpm_milli);
    }
    if (move->at > hit.latest) {
        const bool was_queued = move->kind == MOVE_JUMP && run->jump.pressed_at <= hit.latest;
        return with_cause(hit, was_queued ? HIT_IN_THE_AIR : HIT_LATE,
                          was_queued ? 0 : move->at - hit.latest, run->bpm_milli);
    }
    if (run->cut_short) {
        return with_cause(hit, HIT_CUT_SHORT, 0, run->bpm_milli);
    }
    /* A longer hold can make up for an early press, but not for one as early as this. */
    const int64_t early = move_ideal_press(run->physics, hit.cell) - PRESS_ROOM - press;
    if (early > 0 || needed > move_most_hold(run->physics, move->kind)) {
        return with_cause(hit, HIT_EARLY, early, run->bpm_milli);
    }
    /* Without repeats nobody knows how long the key was down, nor so how much was missing. */
    const bool unsure = (move->kind == MOVE_JUMP ? run->jump : run->duck).unsure;
    return with_cause(hit, HIT_LET_GO, unsure ? 0 : needed - move->hold, run->bpm_milli);
}

static bool move_was_for(const Run *run, const Row *row, Hit hit) {
    const Move *move = &run->move;
    if (move->kind == MOVE_NONE || move_end(move) <= row->at - RECENT) {
        return false;
    }
    /* One that began before the last row was for that row, unless it is a duck held for both. */
    return move->at >= run->passed_row_at ||
           (move_end(move) > row->at && move->at > hit.latest - BEAT - PRESS_ROOM / 2);
}

Hit hit_explain(const Run *run, const Row *row, int32_t lane) {
    const Cell cell = row->cells[lane];
    const Hit hit = {run->next_row,
                     cell_key(cell),
                     cell,
                     HIT_NO_MOVE,
                     0,
                     row->at + move_latest_press(run->physics, cell)};
    if (cell_blocks(cell)) {
        return explain_wall(run, row, lane, hit);
    }
    const Move *move = &run->move;
    if (!move_was_for(run, row, hit)) {
        return with_cause(hit, jump_was_lost(run, hit) ? HIT_IN_THE_AIR : HIT_NO_MOVE, 0,
                          run->bpm_milli);
    }
    if (move->kind != move_for_key(hit.key)) {
        const bool was_under_way = move->dive_height > 0 || move->at > row->at;
        return with_cause(hit, was_under_way ? HIT_CUT_SHORT : HIT_WRONG_MOVE, 0, run->bpm_milli);
    }
    return explain_move(run, row, hit);
}

Hit hit_explain_fall(const Run *run, const Row *ahead, int32_t lane, int64_t floor_back_at) {
    Hit hit = {.row = run->next_row - 1, .cell = CELL_FALLING_FLOOR, .latest = run->at};
    hit.key = run->slide_from > run->lane ? GAME_KEY_LEFT : GAME_KEY_RIGHT;
    if (ahead == NULL || ahead->at - run->at > BEAT + RECENT) {
        return with_cause(hit, HIT_WRONG_LANE, 0, run->bpm_milli);
    }
    hit.row = run->next_row;
    const bool was_early = !cell_blocks(ahead->cells[lane]) && run->slide_from != run->lane;
    return was_early ? with_cause(hit, HIT_EARLY, floor_back_at - run->at, run->bpm_milli)
                     : with_cause(hit, HIT_WRONG_LANE, 0, run->bpm_milli);
}

void hit_note_press(Hit *hit, GameKey key, int64_t at, int32_t bpm_milli) {
    if (hit->cause == HIT_NO_MOVE && key == hit->key && at - hit->latest < BEAT) {
        *hit = with_cause(*hit, HIT_LATE, at - hit->latest, bpm_milli);
    }
}

void hit_describe(const Hit *hit, char *text, size_t size) {
    static const char *const DID[] = {"moved left", "moved right", "jumped", "ducked"};
    static const char *const DO[] = {"move left", "move right", "jump", "duck"};
    const int by_ms = (int)max_i32(10, (hit->by_ms + 5) / 10 * 10);
    switch (hit->cause) {
    case HIT_LATE:
    case HIT_EARLY:
        snprintf(text, size, "%s %d ms %s", DID[hit->key], by_ms,
                 hit->cause == HIT_LATE ? "late" : "early");
        break;
    case HIT_LET_GO:
        if (hit->by_ms == 0) {
            snprintf(text, size, "let go too soon: hold the key all through the %s", DO[hit->key]);
        } else {
            snprintf(text, size, "let go too soon: hold the %s %d ms longer", DO[hit->key], by_ms);
        }
        break;
    case HIT_HELD_ON:
        snprintf(text, size, "held on %d ms too long and caught the wire", by_ms);
        break;
    case HIT_IN_THE_AIR:
        snprintf(text, size, "still in the air: let go of the last jump sooner");
        break;
    case HIT_CUT_SHORT:
        snprintf(text, size, "the next key came too soon and ended the %s", DO[hit->key]);
        break;
    case HIT_WRONG_MOVE:
        snprintf(text, size, "wrong move: that one takes a %s", DO[hit->key]);
        break;
    case HIT_WRONG_LANE:
        snprintf(text, size, "wrong lane: %s",
                 hit->cell == CELL_FALLING_FLOOR ? "the floor had fallen away"
                                                 : "a wall cannot be jumped or ducked");
        break;
    default:
        snprintf(text, size, "did not %s", DO[hit->key]);
        break;
    }
}
