#include "cli/command.h"

static Status run(const Invocation *call) {
    return cli_usage(call, "this command is not built yet");
}

const CliCommand EDIT_COMMAND = {
    .name = "edit", .summary = "Not built yet", .most_arguments = ANY_NUMBER, .run = run};
