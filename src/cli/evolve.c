#include "cli/command.h"

static Status run(const Invocation *call) {
    return cli_usage(call, "this command is not built yet");
}

const CliCommand EVOLVE_COMMAND = {
    .name = "evolve", .summary = "Not built yet", .most_arguments = ANY_NUMBER, .run = run};
