#include "features/rush/rules/mover.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/number.h"

/* A little before the glide starts, so that no tick comes too late for it. */
#define CHOOSES_AHEAD (ROW_GLIDES_AHEAD + BEAT / 4)

/* Returns false if a piece would leave the road. */
static bool shift_cells(Row *row, int32_t lanes) {
    const Row before = *row;
    bool fits = true;
    for (int32_t lane = 0; lane < LANE_COUNT; lane++) {
        const bool has_source = lane - lanes >= 0 && lane - lanes < LANE_COUNT;
        const bool has_place = lane + lanes >= 0 && lane + lanes < LANE_COUNT;
        row->cells[lane] = has_source ? before.cells[lane - lanes] : CELL_OPEN;
        fits = fits && (has_place || before.cells[lane] == CELL_OPEN);
    }
    return fits;
}

/* Plans the way with the fewest presses from `from`, and of those the one with the fewest slides. A
 * row that can move has an open lane, so that is two presses at most. */
static void plan_way(Row *row, int32_t from) {
    const int32_t first = row->lane;
    int32_t least = INT32_MAX;
    for (int32_t i = 0; i < LANE_COUNT; i++) {
        const int32_t lane = (first + i) % LANE_COUNT;
        const int32_t cost = 3 * abs(lane - from) + (row->cells[lane] != CELL_OPEN ? 2 : 0);
        if (!cell_blocks(row->cells[lane]) && cost < least) {
            least = cost;
            row->lane = lane;
        }
    }
    row->action = CELLS[row->cells[row->lane]].action;
    if (row->action == ACTION_NONE && row->lane != from) {
        row->action = row->lane < from ? ACTION_LEFT : ACTION_RIGHT;
    }
}

void mover_park(Row *row, int32_t lanes) {
    shift_cells(row, lanes);
    plan_way(row, row->lane);
    row->is_waiting = true;
}

/* It stays where it is only if no move would put a piece in the runner's lane. */
static void set_off(Row *row, int32_t runner_lane) {
    static const int32_t SHIFTS[] = {-1, 1, -2, 2};
    for (size_t i = 0; i < COUNT_OF(SHIFTS); i++) {
        Row moved = *row;
        if (shift_cells(&moved, SHIFTS[i]) && moved.cells[runner_lane] != CELL_OPEN) {
            *row = moved;
            row->drift = -SHIFTS[i];
            break;
        }
    }
    plan_way(row, runner_lane);
    row->is_waiting = false;
}

void mover_tick(Track *track, const Run *run) {
    for (int32_t index = run->next_row; index < track->row_count; index++) {
        Row *row = &track->rows[index % TRACK_ROWS];
        if (row->at - run->at > CHOOSES_AHEAD) {
            return;
        }
        if (row->is_waiting) {
            set_off(row, clamp_i32(run->lane + run->queued_slide, 0, LANE_COUNT - 1));
        }
    }
}
