#include <unistd.h>

#include "base/memory.h"
#include "base/text.h"
#include "cli/options.h"
#include "features/host/setup.h"
#include "features/host/visit.h"

/* The operator's own data folder would be out of the players' reach, so it is not the default. */
static bool find_data(const Invocation *call, char out[PATH_BYTES], Error *error) {
    const char *given = option_text(call, "data");
    if (given == NULL || given[0] == '/') {
        return text_copy(out, PATH_BYTES, given != NULL ? given : HOSTED_DATA_FOLDER);
    }
    char here[PATH_BYTES];
    return (getcwd(here, sizeof here) != NULL && paths_join(out, here, given)) ||
           error_set(error, "give --data as an absolute path");
}

/* Every command parses the common options, but the settings would not carry these. */
static Status refuse_dropped_options(const Invocation *call) {
    static const char *const DROPPED[][2] = {
        {"fps", "; use --max-fps"},
        {"thrift", "; players can add the word thrift"},
        {"no-color", "; players can add the word no-color"},
        {"picture", "; players choose it in their settings"},
        {"lag", "; players can add the word lag=MS"},
        {"input", ""},
        {"seed", ""},
        {"player", ""},
        {"profile", ""},
        {"json", ""},
    };
    for (size_t i = 0; i < COUNT_OF(DROPPED); i++) {
        if (option_given(call, DROPPED[i][0])) {
            return cli_usage(call, "a server takes no --%s%s", DROPPED[i][0], DROPPED[i][1]);
        }
    }
    return STATUS_DONE;
}

static Status set_up(const Invocation *call, const SshdConfig *config) {
    const char *root = option_text(call, "root");
    if (root != NULL && root[0] != '/') {
        return cli_usage(call, "give --root as an absolute path");
    }
    Buffer script = {0};
    Error error;
    if (!setup_write(config, root != NULL ? root : "", &script, &error)) {
        return cli_usage(call, "%s", error.message);
    }
    if (!option_given(call, "apply")) {
        return cli_print_data(&script);
    }
    const bool ok = setup_run(buffer_text(&script), &error);
    buffer_free(&script);
    return ok ? STATUS_DONE : cli_fail(&error);
}

/* The settings may be meant for another machine, so an old sshd on this one is only a warning. */
static Status print_config(const Invocation *call, const SshdConfig *config) {
    Buffer text = {0};
    Error error;
    if (!sshd_config_write(config, &text, &error)) {
        return cli_usage(call, "%s", error.message);
    }
    if (!setup_check_installed_openssh(&error)) {
        cli_warn("%s", error.message);
    }
    return cli_print(&text);
}

static Status configure(const Invocation *call, const HostLimits *limits) {
    char data[PATH_BYTES];
    Error error;
    if (refuse_dropped_options(call) != STATUS_DONE) {
        return STATUS_USAGE;
    }
    if (call->paths.program[0] == '\0') {
        return cli_usage(call, "cannot tell where this program is; start it by its full path");
    }
    if (!find_data(call, data, &error)) {
        return cli_usage(call, "%s", error.message);
    }
    const char *user = option_text(call, "user");
    const SshdConfig config = {.program = call->paths.program,
                               .data = data,
                               .user = user != NULL ? user : "play",
                               .guest_user = option_text(call, "guest-user"),
                               .invited_only = option_given(call, "invited"),
                               .logs = option_given(call, "log"),
                               .limits = *limits};
    return option_given(call, "setup") ? set_up(call, &config) : print_config(call, &config);
}

static Status run(const Invocation *call) {
    HostLimits limits;
    if (!limits_read(call, &limits)) {
        return STATUS_USAGE;
    }
    if (!option_given(call, "setup") &&
        (option_given(call, "apply") || option_given(call, "root"))) {
        return cli_usage(call, "--apply and --root go with --setup");
    }
    if (option_given(call, "print-config") || option_given(call, "setup")) {
        return configure(call, &limits);
    }
    static const char *const FOR_CONFIG[] = {"user", "guest-user", "invited"};
    for (size_t i = 0; i < COUNT_OF(FOR_CONFIG); i++) {
        if (option_given(call, FOR_CONFIG[i])) {
            return cli_usage(call, "--%s goes with --print-config or --setup", FOR_CONFIG[i]);
        }
    }
    return visit_serve(call, &limits);
}

const CliCommand HOST_COMMAND = {
    .name = "host",
    .summary = "Serve a remote player; sshd runs this",
    .details = "OpenSSH is the server, and a player is their public key. To set one up:\n"
               "  sudo tempolane host --setup --apply\n"
               "Its data goes to /var/lib/tempolane unless --data is given.\n"
               "The steps are in hosting.md, which is installed in share/doc/tempolane.",
    .options = HOST_OPTIONS,
    .uses = USES_DATA,
    .run = run,
};
