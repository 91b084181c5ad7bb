#include "game/journal.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/number.h"

void journal_clear(Journal *journal) {
    journal->input_count = 0;
    journal->press_count = 0;
    journal->encounter_count = 0;
    journal->heard_ms = 0;
    journal->full = false;
}

void journal_free(Journal *journal) {
    free(journal->inputs);
    free(journal->presses);
    free(journal->encounters);
    *journal = (Journal){0};
}

static bool has_room(Journal *journal, size_t count) {
    journal->full |= count >= JOURNAL_MOST_ENTRIES;
    return !journal->full;
}

void journal_add_input(Journal *journal, const Input *input) {
    const size_t count = journal->input_count;
    if (has_room(journal, count) &&
        (count == 0 || !input_merge(&journal->inputs[count - 1], input))) {
        journal->inputs =
            memory_reserve(journal->inputs, &journal->input_capacity, count + 1, sizeof(Input));
        journal->inputs[journal->input_count++] = *input;
    }
}

static void note_hold(Press *press, const Input *input) {
    const bool repeats = input->kind == INPUT_REPEAT || input->kind == INPUT_DOUBT;
    if (repeats || press->open) {
        const int64_t end_ms = input->at_ms + (repeats ? input->guess_ms : 0);
        press->hold_ms = (int32_t)min_i64(end_ms - press->press_ms, INT32_MAX);
        press->hold_known = true;
        press->open = false;
    }
}

void journal_note_key(Journal *journal, const Input *input, bool is_press, int64_t at) {
    if (input->key == GAME_KEY_OTHER || !has_room(journal, journal->press_count)) {
        return;
    }
    if (is_press) {
        journal->presses = memory_reserve(journal->presses, &journal->press_capacity,
                                          journal->press_count + 1, sizeof(Press));
        const bool open = input->kind == INPUT_DOWN || input->kind == INPUT_TOGGLE;
        journal->presses[journal->press_count++] =
            (Press){input->key, input->at_ms, at, 0, false, open};
        return;
    }
    for (size_t i = journal->press_count; i > 0; i--) {
        if (journal->presses[i - 1].key == input->key) {
            note_hold(&journal->presses[i - 1], input);
            return;
        }
    }
}

void journal_add_encounter(Journal *journal, const Track *track, const Run *run) {
    const bool passed = run->status != RUN_HIT;
    const Row *row = track_row(track, passed ? run->next_row - 1 : run->hit.row);
    if (row == NULL || !has_room(journal, journal->encounter_count)) {
        return;
    }
    const Cell cell = row->cells[run->row_lane];
    const bool chosen = row->is_choice && !cell_blocks(cell) && run->row_lane != row->lane;
    journal->encounters = memory_reserve(journal->encounters, &journal->encounter_capacity,
                                         journal->encounter_count + 1, sizeof(Encounter));
    journal->encounters[journal->encounter_count++] =
        (Encounter){*row,
                    chosen ? CELLS[cell].action : row->action,
                    run_bpm_at_row(run, row),
                    run->now_ms,
                    passed,
                    run->hit.cause,
                    run->physics};
}

const Press *journal_press_for(const Journal *journal, const Encounter *encounter) {
    const ActionInfo *action = &ACTIONS[encounter->action];
    const int64_t ideal = row_action_press_at(&encounter->row, encounter->action);
    const Press *nearest = NULL;
    int64_t distance = JOURNAL_PRESS_REACH;
    for (size_t i = journal->press_count; i > 0 && journal->presses[i - 1].at > ideal - BEAT; i--) {
        const Press *press = &journal->presses[i - 1];
        if (press->key == action->key && llabs(press->at - ideal) < distance) {
            nearest = press;
            distance = llabs(press->at - ideal);
        }
    }
    return nearest;
}
