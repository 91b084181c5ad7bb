#include "ui/editor/desk.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/buffer.h"
#include "base/number.h"
#include "base/text.h"
#include "ui/editor/figure.h"

static void refresh(Desk *desk) {
    const Template *template = desk_template(desk);
    outline_make(&desk->outline, template);
    inspector_update(&desk->inspector, template);
    desk->agreement = attempts_agreement(&desk->attempts, &desk->inspector.now);
    route_study_restart(&desk->routes);
    desk->edition++;
    EditCursor *cursor = &desk->cursor;
    cursor->chunk = min_i32(cursor->chunk, desk->outline.chunk_count - 1);
    cursor->note = clamp_i32(cursor->note, 0, desk->outline.chunks[cursor->chunk].note_count - 1);
}

/* A level that was never saved is worth keeping once it differs from a new one. */
static void note_dirt(Desk *desk) {
    const Template fresh = template_default();
    desk->is_dirty = !template_equal(desk_template(desk), desk->has_saved ? &desk->saved : &fresh);
}

void desk_judge_by(Desk *desk, const Player *player, const Player *me, KeyTiming timing) {
    inspector_judge_by(&desk->inspector, player, me, timing);
    sweep_free(&desk->sweep);
    if (desk->outline.chunk_count > 0) {
        inspector_update_saved(&desk->inspector, desk->has_saved ? &desk->saved : NULL);
        refresh(desk);
    }
}

void desk_set_saved(Desk *desk, Template saved) {
    template_free(&desk->saved);
    desk->saved = saved;
    desk->has_saved = true;
    inspector_update_saved(&desk->inspector, &desk->saved);
    note_dirt(desk);
}

void desk_forget_saved(Desk *desk) {
    desk->has_saved = false;
    inspector_update_saved(&desk->inspector, NULL);
    note_dirt(desk);
}

void desk_open(Desk *desk, Template template, bool is_saved) {
    const size_t most_bytes = desk->document.most_bytes;
    document_free(&desk->document);
    attempts_free(&desk->attempts);
    desk->document = document_new(template);
    desk->document.most_bytes = most_bytes;
    if (is_saved) {
        desk_set_saved(desk, template_copy(&template));
    } else {
        desk_forget_saved(desk);
    }
    desk->cursor = (EditCursor){.field = FIELD_BPM, .lane = LANE_WHOLE_NOTE};
    desk->is_zoomed = false;
    desk->status = (Error){0};
    refresh(desk);
    desk_go_to_chunk(desk, desk->inspector.now.beatable ? 0 : desk->inspector.now.flawed_chunk);
    desk_focus(desk, PANE_FORM);
}

void desk_free(Desk *desk) {
    document_free(&desk->document);
    template_free(&desk->saved);
    outline_free(&desk->outline);
    inspector_free(&desk->inspector);
    sweep_free(&desk->sweep);
    route_study_free(&desk->routes);
    attempts_free(&desk->attempts);
}

bool desk_field_is_changed(const Desk *desk, FieldId id) {
    const Template *now = desk_template(desk);
    return desk->has_saved &&
           (id == FIELD_NAME ? strcmp(now->name, desk->saved.name) != 0
                             : field_get(now, id) != field_get(&desk->saved, id));
}

void desk_say(Desk *desk, Tone tone, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(desk->status.message, sizeof desk->status.message, format, arguments);
    va_end(arguments);
    desk->status_tone = tone;
}

static void report(Desk *desk, const char *prefix, const char *label) {
    const double before = desk->inspector.now.difficulty;
    refresh(desk);
    note_dirt(desk);
    const double after = desk->inspector.now.difficulty;
    if (before == after) {
        desk_say(desk, TONE_PLAIN, "%s%s", prefix, label);
    } else if (strcmp(figure_chance(before).text, figure_chance(after).text) == 0) {
        desk_say(desk, TONE_PLAIN, "%s%s: still %s, a little %s", prefix, label,
                 figure_chance(after).text, after > before ? "harder" : "easier");
    } else {
        desk_say(desk, TONE_PLAIN, "%s%s: difficulty %s to %s", prefix, label,
                 figure_chance(before).text, figure_chance(after).text);
    }
}

static void commit(Desk *desk, Template next, EditCursor after, const char *label) {
    Change change = {.before = desk->cursor, .after = after};
    text_copy(change.label, sizeof change.label, label);
    desk->cursor = after;
    if (document_change(&desk->document, next, &change)) {
        report(desk, "", change.label);
    }
}

void desk_replace(Desk *desk, Template next, const char *label) {
    commit(desk, next, desk->cursor, label);
}

static void commit_field(Desk *desk, Template next) {
    const FieldId id = desk->cursor.field;
    char from[FIELD_TEXT_BYTES];
    char to[FIELD_TEXT_BYTES];
    char label[3 * FIELD_TEXT_BYTES] = "Name changed";
    if (id != FIELD_NAME) {
        snprintf(label, sizeof label, "%s %s to %s", FIELDS[id].label,
                 field_format(desk_template(desk), id, from), field_format(&next, id, to));
    }
    desk_replace(desk, next, label);
}

void desk_step_field(Desk *desk, int32_t steps) {
    Template next = template_copy(desk_template(desk));
    field_step(&next, desk->cursor.field, steps);
    commit_field(desk, next);
}

void desk_set_field(Desk *desk, int64_t value) {
    Template next = template_copy(desk_template(desk));
    field_set(&next, desk->cursor.field, value);
    commit_field(desk, next);
}

bool desk_type_field(Desk *desk, const char *text, Error *error) {
    Template next = template_copy(desk_template(desk));
    if (!field_parse(&next, desk->cursor.field, text, NULL, error)) {
        template_free(&next);
        return false;
    }
    commit_field(desk, next);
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
    } else if (edit.verb == HAND_THAW) {
        buffer_printf(label, "Generated from chunk %d on", (int)at->chunk + 1);
    } else if (edit.verb == HAND_SET_ACTION) {
        buffer_printf(label, "Note %d to %s", (int)at->note + 1, ACTIONS[edit.value].name);
    } else if (edit.verb == HAND_SET_CELL) {
        buffer_printf(label, "%s lane to %s", LANES[at->lane], CELLS[edit.value].name);
    } else {
        buffer_append(label, DONE[edit.verb]);
    }
}

void desk_hand_edit(Desk *desk, HandEdit edit) {
    const Template *now = desk_template(desk);
    Template next = template_copy(now);
    EditCursor after = desk->cursor;
    Error error;
    if (!hand_edit_apply(&next, &desk->outline, &after, edit, &error)) {
        template_free(&next);
        desk_say(desk, TONE_WARNING, "%s", error.message);
        return;
    }
    Buffer label = {0};
    describe(edit, &desk->cursor, &label);
    if (edit.verb > HAND_THAW && desk->cursor.chunk >= now->chunk_count) {
        buffer_append(&label, ", chunk frozen");
    }
    if (next.goal.kind != now->goal.kind) {
        buffer_printf(&label, ", goal now %s", FIELDS[FIELD_GOAL_KIND].names[next.goal.kind]);
    }
    commit(desk, next, after, buffer_text(&label));
    buffer_free(&label);
}

static void travel(Desk *desk, const Change *change, bool is_back) {
    if (change == NULL) {
        desk_say(desk, TONE_QUIET, "Nothing to %s", is_back ? "undo" : "redo");
        return;
    }
    EditCursor place = is_back ? change->before : change->after;
    if (desk->is_zoomed) {
        place.pane = desk->cursor.pane;
    } else if (place.pane != desk->cursor.pane || place.field != desk->cursor.field) {
        desk->cursor.field = place.field;
        desk_focus(desk, place.pane);
    }
    desk->cursor = place;
    report(desk, is_back ? "Undid " : "Redid ", change->label);
}

void desk_undo(Desk *desk) {
    travel(desk, document_undo(&desk->document), true);
}

void desk_redo(Desk *desk) {
    travel(desk, document_redo(&desk->document), false);
}

void desk_add_attempt(Desk *desk, const Journal *journal) {
    attempts_add(&desk->attempts, &desk->inspector.now, journal);
    desk->agreement = attempts_agreement(&desk->attempts, &desk->inspector.now);
}
