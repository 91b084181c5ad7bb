/* Making, undoing and redoing changes, and saying what each one did. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/buffer.h"
#include "base/text.h"
#include "features/editor/model/figure.h"
#include "features/editor/model/model.h"

/* A change too small for the figures is mentioned only after a label this short, to keep to a line.
 */
enum { ROOM_FOR_DETAIL = 42 };

/* How the level stood before a change. */
typedef struct {
    double tries;
    double difficulties[2]; /* on this keyboard, and for a change of tempo with exact keys */
    Goal goal;
    int32_t generated_count;
} Standing;

static Standing standing_of(EditorModel *model, bool is_for_tempo) {
    Inspector *inspector = &model->inspector;
    const Template *template = model_template(model);
    if (is_for_tempo && isnan(inspector->exact_difficulty)) {
        inspector->exact_difficulty = inspector_exact_difficulty(inspector, template);
    }
    Standing standing = {
        inspector->now.tries,
        {inspector->now.difficulty, is_for_tempo ? inspector->exact_difficulty : NAN},
        template->goal,
        0};
    for (int32_t chunk = 0; chunk < model->outline.chunk_count; chunk++) {
        standing.generated_count += model->outline.chunks[chunk].is_written ? 0 : 1;
    }
    return standing;
}

static void append_figures(const Standing *before, const Standing *after, Buffer *text) {
    const Figure tries = figure_tries(after->tries);
    const Figure number = figure_tries_number(before->tries);
    const Figure hardest[] = {figure_chance(before->difficulties[0]),
                              figure_chance(after->difficulties[0])};
    if (keyboard_causes_step(before->difficulties, after->difficulties)) {
        buffer_printf(text,
                      ": hardest %s to %s. The keyboard causes this step: with exact keys it is "
                      "%s to %s.",
                      hardest[0].text, hardest[1].text, figure_chance(before->difficulties[1]).text,
                      figure_chance(after->difficulties[1]).text);
    } else if (!isfinite(before->tries) || !isfinite(after->tries)) {
        buffer_printf(text, ": %s", tries.text);
    } else if (strcmp(number.text, figure_tries_number(after->tries).text) != 0) {
        buffer_printf(text, ": %s to %s", number.text, tries.text);
    } else if (strcmp(hardest[0].text, hardest[1].text) != 0) {
        buffer_printf(text, ": still %s, hardest %s to %s", tries.text, hardest[0].text,
                      hardest[1].text);
    } else if (before->tries != after->tries && text->length < ROOM_FOR_DETAIL) {
        buffer_printf(text, ": still %s, a little %s", tries.text,
                      after->tries > before->tries ? "harder" : "easier");
    }
}

/* What an edit to chunks or notes did besides. */
static void append_effects(const Standing *before, const Standing *after, bool is_to_notes,
                           Buffer *text) {
    const int32_t frozen = before->generated_count - after->generated_count;
    if (is_to_notes && frozen == 1) {
        buffer_append(text, ", chunk frozen");
    } else if (is_to_notes && frozen > 1) {
        buffer_printf(text, ", %d chunks frozen", (int)frozen);
    }
    if (before->goal.kind != after->goal.kind && after->goal.kind == GOAL_UNSET) {
        buffer_append(text, ", goal now auto");
    } else if (before->goal.kind != after->goal.kind || before->goal.amount != after->goal.amount) {
        buffer_printf(text, ", goal now %s %d", FIELDS[FIELD_GOAL_KIND].names[after->goal.kind],
                      (int)after->goal.amount);
    }
}

/* Names the chunks that an edit to notes reaches beyond its own. */
static void append_others(const EditorModel *model, const Template *next, ChunkRange edited,
                          Buffer *text) {
    const Outline *outline = &model->outline;
    const OutlineChunk *own = &outline->chunks[edited.first];
    for (int32_t chunk = 0; chunk < outline->chunk_count && own->origin >= 0; chunk++) {
        const OutlineChunk *other = &outline->chunks[chunk];
        if (other->origin == own->origin && other->written != own->written) {
            buffer_printf(text, ", and in linked chunk %d", (int)chunk + 1);
            break;
        }
    }
    const int32_t changed = first_other_change(next, outline, edited);
    if (changed >= 0) {
        buffer_printf(text, ", and the notes from chunk %d on adapt to it", (int)changed + 1);
    }
}

/* Takes over `next`, and returns whether the template is now another. */
static bool apply(EditorModel *model, Template next, const ModelEdit *edit) {
    Change change = {.before = model->cursor, .after = edit->after};
    text_copy(change.label, sizeof change.label, edit->label);
    const bool is_new = !template_equal(model_template(model), &next);
    const Change *joined = is_new && edit->joins_last ? document_undo(&model->document) : NULL;
    if (joined != NULL) {
        change.before = joined->before;
    }
    document_change(&model->document, next, &change);
    model->cursor = edit->after;
    if (is_new) {
        model_refresh(model);
        model_update_dirty(model);
    } else {
        outline_follow_tick(&model->outline, &model->cursor);
    }
    return is_new;
}

static void commit(EditorModel *model, Template next, const ModelEdit *edit, bool tells_effects) {
    const Standing before = standing_of(model, edit->is_to_tempo);
    Buffer text = {0};
    buffer_append(&text, edit->label);
    if (edit->is_to_notes) {
        append_others(model, &next, edit->chunks, &text);
    }
    if (apply(model, next, edit)) {
        const Standing after = standing_of(model, edit->is_to_tempo);
        if (tells_effects) {
            append_effects(&before, &after, edit->is_to_notes, &text);
        }
        append_figures(&before, &after, &text);
        model_say(model, TONE_PLAIN, "%s", buffer_text(&text));
    }
    buffer_free(&text);
}

bool model_commit(EditorModel *model, Template next, const ModelEdit *edit) {
    Error error;
    if (model->outline.is_timed && !template_check(&next, NULL, &error) &&
        template_check(model_template(model), NULL, NULL)) {
        template_free(&next);
        model_say(model, TONE_WARNING, "Not changed: %s", error.message);
        return false;
    }
    commit(model, next, edit, true);
    return true;
}

void model_replace(EditorModel *model, Template next, const char *label) {
    ModelEdit edit = {.label = label, .after = model->cursor};
    edit.after.tick =
        next.format == model_template(model)->format ? edit.after.tick : TICK_OF_CHUNK;
    commit(model, next, &edit, false);
}

static void commit_field(EditorModel *model, Template next) {
    const FieldId id = model->cursor.field;
    char from[FIELD_TEXT_BYTES];
    char to[FIELD_TEXT_BYTES];
    char label[3 * FIELD_TEXT_BYTES];
    if (FIELDS[id].kind == FIELD_KIND_TEXT) {
        snprintf(label, sizeof label, "%s changed", FIELDS[id].label);
    } else {
        snprintf(label, sizeof label, "%s %s to %s", FIELDS[id].label,
                 field_format(model_template(model), id, from), field_format(&next, id, to));
    }
    commit(model, next, &(ModelEdit){label, model->cursor, .is_to_tempo = id == FIELD_BPM}, false);
}

void model_step_field(EditorModel *model, int32_t steps) {
    Template next = template_copy(model_template(model));
    field_step(&next, model->cursor.field, steps);
    commit_field(model, next);
}

void model_set_field(EditorModel *model, int64_t value) {
    Template next = template_copy(model_template(model));
    field_set(&next, model->cursor.field, value);
    commit_field(model, next);
}

bool model_type_field(EditorModel *model, const char *text, Error *error) {
    Template next = template_copy(model_template(model));
    if (!field_parse(&next, model->cursor.field, text, NULL, error)) {
        template_free(&next);
        return false;
    }
    commit_field(model, next);
    return true;
}

static void describe(const EditorModel *model, HandEdit edit, Buffer *label) {
    static const char *const LANES[LANE_COUNT] = {"Left", "Middle", "Right"};
    static const char *const DONE[] = {
        [HAND_INSERT_NOTE] = "Note inserted",  [HAND_DELETE_NOTE] = "Note deleted",
        [HAND_MOVE_NOTE] = "Note moved",       [HAND_INSERT_CHUNK] = "Chunk copied",
        [HAND_DELETE_CHUNK] = "Chunk deleted", [HAND_MOVE_CHUNK] = "Chunk moved",
    };
    const EditCursor *at = &model->cursor;
    const bool is_timed = model->outline.is_timed;
    if (edit.verb == HAND_FREEZE) {
        buffer_printf(label, "Frozen%s chunk %d", is_timed ? "" : " up to", (int)at->chunk + 1);
    } else if (edit.verb == HAND_UNFREEZE) {
        buffer_printf(label, "Generated %schunk %d%s", is_timed ? "" : "from ", (int)at->chunk + 1,
                      is_timed ? "" : " on");
    } else if (edit.verb == HAND_SET_ACTION && is_timed) {
        buffer_append(label, edit.value == ACTION_NONE
                                 ? "Erased"
                                 : figure_words(ACTIONS[edit.value].name).text);
    } else if (edit.verb == HAND_SET_ACTION) {
        buffer_printf(label, "Note %d to %s", (int)at->note + 1, ACTIONS[edit.value].name);
    } else if (edit.verb == HAND_SET_CELL && at->lane == LANE_WHOLE_NOTE) {
        buffer_append(label, figure_words(CELLS[edit.value].name).text);
    } else if (edit.verb == HAND_SET_CELL) {
        buffer_printf(label, "%s lane to %s", LANES[at->lane], CELLS[edit.value].name);
    } else {
        buffer_append(label, DONE[edit.verb]);
    }
}

/* With `after` NULL, the cursor follows what was edited. */
static void edit_by_hand(EditorModel *model, HandEdit edit, const EditCursor *after) {
    Template next = template_copy(model_template(model));
    EditCursor followed = model->cursor;
    Error error;
    if (!hand_edit_apply(&next, &model->outline, &followed, edit, &error)) {
        template_free(&next);
        model_say(model, TONE_WARNING, "%s", error.message);
        return;
    }
    Buffer label = {0};
    describe(model, edit, &label);
    model_commit(model, next,
                 &(ModelEdit){.label = buffer_text(&label),
                              .after = after != NULL ? *after : followed,
                              .is_to_notes = hand_edit_is_to_notes(edit),
                              .chunks = {model->cursor.chunk, model->cursor.chunk}});
    buffer_free(&label);
}

void model_hand_edit(EditorModel *model, HandEdit edit) {
    edit_by_hand(model, edit, NULL);
}

void model_hand_edit_and_go(EditorModel *model, HandEdit edit, EditCursor after) {
    edit_by_hand(model, edit, &after);
}

static void step_history(EditorModel *model, bool is_back) {
    const Standing before = standing_of(model, false);
    const Change *change =
        is_back ? document_undo(&model->document) : document_redo(&model->document);
    if (change == NULL) {
        model_say(model, TONE_QUIET, "Nothing to %s", is_back ? "undo" : "redo");
        return;
    }
    EditCursor place = is_back ? change->before : change->after;
    if (model->is_zoomed) {
        place.pane = model->cursor.pane;
    } else if (place.pane != model->cursor.pane || place.field != model->cursor.field) {
        model->cursor.field = place.field;
        model_focus(model, place.pane);
    }
    model->cursor = place;
    model_refresh(model);
    model_update_dirty(model);
    const Standing after = standing_of(model, false);
    Buffer text = {0};
    buffer_printf(&text, "%s %s", is_back ? "Undid" : "Redid", change->label);
    append_figures(&before, &after, &text);
    model_say(model, TONE_PLAIN, "%s", buffer_text(&text));
    buffer_free(&text);
}

void model_undo(EditorModel *model) {
    step_history(model, true);
}

void model_redo(EditorModel *model) {
    step_history(model, false);
}
