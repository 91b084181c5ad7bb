#include "cli/launch.h"
#include "cli/options.h"
#include "ui/calibration.h"
#include "ui/key_test.h"

static const Option OPTIONS[] = {
    {"calibrate", NULL, "only measure the keyboard, as a first run does"}, {NULL, NULL, NULL}};

static Status run(const Invocation *call) {
    const AppOptions options = launch_options(call);
    App *app = launch_open(&options);
    if (app == NULL) {
        return STATUS_FAILED;
    }
    if (option_given(call, "calibrate")) {
        calibration_run(app);
    } else {
        key_test_show(app);
    }
    return launch_close(app);
}

const CliCommand KEYS_COMMAND = {
    .name = "keys",
    .summary = "Show what the terminal sends and the holds derived from it",
    .details = "Holding a key there also calibrates the keyboard for your profile.",
    .options = OPTIONS,
    .uses = USES_INPUT | USES_DATA | USES_SCREEN,
    .run = run,
};
