#include "features/editor/enter.h"

#include <stdlib.h>
#include <string.h>

#include "features/editor/screen/editor.h"
#include "features/editor/store/file_store.h"
#include "features/host/hosting.h"

enum { HOSTED_HISTORY_BYTES = 16 * 1024 * 1024 };

static LevelStore level_store_for(const App *app, FileStore *files) {
    const Hosting *hosting = app->options.hosting;
    return hosting != NULL ? hosting->store : file_store(files, &app->options.paths);
}

static bool open_first(Editor *editor, const EditorStart *start) {
    if (editor_offer_drafts(editor)) {
        return true;
    }
    if (start->loaded != NULL) {
        editor_start_loaded(editor, start->loaded);
    } else if (start->unsaved != NULL) {
        editor_start_new(editor, template_copy(start->unsaved));
        model_set_saved(&editor->model, template_copy(start->unsaved));
    } else if (start->planned != NULL) {
        editor_start_new(editor, template_default());
        editor->source = (Source){.is_set = true, .entry = *start->planned};
        model_say(&editor->model, TONE_WARNING, "A new file: S creates %s", start->planned->path);
    } else {
        return editor_pick(editor);
    }
    return true;
}

static void keep_unsaved_work(Editor *editor) {
    if (!editor->model.is_dirty) {
        editor_drop_draft(editor);
        return;
    }
    const bool is_kept = editor_flush_draft(editor);
    editor->store.ops->leave_draft(editor->store.self);
    app_leave(editor->app,
              is_kept ? "your unsaved work is kept, and the editor will offer it next time"
                      : "your unsaved work could not be kept",
              !is_kept);
}

void editor_start(App *app, const EditorStart *start) {
    FileStore files;
    Editor *editor = memory_new(1, sizeof *editor);
    editor->app = app;
    editor->store = level_store_for(app, &files);
    editor->model.document.most_bytes = app->options.hosting != NULL ? HOSTED_HISTORY_BYTES : 0;
    Error error;
    if (!editor_judge_by(editor, start->player != NULL ? start->player : "average",
                         app->options.has_input ? &app->options.input : NULL, &error)) {
        app_leave(app, error.message, true);
    } else if (open_first(editor, start)) {
        editor_run(editor);
        keep_unsaved_work(editor);
    }
    model_free(&editor->model);
    free(editor);
}

/* The list knows a shipped level for one; its path alone does not. */
static bool find_listed(LevelStore store, const char *path, LibraryEntry *entry, Error *error) {
    Library library = {0};
    store.ops->list(store.self, &library, NULL);
    int32_t index = library.count - 1;
    while (index >= 0 && strcmp(library.entries[index].path, path) != 0) {
        index--;
    }
    if (index >= 0) {
        *entry = library.entries[index];
    }
    library_free(&library);
    return index >= 0 || store.ops->find(store.self, path, entry, error);
}

void editor_enter(App *app, const char *entry_path) {
    if (entry_path == NULL) {
        editor_start(app, &(EditorStart){0});
        return;
    }
    FileStore files;
    const LevelStore store = level_store_for(app, &files);
    LibraryEntry entry;
    ShelvedLevel loaded;
    Error error;
    if (!find_listed(store, entry_path, &entry, &error) ||
        !level_store_load(store, &entry, &loaded, &error)) {
        app_notice(app, TONE_BAD, "%s", error.message);
        return;
    }
    editor_start(app, &(EditorStart){.loaded = &loaded});
    template_free(&loaded.template);
}

void editor_enter_copy(App *app, const Template *template) {
    editor_start(app, &(EditorStart){.unsaved = template});
}
