#include "features/training/rules/advice.h"

#include <ctype.h>
#include <stdio.h>

#include "base/number.h"
#include "game/rules/hit.h"

#define CUE_SIGHT (5 * BEAT)

static const char *const INTRODUCTIONS[ACTION_COUNT] = {
    [ACTION_LEFT] = "Walls ahead! Slip through the gap on the left.",
    [ACTION_RIGHT] = "Now right. The arrows on the road show the moment.",
    [ACTION_SHORT_JUMP] = "A thin hurdle: tap as the arrows reach your feet.",
    [ACTION_MEDIUM_JUMP] = "A deeper hurdle: hold the jump for about a beat.",
    [ACTION_LONG_JUMP] = "A long hurdle: hold the jump to float across.",
    [ACTION_HIGH_JUMP] = "A tall hurdle: jump early, and hold to get high.",
    [ACTION_SHORT_DUCK] = "A bar overhead: duck under it with a tap.",
    [ACTION_MEDIUM_DUCK] = "A short tunnel: hold the duck for about a beat.",
    [ACTION_LONG_DUCK] = "A long tunnel: hold the duck all the way through.",
};

bool advice_is_held(Action action) {
    return CELLS[ACTIONS[action].cell].length > CELLS[CELL_SHORT_JUMP].length;
}

static const char *remedy(const Hit *hit, Action action, KeyMode keys) {
    const bool is_dodge = hit->key == GAME_KEY_LEFT || hit->key == GAME_KEY_RIGHT;
    switch (hit->cause) {
    case HIT_LATE:
        return action == ACTION_HIGH_JUMP ? "A tall hurdle needs most of a beat to rise."
               : is_dodge                 ? "Move as soon as you see the gap."
                                          : "Press as the arrows reach your feet.";
    case HIT_EARLY:
        return is_dodge ? "Wait until the last wall is behind you."
                        : "Wait for the arrows to reach your feet.";
    case HIT_LET_GO:
        return keys == KEYS_TOGGLE ? "Press again only when it is behind you."
                                   : "Keep the key down until it is behind you.";
    case HIT_HELD_ON:
        return keys == KEYS_TOGGLE ? "Press again at once to come down."
                                   : "A thin hurdle takes only a tap.";
    case HIT_IN_THE_AIR:
        return "You can only jump from the ground.";
    case HIT_CUT_SHORT:
        return "Finish one move, then start the next.";
    case HIT_WRONG_MOVE:
        return "Jump what stands on the ground; duck what hangs.";
    case HIT_WRONG_LANE:
        return "Steer for the lane without one.";
    default:
        return is_dodge ? "Steer into the gap." : INTRODUCTIONS[action];
    }
}

void advice_tip(const Hit *hit, Action action, KeyMode keys, char text[ADVICE_BYTES]) {
    char mistake[ADVICE_BYTES / 2];
    hit_describe(hit, mistake, sizeof mistake);
    mistake[0] = (char)toupper((unsigned char)mistake[0]);
    snprintf(text, ADVICE_BYTES, "%s. %s", mistake, remedy(hit, action, keys));
}

void advice_introduce(int32_t drill, char text[ADVICE_BYTES]) {
    if (DRILLS[drill].second == ACTION_NONE) {
        snprintf(text, ADVICE_BYTES, "%s", INTRODUCTIONS[DRILLS[drill].first]);
        return;
    }
    char name[ADVICE_BYTES / 2];
    drill_name(DRILLS[drill], name, sizeof name);
    snprintf(text, ADVICE_BYTES, "Two in a row: %s.", name);
}

static bool is_cued(const Training *training, const Row *row) {
    const Exercise *exercise = &training->exercise;
    return exercise->is_lesson || exercise->easings > 0 ||
           (exercise->new_drill != NO_NEW_DRILL &&
            DRILLS[exercise->new_drill].second == ACTION_NONE &&
            DRILLS[exercise->new_drill].first == row->action);
}

static Cue cue_for_hold(const Row *row, Action action, const Run *run) {
    const int64_t length = row->at + CELLS[ACTIONS[action].cell].length - run->move.at;
    const int64_t held = run->at - run->move.at;
    return (Cue){.phase = held < length ? CUE_HOLD : CUE_LET_GO,
                 .action = action,
                 .held_milli = (int32_t)min_i64(1000, held * 1000 / max_i64(1, length))};
}

static Cue cue_for_row(const Row *row, const Run *run) {
    const Cell cell = row->cells[run->lane];
    const Action action = cell != CELL_WALL       ? CELLS[cell].action
                          : row->lane < run->lane ? ACTION_LEFT
                                                  : ACTION_RIGHT;
    const int64_t ideal_at = row->at + move_ideal_press(run->feel, ACTIONS[action].cell);
    const bool is_pressed = run->moving && run->move.kind == move_for_key(ACTIONS[action].key) &&
                            run->move.at >= ideal_at - 2 * PRESS_ROOM;
    if (is_pressed && advice_is_held(action)) {
        return cue_for_hold(row, action, run);
    }
    if (action == ACTION_NONE || is_pressed || run->at >= row->at) {
        return (Cue){0};
    }
    /* A lane can be changed at any time, but a lesson teaches the beat too. */
    return (Cue){ideal_at - run->at <= CUE_LEAD ? CUE_PRESS : CUE_WAIT, action, ideal_at - run->at,
                 0};
}

/* Whether the key that took the runner through the row is still down just after it. */
static bool is_held_beyond(const Row *row, const Run *run) {
    const Grip *grip = ACTIONS[row->action].key == GAME_KEY_JUMP ? &run->jump : &run->duck;
    return advice_is_held(row->action) && grip->down && grip->pressed_at < row->at &&
           run->at >= row_passed_at(row) && run->at < row_passed_at(row) + BEAT;
}

Cue advice_cue(const Training *training, const Track *track, const Run *run) {
    const Row *passed = track_row(track, run->next_row - 1);
    if (passed != NULL && is_cued(training, passed) && is_held_beyond(passed, run)) {
        return (Cue){.phase = CUE_LET_GO, .action = passed->action, .held_milli = 1000};
    }
    const Row *row = track_row(track, run->next_row);
    return row != NULL && row->at - run->at <= CUE_SIGHT && is_cued(training, row)
               ? cue_for_row(row, run)
               : (Cue){0};
}
