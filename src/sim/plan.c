#include "sim/plan.h"

#include <stdlib.h>

#include "base/number.h"
#include "game/level/spacing.h"

/* Between the presses for one row. At the top tempo it is still clearly two taps. */
#define SPACING (55 * CENTIBEAT)
/* The least room that a first press is given after the row before. */
#define LEAST_ROOM (10 * CENTIBEAT)
#define UNBOUNDED (8 * BEAT)

/* Any key ends the move that is taking the runner through the row before, and a slide can also run
 * into the side of it. */
static int64_t earliest_press(const Row *previous, int32_t from, int32_t direction, int64_t front) {
    if (previous == NULL) {
        return -UNBOUNDED;
    }
    const Physics physics = previous->physics;
    const int64_t own = cell_length(physics, previous->cells[from]);
    const int64_t beside = cell_length(physics, previous->cells[from + direction]);
    if (own == 0 && beside == 0) {
        return -UNBOUNDED;
    }
    return previous->at - front + max_i64(own, beside - rules_of(physics)->slide_touch);
}

/* Where presses are on the beat: the earliest position at which a press of `key` still lets the
 * move for the row before get through. */
static int64_t own_move_allows(const Row *previous, int32_t from, GameKey key) {
    const Physics physics = previous->physics;
    const Cell cell = previous->cells[from];
    const int64_t press = row_press_at(previous, from);
    const int64_t end = previous->at + cell_length(physics, cell);
    if (cell == CELL_OPEN) {
        return press - UNBOUNDED;
    }
    if (move_for_key(key) == MOVE_NONE) {
        /* The finger leaves the held key for the slide. */
        const bool is_held = move_ideal_hold(physics, cell) > 0;
        return press + (is_held ? move_needed_hold(physics, cell, press - previous->at) : 0);
    }
    if (key == cell_key(cell)) {
        return press;
    }
    /* A jump ends a duck at once, but a dive takes a moment to come down to the hurdle. */
    return key == GAME_KEY_JUMP ? end : end - DUCK_DOWN / 2;
}

/* The same for a slide into `lane`, which must not run into the side of the row before. */
static int64_t side_allows(const Row *previous, int32_t from, int32_t lane) {
    const Cell cell = previous->cells[lane];
    if (cell == CELL_OPEN || cell == previous->cells[from]) {
        return previous->at - UNBOUNDED;
    }
    return max_i64(previous->at + cell_length(previous->physics, cell),
                   previous->floor_back_at[lane]) -
           rules_of(previous->physics)->slide_touch;
}

static void bound_on_the_beat(const Row *previous, int32_t from, const Row *row, Step *steps,
                              int32_t count) {
    int32_t lane = from;
    for (int32_t i = 0; i < count; i++) {
        const GameKey key = ACTIONS[steps[i].action].key;
        int64_t earliest = own_move_allows(previous, from, key);
        if (move_for_key(key) == MOVE_NONE) {
            lane += key == GAME_KEY_LEFT ? -1 : 1;
            /* The move outlasts a slide, so its key matters only if the next lane needs it too. */
            const bool needs_move = previous->cells[lane] == previous->cells[from];
            earliest = needs_move ? earliest : side_allows(previous, from, lane);
        }
        steps[i].presses.from = max_i64(earliest - row->at, -UNBOUNDED);
    }
}

/* Spreads the presses back from the last one's ideal, or evenly over what room there is. */
static void space_out(Step *steps, int32_t count, Cell cell) {
    const Physics physics = steps[0].physics;
    const int64_t earliest = steps[0].presses.from;
    const int64_t latest = move_latest_press(physics, cell);
    int64_t last = move_ideal_press(physics, cell);
    int64_t spacing = is_on_the_beat(physics) ? SPACING_LEAST_TICKS * TICK : SPACING;
    if (!is_on_the_beat(physics) && last - (count - 1) * spacing < earliest + LEAST_ROOM) {
        spacing = max_i64(0, latest - earliest) / count;
        last = latest - spacing / 2;
    }
    for (int32_t i = 0; i < count; i++) {
        const int64_t press = last - (count - 1 - i) * spacing;
        steps[i].shift = press - move_ideal_press(physics, ACTIONS[steps[i].action].cell);
        steps[i].presses.from = earliest;
        if (i + 1 < count) {
            /* A slide must leave time for the next, and come before a key that it would release. */
            steps[i].presses.to = cell == CELL_OPEN
                                      ? latest - rules_of(physics)->slide_length
                                      : last - (count - 2 - i) * rules_of(physics)->slide_length;
        }
    }
    if (cell != CELL_OPEN) {
        steps[count - 2].next_move = steps[count - 1].action;
        steps[count - 2].next_shift = steps[count - 1].shift;
    }
}

int32_t plan_row(const Row *previous, int32_t from, const Row *row, int32_t to,
                 Step steps[PLAN_MOST_STEPS]) {
    const Physics physics = row->physics;
    const int32_t direction = to < from ? -1 : to > from ? 1 : 0;
    const Span presses = {earliest_press(previous, from, direction, row->at),
                          -rules_of(physics)->slide_clear};
    const Cell cell = row->cells[to];
    int32_t count = 0;
    while (count < abs(to - from)) {
        steps[count++] = (Step){.physics = physics,
                                .action = direction < 0 ? ACTION_LEFT : ACTION_RIGHT,
                                .presses = presses};
    }
    if (CELLS[cell].action != ACTION_NONE) {
        steps[count++] =
            (Step){.physics = physics, .action = CELLS[cell].action, .presses = {presses.from, 0}};
    }
    if (count > 1) {
        space_out(steps, count, cell);
    } else if (previous != NULL && cell_key(cell) == GAME_KEY_JUMP &&
               cell_key(previous->cells[from]) == GAME_KEY_JUMP) {
        steps[0].earlier_jump = CELLS[previous->cells[from]].action;
        steps[0].gap = row->at - previous->at;
    }
    if (count == 1 && previous != NULL && cell_key(cell) == GAME_KEY_DUCK &&
        cell_key(previous->cells[from]) == GAME_KEY_DUCK) {
        steps[0].earlier_duck = CELLS[previous->cells[from]].action;
        steps[0].gap = row->at - previous->at;
    }
    if (previous != NULL && is_on_the_beat(physics)) {
        bound_on_the_beat(previous, from, row, steps, count);
        if (count == 1 && cell == CELL_OPEN && previous->cells[from] == CELL_OPEN &&
            !previous->is_choice) {
            steps[0].follows_slide = true;
            steps[0].gap = row->at - previous->at;
        }
    }
    return count;
}
