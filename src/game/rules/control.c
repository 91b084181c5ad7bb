#include "game/rules/control.h"

#include <stddef.h>
#include <stdlib.h>

#include "base/number.h"

/* A doubtful press is judged by the next row only when that is this near. */
#define DOUBT_REACH (3 * BEAT)
/* Where presses are on the beat, a doubtful byte this near a note of its key is that note's press.
 * It is less than the time from a release to the next press. */
#define NOTE_REACH (42 * CENTIBEAT)
/* The same for the end of a stream of repeats, which is noticed a little after its last byte. */
#define LAST_REPEAT_REACH (20 * CENTIBEAT)

static KeyState *key_state(Run *run, MoveKind kind) {
    return kind == MOVE_JUMP ? &run->jump : &run->duck;
}

static bool is_holding(const Run *run, MoveKind kind) {
    return run->moving && run->move.kind == kind && !run->let_go &&
           run->at < run->move.at + run->move.hold;
}

static void let_go(Run *run, MoveKind kind) {
    key_state(run, kind)->down = false;
    if (is_holding(run, kind)) {
        run->move.hold =
            clamp_i64(run->at - run->move.at, move_least_hold(run->physics, kind), run->move.hold);
        run->let_go = true;
    }
}

static void stand_up(Run *run) {
    if (run->moving && run->move.kind == MOVE_DUCK) {
        /* A dive still has to reach the ground. */
        const int64_t least = run->move.dive_height > 0 ? DUCK_DOWN : 0;
        run->move.hold = clamp_i64(run->at - run->move.at, least, run->move.hold);
        run->move.tail = 0;
        run->let_go = true;
        run->cut_short = true;
    }
}

/* The lane that the runner will be in once the slides already asked for are over. */
static int32_t lane_in_prospect(const Run *run) {
    return clamp_i32(run->lane + run->queued_slide, 0, LANE_COUNT - 1);
}

/* The first row within reach that has something in the runner's way beyond `at`. */
static const Row *row_in_the_way(const Run *run, const Track *track, int64_t at) {
    for (int32_t index = run->next_row;; index++) {
        const Row *row = track_row(track, index);
        if (row == NULL || row->at - run->at > DOUBT_REACH) {
            return NULL;
        }
        const Cell cell = row->cells[lane_in_prospect(run)];
        if (cell != CELL_OPEN && row->at + cell_length(run->physics, cell) > at) {
            return row;
        }
    }
}

/* The next obstacle, and the hold with which a move begun now would clear it. */
typedef struct {
    const Row *row; /* NULL if it cannot get through */
    int64_t hold;
    int64_t cell_end;
} Clearance;

static Clearance clearance_beyond(const Run *run, const Track *track, MoveKind kind, int64_t at) {
    const Row *row = row_in_the_way(run, track, at);
    const Cell cell = row != NULL ? row->cells[lane_in_prospect(run)] : CELL_OPEN;
    if (row == NULL || move_for_key(cell_key(cell)) != kind) {
        return (Clearance){0};
    }
    const int64_t hold = move_needed_hold(run->physics, cell, run->at - row->at);
    return hold > move_most_hold(run->physics, kind)
               ? (Clearance){0}
               : (Clearance){row, hold, row->at + cell_length(run->physics, cell)};
}

/* An unsure move lasts as long as its obstacle needs. A duck also stays down for a second bar,
 * since the key may well be held for both. */
static void fit_to_obstacle(Run *run, const Track *track, MoveKind kind) {
    /* With notes half a beat apart, a press can come just before the last obstacle ends. */
    const int64_t from = run->at + (is_on_the_beat(run->physics) ? DUCK_DOWN : 0);
    const Clearance clearance = clearance_beyond(run, track, kind, from);
    if (clearance.row == NULL) {
        return;
    }
    const bool two_bars =
        kind == MOVE_DUCK && clearance_beyond(run, track, kind, clearance.cell_end).row != NULL;
    const int64_t most = move_most_hold(run->physics, kind);
    run->move.hold = two_bars ? most : min_i64(clearance.hold + UNSURE_MARGIN, most);
    run->move_needed_to = clearance.cell_end;
}

static void begin_move(Run *run, const Track *track, MoveKind kind) {
    const bool stays_low = kind == MOVE_DUCK && run->moving && run->move.kind == MOVE_DUCK;
    const Move move = {
        .kind = kind,
        .physics = run->physics,
        .at = run->at,
        .hold = move_least_hold(run->physics, kind),
        .low_at = stays_low ? run->move.low_at : run->at + DUCK_DOWN,
        .tail = kind == MOVE_DUCK ? rules_of(run->physics)->duck_tail : 0,
        .dive_height = kind == MOVE_DUCK && run->moving ? move_height(&run->move, run->at) : 0,
    };
    const KeyState *key = key_state(run, kind);
    run->move = move;
    run->moving = true;
    run->let_go = !key->down;
    run->cut_short = false;
    run->jump_queued = false;
    run->move_needed_to = 0;
    if (key->down && key->unsure) {
        fit_to_obstacle(run, track, kind);
    } else if (key->down) {
        run->move.hold = move_most_hold(run->physics, kind);
    }
}

static void begin_slide(Run *run, int32_t direction) {
    const int32_t lane = run->lane + direction;
    if (run->slide_from != run->lane) {
        run->queued_slide = direction;
    } else if (lane >= 0 && lane < LANE_COUNT) {
        run->lane = lane;
        run->slide_at = run->at;
        run->slid = true;
    }
}

static void press(Run *run, const Track *track, const Input *input) {
    const MoveKind kind = move_for_key(input->key);
    if (kind == MOVE_NONE) {
        if (rules_of(run->physics)->slide_ends_duck) {
            stand_up(run);
        }
        if (run->at >= run->steers_from) {
            begin_slide(run, input->key == GAME_KEY_LEFT ? -1 : 1);
        }
        return;
    }
    const bool unsure = input->kind == INPUT_TAP || input->kind == INPUT_DOUBT;
    *key_state(run, kind) = (KeyState){true,    unsure,
                                       false,   unsure ? run->now_ms + input->unsure_ms : INT64_MAX,
                                       run->at, input->unsure_ms};
    const bool airborne =
        run->moving && (run->move.kind == MOVE_JUMP || move_height(&run->move, run->at) > 0);
    if (kind == MOVE_JUMP && airborne) {
        stand_up(run);
        run->jump_queued = true;
    } else {
        begin_move(run, track, kind);
    }
}

/* Whether a slide now would lead towards a way through the next row. */
static bool slide_helps(const Run *run, const Track *track, int32_t direction) {
    /* Skip a row that the runner will have passed before the slide touches the next lane. */
    Run soon = *run;
    soon.at += rules_of(run->physics)->slide_touch;
    const Row *row = run_row_ahead(&soon, track, DOUBT_REACH - rules_of(run->physics)->slide_touch);
    if (row == NULL) {
        return true;
    }
    const int32_t lane = lane_in_prospect(run);
    const int32_t target = lane + direction;
    if (abs(target - row->lane) < abs(lane - row->lane)) {
        return true;
    }
    return row->is_choice && target >= 0 && target < LANE_COUNT && !cell_blocks(row->cells[target]);
}

/* Whether a note for this move is due within `reach`, and the move in progress was not made for it.
 */
static bool note_is_due(const Run *run, const Track *track, MoveKind kind, int64_t reach) {
    const int32_t lane = lane_in_prospect(run);
    for (int32_t index = run->next_row;; index++) {
        const Row *row = track_row(track, index);
        if (row == NULL || row_press_at(row, lane) - run->at > reach) {
            return false;
        }
        int64_t earliest = row_press_at(row, lane) - NOTE_REACH;
        const Row *before = track_row(track, index - 1);
        if (before != NULL) {
            earliest = max_i64(earliest, row_press_at(before, lane) + PRESS_ROOM);
        }
        const bool is_made = run->moving && run->move.kind == kind && run->move.at >= earliest &&
                             !(kind == MOVE_DUCK && run->duck.is_guess);
        if (move_for_key(cell_key(row->cells[lane])) == kind && run->at < row->at && !is_made) {
            return true;
        }
    }
}

/* A lone byte one repeat delay after a press is a second tap, or all that a hold had time to send.
 * It is a tap unless the move in progress still needs the key, or a tap could only do harm. */
static bool doubt_is_press(const Run *run, const Track *track, const Input *input) {
    const MoveKind kind = move_for_key(input->key);
    if (kind == MOVE_NONE) {
        return slide_helps(run, track, input->key == GAME_KEY_LEFT ? -1 : 1);
    }
    const bool same_move = run->moving && run->move.kind == kind;
    if (run_row_ahead(run, track, DOUBT_REACH) == NULL) {
        return !same_move;
    }
    if (is_on_the_beat(run->physics)) {
        return note_is_due(run, track, kind, NOTE_REACH);
    }
    if (same_move && run->at < run->move_needed_to) {
        return false;
    }
    const Clearance clearance = clearance_beyond(run, track, kind, run->at);
    return clearance.row != NULL && (clearance.row->at - run->at <= BEAT + PRESS_ROOM ||
                                     clearance.hold <= (int64_t)input->unsure_ms * run->bpm_milli);
}

static void keep_holding(Run *run, const Input *input) {
    const MoveKind kind = move_for_key(input->key);
    if (kind == MOVE_NONE || !key_state(run, kind)->down) {
        return;
    }
    KeyState *key = key_state(run, kind);
    const int64_t until_ms = run->now_ms + input->down_ms;
    const bool first_repeat = key->unsure && input->kind == INPUT_REPEAT;
    key->until_ms = first_repeat ? until_ms : max_i64(key->until_ms, until_ms);
    if (first_repeat) {
        key->unsure = false;
        if (is_holding(run, kind)) {
            run->move.hold = move_most_hold(run->physics, kind);
        }
    }
}

/* On the beat, a press for the next bar is a new duck even if the last was never ended. */
static bool toggle_ends_hold(const Run *run, const Track *track, MoveKind kind) {
    if (kind == MOVE_NONE || !is_holding(run, kind)) {
        return false;
    }
    return kind == MOVE_JUMP || !is_on_the_beat(run->physics) ||
           !note_is_due(run, track, kind, NOTE_REACH);
}

bool control_input(Run *run, const Track *track, const Input *input) {
    const MoveKind kind = move_for_key(input->key);
    const bool steers = input->key <= GAME_KEY_DUCK;
    if (input->kind == INPUT_UP ||
        (input->kind == INPUT_TOGGLE && toggle_ends_hold(run, track, kind))) {
        if (kind != MOVE_NONE) {
            run->cut_short |= is_holding(run, kind) && key_state(run, kind)->until_ms != INT64_MAX;
            let_go(run, kind);
        }
        return false;
    }
    if (input->kind == INPUT_REPEAT ||
        (input->kind == INPUT_DOUBT && steers && !doubt_is_press(run, track, input))) {
        keep_holding(run, input);
        return false;
    }
    if (steers) {
        press(run, track, input);
    }
    return true;
}

/* A press straight after a hold of the same key looks like one more repeat. So if a duck's repeats
 * last until the next bar's note, or nearly, they are taken for its press. This is done once for
 * each real press, so that holding the key for ever gains nothing. */
static void guess_hidden_duck(Run *run, const Track *track) {
    KeyState *key = &run->duck;
    const bool is_repeating = key->down && !key->unsure && key->unsure_ms > 0 && !key->is_guess;
    if (!is_repeating || !is_on_the_beat(run->physics) ||
        !note_is_due(run, track, MOVE_DUCK, run->now_ms > key->until_ms ? LAST_REPEAT_REACH : 0)) {
        return;
    }
    /* It lasts until the repeats of a late press would have begun. */
    key->until_ms =
        run->now_ms + key->unsure_ms + (LAST_REPEAT_REACH + NOTE_REACH) / run->bpm_milli;
    key->is_guess = true;
    begin_move(run, track, MOVE_DUCK);
}

void control_settle(Run *run, const Track *track) {
    if (run->slide_from != run->lane &&
        run->at >= run->slide_at + rules_of(run->physics)->slide_length) {
        const int32_t queued = run->queued_slide;
        run->slide_from = run->lane;
        run->queued_slide = 0;
        if (queued != 0) {
            begin_slide(run, queued);
        }
    }
    if (run->jump.down && run->now_ms > run->jump.until_ms) {
        let_go(run, MOVE_JUMP);
    }
    guess_hidden_duck(run, track);
    if (run->duck.down && run->now_ms > run->duck.until_ms) {
        let_go(run, MOVE_DUCK);
    }
    if (run->moving && run->at >= move_end(&run->move)) {
        run->moving = false;
        if (run->jump_queued && move_end(&run->move) - run->jump.pressed_at <= JUMP_BUFFER) {
            begin_move(run, track, MOVE_JUMP);
        }
    }
}
