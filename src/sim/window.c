#include "sim/window.h"

#include <math.h>

#include "base/number.h"
#include "sim/keyboard.h"

static MoveKind kind_of(const Aim *aim) {
    return move_for_key(ACTIONS[aim->action].key);
}

static int64_t needed_hold(const Aim *aim, double press) {
    return move_needed_hold(aim->physics, ACTIONS[aim->action].cell, from_beats(press));
}

/* On the beat the rules give it. Otherwise it is the hold that still gets through when the press
 * comes as early as it may come late. */
static double best_hold_ms(const Aim *aim) {
    if (is_on_the_beat(aim->physics)) {
        const int64_t hold = move_ideal_hold(aim->physics, ACTIONS[aim->action].cell);
        return hold > 0 ? to_beats(hold) * aim->beat_ms : TAP_MS;
    }
    const int64_t needed = needed_hold(aim, aim->press - to_beats(PRESS_ROOM));
    const double needed_ms = to_beats(needed) * aim->beat_ms;
    /* Repeats tell of a release too late to keep a short jump under its wire. */
    const bool must_tap =
        cell_has_wire(aim->physics, ACTIONS[aim->action].cell) && aim->timing.mode == KEYS_REPEAT;
    if (must_tap || needed <= move_least_hold(aim->physics, kind_of(aim)) + CENTIBEAT ||
        keyboard_least_hold_ms(aim->timing, needed_ms) == 0) {
        return TAP_MS;
    }
    /* Long enough for repeats that cannot be taken for a second tap. */
    const double sure_ms = aim->timing.delay_ms + 1.5 * aim->timing.interval_ms;
    return aim->timing.mode == KEYS_REPEAT ? fmax(needed_ms, sure_ms) : needed_ms;
}

Aim window_aim(Physics physics, Action action, int32_t bpm_milli, KeyTiming timing) {
    const Cell cell = ACTIONS[action].cell;
    Aim aim = {.physics = physics,
               .action = action,
               .bpm_milli = bpm_milli,
               .timing = timing,
               .beat_ms = (double)BEAT / bpm_milli,
               .latest_press = to_beats(move_latest_press(physics, cell)),
               .press = to_beats(move_ideal_press(physics, cell))};
    aim.hold = (cell == CELL_OPEN ? TAP_MS : best_hold_ms(&aim)) / aim.beat_ms;
    return aim;
}

double window_most_hold(const Aim *aim, double unsure_hold, double move_hold) {
    return keyboard_most_hold_ms(aim->timing, unsure_hold * aim->beat_ms,
                                 move_hold * aim->beat_ms) /
           aim->beat_ms;
}

double window_unsure_hold(const Aim *aim, double press) {
    const int64_t needed = needed_hold(aim, press);
    const int64_t most = move_most_hold(aim->physics, kind_of(aim));
    return to_beats(needed > most ? move_least_hold(aim->physics, kind_of(aim))
                                  : min_i64(needed + UNSURE_MARGIN, most));
}

HoldRange window_holds(const Aim *aim, double press, double start) {
    static const HoldRange NONE = {1, 0};
    const MoveKind kind = kind_of(aim);
    if (start > aim->latest_press) {
        return NONE;
    }
    HoldRange range = {0, INFINITY};
    if (kind == MOVE_NONE) {
        return range;
    }
    const double wait = start - press;
    const int64_t needed = needed_hold(aim, start);
    const int64_t allowed =
        move_allowed_hold(aim->physics, ACTIONS[aim->action].cell, from_beats(start));
    if (needed > allowed) {
        return NONE;
    }
    if (needed > move_least_hold(aim->physics, kind)) {
        range.least =
            keyboard_least_hold_ms(aim->timing, (to_beats(needed) + wait) * aim->beat_ms) /
            aim->beat_ms;
    }
    if (allowed < move_most_hold(aim->physics, kind)) {
        range.most = window_most_hold(aim, to_beats(needed + UNSURE_MARGIN) + wait,
                                      to_beats(allowed) + wait);
    }
    return range;
}

bool window_gets_through(const Aim *aim, double press, double hold) {
    const HoldRange range = window_holds(aim, press, press);
    return hold >= range.least && hold <= range.most;
}

Move window_move(const Aim *aim, double press, double hold) {
    const MoveKind kind = kind_of(aim);
    const double felt_ms = keyboard_felt_hold_ms(
        aim->timing, window_unsure_hold(aim, press) * aim->beat_ms, hold * aim->beat_ms);
    return (Move){
        .kind = kind,
        .physics = aim->physics,
        .at = from_beats(press),
        .hold = clamp_i64(from_beats(felt_ms / aim->beat_ms), move_least_hold(aim->physics, kind),
                          move_most_hold(aim->physics, kind)),
        .tail = kind == MOVE_DUCK ? rules_of(aim->physics)->duck_tail : 0,
        .low_at = from_beats(press) + DUCK_DOWN,
    };
}
