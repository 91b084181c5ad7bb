#include <string.h>

#include "cli/launch.h"
#include "cli/subject.h"
#include "features/editor/enter.h"
#include "features/editor/store/file_store.h"

typedef struct {
    EditorStart start;
    ShelvedLevel level;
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
    request->start.loaded = &request->level;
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
    if (status == STATUS_DONE) {
        status = edit(call, &request.start);
    }
    template_free(&request.level.template);
    return status;
}

const CliCommand EDIT_COMMAND = {
    .name = "edit",
    .arguments = "[LEVEL]",
    .summary = "Edit a level and see how hard it is",
    .details = "LEVEL is a path, the name of a shipped or saved level, or next. A name ending in\n"
               ".json that no file has yet starts a new level there. Without one, you choose.\n"
               "Press ? in the editor for its keys.",
    .uses = USES_PLAYER | USES_INPUT | USES_SEED | USES_DATA | USES_SCREEN,
    .most_arguments = 1,
    .run = run,
};
