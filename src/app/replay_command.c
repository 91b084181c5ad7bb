#include <string.h>

#include "adapt/rerun.h"
#include "cli/launch.h"
#include "cli/options.h"
#include "cli/report.h"
#include "store/document_kind.h"
#include "store/replay_file.h"
#include "ui/play/offscreen.h"
#include "ui/watch.h"

static const Option OPTIONS[] = {
    {"cast", "OUT", "write an asciinema recording at 80x24, in place of showing it"},
    {NULL, NULL, NULL},
};

static Status fail_in(const char *path, const Error *cause) {
    Error error;
    file_error(&error, path, "%s", cause->message);
    return cli_fail(&error);
}

static Status print_report(const char *path, const Replay *replay) {
    Buffer text = {0};
    Error error;
    return report_write(replay, &text, &error) ? cli_print(&text) : fail_in(path, &error);
}

static Status watch(const Invocation *call, const Replay *replay) {
    Run run;
    Error error;
    if (!rerun_replay(replay, &run, NULL, &error)) {
        return fail_in(call->arguments[0], &error);
    }
    AppOptions options = launch_options(call);
    options.is_spectator = true;
    options.is_watch_only = true;
    const char *cast = option_text(call, "cast");
    if (cast != NULL) {
        const char *path = strcmp(cast, "-") == 0 ? "/dev/stdout" : cast;
        const bool is_saved = document_may_replace(&call->paths, path, DOCUMENT_OTHER, &error) &&
                              offscreen_write_cast(options, replay, path, &error);
        return is_saved ? STATUS_DONE : cli_fail(&error);
    }
    App *app = launch_open(&options);
    if (app == NULL) {
        return STATUS_FAILED;
    }
    watch_replay(app, replay, NULL);
    return launch_close(app);
}

static Status run(const Invocation *call) {
    Replay replay;
    Error error;
    if (call->json && option_given(call, "cast")) {
        return cli_usage(call, "give --json or --cast, not both");
    }
    if (!replay_file_load(call->arguments[0], &replay, &error)) {
        return cli_fail(&error);
    }
    const Status status =
        call->json ? print_report(call->arguments[0], &replay) : watch(call, &replay);
    replay_free(&replay);
    return status;
}

const CliCommand REPLAY_COMMAND = {
    .name = "replay",
    .arguments = "FILE",
    .summary = "Watch a replay saved by play --record",
    .details = "Left and Right skip five seconds. With --json it runs without a screen and\n"
               "prints the attempt's report.",
    .options = OPTIONS,
    .uses = USES_JSON | USES_SCREEN,
    .least_arguments = 1,
    .most_arguments = 1,
    .run = run,
};
