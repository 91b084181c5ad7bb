#include "features/editor/model/model.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/buffer.h"
#include "base/number.h"
#include "base/text.h"
#include "features/editor/model/figure.h"

static void refresh(EditorModel *model) {
    const Template *template = model_template(model);
    outline_make(&model->outline, template);
    inspector_update(&model->inspector, template);
    model->agreement = attempts_agreement(&model->attempts, &model->inspector.now);
    route_study_restart(&model->routes);
    model->change_count++;
    EditCursor *cursor = &model->cursor;
    cursor->chunk = min_i32(cursor->chunk, model->outline.chunk_count - 1);
    cursor->note = clamp_i32(cursor->note, 0, model->outline.chunks[cursor->chunk].note_count - 1);
}

/* A level that was never saved is worth keeping once it differs from a new one. */
static void update_dirty(EditorModel *model) {
    const Template fresh = template_default();
    model->is_dirty =
        !template_equal(model_template(model), model->has_saved ? &model->saved : &fresh);
}

void model_set_player(EditorModel *model, const Player *player, const Player *me,
                      KeyTiming timing) {
    inspector_set_player(&model->inspector, player, me, timing);
    sweep_free(&model->sweep);
    if (model->outline.chunk_count > 0) {
        inspector_update_saved(&model->inspector, model->has_saved ? &model->saved : NULL);
        refresh(model);
    }
}

void model_set_saved(EditorModel *model, Template saved) {
    template_free(&model->saved);
    model->saved = saved;
    model->has_saved = true;
    inspector_update_saved(&model->inspector, &model->saved);
    update_dirty(model);
}

void model_forget_saved(EditorModel *model) {
    model->has_saved = false;
    inspector_update_saved(&model->inspector, NULL);
    update_dirty(model);
}

void model_open(EditorModel *model, Template template, bool is_saved) {
    const size_t most_bytes = model->document.most_bytes;
    document_free(&model->document);
    attempts_free(&model->attempts);
    model->document = document_new(template);
    model->document.most_bytes = most_bytes;
    if (is_saved) {
        model_set_saved(model, template_copy(&template));
    } else {
        model_forget_saved(model);
    }
    model->cursor = (EditCursor){.field = FIELD_BPM, .lane = LANE_WHOLE_NOTE};
    model->is_zoomed = false;
    model->status[0] = '\0';
    refresh(model);
    model_go_to_chunk(model, model->inspector.now.beatable ? 0 : model->inspector.now.flawed_chunk);
    model_focus(model, PANE_FORM);
}

void model_free(EditorModel *model) {
    document_free(&model->document);
    template_free(&model->saved);
    outline_free(&model->outline);
    inspector_free(&model->inspector);
    sweep_free(&model->sweep);
    route_study_free(&model->routes);
    attempts_free(&model->attempts);
}

bool model_field_is_changed(const EditorModel *model, FieldId id) {
    const Template *now = model_template(model);
    return model->has_saved &&
           (id == FIELD_NAME ? strcmp(now->name, model->saved.name) != 0
                             : field_get(now, id) != field_get(&model->saved, id));
}

void model_say(EditorModel *model, Tone tone, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(model->status, sizeof model->status, format, arguments);
    va_end(arguments);
    model->status_tone = tone;
}

static void report(EditorModel *model, const char *prefix, const char *label) {
    const double tries_before = model->inspector.now.tries;
    const Figure hardest_before = figure_chance(model->inspector.now.difficulty);
    refresh(model);
    update_dirty(model);
    const double tries = model->inspector.now.tries;
    const Figure hardest = figure_chance(model->inspector.now.difficulty);
    const Figure number_before = figure_tries_number(tries_before);
    Buffer text = {0};
    buffer_printf(&text, "%s%s", prefix, label);
    if (!isfinite(tries) || !isfinite(tries_before)) {
        buffer_printf(&text, ": %s", figure_tries(tries).text);
    } else if (strcmp(number_before.text, figure_tries_number(tries).text) != 0) {
        buffer_printf(&text, ": %s to %s", number_before.text, figure_tries(tries).text);
    } else if (strcmp(hardest_before.text, hardest.text) != 0) {
        buffer_printf(&text, ": still %s, hardest %s to %s", figure_tries(tries).text,
                      hardest_before.text, hardest.text);
    } else if (tries != tries_before) {
        buffer_printf(&text, ": still %s, a little %s", figure_tries(tries).text,
                      tries > tries_before ? "harder" : "easier");
    }
    model_say(model, TONE_PLAIN, "%s", buffer_text(&text));
    buffer_free(&text);
}

static void commit(EditorModel *model, Template next, EditCursor after, const char *label) {
    Change change = {.before = model->cursor, .after = after};
    text_copy(change.label, sizeof change.label, label);
    model->cursor = after;
    if (document_change(&model->document, next, &change)) {
        report(model, "", change.label);
    }
}

void model_replace(EditorModel *model, Template next, const char *label) {
    commit(model, next, model->cursor, label);
}

static void commit_field(EditorModel *model, Template next) {
    const FieldId id = model->cursor.field;
    char from[FIELD_TEXT_BYTES];
    char to[FIELD_TEXT_BYTES];
    char label[3 * FIELD_TEXT_BYTES] = "Name changed";
    if (id != FIELD_NAME) {
        snprintf(label, sizeof label, "%s %s to %s", FIELDS[id].label,
                 field_format(model_template(model), id, from), field_format(&next, id, to));
    }
    const Inspector *inspector = &model->inspector;
    if (id != FIELD_BPM) {
        model_replace(model, next, label);
        return;
    }
    const double before[] = {inspector->now.difficulty,
                             inspector_exact_difficulty(inspector, model_template(model))};
    model_replace(model, next, label);
    const double after[] = {inspector->now.difficulty,
                            inspector_exact_difficulty(inspector, model_template(model))};
    if (keyboard_causes_step(before, after)) {
        model_say(
            model, TONE_WARNING,
            "%s: hardest %s to %s. The keyboard causes this step: with exact keys it is %s to %s.",
            label, figure_chance(before[0]).text, figure_chance(after[0]).text,
            figure_chance(before[1]).text, figure_chance(after[1]).text);
    }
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

static void describe(HandEdit edit, const EditCursor *at, Buffer *label) {
    static const char *const LANES[LANE_COUNT] = {"Left", "Middle", "Right"};
    static const char *const DONE[] = {
        [HAND_INSERT_NOTE] = "Note inserted",  [HAND_DELETE_NOTE] = "Note deleted",
        [HAND_MOVE_NOTE] = "Note moved",       [HAND_INSERT_CHUNK] = "Chunk copied",
        [HAND_DELETE_CHUNK] = "Chunk deleted", [HAND_MOVE_CHUNK] = "Chunk moved",
    };
    if (edit.verb == HAND_FREEZE) {
        buffer_printf(label, "Frozen up to chunk %d", (int)at->chunk + 1);
    } else if (edit.verb == HAND_UNFREEZE) {
        buffer_printf(label, "Generated from chunk %d on", (int)at->chunk + 1);
    } else if (edit.verb == HAND_SET_ACTION) {
        buffer_printf(label, "Note %d to %s", (int)at->note + 1, ACTIONS[edit.value].name);
    } else if (edit.verb == HAND_SET_CELL) {
        buffer_printf(label, "%s lane to %s", LANES[at->lane], CELLS[edit.value].name);
    } else {
        buffer_append(label, DONE[edit.verb]);
    }
}

void model_hand_edit(EditorModel *model, HandEdit edit) {
    const Template *now = model_template(model);
    Template next = template_copy(now);
    EditCursor after = model->cursor;
    Error error;
    if (!hand_edit_apply(&next, &model->outline, &after, edit, &error)) {
        template_free(&next);
        model_say(model, TONE_WARNING, "%s", error.message);
        return;
    }
    Buffer label = {0};
    describe(edit, &model->cursor, &label);
    if (edit.verb > HAND_UNFREEZE && model->cursor.chunk >= now->chunk_count) {
        buffer_append(&label, ", chunk frozen");
    }
    if (next.goal.kind != now->goal.kind) {
        buffer_printf(&label, ", goal now %s", FIELDS[FIELD_GOAL_KIND].names[next.goal.kind]);
    }
    commit(model, next, after, buffer_text(&label));
    buffer_free(&label);
}

static void show_undone(EditorModel *model, const Change *change, bool is_back) {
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
    report(model, is_back ? "Undid " : "Redid ", change->label);
}

void model_undo(EditorModel *model) {
    show_undone(model, document_undo(&model->document), true);
}

void model_redo(EditorModel *model) {
    show_undone(model, document_redo(&model->document), false);
}

void model_add_attempt(EditorModel *model, const Journal *journal) {
    attempts_add(&model->attempts, &model->inspector.now, journal);
    model->agreement = attempts_agreement(&model->attempts, &model->inspector.now);
}
