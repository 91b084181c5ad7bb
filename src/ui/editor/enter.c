#include "ui/editor/enter.h"

#include <stdlib.h>
#include <string.h>

#include "ui/editor/editor.h"
#include "ui/editor/file_shelf.h"
#include "ui/hosting/hosting.h"

enum { HOSTED_HISTORY_BYTES = 16 * 1024 * 1024 };

static Shelf shelf_for(const App *app, FileShelf *files) {
    const Hosting *hosting = app->options.hosting;
    return hosting != NULL ? hosting->shelf : file_shelf(files, &app->options.paths);
}

static bool open_first(Editor *editor, const EditorStart *start) {
    if (editor_offer_drafts(editor)) {
        return true;
    }
    if (start->loaded != NULL) {
        editor_start_loaded(editor, start->loaded);
    } else if (start->unsaved != NULL) {
        editor_start_new(editor, template_copy(start->unsaved));
        desk_set_saved(&editor->desk, template_copy(start->unsaved));
    } else if (start->planned != NULL) {
        editor_start_new(editor, template_default());
        editor->source = (Source){.is_set = true, .entry = *start->planned};
        desk_say(&editor->desk, TONE_WARNING, "A new file: S creates %s", start->planned->path);
    } else {
        return editor_pick(editor);
    }
    return true;
}

static void keep_unsaved_work(Editor *editor) {
    if (!editor->desk.is_dirty) {
        editor_drop_draft(editor);
        return;
    }
    const bool is_kept = editor_flush_draft(editor);
    editor->shelf.ops->leave_draft(editor->shelf.self);
    app_leave(editor->app,
              is_kept ? "your unsaved work is kept, and the editor will offer it next time"
                      : "your unsaved work could not be kept",
              !is_kept);
}

void editor_start(App *app, const EditorStart *start) {
    FileShelf files;
    Editor *editor = memory_new(1, sizeof *editor);
    editor->app = app;
    editor->shelf = shelf_for(app, &files);
    editor->desk.document.most_bytes = app->options.hosting != NULL ? HOSTED_HISTORY_BYTES : 0;
    Error error;
    if (!editor_judge_by(editor, start->player != NULL ? start->player : "average",
                         app->options.has_input ? &app->options.input : NULL, &error)) {
        app_leave(app, error.message, true);
    } else if (open_first(editor, start)) {
        editor_run(editor);
        keep_unsaved_work(editor);
    }
    desk_free(&editor->desk);
    free(editor);
}

/* The list knows a shipped level for one; its path alone does not. */
static bool find_listed(Shelf shelf, const char *path, LibraryEntry *entry, Error *error) {
    Library library = {0};
    shelf.ops->list(shelf.self, &library, NULL);
    int32_t index = library.count - 1;
    while (index >= 0 && strcmp(library.entries[index].path, path) != 0) {
        index--;
    }
    if (index >= 0) {
        *entry = library.entries[index];
    }
    library_free(&library);
    return index >= 0 || shelf.ops->find(shelf.self, path, entry, error);
}

void editor_enter(App *app, const char *entry_path) {
    if (entry_path == NULL) {
        editor_start(app, &(EditorStart){0});
        return;
    }
    FileShelf files;
    const Shelf shelf = shelf_for(app, &files);
    LibraryEntry entry;
    ShelvedLevel loaded;
    Error error;
    if (!find_listed(shelf, entry_path, &entry, &error) ||
        !shelf_load(shelf, &entry, &loaded, &error)) {
        app_notice(app, TONE_BAD, "%s", error.message);
        return;
    }
    editor_start(app, &(EditorStart){.loaded = &loaded});
    template_free(&loaded.template);
}

void editor_enter_copy(App *app, const Template *template) {
    editor_start(app, &(EditorStart){.unsaved = template});
}
