#include "view/cue.h"

#include <stdlib.h>

#include "base/number.h"
#include "sim/plan.h"

/* No press comes longer than this before its row. */
#define LONGEST_RUN_UP (2 * BEAT)

typedef struct {
    const Scene *scene;
    Cue *cues;
    int32_t count;
} CueList;

/* 0 for a tap. Holding is never called for in front of a wire. */
static int64_t hold_for(Physics physics, Cell cell) {
    return cell_has_wire(physics, cell) ? 0 : move_ideal_hold(physics, cell);
}

static bool is_making(const Pose *pose, Action action) {
    return pose->stance == (ACTIONS[action].key == GAME_KEY_JUMP ? STANCE_RISING : STANCE_DUCKING);
}

/* `shift` moves the press from the action's ideal. */
static void add_cue(CueList *list, const Row *row, Cue cue, int64_t shift) {
    const Scene *scene = list->scene;
    const Cell cell = ACTIONS[cue.action].cell;
    const int64_t press = move_ideal_press(row->physics, cell) + shift;
    cue.press = scene_depth(scene, row->at + press);
    cue.release = cue.press;
    if (cue.press > CUE_SIGHT || list->count == CUES_MOST) {
        return;
    }
    const int64_t hold = cue.is_other_way ? 0 : hold_for(row->physics, cell);
    if (hold > 0) {
        cue.release = scene_depth(scene, row->at + press + hold);
        cue.is_held = cue.press < -CUE_GONE && is_making(&scene->pose, cue.action);
    }
    if (cue.release >= CUE_GONE) {
        list->cues[list->count++] = cue;
    }
}

/* The lane that the runner is in, or is sliding to. */
static int32_t lane_of(const Pose *pose) {
    const int32_t lane = pose->lean > 0   ? pose->lane_milli / 1000 + 1
                         : pose->lean < 0 ? (pose->lane_milli - 1) / 1000
                                          : (pose->lane_milli + 500) / 1000;
    return clamp_i32(lane, 0, LANE_COUNT - 1);
}

static bool is_between(int32_t lane, int32_t a, int32_t b) {
    return lane >= min_i32(a, b) && lane <= max_i32(a, b);
}

/* For a runner who has left the planned route. Of two lanes as near, the planned one is taken. */
static int32_t nearest_way(const Row *row, int32_t from) {
    int32_t best = row->lane;
    for (int32_t lane = 0; lane < LANE_COUNT; lane++) {
        if (!cell_blocks(row->cells[lane]) && abs(lane - from) < abs(best - from)) {
            best = lane;
        }
    }
    return best;
}

/* Adds the presses that take a runner in lane `from` through a row, and returns the lane after it.
 * A runner who is part of the way there keeps the plan made from its start, so that a cue does not
 * move when the one before it is pressed. */
static int32_t add_row(CueList *list, const Row *previous, const Row *row, int32_t from) {
    const int32_t planned_from = previous != NULL ? previous->lane : LANE_MIDDLE;
    const bool is_on_route = is_between(from, planned_from, row->lane);
    const int32_t start = is_on_route ? planned_from : from;
    const int32_t to = is_on_route ? row->lane : nearest_way(row, from);
    for (int32_t lane = 0; lane < LANE_COUNT && row->is_choice; lane++) {
        const Action action = CELLS[row->cells[lane]].action;
        if (lane != to && action != ACTION_NONE) {
            add_cue(list, row, (Cue){.action = action, .lane = lane, .is_other_way = true}, 0);
        }
    }
    Step steps[PLAN_MOST_STEPS];
    const int32_t count = plan_row(previous, start, row, to, steps);
    int32_t lane = from;
    for (int32_t i = abs(from - start); i < count; i++) {
        add_cue(list, row, (Cue){.action = steps[i].action, .lane = lane}, steps[i].shift);
        lane += (steps[i].action == ACTION_RIGHT) - (steps[i].action == ACTION_LEFT);
    }
    return to;
}

int32_t cues_in_sight(const Scene *scene, Cue cues[CUES_MOST]) {
    const Pose *pose = &scene->pose;
    if (scene->hides_cues || pose->stance == STANCE_HIT || pose->stance == STANCE_WON) {
        return 0;
    }
    CueList list = {scene, cues, 0};
    int32_t lane = lane_of(pose);
    /* The release for the row just passed may still be to come. */
    for (int32_t i = max_i32(0, pose->next_row - 1);; i++) {
        const Row *row = track_row(scene->track, i);
        if (row == NULL || row->is_waiting ||
            scene_depth(scene, row->at - LONGEST_RUN_UP) > CUE_SIGHT) {
            return list.count;
        }
        const Action in_lane = CELLS[row->cells[lane]].action;
        if (row->at > pose->at && i >= pose->next_row) {
            lane = add_row(&list, track_row(scene->track, i - 1), row, lane);
        } else if (in_lane != ACTION_NONE) {
            add_cue(&list, row, (Cue){.action = in_lane, .lane = lane}, 0);
        }
    }
}
