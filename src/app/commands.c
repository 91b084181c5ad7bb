/* The table of commands, and the two commands that only open a screen. */
#include "app/commands.h"

#include "app/menu.h"
#include "cli/launch.h"
#include "cli/options.h"
#include "features/analysis/analysis.h"
#include "features/demo/demo.h"
#include "features/editor/editor.h"
#include "features/host/host.h"
#include "features/packs/packs.h"
#include "features/profile/profile.h"
#include "features/social/social.h"
#include "features/songs/songs.h"
#include "features/study/study.h"
#include "ui/calibration.h"
#include "ui/key_test.h"

static const Option MENU_OPTIONS[] = {{"version", NULL, "show the version"}, {NULL, NULL, NULL}};

static Status run_menu(const Invocation *call) {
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
    .options = MENU_OPTIONS,
    .uses = USES_INPUT | USES_DATA | USES_SCREEN,
    .run = run_menu,
};

static const Option KEYS_OPTIONS[] = {
    {"calibrate", NULL, "only measure the keyboard, as a first run does"}, {NULL, NULL, NULL}};

static Status run_keys(const Invocation *call) {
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

static const CliCommand KEYS_COMMAND = {
    .name = "keys",
    .summary = "Show what the terminal sends and the holds derived from it",
    .details = "Holding a key there also calibrates the keyboard for your profile.",
    .options = KEYS_OPTIONS,
    .uses = USES_INPUT | USES_DATA | USES_SCREEN,
    .run = run_keys,
};

/* In the order of --help and of the manual. */
const CliCommand *const CLI_COMMANDS[] = {
    &PLAY_COMMAND,
    &DEMO_COMMAND,
    &EDIT_COMMAND,
    &INSPECT_COMMAND,
    &SIMULATE_COMMAND,
    &EVOLVE_COMMAND,
    &COMPOSE_COMMAND,
    &CHECK_COMMAND,
    &DIFF_COMMAND,
    &REPLAY_COMMAND,
    &KEYS_COMMAND,
    &LEVELS_COMMAND,
    &PACK_COMMAND,
    &SCORES_COMMAND,
    &PROFILE_COMMAND,
    &HOST_COMMAND,
    &ADMIN_COMMAND,
    &STUDY_COMMAND,
    NULL,
};
