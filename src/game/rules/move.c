#include "game/rules/move.h"

#include <math.h>

#include "base/number.h"

/* Arcs are worked out in steps of a ten-thousandth of a beat, which keeps squares in range. */
#define STEPS_PER_BEAT INT64_C(10000)
#define STEP (BEAT / STEPS_PER_BEAT)

/* A hold beyond every limit. */
#define NEVER (100 * BEAT)

static inline const Arc *arc_of(Physics physics) {
    return &rules_of(physics)->arcs[physics.feel];
}

static inline int32_t full_height(Physics physics) {
    return physics.jump_height > 0 ? physics.jump_height : rules_of(physics)->jump_height;
}

/* Gravity grows with a level's own jump height, so that a fall takes as long at any height. */
static inline int64_t gravity_of(Physics physics) {
    const int64_t usual = arc_of(physics)->gravity;
    return physics.jump_height > 0 ? usual * physics.jump_height / rules_of(physics)->jump_height
                                   : usual;
}

/* How far from take-off a jump starts to fall. */
static inline int64_t falls_from(Physics physics, int64_t hold) {
    return max_i64(hold, rules_of(physics)->jump_hang);
}

/* Exact, whatever the precision of the CPU's square root. */
static inline int64_t root(int64_t square) {
    int64_t guess = (int64_t)sqrt((double)square);
    while (guess * guess > square) {
        guess--;
    }
    while ((guess + 1) * (guess + 1) <= square) {
        guess++;
    }
    return guess;
}

static inline int32_t risen(Physics physics, int64_t length) {
    const int64_t whole = arc_of(physics)->rise / STEP;
    const int64_t left = max_i64(0, whole - length / STEP);
    return (int32_t)(full_height(physics) - full_height(physics) * left * left / (whole * whole));
}

/* For a height that the jump never reaches, the whole rise. */
static int64_t rise_length(Physics physics, int32_t height) {
    height = min_i32(height, full_height(physics));
    const int64_t whole = arc_of(physics)->rise / STEP;
    return (whole - root(whole * whole * (full_height(physics) - height) / full_height(physics))) *
           STEP;
}

static inline int64_t fall_length(Physics physics, int32_t drop) {
    return root(drop * STEPS_PER_BEAT * STEPS_PER_BEAT / gravity_of(physics)) * STEP;
}

/* How far from take-off the jump drops below `height`; 0 when it never gets there. */
static int64_t reach(Physics physics, int64_t hold, int32_t height) {
    const int32_t top = risen(physics, hold);
    return top < height ? 0 : falls_from(physics, hold) + fall_length(physics, top - height);
}

static int64_t hold_to_reach(Physics physics, int64_t length, int32_t height) {
    if (height > full_height(physics)) {
        return NEVER;
    }
    const int64_t floating = length - fall_length(physics, full_height(physics) - height);
    const int64_t floats_from = falls_from(physics, arc_of(physics)->rise);
    if (floating >= floats_from) {
        return floating;
    }
    if (reach(physics, move_least_hold(physics, MOVE_JUMP), height) >= length) {
        return move_least_hold(physics, MOVE_JUMP);
    }
    int64_t too_short =
        max_i64(move_least_hold(physics, MOVE_JUMP), floating - 1 - rules_of(physics)->jump_hang);
    int64_t enough = arc_of(physics)->rise;
    while (enough - too_short > CENTIBEAT / 10) {
        const int64_t middle = (too_short + enough) / 2;
        if (reach(physics, middle, height) >= length) {
            enough = middle;
        } else {
            too_short = middle;
        }
    }
    return enough;
}

MoveKind move_for_key(GameKey key) {
    return key == GAME_KEY_JUMP ? MOVE_JUMP : key == GAME_KEY_DUCK ? MOVE_DUCK : MOVE_NONE;
}

int64_t move_least_hold(Physics physics, MoveKind kind) {
    const Rules *rules = rules_of(physics);
    return kind == MOVE_JUMP ? rules->jump_least_hold : rules->duck_least_hold;
}

int64_t move_most_hold(Physics physics, MoveKind kind) {
    const Rules *rules = rules_of(physics);
    const int64_t own_milli = kind == MOVE_JUMP ? physics.jump_most_milli : physics.duck_most_milli;
    if (own_milli > 0) {
        return own_milli * MILLIBEAT;
    }
    return kind == MOVE_JUMP ? rules->jump_most_hold : rules->duck_most_hold;
}

int32_t move_height(const Move *move, int64_t at) {
    const int64_t length = at - move->at;
    if (move->kind == MOVE_DUCK) {
        return (int32_t)(move->dive_height * max_i64(0, DUCK_DOWN - length) / DUCK_DOWN);
    }
    if (move->kind == MOVE_NONE) {
        return 0;
    }
    const int64_t falling = max_i64(0, length - falls_from(move->physics, move->hold)) / STEP;
    const int64_t drop =
        gravity_of(move->physics) * falling * falling / (STEPS_PER_BEAT * STEPS_PER_BEAT);
    return (int32_t)max_i64(0, risen(move->physics, min_i64(length, move->hold)) - drop);
}

int64_t move_end(const Move *move) {
    return move->at + (move->kind == MOVE_JUMP ? reach(move->physics, move->hold, 0)
                                               : move->hold + move->tail);
}

static Span span_above(const Move *move, int32_t height) {
    if (move->kind == MOVE_JUMP) {
        return (Span){move->at + rise_length(move->physics, height),
                      move->at + reach(move->physics, move->hold, height)};
    }
    if (move->kind == MOVE_DUCK && move->dive_height > height) {
        return (Span){move->at,
                      move->at + DUCK_DOWN * (move->dive_height - height) / move->dive_height};
    }
    return (Span){0, 0};
}

Span move_clear_span(const Move *move, Cell cell) {
    const GameKey key = cell_key(cell);
    if (key == GAME_KEY_JUMP) {
        return span_above(move, CELLS[cell].top);
    }
    if (key == GAME_KEY_DUCK && move->kind == MOVE_DUCK) {
        return (Span){move->low_at, move_end(move)};
    }
    return (Span){0, 0};
}

Span move_wire_span(const Move *move) {
    return span_above(move, WIRE_HEIGHT - RUNNER_HEIGHT);
}

int64_t move_latest_press(Physics physics, Cell cell) {
    const GameKey key = cell_key(cell);
    if (key == GAME_KEY_JUMP) {
        return -rise_length(physics, CELLS[cell].top);
    }
    return key == GAME_KEY_DUCK ? -DUCK_DOWN : -rules_of(physics)->slide_clear;
}

int64_t move_ideal_press(Physics physics, Cell cell) {
    if (is_on_the_beat(physics)) {
        return -rules_of(physics)->press_lead;
    }
    if (cell_key(cell) == GAME_KEY_OTHER) {
        /* Midway between the end of a wall one beat earlier and the last moment. */
        return (cell_length(physics, CELL_WALL) - BEAT - rules_of(physics)->slide_touch -
                rules_of(physics)->slide_clear) /
               2;
    }
    return move_latest_press(physics, cell) - PRESS_ROOM;
}

int64_t move_ideal_hold(Physics physics, Cell cell) {
    if (is_on_the_beat(physics)) {
        return rules_of(physics)->cells[cell].hold;
    }
    const MoveKind kind = move_for_key(cell_key(cell));
    if (kind == MOVE_NONE) {
        return 0;
    }
    const int64_t needed =
        move_needed_hold(physics, cell, move_ideal_press(physics, cell) - PRESS_ROOM);
    return needed > move_least_hold(physics, kind) + CENTIBEAT ? needed : 0;
}

int64_t move_needed_hold(Physics physics, Cell cell, int64_t press) {
    const int64_t length = cell_length(physics, cell) - press;
    return cell_key(cell) == GAME_KEY_JUMP ? hold_to_reach(physics, length, CELLS[cell].top)
                                           : max_i64(length - rules_of(physics)->duck_tail,
                                                     move_least_hold(physics, MOVE_DUCK));
}

int64_t move_allowed_hold(Physics physics, Cell cell, int64_t press) {
    const int64_t most = move_most_hold(physics, move_for_key(cell_key(cell)));
    if (!cell_has_wire(physics, cell)) {
        return most;
    }
    return min_i64(most, hold_to_reach(physics, WIRE_FROM - press, WIRE_HEIGHT - RUNNER_HEIGHT));
}

int64_t move_hold_to_land(Physics physics, int64_t length) {

    return hold_to_reach(physics, length, 0);
}

bool move_can_clear(Physics physics, Cell cell) {
    if (physics.jump_height == 0) {
        return true;
    }
    const MoveKind kind = move_for_key(cell_key(cell));
    const int64_t hold = max_i64(move_ideal_hold(physics, cell), move_least_hold(physics, kind));
    const int64_t press = move_ideal_press(physics, cell);
    return hold <= move_most_hold(physics, kind) &&
           press + PRESS_ROOM / 3 <= move_latest_press(physics, cell) &&
           move_needed_hold(physics, cell, press - UNSURE_MARGIN) <= hold;
}
