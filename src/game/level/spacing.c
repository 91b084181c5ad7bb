#include "game/level/spacing.h"

#include "base/number.h"
#include "game/rules/move.h"

enum {
    /* From a jump's release until the runner is safely down, on a keyboard that reports it late. */
    LANDING_TICKS = TICKS_PER_BEAT,
    /* A jump ends a duck at once, so it must wait until the bar of a tapped duck is behind. */
    SHORT_BAR_TICKS = 2 * TICKS_PER_BEAT / 3,
    /* A slide must not run into the side of a longer cell in the next lane. */
    SIDE_TICKS = TICKS_PER_BEAT / 4,
};

static Cell cell_in(const Note *note, int32_t lane) {
    return note->is_row ? note->lanes[lane] : ACTIONS[note->action].cell;
}

/* A single action has the same cell in every lane, so one lane stands for all. */
static int32_t lanes_to_try(const Note *note) {
    return note->is_row ? LANE_COUNT : 1;
}

static int32_t hold_ticks(Cell cell) {
    return (int32_t)(RULES[RULES_2].cells[cell].hold / TICK);
}

int32_t spacing_hold_ticks(const Note *note) {
    int32_t longest = 0;
    for (int32_t lane = 0; lane < lanes_to_try(note); lane++) {
        longest = max_i32(longest, hold_ticks(cell_in(note, lane)));
    }
    return longest;
}

static inline int32_t after_cell(Cell cell, GameKey key) {
    const int32_t hold = hold_ticks(cell);
    if (key == GAME_KEY_LEFT || key == GAME_KEY_RIGHT) {
        return max_i32(hold, SPACING_LEAST_TICKS);
    }
    if (key == GAME_KEY_JUMP && cell_key(cell) == GAME_KEY_JUMP) {
        return hold + LANDING_TICKS;
    }
    if (key == GAME_KEY_JUMP && cell == CELL_SHORT_DUCK) {
        return SHORT_BAR_TICKS;
    }
    return hold + SPACING_LEAST_TICKS;
}

int32_t spacing_before_key(const Note *first, int32_t lane, GameKey key) {
    const int32_t own = after_cell(cell_in(first, lane), key);
    return first->is_row ? max_i32(own, spacing_hold_ticks(first) + SIDE_TICKS) : own;
}

static bool is_empty(const Note *note) {
    return !note->is_row && note->action == ACTION_NONE;
}

int32_t spacing_least_ticks(const Note *first, const Note *second) {
    if (is_empty(first) || is_empty(second)) {
        return 0;
    }
    const GameKey key = second->is_row ? GAME_KEY_LEFT : ACTIONS[second->action].key;
    if (!first->is_row) {
        return after_cell(ACTIONS[first->action].cell, key);
    }
    int32_t least = INT32_MAX;
    for (int32_t lane = 0; lane < LANE_COUNT; lane++) {
        if (!cell_blocks(cell_in(first, lane))) {
            least = min_i32(least, spacing_before_key(first, lane, key));
        }
    }
    return least == INT32_MAX ? SPACING_LEAST_TICKS : least;
}

int32_t spacing_safe_ticks(const Note *note) {
    int32_t most = 0;
    for (int32_t lane = 0; lane < lanes_to_try(note) && !is_empty(note); lane++) {
        const bool falls = cell_in(note, lane) == CELL_FALLING_FLOOR;
        most = max_i32(most,
                       falls ? SPACING_FLOOR_TICKS : spacing_before_key(note, lane, GAME_KEY_JUMP));
    }
    return most;
}
