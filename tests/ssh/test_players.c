/* Players come to a real sshd through the real ssh client. */
#include <stdlib.h>
#include <string.h>

#include "pty/easy_level.h"
#include "pty/press.h"
#include "ssh/client.h"
#include "ssh/server.h"
#include "support/testing.h"

static Server server;

static int stop_server(void **state) {
    (void)state;
    server_stop(&server);
    return 0;
}

static void win_easy_level(Pty *pty) {
    client_select_easy_level(pty);
    pty_key(pty, "Enter");
    pty_expect(pty, "P pause");
    pty_key(pty, "Left");
    pty_expect(pty, "Level clear!");
}

static void add_easy_level(void) {
    const ScratchPath folder = scratch_folder();
    const ScratchPath level = easy_level_of_one_step(&folder);
    server_add_level(&server, &level);
}

static void two_keys_are_two_players_and_one_key_stays_one(void **state) {
    (void)state;
    server = server_start(NULL);
    add_easy_level();
    const ScratchPath keys[] = {client_new_key(), client_new_key()};
    Pty *first = client_connect(server.port, &keys[0], NULL);
    client_give_name(first, "first key");
    client_reach_menu(first);
    win_easy_level(first);
    press_to_leave(first, "Ctrl-C");

    Pty *second = client_connect(server.port, &keys[1], NULL);
    pty_expect(second, "What is your name?");
    pty_type(second, "FIRST KEY");
    pty_key(second, "Enter");
    pty_expect(second, "taken");
    client_give_name(second, " 2");
    client_reach_menu(second);
    pty_expect(second, "FIRST KEY 2");

    first = client_connect(server.port, &keys[0], NULL);
    pty_expect(first, "Leaderboards");
    pty_expect(first, "first key");
    press_to_leave(first, "Ctrl-C");
    press_to_leave(second, "Ctrl-C");
    assert_int_equal(server_query(&server, "SELECT count(DISTINCT key) FROM players"), 2);
    assert_int_equal(
        server_query(&server, "SELECT count(*) FROM results JOIN players ON players.id = player_id"
                              " WHERE won AND name = 'first key'"),
        1);
}

static void escapes_and_sql_in_a_name_stay_text(void **state) {
    (void)state;
    server = server_start(NULL);
    const ScratchPath key = client_new_key();
    Pty *pty = client_connect(server.port, &key, NULL);
    pty_expect(pty, "What is your name?");
    pty_paste(pty, "\033]0;x\007');DROP x--");
    client_give_name(pty, "");
    client_reach_menu(pty);
    pty_expect(pty, "]0;x');DROP x--");
    assert_null(strstr(buffer_text(&pty->transcript), "\033]"));
    press_to_leave(pty, "Ctrl-C");
    assert_int_equal(server_query(&server, "SELECT name = ']0;x'');DROP x--' FROM players"), 1);
}

static void a_guest_plays_and_saves_nothing(void **state) {
    (void)state;
    server = server_start(ARGS("--guest-user", "guest"));
    add_easy_level();
    Pty *pty = client_visit(
        (Visit){.port = server.port, .user = "guest", .terminal.emulation = EMULATE_KITTY});
    client_reach_menu(pty);
    pty_expect(pty, "guest");
    win_easy_level(pty);
    press_to_leave(pty, "Ctrl-C");

    const ScratchPath key = client_new_key();
    pty = client_connect(server.port, &key, "guest");
    client_reach_menu(pty);
    assert_null(strstr(buffer_text(&pty->transcript), "your name"));
    press_to_leave(pty, "Ctrl-C");
    assert_int_equal(
        server_query(&server,
                     "SELECT (SELECT count(*) FROM players) + (SELECT count(*) FROM results)"),
        0);
}

static void the_clients_term_size_and_variables_are_not_trusted(void **state) {
    (void)state;
    server = server_start(NULL);
    const ScratchPath key = client_new_key();
    const ScratchPath elsewhere = scratch_join(&server.folder, "elsewhere");
    Buffer setting = {0};
    buffer_printf(&setting, "-oSetEnv=TEMPOLANE_DATA=%s TERMINFO=/dev LC_ALL=/dev/zero",
                  elsewhere.text);
    Pty *pty = client_visit((Visit){
        .port = server.port,
        .key = &key,
        .options = ARGS(buffer_text(&setting)),
        .terminal = {.command.env = ARGS("TERM=../../dev/zero"), .width = 400, .height = 100}});
    pty_expect(pty, "What is your name?");
    pty_expect(pty, "as a guest");
    for (int32_t x = 0; x < 400; x++) {
        assert_int_equal(emulator_cell(&pty->emulator, x, 99).glyph, ' ');
    }
    press_to_leave(pty, "Ctrl-C");
    assert_false(scratch_exists(elsewhere.text));
    buffer_free(&setting);
}

static void save_as(Pty *pty, const char *name, const char *outcome) {
    pty_key(pty, "A");
    pty_expect(pty, "Save as");
    pty_key(pty, "Ctrl-U");
    pty_paste(pty, name);
    pty_key(pty, "Enter");
    pty_expect(pty, outcome);
    while (pty_shows(pty, "Save as") || pty_shows(pty, "Not saved")) {
        const char *box = pty_shows(pty, "Not saved") ? "Not saved" : "Save as";
        pty_key(pty, "Escape");
        pty_expect_gone(pty, box);
    }
}

static void the_editor_takes_names_and_keeps_to_its_limits(void **state) {
    (void)state;
    server = server_start(ARGS("--max-levels", "1", "--evolve-seconds", "0"));
    const ScratchPath key = client_new_key();
    const ScratchPath path = scratch_join(&server.folder, "made.json");
    Pty *pty = client_connect(server.port, &key, "edit");
    client_give_name(pty, "designer");
    pty_expect(pty, "Edit a level");
    pty_key(pty, "Enter");
    pty_expect(pty, "[Template]");
    save_as(pty, path.text, "not a path");
    save_as(pty, "made.json", "Saved ");
    save_as(pty, "../made.json", "not a path");
    save_as(pty, "another", "keeps 1 level");
    pty_key(pty, "E");
    pty_expect(pty, "Evolve to");
    pty_key(pty, "Enter");
    pty_expect(pty, "no processor time");
    assert_null(strstr(buffer_text(&pty->transcript), "share/tempolane"));
    pty_free(pty);
    server_await_players(&server, 0);
    assert_false(scratch_exists(path.text));
    assert_false(scratch_exists(scratch_join(&server.data, "levels").text));
    assert_false(scratch_exists(scratch_join(&server.data, "drafts").text));
    assert_int_equal(server_query(&server, "SELECT count(*) FROM own_levels"), 1);
}

static void a_new_key_that_asks_for_the_scores_is_named_and_calibrated(void **state) {
    (void)state;
    server = server_start(NULL);
    const ScratchPath key = client_new_key();
    Pty *pty = client_visit((Visit){.port = server.port, .key = &key, .words = "scores"});
    client_give_name(pty, "onlooker");
    press_at(pty, "Hold down Space", "t");
    pty_expect(pty, "No scores yet");
    press_to_leave(pty, "Ctrl-C");
    assert_int_equal(server_query(&server, "SELECT known FROM keyboards JOIN players"
                                           " ON id = player_id WHERE name = 'onlooker'"),
                     1);
}

#define CASE(name) cmocka_unit_test_teardown(name, stop_server)

int main(void) {
    const struct CMUnitTest tests[] = {
        CASE(two_keys_are_two_players_and_one_key_stays_one),
        CASE(escapes_and_sql_in_a_name_stay_text),
        CASE(a_guest_plays_and_saves_nothing),
        CASE(the_editor_takes_names_and_keeps_to_its_limits),
        CASE(the_clients_term_size_and_variables_are_not_trusted),
        CASE(a_new_key_that_asks_for_the_scores_is_named_and_calibrated),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
