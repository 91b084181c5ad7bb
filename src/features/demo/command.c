#include "features/demo/demo.h"

#include "cli/launch.h"
#include "cli/options.h"
#include "cli/subject.h"
#include "game/mode.h"

#define MOST_SECONDS 1e9

static const Option OPTIONS[] = {
    {"seconds", "N", "stop after N seconds"},
    {"mode", "M", "show only {modes}"},
    {NULL, NULL, NULL},
};

static Status show(const Invocation *call, const DemoSpec *spec) {
    AppOptions options = launch_options(call);
    options.is_spectator = true;
    options.is_watch_only = true;
    App *app = launch_open(&options);
    if (app == NULL) {
        return STATUS_FAILED;
    }
    demo_show(app, spec);
    return launch_close(app);
}

static Status show_level(const Invocation *call, DemoSpec spec) {
    Template level = template_default();
    Status status = subject_playable_level(call, call->arguments[0], &level);
    if (status == STATUS_DONE) {
        spec.level = &level;
        status = show(call, &spec);
    }
    template_free(&level);
    return status;
}

static Status run(const Invocation *call) {
    DemoSpec spec = {0};
    double seconds = 0;
    const char *mode = option_text(call, "mode");
    Error error;
    if (!option_number(call, "seconds", 0.001, MOST_SECONDS, &seconds)) {
        return STATUS_USAGE;
    }
    if (mode != NULL && !mode_parse(mode, &spec.mode, &error)) {
        return cli_usage(call, "%s", error.message);
    }
    if (mode != NULL && call->argument_count > 0) {
        return cli_usage(call, "give a level or --mode, not both");
    }
    spec.limit_ms = (int64_t)(seconds * 1000 + 0.5);
    Subject subject = {0};
    /* Only a player who comes from saved data is worth opening the database for. */
    const bool is_saved =
        call->player != NULL && !player_parse(call->player, &subject.player, &error);
    Status status = is_saved ? subject_open(call, &subject) : STATUS_DONE;
    if (status != STATUS_DONE) {
        return status;
    }
    spec.player = call->player == NULL ? NULL : &subject.player;
    status = call->argument_count > 0 ? show_level(call, spec) : show(call, &spec);
    subject_close(&subject);
    return status;
}

const CliCommand DEMO_COMMAND = {
    .name = "demo",
    .arguments = "[LEVEL]",
    .summary = "Watch a simulated player, until a key is pressed",
    .details = "It goes through levels, modes and looks for as long as it is left alone. The\n"
               "caption compares its wins with what the evaluator predicted.",
    .options = OPTIONS,
    .uses = USES_PLAYER | USES_INPUT | USES_SEED | USES_SCREEN,
    .most_arguments = 1,
    .run = run,
};
