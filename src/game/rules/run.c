#include "game/rules/run.h"

#include <stddef.h>
#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "game/rules/control.h"
#include "game/rules/hit.h"

/* A press this near the ideal is perfect; the bonus fades to nothing at PRESS_ROOM. */
#define PERFECT_ROOM (8 * CENTIBEAT)

Run run_start(Physics physics, int32_t bpm_milli) {
    return (Run){.bpm_milli = bpm_milli,
                 .physics = physics,
                 .lane = LANE_MIDDLE,
                 .slide_from = LANE_MIDDLE,
                 .row_lane = LANE_MIDDLE,
                 .checkpoint = -1};
}

int32_t run_bpm_at_row(const Run *run, const Row *row) {
    return row->bpm_milli > 0 ? row->bpm_milli : run->bpm_milli;
}

int64_t run_ms_until(const Run *run, const Track *track, int64_t at) {
    int64_t from = run->at;
    int64_t micros = 0;
    int32_t bpm_milli = run->bpm_milli;
    const TempoChange *change = track_tempo(track, run->next_tempo);
    for (int32_t index = run->next_tempo; change != NULL && change->at < at;
         change = track_tempo(track, ++index)) {
        micros += (change->at - from) * 1000 / bpm_milli;
        from = change->at;
        bpm_milli = change->bpm_milli;
    }
    return divide_up(micros + divide_up(max_i64(0, at - from) * 1000, bpm_milli), 1000);
}

const Row *run_row_ahead(const Run *run, const Track *track, int64_t reach) {
    const Row *row = track_row(track, run->next_row);
    if (row != NULL && row_end(row) <= run->at) {
        row = track_row(track, run->next_row + 1);
    }
    return row != NULL && row->at - run->at <= reach ? row : NULL;
}

static bool is_in_lane(const Run *run, int32_t lane) {
    if (run->slide_from == run->lane) {
        return lane == run->lane;
    }
    const int64_t slid = run->at - run->slide_at;
    return lane == run->lane
               ? slid >= rules_of(run->physics)->slide_touch
               : lane == run->slide_from && slid < rules_of(run->physics)->slide_clear;
}

static bool is_on_the_ground(const Run *run) {
    return !run->moving || run->move.kind != MOVE_JUMP;
}

static bool touches(const Run *run, const Row *row, Cell cell) {
    if (cell == CELL_FALLING_FLOOR) {
        return is_on_the_ground(run) && run->at >= run->safe_until;
    }
    const int64_t depth = run->at - row->at;
    if (depth < cell_length(run->physics, cell)) {
        return !run->moving || !span_has(move_clear_span(&run->move, cell), run->at);
    }
    return cell_has_wire(run->physics, cell) && run->moving &&
           span_has((Span){WIRE_FROM, WIRE_TO}, depth) &&
           span_has(move_wire_span(&run->move), run->at);
}

Tally run_own_tally(const Run *run) {
    Tally own = run->tally;
    own.rows -= run->skipped.rows;
    own.jumps -= run->skipped.jumps;
    own.ducks -= run->skipped.ducks;
    own.dodges -= run->skipped.dodges;
    own.coins -= run->skipped.coins;
    own.energy -= run->skipped.energy;
    own.chunks -= run->skipped.chunks;
    return own;
}

void tally_add_row(Tally *tally, const Row *row, Action action) {
    const GameKey key = ACTIONS[action].key;
    tally->rows++;
    tally->jumps += key == GAME_KEY_JUMP;
    tally->ducks += key == GAME_KEY_DUCK;
    tally->dodges += key == GAME_KEY_LEFT || key == GAME_KEY_RIGHT;
    tally->chunks += row->ends_chunk;
}

/* The action that took the runner through, which at a choice need not be the planned one. */
static Action action_taken(const Run *run, const Row *row) {
    const Action action = CELLS[row->cells[run->row_lane]].action;
    if (action != ACTION_NONE) {
        return action;
    }
    if (!row->is_choice) {
        return row->action;
    }
    return run->slid ? ACTION_LEFT : ACTION_NONE;
}

int32_t run_timing_points(int64_t error) {
    const int64_t fade = PRESS_ROOM - PERFECT_ROOM;
    return (int32_t)(PERFECT_POINTS * clamp_i64(PRESS_ROOM - llabs(error), 0, fade) / fade);
}

static void score_row(Run *run, const Row *row, Action action) {
    run->last_points = ROW_POINTS;
    run->last_error_ms = 0;
    if (action != ACTION_NONE) {
        const Cell cell = ACTIONS[action].cell;
        const int64_t error = run->row_press_at - row->at - move_ideal_press(run->physics, cell);
        run->streak = llabs(error) <= PERFECT_ROOM ? run->streak + 1 : 0;
        run->best_streak = max_i32(run->best_streak, run->streak);
        run->timed_rows++;
        run->timing_points += run_timing_points(error);
        run->last_error_ms = (int32_t)(error / run_bpm_at_row(run, row));
        run->last_points +=
            run_timing_points(error) + clamp_i32(run->streak - 1, 0, STREAK_MOST_POINTS);
    }
    run->score += run->last_points;
}

static void pass_row(Run *run, const Row *row) {
    const Action action = action_taken(run, row);
    tally_add_row(&run->tally, row, action);
    score_row(run, row, action);
    run->next_row++;
    run->passed_row_at = row->at;
    run->in_row = false;
    /* On the beat, the slide for the next row can come before this one is over. */
    run->slid = run->slid && is_on_the_beat(run->physics) && run->slide_at > row->at;
}

static uint32_t take_hit(Run *run, Hit hit) {
    run->hit = hit;
    run->status = RUN_HIT;
    run->hit_count++;
    run->streak = 0;
    return HAPPENED_HIT;
}

/* `ahead` is the next row, or NULL. */
static uint32_t meet_floor(Run *run, const Row *ahead) {
    for (int32_t lane = 0; lane < LANE_COUNT; lane++) {
        if (run->at < run->floor_back_at[lane] && is_in_lane(run, lane) && is_on_the_ground(run) &&
            !run->ghost && run->at >= run->safe_until) {
            return take_hit(run, hit_explain_fall(run, ahead, lane, run->floor_back_at[lane]));
        }
    }
    return 0;
}

static uint32_t meet_row(Run *run, const Row *row) {
    if (run->at >= row_passed_at(row)) {
        pass_row(run, row);
        return HAPPENED_PASS;
    }
    if (!run->in_row) {
        run->in_row = true;
        memcpy(run->floor_back_at, row->floor_back_at, sizeof run->floor_back_at);
        run->row_lane = is_in_lane(run, run->lane) ? run->lane : run->slide_from;
        run->row_press_at = row->cells[run->row_lane] == CELL_OPEN ? run->slide_at : run->move.at;
    }
    for (int32_t lane = 0; lane < LANE_COUNT && !run->ghost; lane++) {
        if (is_in_lane(run, lane) && touches(run, row, row->cells[lane])) {
            return take_hit(run, hit_explain(run, row, lane));
        }
    }
    return 0;
}

static uint32_t meet_coin(Run *run, const Coin *coin) {
    run->next_coin++;
    if (!is_in_lane(run, coin->lane)) {
        return HAPPENED_COIN_MISSED;
    }
    if (coin->kind == COIN_ENERGY) {
        run->tally.energy++;
    } else {
        run->tally.coins++;
        run->score += COIN_POINTS;
    }
    return HAPPENED_COIN;
}

static void follow_tempo(Run *run, const Track *track) {
    const TempoChange *change = track_tempo(track, run->next_tempo);
    while (change != NULL && run->at >= change->at) {
        if (is_on_the_beat(run->physics)) {
            /* The part of the last millisecond that lies beyond the change is run at the new tempo,
             * so that no number of changes moves a later note in time. */
            run->at = change->at + (run->at - change->at) * change->bpm_milli / run->bpm_milli;
        }
        run->bpm_milli = change->bpm_milli;
        change = track_tempo(track, ++run->next_tempo);
    }
}

static void follow_stretches(Run *run, const Track *track) {
    const Stretch *stretch = track_stretch(track, run->next_stretch);
    while (stretch != NULL && run->at >= stretch->at) {
        /* A chunk with no rows is counted only here. */
        run->tally.chunks = max_i32(run->tally.chunks, stretch->chunk);
        if (stretch->is_checkpoint) {
            run->checkpoint = stretch->chunk;
            run->lives = run->full_lives;
        }
        stretch = track_stretch(track, ++run->next_stretch);
    }
}

/* Reports one event at a time, so that a course can answer each before the next is looked at. */
static uint32_t settle(Run *run, const Track *track) {
    follow_tempo(run, track);
    control_settle(run, track);
    const Row *row = track_row(track, run->next_row);
    uint32_t happened = row != NULL && run->at >= row->at ? meet_row(run, row) : 0;
    if (happened == 0) {
        happened = meet_floor(run, row);
    }
    if (happened != 0) {
        return happened;
    }
    follow_stretches(run, track);
    const Coin *coin = track_coin(track, run->next_coin);
    if (coin != NULL && run->at >= coin->at) {
        return meet_coin(run, coin);
    }
    if (track->finish_at > 0 && run->at >= track->finish_at) {
        run->status = RUN_WON;
        return HAPPENED_WIN;
    }
    return 0;
}

static void keep_nearest(const Run *run, int64_t at, int64_t *nearest) {
    if (at > run->at && at < *nearest) {
        *nearest = at;
    }
}

static void keep_nearest_in_row(const Run *run, const Row *row, int64_t *nearest) {
    keep_nearest(run, row->at - rules_of(row->physics)->press_lead, nearest);
    keep_nearest(run, row->at, nearest);
    if (run->at < row->at) {
        return;
    }
    keep_nearest(run, row_passed_at(row), nearest);
    const int32_t lanes[] = {run->lane, run->slide_from};
    for (int32_t i = 0; i < (run->lane == run->slide_from ? 1 : 2); i++) {
        const Cell cell = row->cells[lanes[i]];
        keep_nearest(run, move_clear_span(&run->move, cell).to, nearest);
        if (cell_has_wire(run->physics, cell)) {
            keep_nearest(run, row->at + WIRE_FROM, nearest);
            keep_nearest(run, move_wire_span(&run->move).from, nearest);
        }
    }
}

/* How many milliseconds can go by before settle() could have anything to do. */
static int64_t quiet_ms(const Run *run, const Track *track, int64_t until_ms) {
    int64_t nearest = INT64_MAX / 2;
    const Row *row = track_row(track, run->next_row);
    const Coin *coin = track_coin(track, run->next_coin);
    if (row != NULL) {
        keep_nearest_in_row(run, row, &nearest);
    }
    if (coin != NULL) {
        keep_nearest(run, coin->at, &nearest);
    }
    if (run->slide_from != run->lane) {
        keep_nearest(run, run->slide_at + rules_of(run->physics)->slide_touch, &nearest);
        keep_nearest(run, run->slide_at + rules_of(run->physics)->slide_length, &nearest);
    }
    if (run->moving) {
        keep_nearest(run, move_end(&run->move), &nearest);
    }
    const TempoChange *change = track_tempo(track, run->next_tempo);
    if (change != NULL) {
        keep_nearest(run, change->at, &nearest);
    }
    const Stretch *stretch = track_stretch(track, run->next_stretch);
    if (stretch != NULL) {
        keep_nearest(run, stretch->at, &nearest);
    }
    keep_nearest(run, run->safe_until, &nearest);
    keep_nearest(run, track->finish_at, &nearest);
    const KeyState *keys[] = {&run->jump, &run->duck};
    for (int32_t i = 0; i < 2; i++) {
        if (keys[i]->down && keys[i]->until_ms < until_ms) {
            until_ms = keys[i]->until_ms + 1;
        }
    }
    return min_i64(until_ms - run->now_ms, divide_up(nearest - run->at, run->bpm_milli));
}

uint32_t run_advance(Run *run, const Track *track, int64_t until_ms) {
    while (run->status == RUN_GOING) {
        const uint32_t happened = settle(run, track);
        if (happened != 0 || run->now_ms >= until_ms) {
            return happened;
        }
        const int64_t step_ms = quiet_ms(run, track, until_ms);
        run->now_ms += step_ms;
        run->at += step_ms * run->bpm_milli;
    }
    return 0;
}

bool run_input(Run *run, const Track *track, const Input *input) {
    return run->status == RUN_GOING && control_input(run, track, input);
}

void run_revive(Run *run) {
    run->status = RUN_GOING;
    run->revivals++;
    run->next_row = run->hit.row + 1;
    run->in_row = false;
    run->slid = false;
}

void run_use_life(Run *run, const Track *track) {
    const Row *row = track_row(track, run->hit.row);
    if (row->at >= run->safe_until || run->hit.cell == CELL_FALLING_FLOOR) {
        if (run->lives <= 1) {
            run->lives = 0;
            return;
        }
        run->lives--;
        run->safe_until = max_i64(row_safe_until(row), run->at + BEAT / 2);
        run->steers_from = min_i64(row->at, run->at) + PRESS_ROOM;
    }
    if (run->hit.row == run->next_row) {
        /* The row counts towards the goal, so that a lost life does not make the level longer. */
        tally_add_row(&run->tally, row, row->action);
        memcpy(run->floor_back_at, row->floor_back_at, sizeof run->floor_back_at);
    }
    run_revive(run);
    run->lane = row->lane;
    run->slide_from = row->lane;
    run->queued_slide = 0;
}

static Stance stance_of(const Run *run) {
    if (run->status != RUN_GOING) {
        return run->status == RUN_HIT ? STANCE_HIT : STANCE_WON;
    }
    if (!run->moving) {
        return STANCE_RUNNING;
    }
    if (run->move.kind == MOVE_DUCK) {
        return STANCE_DUCKING;
    }
    return run->at < run->move.at + max_i64(run->move.hold, rules_of(run->physics)->jump_hang)
               ? STANCE_RISING
               : STANCE_FALLING;
}

Pose run_pose(const Run *run) {
    const int32_t lean = run->lane - run->slide_from;
    const int64_t slid_milli =
        min_i64(run->at - run->slide_at, rules_of(run->physics)->slide_length) * 1000 /
        rules_of(run->physics)->slide_length;
    const int64_t most = move_most_hold(run->physics, run->move.kind);
    const int64_t held = run->moving ? min_i64(run->at - run->move.at, run->move.hold) : 0;
    return (Pose){
        .at = run->at,
        .lane_milli = run->slide_from * 1000 + lean * (int32_t)slid_milli,
        .height = run->moving ? move_height(&run->move, run->at) : 0,
        .lean = lean,
        .stance = stance_of(run),
        .hold_left_milli = (int32_t)((most - held) * 1000 / most),
        .next_row = run->next_row,
        .next_coin = run->next_coin,
    };
}
