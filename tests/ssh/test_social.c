/* Leaderboards, published levels and a study, through a real sshd. */
#include <string.h>

#include "pty/easy_level.h"
#include "pty/press.h"
#include "ssh/client.h"
#include "ssh/server.h"
#include "store/db/connection.h"
#include "support/outcome.h"
#include "support/testing.h"

/* A level's name is only ever text. */
#define PATH_NAME "../made.json"

static Server server;

static int stop_server(void **state) {
    (void)state;
    server_stop(&server);
    return 0;
}

/* Everything that the server's accounts could write to, but for the database, the seats and live
 * runs. */
static CommandResult list_files(void) {
    return command_run(
        (Command){.program = "find",
                  .args = ARGS(server.folder.text, "!", "-name", "tempolane.db*", "!", "-name",
                               "seats.lock", "!", "-name", "faults.log", "!", "-name",
                               "online.lock", "!", "-path", "*/data/live*")});
}

static void assert_same_files(CommandResult *before) {
    CommandResult after = list_files();
    assert_contains(after.out, "/data");
    assert_string_equal(after.out, before->out);
    command_free(before);
    command_free(&after);
}

static void drop(Pty *pty) {
    assert_null(strstr(buffer_text(&pty->transcript), server.folder.text));
    pty_hang_up(pty);
    pty_wait_exit(pty);
    pty_free(pty);
}

static void offer_level(Pty *pty) {
    pty_key(pty, "b");
    press_at(pty, "Publish it as", "Ctrl-U");
    pty_paste(pty, PATH_NAME);
}

/* The reason is given without the path of the database. */
static void offer_level_while_locked(Pty *pty) {
    offer_level(pty);
    Db *db = db_open(server.data.text, DB_WRITE);
    assert_int_equal(sqlite3_exec(db->handle, "BEGIN IMMEDIATE", NULL, NULL, NULL), SQLITE_OK);
    pty_key(pty, "Enter");
    pty_expect(pty, "Not published");
    assert_false(pty_shows(pty, "/data"));
    assert_int_equal(sqlite3_exec(db->handle, "ROLLBACK", NULL, NULL, NULL), SQLITE_OK);
    db_close(db, NULL);
    press_at(pty, "Saved data is", "Enter");
    pty_expect_gone(pty, "Not published");
}

static void win_in_community(Pty *pty, const char *detail) {
    client_reach_menu(pty);
    pty_key(pty, "c");
    press_at(pty, detail, "Enter");
    press_at(pty, "P pause", "Left");
    press_at(pty, "R again", "Enter");
    press_at(pty, "Community", "b");
}

static void one_key_publishes_and_both_meet_on_its_board(void **state) {
    (void)state;
    server = server_start(NULL);
    const ScratchPath folder = scratch_folder();
    const ScratchPath level = easy_level_of_one_step(&folder);
    server_add_level(&server, &level);
    CommandResult files = list_files();
    const ScratchPath keys[] = {client_new_key(), client_new_key()};

    Pty *first = client_connect(server.port, &keys[0], "edit");
    client_give_name(first, "Player 1");
    press_at(first, "Edit a level", "End");
    press_at(first, "> easy", "Enter");
    pty_expect(first, "[Template]");
    offer_level_while_locked(first);
    assert_true(scratch_exists(scratch_join(&server.data, "faults.log").text));
    offer_level(first);
    pty_key(first, "Enter");
    pty_expect(first, "Published \"" PATH_NAME "\"");
    drop(first);
    first = client_connect(server.port, &keys[0], NULL);
    win_in_community(first, "Yours. Played by 0;");
    pty_expect(first, "The simulated par is");

    Pty *second = client_connect(server.port, &keys[1], NULL);
    client_give_name(second, "Player 2");
    win_in_community(second, "By Player 1. Played by 1.");
    pty_expect(second, "Player 2 (you)");
    press_at(second, "Player 1", "w");
    pty_expect(second, " on " PATH_NAME);
    drop(second);

    /* The first has had the board open all the while. */
    pty_key(first, "r");
    pty_expect(first, "Player 2");
    pty_expect(first, " of 2");
    drop(first);
    server_await_players(&server, 0);
    assert_int_equal(server_query(&server, "SELECT count(*) FROM bests WHERE won"), 2);
    assert_same_files(&files);
}

static void a_participant_joins_drops_and_resumes(void **state) {
    (void)state;
    server = server_start(NULL);
    CommandResult files = list_files();
    const ScratchPath key = client_new_key();
    const ScratchPath home = scratch_folder();
    Pty *pty = client_connect(server.port, &key, "study");
    pty_expect(pty, "there is no study here");
    drop(pty);
    outcome_expect(&home, ARGS("study", "start", "--data", server.data.text), 0, "is open");

    pty = client_connect(server.port, &key, "study");
    client_give_name(pty, "Player 1");
    press_at(pty, "Esc skips the lessons", "Escape");
    press_at(pty, "Will you take part", "y");
    press_at(pty, "Question 1 of 3", "2");
    press_at(pty, "Question 2 of 3", "Tab");
    press_at(pty, "Question 3 of 3", "1");
    press_at(pty, "Press Enter to start", "Enter");
    press_at(pty, "P pause", "p");
    press_at(pty, "Give up", "g");
    press_at(pty, "How hard was that level?", "4");
    pty_expect(pty, "How much fun was it?");
    drop(pty);
    server_await_players(&server, 0);

    pty = client_connect(server.port, &key, NULL);
    press_at(pty, "You have played 1 of 6", "Enter");
    press_at(pty, "How much fun was it?", "5");
    pty_expect(pty, "Level 2 of 6");
    drop(pty);
    server_await_players(&server, 0);
    const char *const *answers =
        ARGS("study", "export", "--table", "answers", "--data", server.data.text);
    outcome_expect(&home, answers, 0, "after_each,1,level 1,difficulty,4,\n");
    outcome_expect(&home, answers, 0, "after_each,1,level 1,fun,5,\n");
    assert_same_files(&files);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_teardown(one_key_publishes_and_both_meet_on_its_board, stop_server),
        cmocka_unit_test_teardown(a_participant_joins_drops_and_resumes, stop_server),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
