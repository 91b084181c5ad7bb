#include <unistd.h>

#include "base/memory.h"
#include "base/text.h"
#include "cli/options.h"
#include "features/host/sshd_config.h"
#include "features/host/visit.h"

/* The operator's own data folder would be out of the players' reach, so it is not the default. */
static bool find_data(const Invocation *call, char out[PATH_BYTES], Error *error) {
    const char *given = option_text(call, "data");
    if (given == NULL || given[0] == '/') {
        return text_copy(out, PATH_BYTES, given != NULL ? given : "/var/lib/tempolane");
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
        {"input", ""},
        {"seed", ""},
        {"player", ""},
        {"profile", ""},
        {"json", ""},
    };
    for (size_t i = 0; i < COUNT_OF(DROPPED); i++) {
        if (option_given(call, DROPPED[i][0])) {
            return cli_usage(call, "--print-config takes no --%s%s", DROPPED[i][0], DROPPED[i][1]);
        }
    }
    return STATUS_DONE;
}

static Status print_config(const Invocation *call, const HostLimits *limits) {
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
    Buffer text = {0};
    return sshd_config_write(&config, &text, &error) ? cli_print(&text)
                                                     : cli_usage(call, "%s", error.message);
}

static Status run(const Invocation *call) {
    HostLimits limits;
    if (!limits_read(call, &limits)) {
        return STATUS_USAGE;
    }
    if (option_given(call, "print-config")) {
        return print_config(call, &limits);
    }
    static const char *const FOR_CONFIG[] = {"user", "guest-user", "invited"};
    for (size_t i = 0; i < COUNT_OF(FOR_CONFIG); i++) {
        if (option_given(call, FOR_CONFIG[i])) {
            return cli_usage(call, "--%s goes with --print-config", FOR_CONFIG[i]);
        }
    }
    return visit_serve(call, &limits);
}

const CliCommand HOST_COMMAND = {
    .name = "host",
    .summary = "Serve a remote player; sshd runs this",
    .details = "OpenSSH is the server, and a player is their public key. To set one up:\n"
               "  tempolane host --print-config > /etc/ssh/sshd_config.d/tempolane.conf\n"
               "Its data goes to /var/lib/tempolane unless --data is given.\n"
               "The steps are in hosting.md, which is installed in share/doc/tempolane.",
    .options = HOST_OPTIONS,
    .uses = USES_DATA,
    .run = run,
};
