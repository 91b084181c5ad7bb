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

/* Its levels are written as drafts, since one may be in no state to be saved. */
static void write_pack(JsonWriter *writer, const Pack *pack) {
    json_begin_object(writer, "pack", JSON_BLOCK);
    json_write_text(writer, "name", pack->name);
    json_write_text(writer, "author", pack->author);
    json_write_text(writer, "description", pack->description);
    json_write_text(writer, "kept", pack->kept);
    json_begin_array(writer, "levels", JSON_BLOCK);
    for (int32_t i = 0; i < pack->level_count; i++) {
        template_file_write_value(writer, NULL, &pack->levels[i]);
    }
    json_end(writer);
    json_end(writer);
}

void draft_write(const Draft *draft, Buffer *out) {
    const Source *source = &draft->source;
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
    if (draft->pack.level_count > 0) {
        write_pack(&writer, &draft->pack);
    } else {
        template_file_write_value(&writer, "template", &draft->level);
    }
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

static bool read_pack(const JsonValue *object, Pack *pack, Error *error) {
    const JsonValue *kept = json_get(object, "kept");
    const JsonValue *levels = json_get(object, "levels");
    bool read = json_text(json_get(object, "name"), pack->name, sizeof pack->name, error) &&
                json_text(json_get(object, "author"), pack->author, sizeof pack->author, error) &&
                json_text(json_get(object, "description"), pack->description,
                          sizeof pack->description, error) &&
                json_require(object, "levels", error) && json_expect(levels, JSON_ARRAY, error);
    pack->kept = json_type(kept) == JSON_TEXT ? memory_copy_text(json_literal(kept)) : NULL;
    for (int32_t i = 0; read && i < json_count(levels); i++) {
        Template level = template_default();
        read = template_file_read_draft(json_at(levels, i), &level, error) &&
               pack_insert(pack, i, &level, error);
        template_free(&level);
    }
    return read && (pack->level_count > 0 || error_set(error, "the pack has no levels"));
}

static bool read_work(const JsonValue *root, Draft *draft, Error *error) {
    const JsonValue *pack = json_get(root, "pack");
    if (pack != NULL) {
        return json_expect(pack, JSON_OBJECT, error) && read_pack(pack, &draft->pack, error);
    }
    return json_require(root, "template", error) &&
           template_file_read_draft(json_get(root, "template"), &draft->level, error);
}

bool draft_read(const Buffer *text, Draft *draft, Error *error) {
    *draft = (Draft){.level = template_default()};
    JsonDocument *document = json_parse(buffer_text(text), text->length, "draft", error);
    if (document == NULL) {
        return false;
    }
    const JsonValue *root = json_root(document);
    int32_t format = DRAFT_FORMAT;
    const bool read = json_expect(root, JSON_OBJECT, error) &&
                      json_version(json_get(root, "format"), DRAFT_FORMAT, &format, error) &&
                      read_source(json_get(root, "source"), &draft->source, error) &&
                      read_work(root, draft, error);
    json_free(document);
    if (!read) {
        draft_free(draft);
    }
    return read;
}

void draft_free(Draft *draft) {
    template_free(&draft->level);
    pack_free(&draft->pack);
}

static void write_work(const Editor *editor, Buffer *text) {
    Draft draft = {.level = *model_template(&editor->model), .source = editor->source};
    if (editor->pack != NULL) {
        draft.pack = editor_pack_with_level(editor);
    }
    draft_write(&draft, text);
    pack_free(&draft.pack);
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
    if (!editor_is_dirty(editor)) {
        editor_drop_draft(editor);
        return true;
    }
    if (editor->drafted_change_count == model->change_count && !editor->has_draft_failed) {
        return true;
    }
    Buffer text = {0};
    Error error;
    write_work(editor, &text);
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
    const bool is_behind = editor_is_dirty(editor)
                               ? editor->drafted_change_count != model->change_count
                               : editor->has_draft;
    if (is_behind && editor->draft_due_ms == 0) {
        editor->draft_due_ms = max_i64(now_ms + 1, editor->drafted_ms + DRAFT_EVERY_MS);
    } else if (editor->draft_due_ms > 0 && now_ms >= editor->draft_due_ms) {
        editor->draft_due_ms = 0;
        editor_flush_draft(editor);
    }
    return editor->draft_due_ms > 0 ? editor->draft_due_ms : TERM_NO_DEADLINE;
}

/* Both return whether the stored version was read by a guess at its encoding. */
static bool recover_level(Editor *editor, const Draft *draft) {
    const LevelStore *store = &editor->store;
    const Source *source = &draft->source;
    StoredLevel stored = {.template = template_default()};
    const bool is_stored = source->is_set &&
                           store->ops->stamp(store->self, &source->entry).exists &&
                           level_store_load(*store, &source->entry, &stored, NULL);
    pack_model_free(editor->pack);
    editor->pack = NULL;
    model_open(&editor->model, is_stored ? stored.template : model_new_level(), is_stored);
    editor_load_attempts(editor);
    model_replace(&editor->model, draft->level, "Recovered");
    return stored.warnings.was_legacy;
}

static bool recover_pack(Editor *editor, const Draft *draft) {
    Pack stored;
    TemplateWarnings warnings = {0};
    if (draft->source.is_set &&
        pack_file_load(draft->source.entry.path, &stored, &warnings, NULL)) {
        editor_start_pack(editor, stored, draft->source);
        editor_change_pack(editor, draft->pack, PACK_FIRST_LEVEL_LINE);
    } else {
        editor_start_pack(editor, draft->pack, (Source){0});
    }
    return warnings.was_legacy;
}

/* Takes over the draft. It opens what is stored and applies the work as one change, so that one
 * undo shows what was saved. It keeps the draft's stamp, so that a change to the file meanwhile is
 * noticed. */
static void recover(Editor *editor, const Draft *draft) {
    const bool was_legacy =
        draft->pack.level_count > 0 ? recover_pack(editor, draft) : recover_level(editor, draft);
    editor->source = draft->source;
    editor->source.was_legacy = was_legacy;
    editor->seen_stamp = draft->source.stamp;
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
    write_work(editor, &text);
    discard_draft(&editor->store, &text);
    buffer_free(&text);
    editor->model.is_dirty = false;
    if (editor->pack != NULL) {
        editor->pack->is_dirty = false;
    }
    editor->has_draft = false;
    editor_drop_draft(editor);
}

static bool read_discarded(const Editor *editor, Draft *draft) {
    Buffer text = {0};
    const bool is_read = editor->store.ops->read_discarded(editor->store.self, &text) &&
                         draft_read(&text, draft, NULL);
    buffer_free(&text);
    return is_read;
}

bool editor_recover_discarded(Editor *editor) {
    Draft draft;
    if (!read_discarded(editor, &draft)) {
        app_notice(editor->app, TONE_WARNING, "There is no discarded work to bring back");
        return false;
    }
    if (!editor_may_close(editor)) {
        draft_free(&draft);
        return false;
    }
    editor_drop_draft(editor);
    recover(editor, &draft);
    return true;
}

void editor_mention_discarded(Editor *editor) {
    Draft draft;
    if (!read_discarded(editor, &draft)) {
        return;
    }
    if (draft.source.is_set && strcmp(draft.source.entry.path, editor->source.entry.path) == 0 &&
        file_stamp_equal(draft.source.stamp, editor->source.stamp)) {
        model_say(&editor->model, TONE_PLAIN,
                  "To recover the changes that you discarded, press O and then U");
    }
    draft_free(&draft);
}

typedef enum { ANSWER_RECOVER, ANSWER_LATER, ANSWER_DISCARD } Answer;

static Answer offer(Editor *editor, const Buffer *text) {
    static const char *const CHOICES[] = {"Recover it", "Later", "Discard it"};
    Draft draft;
    Error error;
    Error question;
    if (!draft_read(text, &draft, &error)) {
        error_set(&question, "Some unsaved work cannot be read: %.700s", error.message);
        return dialog_choose(editor->app, "Unsaved work", question.message, CHOICES + 1, 2, 0) == 1
                   ? ANSWER_DISCARD
                   : ANSWER_LATER;
    }
    const bool is_pack = draft.pack.level_count > 0;
    const char *name = is_pack ? draft.pack.name : draft.level.name;
    if (draft.source.is_set) {
        name = file_base_name(draft.source.entry.path);
    } else if (name[0] == '\0') {
        name = is_pack ? "a new pack" : "a new level";
    }
    error_set(&question, "The editor closed with unsaved changes to %.300s.", name);
    const int32_t choice =
        dialog_choose(editor->app, "Unsaved work", question.message, CHOICES, 3, 0);
    if (choice == ANSWER_RECOVER) {
        recover(editor, &draft);
    } else {
        draft_free(&draft);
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
