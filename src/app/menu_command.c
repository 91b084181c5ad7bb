#include "app/menu.h"

#include "cli/launch.h"
#include "cli/options.h"

static const Option OPTIONS[] = {{"version", NULL, "show the version"}, {NULL, NULL, NULL}};

static Status run(const Invocation *call) {
    if (option_given(call, "version")) {
        Buffer text = {0};
        buffer_append(&text, PACKAGE_STRING "\n");
        return cli_print(&text);
    }
    const AppOptions options = launch_options(call);
    App *app = launch_open(&options);
    if (app == NULL) {
        return STATUS_FAILED;
    }
    menu_welcome(app, true);
    menu_show(app);
    return launch_close(app);
}

const CliCommand MENU_COMMAND = {
    .name = "",
    .summary = "A three-lane rhythm runner that can tell why a level is hard",
    .details = "With no command it opens the main menu. Every command has its own --help.",
    .options = OPTIONS,
    .uses = USES_INPUT | USES_DATA | USES_SCREEN,
    .run = run,
};
