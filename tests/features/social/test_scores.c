#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "features/social/rivals.h"
#include "features/social/store/inbox.h"
#include "features/social/store/published.h"
#include "store/file.h"
#include "store/template_file.h"
#include "support/outcome.h"
#include "support/testing.h"

#define SQL_NAME "');DROP TABLE bests"

/* Left open, as a running game would leave it. */
static Db *fill(const ScratchPath *home) {
    Db *db = db_open(scratch_join(home, "data").text, DB_WRITE);
    Template level = rivals_shipped_level();
    const PlayerId first = rivals_add(db, SQL_NAME);
    rivals_submit(db, rivals_perfect(first, &level));
    rivals_submit(db, rivals_sloppy(rivals_add(db, "two"), &level));
    level.seed++;
    text_copy(level.name, sizeof level.name, "Red\033[31m %s");
    assert_true(published_add(db, first, &level, NULL));
    rivals_submit(db, rivals_perfect(first, &level));
    template_free(&level);
    return db;
}

static void an_empty_folder_has_no_scores_and_stays_empty(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    outcome_expect(&home, ARGS("scores"), 0, "No scores yet");
    outcome_expect(&home, ARGS("scores", "daily-hard", "--json"), 0, "\"scores\": []");
    outcome_expect(&home, ARGS("scores", "--mode", "rush"), 0, "Rush (0 players)");
    outcome_expect(&home, ARGS("scores", "canyn"), 1, "canyon");
    outcome_expect(&home, ARGS("scores", "--top", "0"), 2, "--top");
    outcome_expect(&home, ARGS("admin", "backup", "copy.db"), 1, "no saved data");
    outcome_expect(&home, ARGS("admin", "message", "Hello"), 1, "no saved data");
    outcome_expect(&home, ARGS("admin", "remove-name", "one"), 1, "no saved data");
    assert_false(scratch_exists(scratch_join(&home, "data").text));
    scratch_write(&home, "data/" DB_FILE_NAME, "This is not a database, though it is long enough.");
    outcome_expect(&home, ARGS("scores"), 1, "damaged");
}

static void names_stay_text(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    Db *db = fill(&home);
    outcome_expect(&home, ARGS("scores"), 0, "   1  " SQL_NAME);
    outcome_expect(&home, ARGS("scores"), 0, "Red?[31m %s (@2, published, 1 player)");
    outcome_expect(&home, ARGS("scores", "red?[31m %s", "--json"), 0, "\"player\": \"" SQL_NAME);
    outcome_expect(&home, ARGS("scores", "First Steps", "--json"), 0,
                   "\"won\": true, \"input\": \"repeat:500,30\"");
    outcome_expect(&home, ARGS("scores", "' OR 1 --"), 1, "OR 1");
    outcome_expect(&home, ARGS("admin", "remove-name", "\033[2J"), 1, "no player is called");
    outcome_expect(&home, ARGS("admin", "message", "a\033]0;x\007", "--to", "TWO"), 0,
                   "Sent to two");
    Message *messages = calloc(INBOX_MOST_MESSAGES, sizeof(Message));
    assert_true(inbox_list(db, 2, messages) > 0);
    assert_string_equal(messages[0].text, "a?]0;x?");
    free(messages);
    db_close(db, NULL);
}

static void the_leaders_replay_can_be_saved_and_run(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    db_close(fill(&home), NULL);
    outcome_expect(&home, ARGS("scores", "@1", "--record", "top.json"), 0, "First Steps");
    outcome_expect(&home, ARGS("replay", "top.json", "--json"), 0, "\"won\": true");
    outcome_expect(&home, ARGS("scores", "overall", "--record", "top.json"), 1, "no replay");
    outcome_expect(&home, ARGS("scores", "@1", "--record", "data/tempolane.db"), 1,
                   "the saved data itself");
}

static void the_operator_works_on_a_live_database(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    Db *db = fill(&home);
    assert_true(file_make_folders(scratch_join(&home, "copy").text, NULL));
    outcome_expect(&home, ARGS("admin", "backup", "copy/tempolane.db"), 0, "Backed up");
    outcome_expect(&home, ARGS("admin", "backup", "data/tempolane.db"), 1, "exists already");
    outcome_expect(&home, ARGS("admin", "remove-score", "two"), 2, "NAME BOARD");
    outcome_expect(&home, ARGS("admin", "remove-score", "two", "overall"), 0, "Removed 1 score of");
    outcome_expect(&home, ARGS("admin", "remove-score", SQL_NAME, "@2"), 0, "Removed 1 score of");
    outcome_expect(&home, ARGS("scores"), 0, "(@2, published, 0 players)");
    outcome_expect(&home, ARGS("admin", "message", "Hello"), 0, "/data.");
    outcome_expect(&home, ARGS("admin", "remove-level", "@2"), 0, "Removed Red");
    outcome_expect(&home, ARGS("admin", "remove-level", "@2"), 1, "removed already");
    outcome_expect(&home, ARGS("admin", "remove-name", SQL_NAME), 0, "now Runner 1");
    outcome_expect(&home, ARGS("scores"), 0, "Overall (1 player)");
    outcome_expect(&home, ARGS("scores", "@2"), 0, "No scores yet");
    outcome_expect(&home, ARGS("scores", "--data", "copy"), 0, "Overall (2 players)");
    db_close(db, NULL);
}

static void the_operator_lists_the_players(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    Db *db = fill(&home);
    Account account;
    assert_true(players_add(db, "Zoë", "SHA256:abc", &account, NULL));
    db_close(db, NULL);
    outcome_expect(&home, ARGS("admin", "players"), 0, "\nZoë                   2");
    outcome_expect(&home, ARGS("admin", "players"), 0, "never        SHA256:abc\n");
    outcome_expect(&home, ARGS("admin", "players", "--json"), 0,
                   "\"last_played\": null, \"key\": \"SHA256:abc\"}");
    outcome_expect(&home, ARGS("admin", "players", "--json"), 0, "\"last_played\": \"");
    outcome_expect(&home, ARGS("admin", "message", "Hello", "--json"), 2, "only for players");
    outcome_expect(&home, ARGS("admin", "remove-name", "ZOË"), 0, "now Runner 3");
    CommandResult list =
        command_run((Command){.args = ARGS("admin", "players"), .home = home.text});
    assert_contains(list.out, "Runner 3");
    assert_null(strstr(list.out, "Zoë"));
    command_free(&list);
}

static void removing_a_level_of_the_folder_names_the_file_that_stays(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    const ScratchPath file = scratch_write(
        &home, "data/levels/house.json",
        "{\"name\": \"House\", \"seed\": 7, \"goal\": {\"kind\": \"chunks\", \"amount\": 2}}");
    Template level;
    assert_true(template_file_load(file.text, &level, NULL, NULL));
    Db *db = db_open(scratch_join(&home, "data").text, DB_WRITE);
    rivals_submit(db, rivals_perfect(rivals_add(db, "one"), &level));
    db_close(db, NULL);
    template_free(&level);
    outcome_expect(&home, ARGS("admin", "remove-level", "@1"), 0, "/levels/house.json\n");
    outcome_expect(&home, ARGS("admin", "remove-level", "house"), 1, "removed already");
    assert_true(scratch_exists(file.text));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_empty_folder_has_no_scores_and_stays_empty),
        cmocka_unit_test(names_stay_text),
        cmocka_unit_test(the_leaders_replay_can_be_saved_and_run),
        cmocka_unit_test(the_operator_works_on_a_live_database),
        cmocka_unit_test(the_operator_lists_the_players),
        cmocka_unit_test(removing_a_level_of_the_folder_names_the_file_that_stays),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
