#include <string.h>

#include "cli/launch.h"
#include "cli/subject.h"
#include "ui/editor/enter.h"
#include "ui/editor/file_shelf.h"

typedef struct {
    EditorStart start;
    LibraryEntry entry;
    Template level;
    TemplateWarnings warnings;
} Request;

/* A file name that nothing has yet starts a new level there, as in a text editor. */
static bool read_level(const Invocation *call, const char *name, Request *request, Error *error) {
    FileShelf files;
    const Shelf shelf = file_shelf(&files, &call->paths);
    const bool is_found = shelf.ops->find(shelf.self, name, &request->entry, error);
    request->start.entry = &request->entry;
    if (file_has_suffix(name, ".json") &&
        (!is_found || file_kind(request->entry.path) == FILE_MISSING)) {
        return shelf.ops->place(shelf.self, name, &request->entry, error);
    }
    request->start.template = &request->level;
    request->start.warnings = &request->warnings;
    const bool is_as_typed = request->entry.origin == LEVEL_FROM_PATH;
    return is_found && template_file_load(is_as_typed ? name : request->entry.path, &request->level,
                                          &request->warnings, error);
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
    if (strcmp(name, "next") == 0) {
        request->start.template = &request->level;
        return subject_level(call, name, NULL, &request->level);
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
    Request request = {.level = template_default()};
    Status status = read_request(call, &request);
    if (status == STATUS_DONE) {
        status = edit(call, &request.start);
    }
    template_free(&request.level);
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
