#include "game/rules/move.h"

#include <math.h>

#include "base/number.h"

/* A tap stays under two blocks, and clears a short hurdle from either side of the ideal press. */
#define JUMP_LEAST_HOLD (45 * CENTIBEAT)
#define JUMP_MOST_HOLD (210 * CENTIBEAT)
#define DUCK_LEAST_HOLD (85 * CENTIBEAT)
#define DUCK_MOST_HOLD (260 * CENTIBEAT)

/* Arcs are worked out in steps of a ten-thousandth of a beat, which keeps squares in range. */
#define STEPS_PER_BEAT INT64_C(10000)
#define STEP (BEAT / STEPS_PER_BEAT)

enum { FLOAT_HEIGHT = 2600 };

/* A held jump eases up to FLOAT_HEIGHT and stays there; let go, it falls from rest. */
typedef struct {
    int64_t rise_steps;
    int64_t gravity; /* height lost in the first beat of a fall */
} Arc;

static const Arc ARCS[FEEL_COUNT] = {
    [FEEL_STANDARD] = {9000, 7000},
    [FEEL_HEAVY] = {7000, 11000},
};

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

static inline int32_t risen(Feel feel, int64_t length) {
    const int64_t whole = ARCS[feel].rise_steps;
    const int64_t left = max_i64(0, whole - length / STEP);
    return (int32_t)(FLOAT_HEIGHT - FLOAT_HEIGHT * left * left / (whole * whole));
}

static int64_t rise_length(Feel feel, int32_t height) {
    const int64_t whole = ARCS[feel].rise_steps;
    return (whole - root(whole * whole * (FLOAT_HEIGHT - height) / FLOAT_HEIGHT)) * STEP;
}

static inline int64_t fall_length(Feel feel, int32_t drop) {
    return root(drop * STEPS_PER_BEAT * STEPS_PER_BEAT / ARCS[feel].gravity) * STEP;
}

static inline int64_t arc_reach(Feel feel, int64_t hold, int32_t height) {
    const int32_t top = risen(feel, hold);
    return top < height ? 0 : hold + fall_length(feel, top - height);
}

/* How far from take-off the jump drops below `height`; 0 when it never gets there. Simulations
 * spend much of their time here, and naming the usual feel turns its divisors into constants. */
static int64_t reach(Feel feel, int64_t hold, int32_t height) {
    return feel == FEEL_STANDARD ? arc_reach(FEEL_STANDARD, hold, height)
                                 : arc_reach(feel, hold, height);
}

static int64_t hold_to_reach(Feel feel, int64_t length, int32_t height) {
    const int64_t floating = length - fall_length(feel, FLOAT_HEIGHT - height);
    if (floating >= ARCS[feel].rise_steps * STEP) {
        return floating;
    }
    if (reach(feel, JUMP_LEAST_HOLD, height) >= length) {
        return JUMP_LEAST_HOLD;
    }
    int64_t too_short = max_i64(JUMP_LEAST_HOLD, floating - 1);
    int64_t enough = ARCS[feel].rise_steps * STEP;
    while (enough - too_short > CENTIBEAT / 10) {
        const int64_t middle = (too_short + enough) / 2;
        *(reach(feel, middle, height) >= length ? &enough : &too_short) = middle;
    }
    return enough;
}

MoveKind move_for_key(GameKey key) {
    return key == GAME_KEY_JUMP ? MOVE_JUMP : key == GAME_KEY_DUCK ? MOVE_DUCK : MOVE_NONE;
}

int64_t move_least_hold(MoveKind kind) {
    return kind == MOVE_JUMP ? JUMP_LEAST_HOLD : DUCK_LEAST_HOLD;
}

int64_t move_most_hold(MoveKind kind) {
    return kind == MOVE_JUMP ? JUMP_MOST_HOLD : DUCK_MOST_HOLD;
}

int32_t move_height(const Move *move, int64_t at) {
    const int64_t length = at - move->at;
    if (move->kind == MOVE_DUCK) {
        return (int32_t)(move->dive_height * max_i64(0, DUCK_DOWN - length) / DUCK_DOWN);
    }
    if (move->kind == MOVE_NONE) {
        return 0;
    }
    const int64_t falling = max_i64(0, length - move->hold) / STEP;
    const int64_t drop =
        ARCS[move->feel].gravity * falling * falling / (STEPS_PER_BEAT * STEPS_PER_BEAT);
    return (int32_t)max_i64(0, risen(move->feel, min_i64(length, move->hold)) - drop);
}

int64_t move_end(const Move *move) {
    return move->at + (move->kind == MOVE_JUMP ? reach(move->feel, move->hold, 0) : move->hold);
}

static Span span_above(const Move *move, int32_t height) {
    if (move->kind == MOVE_JUMP) {
        return (Span){move->at + rise_length(move->feel, height),
                      move->at + reach(move->feel, move->hold, height)};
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
        return (Span){move->low_at, move->at + move->hold};
    }
    return (Span){0, 0};
}

Span move_wire_span(const Move *move) {
    return span_above(move, WIRE_HEIGHT - RUNNER_HEIGHT);
}

int64_t move_latest_press(Feel feel, Cell cell) {
    const GameKey key = cell_key(cell);
    if (key == GAME_KEY_JUMP) {
        return -rise_length(feel, CELLS[cell].top);
    }
    return key == GAME_KEY_DUCK ? -DUCK_DOWN : -SLIDE_CLEAR;
}

int64_t move_ideal_press(Feel feel, Cell cell) {
    if (cell_key(cell) == GAME_KEY_OTHER) {
        /* Midway between the end of a wall one beat earlier and the last moment. */
        return (CELLS[CELL_WALL].length - BEAT - SLIDE_TOUCH - SLIDE_CLEAR) / 2;
    }
    return move_latest_press(feel, cell) - PRESS_ROOM;
}

int64_t move_needed_hold(Feel feel, Cell cell, int64_t press) {
    const int64_t length = CELLS[cell].length - press;
    return cell_key(cell) == GAME_KEY_JUMP ? hold_to_reach(feel, length, CELLS[cell].top)
                                           : max_i64(length, DUCK_LEAST_HOLD);
}

int64_t move_allowed_hold(Feel feel, Cell cell, int64_t press) {
    const int64_t most = move_most_hold(move_for_key(cell_key(cell)));
    if (cell != CELL_SHORT_JUMP) {
        return most;
    }
    return min_i64(most, hold_to_reach(feel, WIRE_FROM - press, WIRE_HEIGHT - RUNNER_HEIGHT));
}

int64_t move_hold_to_land(Feel feel, int64_t length) {
    return hold_to_reach(feel, length, 0);
}
