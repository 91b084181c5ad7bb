#include <stddef.h>

#include "game/level/composer.h"
#include "game/level/field.h"
#include "game/level/template.h"

/* An upper bound: what a row counts as depends on the way taken through it. */
static int32_t written_progress(const Template *template) {
    int32_t count = 0;
    for (int32_t chunk = 0; chunk < template->chunk_count; chunk++) {
        for (int32_t i = 0; i < template->chunks[chunk].note_count; i++) {
            const Note *note = &template->chunks[chunk].notes[i];
            count += note->is_row || goal_counts(template->goal.kind, note->action);
        }
    }
    return count;
}

static bool check_goal(const Template *template, Error *error) {
    const Goal goal = template->goal;
    const bool needs_notes =
        goal.kind == GOAL_JUMPS || goal.kind == GOAL_DUCKS || goal.kind == GOAL_DODGES;
    if (!needs_notes || template->selection == SELECTION_RANDOM) {
        return true;
    }
    for (Action action = 0; (int32_t)action < generator_of(template)->action_count; action++) {
        if (goal_counts(goal.kind, action) && template->weights_milli[action] > 0) {
            return true;
        }
    }
    if (written_progress(template) >= goal.amount) {
        return true;
    }
    return error_set(error,
                     "goal: %d %s can never be reached with these weights; give %s a weight "
                     "above 0, or choose another goal",
                     (int)goal.amount, FIELDS[FIELD_GOAL_KIND].names[goal.kind],
                     goal.kind == GOAL_DODGES  ? "left or right"
                     : goal.kind == GOAL_JUMPS ? "a jump"
                                               : "a duck");
}

static bool check_weights(const Template *template, Error *error) {
    for (Action action = 0; (int32_t)action < generator_of(template)->action_count; action++) {
        if (template->weights_milli[action] > 0) {
            return true;
        }
    }
    return error_set(error, "weights: every weight is 0; at least one must be above 0");
}

static bool check_sizes(const Template *template, Error *error) {
    const int32_t notes = template->verse.size + template->chorus.size;
    return notes <= CHUNK_MAX_NOTES ||
           error_set(error,
                     "verse.size and chorus.size add up to %d; a chunk holds at most %d notes",
                     (int)notes, CHUNK_MAX_NOTES);
}

static bool report_fault(TemplateFault *fault, Section section, int32_t chunk) {
    if (fault != NULL) {
        *fault = (TemplateFault){section, chunk};
    }
    return false;
}

bool template_check(const Template *template, TemplateFault *fault, Error *error) {
    for (int32_t i = 0; i < template->chunk_count; i++) {
        if (template->chunks[i].note_count == 0) {
            error_set(error, "chunk %d has no notes; a chunk holds from 1 to %d", (int)i + 1,
                      CHUNK_MAX_NOTES);
            return report_fault(fault, SECTION_TOP, i);
        }
    }
    if (!check_sizes(template, error)) {
        const bool verse_is_larger = template->verse.size > template->chorus.size;
        return report_fault(fault, verse_is_larger ? SECTION_VERSE : SECTION_CHORUS, -1);
    }
    if (!check_weights(template, error)) {
        return report_fault(fault, SECTION_WEIGHTS, -1);
    }
    return check_goal(template, error) || report_fault(fault, SECTION_GOAL, -1);
}
