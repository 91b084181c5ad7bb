#include "cli/launch.h"

AppOptions launch_options(const Invocation *call) {
    return (AppOptions){
        .paths = call->paths,
        .profile = call->profile,
        .has_input = call->has_input,
        .input = call->input,
        .has_seed = call->has_seed,
        .seed = call->seed,
        .fps = call->fps,
        .thrift = call->thrift,
        .no_colour = call->no_colour,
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
