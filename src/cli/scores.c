#include "cli/command.h"

static Status run(const Invocation *call) {
    return cli_usage(call, "this command is not built yet");
}

const CliCommand SCORES_COMMAND = {
    .name = "scores", .summary = "Not built yet", .most_arguments = ANY_NUMBER, .run = run};
