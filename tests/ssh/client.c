#include "ssh/client.h"

#include <stdio.h>
#include <string.h>

#include "base/memory.h"
#include "support/testing.h"

enum { MOST_ARGS = 48, MOST_STEPS_BACK = 40, STEP_BACK_MS = 400, SELECT_MS = 20000 };

typedef struct {
    const char *args[MOST_ARGS];
    size_t count;
    char port[16];
} CommandLine;

ScratchPath client_new_key(void) {
    const ScratchPath folder = scratch_folder();
    const ScratchPath key = scratch_join(&folder, "key");
    CommandResult result = command_run((Command){
        .program = "ssh-keygen", .args = ARGS("-q", "-t", "ed25519", "-N", "", "-f", key.text)});
    assert_int_equal(result.status, 0);
    command_free(&result);
    return key;
}

static void add(CommandLine *line, const char *const *args) {
    for (; args != NULL && *args != NULL; args++) {
        assert_true(line->count + 1 < MOST_ARGS);
        line->args[line->count++] = *args;
    }
}

static Command command_for(const Visit *visit, const char *terminal_option, CommandLine *line) {
    *line = (CommandLine){0};
    (void)snprintf(line->port, sizeof line->port, "%d", (int)visit->port);
    if (visit->inside != NULL) {
        add(line, visit->inside + 1);
        add(line, ARGS("ssh"));
    }
    add(line, visit->options);
    add(line,
        ARGS("-F/dev/null", "-oBatchMode=yes", "-oIdentitiesOnly=yes", "-oIdentityAgent=none",
             "-oStrictHostKeyChecking=no", "-oUserKnownHostsFile=/dev/null",
             "-oGlobalKnownHostsFile=/dev/null", "-oLogLevel=ERROR", "-oSendEnv=LANG",
             terminal_option, "-p", line->port, "-l", visit->user != NULL ? visit->user : "play"));
    add(line,
        visit->key != NULL ? ARGS("-i", visit->key->text) : ARGS("-oPubkeyAuthentication=no"));
    add(line, ARGS("--", "127.0.0.1", visit->words));
    return (Command){.program = visit->inside != NULL ? visit->inside[0] : "ssh",
                     .args = line->args,
                     .env = visit->terminal.command.env};
}

Pty *client_visit(Visit visit) {
    CommandLine line;
    PtyOptions options = visit.terminal;
    options.command = command_for(&visit, "-t", &line);
    return pty_start(options);
}

Pty *client_connect(int32_t port, const ScratchPath *key, const char *words) {
    return client_visit(
        (Visit){.port = port, .key = key, .words = words, .terminal.emulation = EMULATE_KITTY});
}

CommandResult client_run(Visit visit) {
    CommandLine line;
    return command_run(command_for(&visit, "-T", &line));
}

void client_give_name(Pty *pty, const char *name) {
    pty_expect(pty, "What is your name?");
    pty_expect(pty, "paste the command reset");
    pty_type(pty, name);
    pty_key(pty, "Enter");
    pty_expect_gone(pty, "What is your name?");
}

void client_reach_menu(Pty *pty) {
    for (int32_t i = 0;
         i < MOST_STEPS_BACK && !pty->exited && !pty_wait_for(pty, "Leaderboards", STEP_BACK_MS);
         i++) {
        pty_key(pty, pty_shows(pty, "Quit for now") ? "q" : "Escape");
    }
    pty_expect(pty, "Leaderboards");
}

bool client_has_selected_easy_level(Pty *pty) {
    const char *selected = strstr(pty_screen(pty), "\n >");
    const char *name = selected != NULL ? strstr(selected, " Easy ") : NULL;
    return name != NULL && memchr(selected + 1, '\n', (size_t)(name - selected)) == NULL;
}

void client_select_easy_level(Pty *pty) {
    pty_key(pty, "l");
    pty_expect(pty, "First Steps");
    pty_key(pty, "End");
    const int64_t end_ms = pty_now_ms() + SELECT_MS;
    while (!client_has_selected_easy_level(pty) && pty_now_ms() < end_ms) {
        pty_run_for(pty, 20);
    }
    assert_true(client_has_selected_easy_level(pty));
}
