#include "features/training/rules/advice.h"

#include <stdio.h>

#include "base/number.h"

#define PROMPT_SIGHT (5 * BEAT)

bool advice_is_held(Action action) {
    return move_ideal_hold(PHYSICS_2, ACTIONS[action].cell) > 0;
}

void advice_introduce(Physics physics, int32_t drill, char text[ADVICE_BYTES]) {
    const char *about_cell = tip_for_cell(topic_cell(DRILLS[drill].first));
    if (about_cell != NULL) {
        snprintf(text, ADVICE_BYTES, "%s", about_cell);
        return;
    }
    if (DRILLS[drill].second == ACTION_NONE) {
        tip_for_action(physics, (Action)DRILLS[drill].first, text);
        return;
    }
    char name[ADVICE_BYTES / 2];
    drill_name(DRILLS[drill], name, sizeof name);
    snprintf(text, ADVICE_BYTES, "Two in a row: %s.", name);
}

static bool is_prompted(const Training *training, const Row *row) {
    const Exercise *exercise = &training->exercise;
    return exercise->is_lesson || exercise->easings > 0 ||
           (exercise->new_drill != NO_NEW_DRILL &&
            DRILLS[exercise->new_drill].second == ACTION_NONE &&
            DRILLS[exercise->new_drill].first == topic_of_row(row));
}

static Prompt prompt_for_hold(const Row *row, Action action, const Run *run) {
    const int64_t length = row->at + cell_length(row->physics, ACTIONS[action].cell) - run->move.at;
    const int64_t held = run->at - run->move.at;
    return (Prompt){.phase = held < length ? PROMPT_HOLD : PROMPT_LET_GO,
                    .action = action,
                    .held_milli = (int32_t)min_i64(1000, held * 1000 / max_i64(1, length))};
}

static Prompt prompt_for_row(const Row *row, const Run *run) {
    const Cell cell = row->cells[run->lane];
    const Action action = !cell_blocks(cell)      ? CELLS[cell].action
                          : row->lane < run->lane ? ACTION_LEFT
                                                  : ACTION_RIGHT;
    const int64_t ideal_at = row->at + move_ideal_press(run->physics, ACTIONS[action].cell);
    const bool is_pressed = run->moving && run->move.kind == move_for_key(ACTIONS[action].key) &&
                            run->move.at >= ideal_at - 2 * PRESS_ROOM;
    if (is_pressed && advice_is_held(action)) {
        return prompt_for_hold(row, action, run);
    }
    if (action == ACTION_NONE || is_pressed || run->at >= row->at) {
        return (Prompt){0};
    }
    /* A lane can be changed at any time, but a lesson teaches the beat too. */
    return (Prompt){ideal_at - run->at <= PROMPT_LEAD ? PROMPT_PRESS : PROMPT_WAIT, action,
                    ideal_at - run->at, 0};
}

/* Whether the key that took the runner through the row is still down just after it. */
static bool is_held_beyond(const Row *row, const Run *run) {
    const KeyState *key = ACTIONS[row->action].key == GAME_KEY_JUMP ? &run->jump : &run->duck;
    return advice_is_held(row->action) && key->down && key->pressed_at < row->at &&
           run->at >= row_passed_at(row) && run->at < row_passed_at(row) + BEAT;
}

Prompt advice_prompt(const Training *training, const Track *track, const Run *run) {
    const Row *passed = track_row(track, run->next_row - 1);
    if (passed != NULL && is_prompted(training, passed) && is_held_beyond(passed, run)) {
        return (Prompt){.phase = PROMPT_LET_GO, .action = passed->action, .held_milli = 1000};
    }
    const Row *row = track_row(track, run->next_row);
    return row != NULL && row->at - run->at <= PROMPT_SIGHT && is_prompted(training, row)
               ? prompt_for_row(row, run)
               : (Prompt){0};
}
