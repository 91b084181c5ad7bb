/* The ways into the editor: from another screen, and as the `edit` command. */
#include <stdlib.h>
#include <string.h>

#include "cli/launch.h"
#include "cli/options.h"
#include "cli/subject.h"
#include "features/editor/editor.h"
#include "features/editor/screen/screen.h"
#include "store/level_store.h"
#include "ui/attendance.h"
#include "ui/hosting.h"

enum { HOSTED_HISTORY_BYTES = 16 * 1024 * 1024 };

/* What the editor opens with. If none of the last four is set, the designer chooses a level. */
typedef struct {
    const char *player;          /* as --player names it; NULL for the average one */
    const AttemptFiles *results; /* may be NULL */
    const StoredLevel *loaded;
    const LibraryEntry *pack;
    const Template *unsaved;     /* a level that has no file */
    const LibraryEntry *planned; /* a file that has no level yet */
} EditorStart;

static LevelStore level_store_for(const App *app, FileStore *files) {
    const Hosting *hosting = app->options.hosting;
    return hosting != NULL ? hosting->store : file_store(files, &app->options.paths);
}

static bool open_first(Editor *editor, const EditorStart *start) {
    if (editor_offer_drafts(editor)) {
        return true;
    }
    Error error;
    if (start->pack != NULL && !editor_open_pack(editor, start->pack, &error)) {
        app_leave(editor->app, error.message, true);
        return false;
    }
    if (start->pack != NULL) {
        return true;
    }
    if (start->loaded != NULL) {
        editor_start_loaded(editor, start->loaded);
    } else if (start->unsaved != NULL) {
        editor_start_new(editor, template_copy(start->unsaved));
        model_set_saved(&editor->model, template_copy(start->unsaved));
    } else if (start->planned != NULL) {
        editor_start_new(editor, model_new_level());
        editor->source = (Source){.is_set = true, .entry = *start->planned};
        model_say(&editor->model, TONE_WARNING,
                  "A new file: S creates %s. Shift-X clears it, to type your own notes.",
                  file_base_name(start->planned->path));
    } else {
        return editor_pick(editor);
    }
    return true;
}

static void keep_unsaved_work(Editor *editor) {
    if (!editor_is_dirty(editor)) {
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

/* Opening a pack from a level, or a level from a pack, ends the one screen and starts the other. */
static void run_screens(Editor *editor) {
    const Activity before = attendance_begin(editor->app, DOING_EDITING, NULL);
    bool was_pack = false;
    do {
        was_pack = editor->pack != NULL;
        if (was_pack) {
            editor_run_pack(editor);
        } else {
            editor_run(editor);
        }
    } while (was_pack != (editor->pack != NULL) && !editor->app->is_leaving);
    attendance_end(editor->app, &before);
}

static void editor_start(App *app, const EditorStart *start) {
    FileStore files;
    Editor *editor = memory_new(1, sizeof *editor);
    editor->app = app;
    editor->results = start->results;
    profile_set_edited(app->profile);
    editor->store = level_store_for(app, &files);
    editor->model.document.most_bytes = app->options.hosting != NULL ? HOSTED_HISTORY_BYTES : 0;
    Error error;
    if (!editor_set_player(editor, start->player != NULL ? start->player : "average",
                           app->options.has_input ? &app->options.input : NULL, &error)) {
        app_leave(app, error.message, true);
    } else if (open_first(editor, start)) {
        run_screens(editor);
        keep_unsaved_work(editor);
    }
    pack_model_free(editor->pack);
    model_free(&editor->model);
    free(editor);
}

/* Looks in the list first, because only the list says whether a path is a shipped level. */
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
    StoredLevel loaded;
    Error error;
    const bool is_found = find_listed(store, entry_path, &entry, &error);
    if (is_found && store.takes_paths && pack_file_count(entry.path) > 0) {
        editor_start(app, &(EditorStart){.pack = &entry});
        return;
    }
    if (!is_found || !level_store_load(store, &entry, &loaded, &error)) {
        app_notice(app, TONE_BAD, "%s", error.message);
        return;
    }
    editor_start(app, &(EditorStart){.loaded = &loaded});
    template_free(&loaded.template);
}

void editor_enter_copy(App *app, const Template *template) {
    editor_start(app, &(EditorStart){.unsaved = template});
}

typedef struct {
    EditorStart start;
    StoredLevel level;
} Request;

/* A file name that nothing has yet starts a new level there, as in a text editor. */
static bool read_level(const Invocation *call, const char *name, Request *request, Error *error) {
    FileStore files;
    const LevelStore store = file_store(&files, &call->paths);
    LibraryEntry entry;
    const bool is_found = store.ops->find(store.self, name, &entry, error);
    if (file_has_suffix(name, ".json") && (!is_found || file_kind(entry.path) == FILE_MISSING)) {
        request->start.planned = &request->level.entry;
        return store.ops->place(store.self, name, &request->level.entry, error);
    }
    if (is_found && pack_file_count(entry.path) > 0) {
        if (!file_is_ordinary(entry.path)) {
            return file_error(error, entry.path, "save this pack to a file, and edit that");
        }
        Pack pack;
        const bool is_read = pack_file_load(entry.path, &pack, NULL, error);
        pack_free(&pack);
        request->level.entry = entry;
        request->start.pack = &request->level.entry;
        return is_read;
    }
    /* What comes from a pipe has no file to be saved to. */
    char file[PATH_BYTES];
    pack_split_path(is_found ? entry.path : "", file);
    if (file_descriptor_named(file) >= 0 || file_kind(file) == FILE_SPECIAL) {
        request->start.unsaved = &request->level.template;
    } else {
        request->start.loaded = &request->level;
    }
    return is_found && level_store_load(store, &entry, &request->level, error);
}

static Status read_request(const Invocation *call, Request *request) {
    Subject subject;
    const Status status = subject_open(call, &subject);
    if (status != STATUS_DONE) {
        return status;
    }
    subject_close(&subject);
    request->start.player = call->player;
    if (call->argument_count == 0) {
        return STATUS_DONE;
    }
    const char *name = call->arguments[0];
    if (strcmp(name, NEXT_LEVEL_NAME) == 0) {
        request->start.unsaved = &request->level.template;
        return subject_level(call, name, NULL, &request->level.template);
    }
    Error error;
    return read_level(call, name, request, &error) ? STATUS_DONE : cli_fail(&error);
}

static Status edit(const Invocation *call, const EditorStart *start) {
    const AppOptions options = launch_options(call);
    App *app = launch_open(&options);
    if (app == NULL) {
        return STATUS_FAILED;
    }
    editor_start(app, start);
    return launch_close(app);
}

static Status run(const Invocation *call) {
    Request request = {.level.template = template_default()};
    Status status = read_request(call, &request);
    AttemptFiles results = {0};
    if (status == STATUS_DONE && option_given(call, "results")) {
        status = profile_read_results(call, &results);
        request.start.results = &results;
    }
    if (status == STATUS_DONE) {
        status = edit(call, &request.start);
    }
    attempt_files_free(&results);
    template_free(&request.level.template);
    return status;
}

static const Option OPTIONS[] = {
    {"results", "PATH", "show these attempts, as inspect does, and not those on the data folder"},
    {NULL, NULL, NULL},
};

const CliCommand EDIT_COMMAND = {
    .name = "edit",
    .arguments = "[LEVEL]",
    .summary = "Edit a level and see how hard it is",
    .details = "LEVEL is a path, the name of a shipped or saved level, or next. A name ending in\n"
               ".json that no file has yet starts a new level there. Without one, you choose.\n"
               "A pack opens as the list of its levels. Press ? in the editor for its keys.",
    .options = OPTIONS,
    .uses = USES_PLAYER | USES_INPUT | USES_SEED | USES_DATA | USES_SCREEN,
    .most_arguments = 1,
    .run = run,
};
