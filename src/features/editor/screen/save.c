/* Saving, and the questions that are asked before any work could be lost. */
#include <ctype.h>
#include <string.h>

#include "base/text.h"
#include "features/editor/screen/screen.h"
#include "ui/widget/dialog.h"

enum { CHECK_EVERY_MS = 1000, SUGGESTION_BYTES = 48 };

static FileStamp stamp_of(const Editor *editor, const LibraryEntry *entry) {
    return editor->store.ops->stamp(editor->store.self, entry);
}

static const char *kind_of_work(const Editor *editor) {
    return editor->pack != NULL ? "pack" : "level";
}

static bool is_writable(const Editor *editor) {
    return editor->source.is_set && editor->source.entry.origin != LEVEL_FROM_SHIPPED;
}

static bool store_work(Editor *editor, const LibraryEntry *entry, Error *error) {
    const LibraryEntry *like = editor->source.is_set ? &editor->source.entry : NULL;
    if (editor->pack == NULL) {
        return editor->store.ops->save(editor->store.self, entry, like,
                                       model_template(&editor->model), error);
    }
    if (editor->pack->open_level >= 0) {
        editor_put_level_in_pack(editor);
    }
    if (!pack_file_save_like(entry->path, like != NULL ? like->path : entry->path,
                             pack_model_pack(editor->pack), error)) {
        return false;
    }
    pack_model_set_saved(editor->pack);
    return true;
}

static bool write_to(Editor *editor, const LibraryEntry *entry) {
    EditorModel *model = &editor->model;
    Error error;
    if (!store_work(editor, entry, &error)) {
        Buffer text = {0};
        buffer_printf(&text, "%s\n\nYour work is still here. A saves it somewhere else.",
                      error.message);
        dialog_tell(editor->app, "Not saved", buffer_text(&text));
        buffer_free(&text);
        return false;
    }
    editor->source = (Source){true, *entry, stamp_of(editor, entry), false};
    editor->seen_stamp = editor->source.stamp;
    model_set_saved(model, template_copy(model_template(model)));
    editor_drop_draft(editor);
    if (model->inspector.now.beatable || (editor->pack != NULL && editor->pack->open_level < 0)) {
        const char *path = editor->source.entry.path;
        const char *name = file_base_name(path);
        model_say(model, TONE_GOOD, "Saved %s%s%.*s", name, name > path ? " in " : "",
                  (int)(name - path), path);
    } else {
        model_say(model, TONE_WARNING, "Saved, but %s", model->inspector.now.flaw.message);
    }
    return true;
}

static bool reread_pack(Editor *editor, Error *error) {
    PackModel *model = editor->pack;
    const FileStamp stamp = stamp_of(editor, &editor->source.entry);
    Pack stored;
    if (!pack_file_load(editor->source.entry.path, &stored, NULL, error)) {
        return false;
    }
    if (model->open_level >= 0) {
        editor_put_level_in_pack(editor);
        editor->screen.is_done = true;
        model->open_level = -1;
    }
    editor_change_pack(editor, stored, model->line);
    pack_model_set_saved(model);
    editor->source.stamp = editor->seen_stamp = stamp;
    return true;
}

/* Makes what is stored now the saved version. With `is_taken` it also replaces the work, as a
 * change that can be undone. */
static bool reread(Editor *editor, bool is_taken, Error *error) {
    if (editor->pack != NULL) {
        return reread_pack(editor, error);
    }
    Source *source = &editor->source;
    StoredLevel stored;
    if (!level_store_load(editor->store, &source->entry, &stored, error)) {
        return false;
    }
    source->was_legacy = stored.warnings.was_legacy;
    model_set_saved(&editor->model, stored.template);
    if (is_taken) {
        source->stamp = editor->seen_stamp = stored.stamp;
        model_replace(&editor->model, template_copy(&stored.template), "Reloaded");
    }
    return true;
}

void editor_check_store(Editor *editor, int64_t now_ms) {
    /* A pack that has changed is noticed when it is saved. */
    if (editor->pack != NULL || !is_writable(editor) || now_ms < editor->check_due_ms) {
        return;
    }
    editor->check_due_ms = now_ms + CHECK_EVERY_MS;
    const FileStamp stamp = stamp_of(editor, &editor->source.entry);
    if (file_stamp_equal(stamp, editor->seen_stamp)) {
        return;
    }
    editor->seen_stamp = stamp;
    const bool is_clean = !editor->model.is_dirty;
    Error error;
    if (!reread(editor, is_clean, &error)) {
        /* The open level is now the only good copy. */
        model_forget_saved(&editor->model);
        app_notice(editor->app, TONE_WARNING, "The level changed on disk: %s", error.message);
    } else {
        app_notice(editor->app, TONE_WARNING, "The level changed on disk%s",
                   is_clean ? " and was reloaded. U brings back what you had."
                            : ". Your changes are kept; saving will ask.");
    }
}

/* Appends a warning, after a space, if a save at `entry` could garble its text. */
static void append_encoding_warning(const Editor *editor, const LibraryEntry *entry, Buffer *text) {
    const Source *source = &editor->source;
    if (!source->is_set || strcmp(entry->path, source->entry.path) != 0) {
        return;
    }
    if (source->was_legacy) {
        buffer_append(text, " Its text was read as Windows-1252");
        if (editor->model.has_saved && editor->model.saved.name[0] != '\0') {
            buffer_printf(text, ", which gives the name \"%s\"", editor->model.saved.name);
        }
        buffer_append(text, ". If that guess is wrong, saving over it garbles the text for good.");
    }
}

static bool ask_about_conflict(Editor *editor) {
    static const char *const CHOICES[] = {"Save mine as...", "Overwrite it with mine",
                                          "Load it (U brings mine back)", "Cancel"};
    Buffer text = {0};
    buffer_printf(&text, "Something else has changed this %s since you opened it.",
                  kind_of_work(editor));
    append_encoding_warning(editor, &editor->source.entry, &text);
    const int32_t choice = dialog_choose(editor->app, "Changed on disk", buffer_text(&text),
                                         CHOICES, (int32_t)COUNT_OF(CHOICES), 0);
    buffer_free(&text);
    Error error;
    if (choice == 2 && !reread(editor, true, &error)) {
        dialog_tell(editor->app, "It does not open", error.message);
    }
    if (choice == 0) {
        return editor_save_as(editor);
    }
    return choice == 1 && write_to(editor, &editor->source.entry);
}

static bool ask_about_encoding(Editor *editor) {
    static const char *const CHOICES[] = {"Save as another file...", "Keep this reading and save",
                                          "Cancel"};
    Buffer text = {0};
    append_encoding_warning(editor, &editor->source.entry, &text);
    const int32_t choice =
        dialog_choose(editor->app, "This file is not UTF-8", buffer_text(&text) + 1, CHOICES,
                      (int32_t)COUNT_OF(CHOICES), 0);
    buffer_free(&text);
    if (choice == 0) {
        return editor_save_as(editor);
    }
    return choice == 1 && write_to(editor, &editor->source.entry);
}

bool editor_save(Editor *editor) {
    const Source *source = &editor->source;
    if (!is_writable(editor)) {
        return editor_save_as(editor);
    }
    const FileStamp stamp = stamp_of(editor, &source->entry);
    if (stamp.exists && !file_stamp_equal(stamp, source->stamp)) {
        return ask_about_conflict(editor);
    }
    return stamp.exists && source->was_legacy ? ask_about_encoding(editor)
                                              : write_to(editor, &source->entry);
}

/* Suggests the title in lower case with dashes, or else the name that the level came with. */
static void suggest_name(const Editor *editor, char out[SUGGESTION_BYTES]) {
    const Source *source = &editor->source;
    const char *title = editor->pack != NULL ? pack_model_pack(editor->pack)->name
                                             : model_template(&editor->model)->name;
    Buffer name = {0};
    buffer_append(&name, source->is_set && !is_writable(editor) ? "my-" : "");
    for (const char *at = *title != '\0' || !source->is_set ? title : source->entry.name;
         *at != '\0'; at++) {
        const unsigned char byte = (unsigned char)*at;
        if (byte > 127 || isalnum(byte)) {
            buffer_repeat(&name, (char)(byte > 127 ? byte : tolower(byte)), 1);
        } else if (name.length > 0 && name.data[name.length - 1] != '-' && at[1] != '\0') {
            buffer_append(&name, "-");
        }
    }
    if (name.length == 0) {
        buffer_printf(&name, "my-%s", kind_of_work(editor));
    }
    text_copy(out, SUGGESTION_BYTES, buffer_text(&name));
    buffer_free(&name);
}

static bool may_replace(Editor *editor, const LibraryEntry *entry) {
    static const char *const CHOICES[] = {"Choose another name", "Replace it"};
    Buffer text = {0};
    buffer_printf(&text, "%.700s is already there.", entry->path);
    append_encoding_warning(editor, entry, &text);
    const bool may =
        !stamp_of(editor, entry).exists ||
        dialog_choose(editor->app, "Replace that level?", buffer_text(&text), CHOICES, 2, 0) == 1;
    buffer_free(&text);
    return may;
}

bool editor_save_as(Editor *editor) {
    const LevelStore *store = &editor->store;
    char suggestion[SUGGESTION_BYTES];
    suggest_name(editor, suggestion);
    Error question;
    error_set(&question, "%sA name for your library%s. Enter alone takes %s.",
              editor->source.is_set && !is_writable(editor) ? "The original stays as it is. " : "",
              store->takes_paths ? ", or a path ending in .json" : "", suggestion);
    char answer[PATH_BYTES] = "";
    while (dialog_ask(editor->app, "Save as", question.message, answer, sizeof answer)) {
        LibraryEntry entry;
        if (store->ops->place(store->self, answer[0] != '\0' ? answer : suggestion, &entry,
                              &question) &&
            may_replace(editor, &entry)) {
            return write_to(editor, &entry);
        }
    }
    return false;
}

bool editor_may_close(Editor *editor) {
    static const char *const CHOICES[] = {"Save", "Discard them", "Cancel"};
    if (!editor_is_dirty(editor)) {
        return true;
    }
    editor_flush_draft(editor);
    const int32_t choice =
        dialog_choose(editor->app, "Unsaved changes",
                      editor->pack != NULL ? "Save your changes before closing this pack?"
                                           : "Save your changes before closing this level?",
                      CHOICES, 3, 0);
    if (choice == 1) {
        editor_discard_work(editor);
    }
    return choice == 1 || (choice == 0 && editor_save(editor));
}
