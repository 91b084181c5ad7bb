/* What a real sshd, set up from --print-config, refuses. */
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/memory.h"
#include "ssh/client.h"
#include "ssh/relay.h"
#include "ssh/server.h"
#include "support/testing.h"

enum { PATIENCE_MS = 20000, STEP_MS = 10 };

static Server server;

static int stop_server(void **state) {
    (void)state;
    server_stop(&server);
    return 0;
}

static void assert_refused(Visit visit, const char *reason) {
    visit.port = server.port;
    CommandResult result = client_run(visit);
    assert_int_not_equal(result.status, 0);
    assert_string_equal(result.out, "");
    assert_contains(result.err, reason);
    command_free(&result);
}

static void commands_and_sftp_are_refused(void **state) {
    (void)state;
    server = server_start(NULL);
    const ScratchPath key = client_new_key();
    static const char *const COMMANDS[] = {"touch made", "demo; touch made", "$(touch made)",
                                           "scp -t made"};
    for (size_t i = 0; i < COUNT_OF(COMMANDS); i++) {
        assert_refused((Visit){.key = &key, .words = COMMANDS[i]},
                       "runs the game and nothing else");
    }
    assert_false(scratch_exists(scratch_join(&server.folder, "made").text));
    /* sshd drops what a subsystem writes to standard error, so only the status tells. */
    CommandResult result = client_run(
        (Visit){.port = server.port, .key = &key, .words = "sftp", .options = ARGS("-s")});
    assert_int_equal(result.status, 2);
    command_free(&result);

    assert_refused((Visit){.key = &key}, "use ssh -t");
    assert_refused((Visit){0}, "Permission denied (publickey)");
    result = client_run((Visit){.port = server.port, .key = &key, .words = "help"});
    assert_contains(result.out, "thrift");
    command_free(&result);
}

/* The target is a port of this test's, which would see the connection. */
static void forwarding_is_refused(void **state) {
    (void)state;
    server = server_start(ARGS("--guest-user", "guest"));
    const ScratchPath key = client_new_key();
    int32_t port = 0;
    const int target = loopback_listen(&port);
    char outwards[64];
    char inwards[64];
    (void)snprintf(outwards, sizeof outwards, "-W127.0.0.1:%d", (int)port);
    (void)snprintf(inwards, sizeof inwards, "-R127.0.0.1:0:127.0.0.1:%d", (int)port);
    const Visit visitors[] = {{.key = &key}, {.user = "guest"}};
    for (size_t i = 0; i < COUNT_OF(visitors); i++) {
        Visit visit = visitors[i];
        visit.options = ARGS(outwards);
        assert_refused(visit, "stdio forwarding failed");
        visit.options = ARGS(inwards, "-N", "-oExitOnForwardFailure=yes");
        assert_refused(visit, "remote port forwarding failed");
    }
    assert_int_equal(poll(&(struct pollfd){target, POLLIN, 0}, 1, 0), 0);
    close(target);
}

static void an_invited_server_refuses_other_keys(void **state) {
    (void)state;
    server = server_start(ARGS("--invited"));
    const ScratchPath key = client_new_key();
    assert_refused((Visit){.key = &key, .words = "help"}, "Permission denied (publickey)");
}

static Pty *sit_down(Visit visit, const char *sight) {
    Pty *pty = client_visit(visit);
    pty_expect(pty, sight);
    return pty;
}

static void connections_are_limited_per_key_for_guests_and_in_all(void **state) {
    (void)state;
    server = server_start(ARGS("--max-per-key", "1", "--max-players", "2", "--max-guests", "0"));
    const ScratchPath keys[] = {client_new_key(), client_new_key(), client_new_key()};
    Pty *first = sit_down((Visit){.port = server.port, .key = &keys[0]}, "your name");
    assert_refused((Visit){.key = &keys[0]}, "1 connection here already, which is the limit\n");
    assert_refused((Visit){.key = &keys[1], .words = "guest"}, "takes no guests\n");
    Pty *second = sit_down((Visit){.port = server.port, .key = &keys[1]}, "your name");
    assert_refused((Visit){.key = &keys[2]}, "the server is full, with 2 playing");
    pty_free(first);
    server_await_players(&server, 1);
    pty_free(sit_down((Visit){.port = server.port, .key = &keys[2]}, "your name"));
    pty_free(second);
}

static void an_idle_connection_is_closed_with_the_reason(void **state) {
    (void)state;
    server = server_start(ARGS("--idle-seconds", "1", "--log"));
    const ScratchPath key = client_new_key();
    Pty *pty = client_visit((Visit){.port = server.port, .key = &key, .words = "demo"});
    assert_int_equal(pty_wait_exit(pty), 0);
    assert_contains(pty_screen(pty), "no key came for 1 s");
    pty_assert_restored(pty);
    char *log = scratch_read(scratch_join(&server.data, "visits.log").text);
    assert_contains(log, "Z key=SHA256:");
    free(log);
    pty_free(pty);
}

static void a_dropped_connection_leaves_no_process(void **state) {
    (void)state;
    server = server_start(NULL);
    const ScratchPath key = client_new_key();
    Relay relay = relay_start(server.port, (LineShape){.round_trip_ms = 20});
    Pty *running = sit_down((Visit){.port = relay.port, .key = &key, .words = "demo"}, "BPM");
    Pty *waiting = sit_down((Visit){.port = server.port, .key = &key}, "your name");
    pid_t games[2];
    assert_int_equal(server_players(&server, games, 2), 2);
    leash_drop(&relay.leash);
    pty_signal(waiting, SIGKILL);
    server_await_players(&server, 0);
    for (int32_t ms = 0; server_is_running(games[0]) || server_is_running(games[1]);
         ms += STEP_MS) {
        assert_true(ms < PATIENCE_MS);
        poll(NULL, 0, STEP_MS);
    }
    pty_free(running);
    pty_free(waiting);
}

#define CASE(name) cmocka_unit_test_teardown(name, stop_server)

int main(void) {
    const struct CMUnitTest tests[] = {
        CASE(commands_and_sftp_are_refused),
        CASE(forwarding_is_refused),
        CASE(an_invited_server_refuses_other_keys),
        CASE(connections_are_limited_per_key_for_guests_and_in_all),
        CASE(an_idle_connection_is_closed_with_the_reason),
        CASE(a_dropped_connection_leaves_no_process),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
