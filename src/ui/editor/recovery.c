/* A draft of the unsaved work stays on the shelf, a moment behind the desk, so that neither a
 * hang-up nor a kill loses it. */
#include <string.h>

#include "base/number.h"
#include "ui/dialog.h"
#include "ui/editor/editor.h"

/* The first change is written just after its frame, and a run of them this often. */
enum { DRAFT_EVERY_MS = 250 };

void editor_drop_draft(Editor *editor) {
    if (editor->has_draft) {
        editor->shelf.ops->keep_draft(editor->shelf.self, NULL, NULL);
    }
    editor->has_draft = false;
    editor->draft_due_ms = 0;
    editor->drafted_edition = 0;
}

bool editor_flush_draft(Editor *editor) {
    const Desk *desk = &editor->desk;
    if (!desk->is_dirty) {
        editor_drop_draft(editor);
        return true;
    }
    if (editor->drafted_edition == desk->edition && !editor->has_draft_failed) {
        return true;
    }
    Buffer text = {0};
    Error error;
    draft_write(desk_template(desk), &editor->source, &text);
    const bool is_kept =
        editor->shelf.ops->keep_draft(editor->shelf.self, buffer_text(&text), &error);
    buffer_free(&text);
    if (!is_kept && !editor->has_draft_failed) {
        app_notice(editor->app, TONE_WARNING, "Unsaved work would not survive a hang-up: %s",
                   error.message);
    }
    editor->has_draft = true;
    editor->has_draft_failed = !is_kept;
    editor->drafted_edition = desk->edition;
    editor->drafted_ms = term_now_ms();
    editor->draft_due_ms = 0;
    return is_kept;
}

int64_t editor_tick_draft(Editor *editor, int64_t now_ms) {
    const Desk *desk = &editor->desk;
    const bool is_behind =
        desk->is_dirty ? editor->drafted_edition != desk->edition : editor->has_draft;
    if (is_behind && editor->draft_due_ms == 0) {
        editor->draft_due_ms = max_i64(now_ms + 1, editor->drafted_ms + DRAFT_EVERY_MS);
    } else if (editor->draft_due_ms > 0 && now_ms >= editor->draft_due_ms) {
        editor->draft_due_ms = 0;
        editor_flush_draft(editor);
    }
    return editor->draft_due_ms > 0 ? editor->draft_due_ms : TERM_NO_DEADLINE;
}

/* The stored level goes under the work, so that one undo shows what was saved. The draft's stamp
 * stays, so that a change made meanwhile is noticed. */
static void recover(Editor *editor, Template work, const Source *source) {
    const Shelf *shelf = &editor->shelf;
    ShelvedLevel stored = {.template = template_default()};
    const bool is_stored = source->is_set &&
                           shelf->ops->stamp(shelf->self, &source->entry).exists &&
                           shelf_load(*shelf, &source->entry, &stored, NULL);
    desk_open(&editor->desk, stored.template, is_stored);
    desk_replace(&editor->desk, work, "Recovered");
    editor->source = *source;
    editor->source.losses = save_losses_of(&stored.warnings);
    editor->seen_stamp = source->stamp;
    desk_say(&editor->desk, TONE_GOOD, "Recovered. S saves it, and U goes back to what was saved.");
}

typedef enum { ANSWER_RECOVER, ANSWER_LATER, ANSWER_DISCARD } Answer;

static Answer offer(Editor *editor, const Buffer *text) {
    static const char *const CHOICES[] = {"Recover it", "Later", "Discard it"};
    Template work;
    Source source;
    Error error;
    Error question;
    if (!draft_read(text, &work, &source, &error)) {
        error_set(&question, "Some unsaved work cannot be read: %.700s", error.message);
        return dialog_choose(editor->app, "Unsaved work", question.message, CHOICES + 1, 2, 0) == 1
                   ? ANSWER_DISCARD
                   : ANSWER_LATER;
    }
    error_set(&question, "The editor closed with unsaved changes to %.300s.",
              source.is_set          ? file_base_name(source.entry.path)
              : work.name[0] != '\0' ? work.name
                                     : "a new level");
    const int32_t choice =
        dialog_choose(editor->app, "Unsaved work", question.message, CHOICES, 3, 0);
    if (choice == ANSWER_RECOVER) {
        recover(editor, work, &source);
    } else {
        template_free(&work);
    }
    return choice < 0 ? ANSWER_LATER : (Answer)choice;
}

bool editor_offer_drafts(Editor *editor) {
    const Shelf *shelf = &editor->shelf;
    Buffer last = {0};
    Answer answer = ANSWER_LATER;
    while (answer != ANSWER_RECOVER && !editor->app->is_leaving) {
        Buffer text = {0};
        if (!shelf->ops->claim_draft(shelf->self, &text)) {
            buffer_free(&text);
            break;
        }
        /* A shelf may hand back the draft that was just left. */
        const bool is_repeat = last.data != NULL && strcmp(buffer_text(&text), last.data) == 0;
        answer = is_repeat ? ANSWER_LATER : offer(editor, &text);
        buffer_free(&last);
        last = text;
        if (answer == ANSWER_LATER) {
            shelf->ops->leave_draft(shelf->self);
        } else if (answer == ANSWER_DISCARD) {
            shelf->ops->keep_draft(shelf->self, NULL, NULL);
        }
        if (is_repeat) {
            break;
        }
    }
    buffer_free(&last);
    editor->has_draft = answer == ANSWER_RECOVER;
    return editor->has_draft;
}
