#include "cli/launch.h"

#include <string.h>
#include <unistd.h>

#include "store/file.h"
#include "store/pack_file.h"

static bool names_standard_input(const char *word) {
    char file[PATH_BYTES];
    pack_split_path(word, file);
    return file_descriptor_named(file) == STDIN_FILENO || strcmp(file, "-") == 0;
}

static bool reads_standard_input(const Invocation *call) {
    bool reads = false;
    for (int32_t i = 0; i < call->argument_count; i++) {
        reads = reads || names_standard_input(call->arguments[i]);
    }
    for (int32_t i = 0; i < call->given_count; i++) {
        reads = reads || names_standard_input(call->given[i].value);
    }
    return reads;
}

AppOptions launch_options(const Invocation *call) {
    return (AppOptions){
        .paths = call->paths,
        .profile = call->profile,
        .has_input = call->has_input,
        .input = call->input,
        .has_seed = call->has_seed,
        .seed = call->seed,
        .fps = call->fps,
        .has_picture = call->has_picture,
        .picture = (Picture)call->picture,
        .has_lag = call->has_lag,
        .lag_ms = call->lag_ms,
        .thrift = call->thrift,
        .no_colour = call->no_colour,
        .always_ncurses = call->always_ncurses,
        .input_was_data = reads_standard_input(call),
    };
}

App *launch_open(const AppOptions *options) {
    Error error;
    App *app = app_open(options, &error);
    if (app == NULL) {
        cli_fail(&error);
    }
    return app;
}

Status launch_close(App *app) {
    const ExitMessage message = app_close(app);
    if (message.text[0] != '\0') {
        cli_warn("%s", message.text);
    }
    return message.is_failure ? STATUS_FAILED : STATUS_DONE;
}
