/* The operator's tools, with players connected through a real sshd. */
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "pty/easy_level.h"
#include "ssh/admin.h"
#include "ssh/client.h"
#include "store/db/db.h"
#include "support/testing.h"

enum { PAGE_BYTES = 4096 };

static Server server;

static int stop_server(void **state) {
    (void)state;
    server_stop(&server);
    return 0;
}

static Pty *sign_up(const ScratchPath *key, const char *name) {
    Pty *pty = client_connect(server.port, key, "scores");
    pty_expect_releases(pty);
    client_give_name(pty, name);
    pty_expect(pty, "Leaderboards");
    return pty;
}

static void expect_closed(Pty *pty, const char *reason) {
    assert_int_equal(pty_wait_exit(pty), 1);
    assert_contains(pty_screen(pty), reason);
    pty_assert_restored(pty);
    pty_free(pty);
}

static void expect_refused(const ScratchPath *key, const char *words, const char *reason) {
    CommandResult result = client_run((Visit){.port = server.port, .key = key, .words = words});
    assert_int_equal(result.status, 1);
    assert_contains(result.err, reason);
    command_free(&result);
}

static void a_banned_key_is_out_until_the_ban_is_lifted(void **state) {
    (void)state;
    server = server_start(ARGS("--max-per-key", "3"));
    const ScratchPath keys[] = {client_new_key(), client_new_key()};
    Pty *bystander = sign_up(&keys[1], "calm");
    Pty *stuck = sign_up(&keys[0], "rowdy");
    pid_t games[2];
    assert_int_equal(server_players(&server, games, 2), 2);
    Pty *as_guest = client_connect(server.port, &keys[0], "guest demo");
    pty_expect(as_guest, "BPM");
    admin_expect(&server, ARGS("online", "--json"), 0, "\"doing\": \"watching\"");
    admin_expect(&server, ARGS("online"), 0, "3 online");

    kill(games[1], SIGSTOP);
    const int64_t start_ms = pty_now_ms();
    admin_close_game(&server, ARGS("ban", "rowdy", "spam"), as_guest, "Closed 2 games");
    print_message("The ban took %d ms, with one game frozen.\n", (int)(pty_now_ms() - start_ms));
    assert_int_equal(server_players(&server, NULL, 0), 1);
    expect_closed(as_guest, "banned you from this server: spam");
    pty_free(stuck);
    expect_refused(&keys[0], NULL, "banned");
    expect_refused(&keys[0], "guest", "banned");
    admin_expect(&server, ARGS("bans"), 0, "rowdy");

    admin_expect(&server, ARGS("unban", "rowdy"), 0, "lifted");
    Pty *back = client_connect(server.port, &keys[0], "edit");
    pty_expect(back, "Edit a level");
    admin_close_game(&server, ARGS("kick", "rowdy"), back, "Closed 1 game");
    expect_closed(back, "the operator has closed this game");
    admin_expect(&server, ARGS("kick", "rowdy"), 1, "not online");
    admin_close_game(&server, ARGS("delete", "calm"), bystander, "Deleted calm");
    expect_closed(bystander, "deleted this player");
}

static void maintenance_warns_then_closes_and_can_be_called_off(void **state) {
    (void)state;
    server = server_start(NULL);
    const ScratchPath key = client_new_key();
    Pty *pty = sign_up(&key, "ann");
    admin_expect(&server, ARGS("maintenance", "on", "Back at noon.", "--in", "300"), 0, "Warned 1");
    pty_expect(pty, "This game closes in 5 minutes");
    expect_refused(&key, NULL, "closed for maintenance. Back at noon.");
    admin_expect(&server, ARGS("maintenance", "off"), 0, "is open");
    pty_expect(pty, "this game stays open");
    admin_expect(&server, ARGS("maintenance", "on", "--in", "1"), 0, "Warned 1");
    expect_closed(pty, "closed for maintenance");
}

static void damage(const char *path) {
    FILE *file = fopen(path, "r+b");
    assert_non_null(file);
    assert_int_equal(fseek(file, PAGE_BYTES, SEEK_SET), 0);
    for (int32_t i = 0; i < 40 * PAGE_BYTES; i++) {
        assert_int_equal(fputc('x', file), 'x');
    }
    assert_int_equal(fclose(file), 0);
}

static void a_restore_brings_back_all_that_was_in_the_backup(void **state) {
    (void)state;
    server = server_start(NULL);
    const ScratchPath folder = scratch_folder();
    const ScratchPath level = easy_level_of_one_step(&folder);
    server_add_level(&server, &level);
    const ScratchPath keys[] = {client_new_key(), client_new_key()};
    Pty *winner = client_connect(server.port, &keys[0], NULL);
    client_give_name(winner, "ann");
    client_reach_menu(winner);
    client_select_easy_level(winner);
    pty_key(winner, "Enter");
    pty_expect(winner, "P pause");
    pty_key(winner, "Left");
    pty_expect(winner, "Level clear!");
    for (int32_t i = 0; i < 200 && server_query(&server, "SELECT count(*) FROM bests") == 0; i++) {
        pty_run_for(winner, 100);
    }
    const Visit export = {.port = server.port, .key = &keys[0], .words = "export"};
    CommandResult before = client_run(export);
    assert_contains(before.out, "\"level_name\": \"Easy\"");

    const ScratchPath good = scratch_join(&folder, "good.db");
    const ScratchPath bad = scratch_join(&folder, "bad.db");
    admin_expect(&server, ARGS("backup", good.text), 0, "Backed up");
    admin_expect(&server, ARGS("backup", bad.text), 0, "Backed up");
    admin_expect(&server, ARGS("check", "--json"), 0, "\"ok\": true");
    Pty *latecomer = sign_up(&keys[1], "bob");
    damage(bad.text);
    admin_expect(&server, ARGS("restore", bad.text), 1, "nothing was restored");
    admin_expect(&server, ARGS("online"), 0, "2 online");

    /* Deleting a player empties the log, which would otherwise hide the damage. */
    admin_close_game(&server, ARGS("delete", "bob"), latecomer, "Deleted");
    pty_free(latecomer);
    damage(scratch_join(&server.data, DB_FILE_NAME).text);
    admin_expect(&server, ARGS("check", "--json"), 1, "\"ok\": false");
    CommandResult refused = client_run(export);
    assert_int_equal(refused.status, 1);
    assert_null(strstr(refused.err, server.data.text));
    char *log = scratch_read(scratch_join(&server.data, "faults.log").text);
    assert_contains(log, "tempolane.db: saved data is damaged");

    admin_close_game(&server, ARGS("restore", good.text, "--in", "0"), winner, "Closed 1 game");
    expect_closed(winner, "being restored");
    admin_expect(&server, ARGS("check"), 0, "is sound");
    CommandResult after = client_run(export);
    assert_string_equal(after.out, before.out);
    free(log);
    command_free(&before);
    command_free(&refused);
    command_free(&after);
}

static void every_kind_of_guest_takes_a_place(void **state) {
    (void)state;
    server = server_start(ARGS("--max-guests", "1", "--max-per-address", "3"));
    const ScratchPath keys[] = {client_new_key(), client_new_key(), client_new_key()};
    Pty *ptys[3];
    for (int32_t i = 0; i < 2; i++) {
        ptys[i] = client_connect(server.port, &keys[i], "scores");
        pty_expect(ptys[i], "What is your name?");
        pty_expect_releases(ptys[i]);
        pty_key(ptys[i], "Escape");
        pty_expect(ptys[i], i == 0 ? "Leaderboards" : "every place for a guest is taken");
    }
    expect_closed(client_connect(server.port, &keys[2], "demo"), "place for a guest");
    ptys[2] = sign_up(&keys[2], "named");
    expect_refused(&keys[2], NULL, "your address has 3 connections");
    for (int32_t i = 0; i < 3; i++) {
        pty_free(ptys[i]);
    }
}

#define CASE(name) cmocka_unit_test_teardown(name, stop_server)

int main(void) {
    const struct CMUnitTest tests[] = {
        CASE(a_banned_key_is_out_until_the_ban_is_lifted),
        CASE(maintenance_warns_then_closes_and_can_be_called_off),
        CASE(a_restore_brings_back_all_that_was_in_the_backup),
        CASE(every_kind_of_guest_takes_a_place),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
