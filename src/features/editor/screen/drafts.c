/* A draft of the unsaved work is stored just after each change, so that neither a hang-up nor a
 * kill loses it. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "features/editor/screen/screen.h"
#include "ui/widget/dialog.h"

enum { DRAFT_FORMAT = 1 };

static const char *const ORIGINS[] = {
    [LEVEL_FROM_SHIPPED] = "shipped", [LEVEL_FROM_SAVED] = "saved", [LEVEL_FROM_PATH] = "path"};

void draft_write(const Template *template, const Source *source, Buffer *out) {
    JsonWriter writer = json_writer(out);
    json_begin_object(&writer, NULL, JSON_BLOCK);
    json_write_int(&writer, "format", DRAFT_FORMAT);
    if (source->is_set) {
        char stamp[TEXT_NUMBER_BYTES];
        snprintf(stamp, sizeof stamp, "%" PRIx64, source->stamp.hash);
        json_begin_object(&writer, "source", JSON_BLOCK);
        json_write_text(&writer, "path", source->entry.path);
        json_write_text(&writer, "name", source->entry.name);
        json_write_text(&writer, "origin", ORIGINS[source->entry.origin]);
        json_write_text(&writer, "stamp", source->stamp.exists ? stamp : NULL);
        json_end(&writer);
    }
    template_file_write_value(&writer, "template", template);
    json_end(&writer);
}

static bool read_source(const JsonValue *object, Source *source, Error *error) {
    LibraryEntry *entry = &source->entry;
    const JsonValue *stamp = json_get(object, "stamp");
    int32_t origin = LEVEL_FROM_PATH;
    *source = (Source){.is_set = object != NULL};
    if (object == NULL) {
        return true;
    }
    if (json_type(stamp) == JSON_TEXT) {
        source->stamp = (FileStamp){true, strtoull(json_literal(stamp), NULL, 16)};
    }
    text_copy(entry->path, sizeof entry->path, json_literal(json_get(object, "path")));
    const bool read = json_require(object, "path", error) &&
                      json_text(json_get(object, "name"), entry->name, sizeof entry->name, error) &&
                      json_choice(json_get(object, "origin"), ORIGINS, (int32_t)COUNT_OF(ORIGINS),
                                  &origin, error);
    entry->origin = (LevelOrigin)origin;
    return read;
}

bool draft_read(const Buffer *text, Template *template, Source *source, Error *error) {
    *template = template_default();
    JsonDocument *document = json_parse(buffer_text(text), text->length, "draft", error);
    if (document == NULL) {
        return false;
    }
    const JsonValue *root = json_root(document);
    int32_t format = DRAFT_FORMAT;
    const bool read = json_expect(root, JSON_OBJECT, error) &&
                      json_version(json_get(root, "format"), DRAFT_FORMAT, &format, error) &&
                      read_source(json_get(root, "source"), source, error) &&
                      json_require(root, "template", error) &&
                      template_file_read_draft(json_get(root, "template"), template, error);
    json_free(document);
    return read;
}

/* The first change is written just after its frame, and a run of them this often. */
enum { DRAFT_EVERY_MS = 250 };

void editor_drop_draft(Editor *editor) {
    if (editor->has_draft) {
        editor->store.ops->keep_draft(editor->store.self, NULL, NULL);
    }
    editor->has_draft = false;
    editor->draft_due_ms = 0;
    editor->drafted_change_count = 0;
}

bool editor_flush_draft(Editor *editor) {
    const EditorModel *model = &editor->model;
    if (!model->is_dirty) {
        editor_drop_draft(editor);
        return true;
    }
    if (editor->drafted_change_count == model->change_count && !editor->has_draft_failed) {
        return true;
    }
    Buffer text = {0};
    Error error;
    draft_write(model_template(model), &editor->source, &text);
    const bool is_kept =
        editor->store.ops->keep_draft(editor->store.self, buffer_text(&text), &error);
    buffer_free(&text);
    if (!is_kept && !editor->has_draft_failed) {
        app_notice(editor->app, TONE_WARNING, "Unsaved work would not survive a hang-up: %s",
                   error.message);
    }
    editor->has_draft = true;
    editor->has_draft_failed = !is_kept;
    editor->drafted_change_count = model->change_count;
    editor->drafted_ms = term_now_ms();
    editor->draft_due_ms = 0;
    return is_kept;
}

int64_t editor_tick_draft(Editor *editor, int64_t now_ms) {
    const EditorModel *model = &editor->model;
    const bool is_behind =
        model->is_dirty ? editor->drafted_change_count != model->change_count : editor->has_draft;
    if (is_behind && editor->draft_due_ms == 0) {
        editor->draft_due_ms = max_i64(now_ms + 1, editor->drafted_ms + DRAFT_EVERY_MS);
    } else if (editor->draft_due_ms > 0 && now_ms >= editor->draft_due_ms) {
        editor->draft_due_ms = 0;
        editor_flush_draft(editor);
    }
    return editor->draft_due_ms > 0 ? editor->draft_due_ms : TERM_NO_DEADLINE;
}

/* Opens the stored level and applies the work as one change, so that one undo shows what was saved.
 * It keeps the draft's stamp, so that a change made to the file meanwhile is noticed. */
static void recover(Editor *editor, Template work, const Source *source) {
    const LevelStore *store = &editor->store;
    StoredLevel stored = {.template = template_default()};
    const bool is_stored = source->is_set &&
                           store->ops->stamp(store->self, &source->entry).exists &&
                           level_store_load(*store, &source->entry, &stored, NULL);
    model_open(&editor->model, stored.template, is_stored);
    editor_load_attempts(editor);
    model_replace(&editor->model, work, "Recovered");
    editor->source = *source;
    editor->source.was_legacy = stored.warnings.was_legacy;
    editor->seen_stamp = source->stamp;
    model_say(&editor->model, TONE_GOOD,
              "Recovered. S saves it, and U goes back to what was saved.");
}

/* A draft that cannot be set aside stays a draft, and is offered again. */
static void discard_draft(const LevelStore *store, const Buffer *text) {
    if (store->ops->keep_discarded(store->self, buffer_text(text))) {
        store->ops->keep_draft(store->self, NULL, NULL);
    } else {
        store->ops->leave_draft(store->self);
    }
}

void editor_discard_work(Editor *editor) {
    Buffer text = {0};
    draft_write(model_template(&editor->model), &editor->source, &text);
    discard_draft(&editor->store, &text);
    buffer_free(&text);
    editor->model.is_dirty = false;
    editor->has_draft = false;
    editor_drop_draft(editor);
}

static bool read_discarded(const Editor *editor, Template *work, Source *source) {
    Buffer text = {0};
    const bool is_read = editor->store.ops->read_discarded(editor->store.self, &text) &&
                         draft_read(&text, work, source, NULL);
    buffer_free(&text);
    return is_read;
}

bool editor_recover_discarded(Editor *editor) {
    Template work;
    Source source;
    if (!read_discarded(editor, &work, &source)) {
        app_notice(editor->app, TONE_WARNING, "There is no discarded work to bring back");
        return false;
    }
    if (!editor_may_close(editor)) {
        template_free(&work);
        return false;
    }
    editor_drop_draft(editor);
    recover(editor, work, &source);
    return true;
}

void editor_mention_discarded(Editor *editor) {
    Template work;
    Source source;
    if (!read_discarded(editor, &work, &source)) {
        return;
    }
    if (source.is_set && strcmp(source.entry.path, editor->source.entry.path) == 0 &&
        file_stamp_equal(source.stamp, editor->source.stamp)) {
        model_say(&editor->model, TONE_PLAIN,
                  "To recover the changes that you discarded, press O and then U");
    }
    template_free(&work);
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
    const LevelStore *store = &editor->store;
    Buffer last = {0};
    Answer answer = ANSWER_LATER;
    while (answer != ANSWER_RECOVER && !editor->app->is_leaving) {
        Buffer text = {0};
        if (!store->ops->claim_draft(store->self, &text)) {
            buffer_free(&text);
            break;
        }
        /* A level store may hand back the draft that was just left. */
        const bool is_repeat = last.data != NULL && strcmp(buffer_text(&text), last.data) == 0;
        answer = is_repeat ? ANSWER_LATER : offer(editor, &text);
        buffer_free(&last);
        last = text;
        if (answer == ANSWER_LATER) {
            store->ops->leave_draft(store->self);
        } else if (answer == ANSWER_DISCARD) {
            discard_draft(store, &last);
        }
        if (is_repeat) {
            break;
        }
    }
    buffer_free(&last);
    editor->has_draft = answer == ANSWER_RECOVER;
    return editor->has_draft;
}
