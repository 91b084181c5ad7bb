/* A player looks after their own account, through a real sshd. */
#include <stdio.h>
#include <string.h>

#include "features/host/store/keys.h"
#include "ssh/client.h"
#include "ssh/server.h"
#include "support/outcome.h"
#include "support/testing.h"

static Server server;

static int stop_server(void **state) {
    (void)state;
    server_stop(&server);
    return 0;
}

/* The first word on the screen that has the form of a code. */
static void read_code(Pty *pty, char code[CODE_TEXT_BYTES]) {
    pty_expect(pty, "once.");
    const char *at = pty_screen(pty);
    size_t length = 0;
    while (*at != '\0' && (length = strspn(at, "-0123456789ABCDEFGHJKMNPQRSTVWXYZ"),
                           length < strlen("0000-0000-0000") || at[0] == '-' || at[4] != '-')) {
        at += length + 1;
    }
    assert_in_range(length, 14, 24);
    (void)snprintf(code, CODE_TEXT_BYTES, "%.*s", (int)length, at);
    pty_key(pty, "Enter");
}

static Pty *come_with_code(const ScratchPath *key, const char *code) {
    Pty *pty = client_connect(server.port, key, NULL);
    pty_expect(pty, "What is your name?");
    pty_key(pty, "Tab");
    pty_expect(pty, "IdentitiesOnly");
    pty_type(pty, code);
    pty_key(pty, "Enter");
    return pty;
}

static void keys_are_linked_recovered_and_deleted(void **state) {
    (void)state;
    server = server_start(NULL);
    const ScratchPath keys[] = {client_new_key(), client_new_key(), client_new_key()};
    Pty *first = client_visit((Visit){
        .port = server.port,
        .key = &keys[0],
        .terminal = {.command.env = ARGS("LANG=en_IN", "LC_ALL"), .emulation = EMULATE_KITTY}});
    client_give_name(first, "Zoë");
    client_reach_menu(first);
    pty_key(first, "u");
    pty_expect(first, "You are Zoë, with 1 key");
    char link[CODE_TEXT_BYTES];
    char recovery[CODE_TEXT_BYTES];
    pty_key(first, "l");
    read_code(first, link);
    pty_expect(first, "You have no recovery code");
    pty_key(first, "m");
    read_code(first, recovery);

    Pty *second = come_with_code(&keys[1], link);
    pty_expect(second, "Zoë");
    assert_int_equal(server_query(&server, "SELECT count(*) FROM linked_keys"), 1);
    Pty *third = come_with_code(&keys[2], recovery);
    Pty *const all[] = {first, second, third};
    for (int32_t i = 0;
         i < 1000 && !(pty_shows(first, "moved to") && pty_shows(second, "moved to")); i++) {
        pty_step_all(all, 3, 20);
    }
    assert_int_equal(pty_wait_exit(first), 1);
    assert_contains(pty_screen(second), "moved to a new key");
    pty_expect(third, "This is now your only key");
    pty_key(third, "Enter");
    read_code(third, recovery);

    CommandResult old =
        client_run((Visit){.port = server.port, .key = &keys[0], .words = "export"});
    assert_contains(old.err, "keeps nothing under your key");
    CommandResult own =
        client_run((Visit){.port = server.port, .key = &keys[2], .words = "export"});
    const ScratchPath home = scratch_folder();
    scratch_write(&home, "me.json", own.out);
    outcome_expect(&home, ARGS("profile", "import", "me.json"), 0, "Zoë");

    pty_expect(third, "Leaderboards");
    pty_key(third, "u");
    pty_expect(third, "with 1 key");
    pty_key(third, "d");
    pty_expect(third, "type your name");
    pty_type(third, "Zoë");
    pty_key(third, "Enter");
    assert_int_equal(pty_wait_exit(third), 0);
    assert_contains(pty_screen(third), "your data is deleted");
    assert_int_equal(server_query(&server, "SELECT count(*) FROM players"), 0);
    command_free(&old);
    command_free(&own);
    pty_free(first);
    pty_free(second);
    pty_free(third);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_teardown(keys_are_linked_recovered_and_deleted, stop_server),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
