/* The real `mosh` command against the real sshd. */
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "ssh/client.h"
#include "ssh/server.h"
#include "support/testing.h"

static Pty *mosh(const Server *server, const ScratchPath *key, const char *const *words) {
    char ssh[sizeof key->text + 256];
    (void)snprintf(ssh, sizeof ssh,
                   "--ssh=ssh -F/dev/null -oBatchMode=yes -oIdentitiesOnly=yes -oIdentityAgent=none"
                   " -oStrictHostKeyChecking=no -oUserKnownHostsFile=/dev/null -oLogLevel=ERROR"
                   " -p %d -i '%s'",
                   (int)server->port, key->text);
    const char *args[8] = {ssh, "play@127.0.0.1", "--"};
    for (size_t i = 0; words != NULL && words[i] != NULL; i++) {
        args[3 + i] = words[i];
    }
    return pty_start((PtyOptions){.command = {.program = "mosh", .args = args}});
}

static Server start(const char *const *options) {
    if (access("/usr/bin/mosh", X_OK) != 0) {
        print_message("Skipped: mosh is not installed.\n");
        skip();
    }
    return server_start(options);
}

static void expect_refusal(Pty *pty, const char *reason) {
    assert_int_not_equal(pty_wait_exit(pty), 0);
    assert_non_null(strstr(buffer_text(&pty->transcript), reason));
    pty_free(pty);
}

static void mosh_reaches_the_game_as_the_same_player_within_the_limits(void **state) {
    (void)state;
    Server server = start(ARGS("--max-mosh", "1", "--max-per-key", "1"));
    const ScratchPath key = client_new_key();
    const ScratchPath other = client_new_key();
    Pty *pty = mosh(&server, &key, NULL);
    pty_expect(pty, "What is your name?");
    pty_expect(pty, "Behind mosh");
    pty_type(pty, "Roamer");
    pty_key(pty, "Enter");
    pty_expect_gone(pty, "What is your name?");
    expect_refusal(mosh(&server, &other, NULL), "no room for more than 1 mosh");
    expect_refusal(mosh(&server, &key, NULL), "your key");
    pty_key(pty, "Ctrl-C");
    assert_int_equal(pty_wait_exit(pty), 0);
    pty_free(pty);
    server_await_players(&server, 0);

    pty = client_connect(server.port, &key, NULL);
    client_reach_menu(pty);
    pty_expect(pty, "Roamer");
    pty_free(pty);
    server_stop(&server);
}

static void mosh_runs_no_command_and_can_be_switched_off(void **state) {
    (void)state;
    Server server = start(ARGS("--max-mosh", "0"));
    const ScratchPath key = client_new_key();
    expect_refusal(mosh(&server, &key, ARGS("sh")), "the game and nothing else");
    expect_refusal(mosh(&server, &key, ARGS("demo")), "has switched mosh off");
    server_stop(&server);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(mosh_reaches_the_game_as_the_same_player_within_the_limits),
        cmocka_unit_test(mosh_runs_no_command_and_can_be_switched_off),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
