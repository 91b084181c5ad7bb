/* Files of format 1, which every later release must open. `--remake` writes them afresh, which is
 * only for as long as that format has not been released. All their players are simulated. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "app/mode_numbers.h"
#include "features/host/store/own_levels.h"
#include "features/profile/store/mode_progress.h"
#include "features/profile/store/transfer.h"
#include "features/social/store/inbox.h"
#include "features/social/store/published.h"
#include "features/study/store/studies.h"
#include "store/json.h"
#include "store/played.h"
#include "support/command.h"
#include "support/scratch.h"
#include "support/testing.h"

#define DATABASE "tests/store/fixtures/format-1.db"
#define REPLAY "tests/store/fixtures/replay-1.json"
#define EXPORT "tests/store/fixtures/profile-1.json"

static const char LEVEL[] = "{\"name\": \"Keepsake\", \"bpm\": 80, \"seed\": 7,"
                            " \"goal\": {\"kind\": \"chunks\", \"amount\": 3}}";
static const char KEY[] = "SHA256:simulated";

static void copy_file(const char *from, const char *to) {
    Buffer bytes = {0};
    assert_true(file_read(from, JSON_MAX_BYTES, &bytes, NULL));
    assert_true(file_save(to, bytes.data, bytes.length, NULL));
    buffer_free(&bytes);
}

static void assert_prints(const ScratchPath *home, const char *const *args, const char *part) {
    CommandResult result = command_run((Command){.args = args, .home = home->text});
    assert_string_equal(result.err, "");
    assert_contains(result.out, part);
    assert_int_equal(result.status, 0);
    command_free(&result);
}

static ScratchPath home_with_fixture(void) {
    const ScratchPath home = scratch_folder();
    copy_file(scratch_source(DATABASE).text, scratch_write(&home, "data/" DB_FILE_NAME, "").text);
    return home;
}

static void its_commands_read_the_database(void **state) {
    (void)state;
    const ScratchPath home = home_with_fixture();
    assert_prints(&home, ARGS("profile"), "keyboard  repeat:660,40");
    assert_prints(&home, ARGS("profile", "--json"), "\"number\": 3");
    assert_prints(&home, ARGS("inspect", "next", "--player", "me"), "player me");
    assert_prints(&home, ARGS("scores", "Keepsake"), "Hosted bot");
    assert_prints(&home, ARGS("scores"), "Local bot");
    assert_prints(&home, ARGS("study", "report"), "imulated");
}

static void the_database_keeps_its_meaning_and_takes_more(void **state) {
    (void)state;
    const ScratchPath home = home_with_fixture();
    Db *db = db_open(scratch_join(&home, "data").text, DB_WRITE);
    Profile *profile = profile_find(db, "Local bot", NULL);
    assert_non_null(profile);
    EndlessProgress endless;
    assert_true(endless_progress_load(db, profile->account.id, &endless, NULL));
    assert_int_equal(endless.best_score, 1234);

    Template level = played_level(LEVEL);
    char key[LEVEL_KEY_BYTES];
    results_level_key(&level, key);
    Result best;
    assert_true(results_best(db, profile->account.id, MODE_LEVEL, key, &best) && best.won);
    Account hosted;
    assert_true(players_find_by_key(db, KEY, &hosted));
    Buffer text = {0};
    assert_true(own_levels_load(db, hosted.id, "keepsake", &text));
    assert_string_equal(buffer_text(&text), LEVEL);
    buffer_free(&text);
    template_free(&level);

    level = template_copy(&profile->adaptive_level.level);
    assert_true(adaptive_level_is_open(&profile->adaptive_level));
    assert_true(played_attempt(profile, &level, player_perfect(), 1));
    profile_refresh(profile);
    assert_int_equal(profile->adaptive_level.outcome, ADAPTIVE_LEVEL_WON);
    template_free(&level);
    profile_free(profile);
    assert_true(db_close(db, NULL));
}

static char *layout_of(Db *db) {
    DbRows rows = db_query(db,
                           "SELECT part.name || '.' || coalesce(field.name, '') FROM sqlite_master"
                           " AS part LEFT JOIN pragma_table_info(part.name) AS field ORDER BY 1",
                           NULL);
    Buffer text = {0};
    while (db_next(&rows)) {
        buffer_printf(&text, "%s\n", db_column_text(&rows, 0));
    }
    db_close(db, NULL);
    return buffer_take(&text);
}

/* Catches a change to the schema that came without a step of its own. */
static void once_opened_it_has_the_layout_of_a_new_one(void **state) {
    (void)state;
    const ScratchPath home = home_with_fixture();
    char *old = layout_of(db_open(scratch_join(&home, "data").text, DB_WRITE));
    char *fresh = layout_of(db_open_in_memory());
    assert_contains(fresh, "results.score\n");
    assert_string_equal(old, fresh);
    free(old);
    free(fresh);
}

static void the_replay_and_the_export_still_run(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    const ScratchPath replay = scratch_source(REPLAY);
    const ScratchPath export = scratch_source(EXPORT);
    assert_prints(&home, ARGS("replay", replay.text, "--json"), "\"won\": true");
    assert_prints(&home, ARGS("profile", "import", export.text), "Imported Local bot");
    assert_prints(&home, ARGS("profile"), "Keepsake");
}

static Profile *remake_local(Db *db, const Template *level) {
    Profile *profile = profile_claim(db, "Local bot", NULL);
    profile_set_taught(profile);
    profile_save_keyboard(profile, (SavedKeyboard){.repeat = key_timing_repeat(660, 40)});
    played_adaptive_levels(profile, player_jitter(70), 2);
    Template next = played_level("{\"name\": \"Third\", \"seed\": 3}");
    profile_add_adaptive_level(profile, &next, 0.5, true);
    template_free(&next);
    assert_true(played_attempt(profile, level, player_jitter(50), 1));
    endless_progress_save(db, profile->account.id, &(EndlessProgress){2, 1234, 80});
    Coach coach;
    training_coach_load(db, profile->account.id, &coach, NULL);
    training_coach_save(db, profile->account.id, &coach);
    return profile;
}

static bool add_draft(Db *db, void *context) {
    return db_run(db, "INSERT INTO drafts (player_id, text) VALUES (?, '{}')",
                  DB_ARGS(db_int(((const Account *)context)->id)));
}

static void remake_hosted(Db *db, const Template *level) {
    Account account;
    assert_true(players_add(db, "Hosted bot", KEY, &account, NULL));
    assert_true(own_levels_save(db, (OwnLevel){account.id, "keepsake", LEVEL, 1}, NULL));
    assert_true(db_transact(db, add_draft, &account, NULL));
    assert_true(published_add(db, account.id, level, NULL));
    assert_true(studies_decline(db, 1, account.id, NULL));
    state_save(db, account.id, "settings", 1, "{\"format\": 1, \"fps\": 30}");
    Profile *profile = profile_load(db, account);
    assert_true(played_attempt(profile, level, player_perfect(), 1));
    profile_free(profile);
    inbox_mark_read(db, account.id, db_query_int(db, "SELECT max(id) FROM messages", NULL, 0));
}

static void assert_no_table_is_empty(Db *db) {
    DbRows rows = db_query(db, "SELECT name FROM sqlite_master WHERE type = 'table'", NULL);
    while (db_next(&rows)) {
        char sql[128];
        snprintf(sql, sizeof sql, "SELECT count(*) FROM %s", db_column_text(&rows, 0));
        if (db_query_int(db, sql, NULL, 0) == 0) {
            fail_msg("%s gives 0", sql);
        }
    }
}

static void save_text(const char *name, Buffer *text) {
    assert_true(file_save(scratch_source(name).text, text->data, text->length, NULL));
    buffer_free(text);
}

static void remake(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    assert_prints(&home, ARGS("study", "simulate", "levels", "--players", "2", "--seed", "1"), "");
    Db *db = db_open(scratch_join(&home, "data").text, DB_WRITE);
    Template level = played_level(LEVEL);
    Profile *profile = remake_local(db, &level);
    remake_hosted(db, &level);
    assert_no_table_is_empty(db);
    Buffer text = {0};
    assert_true(profile_export(profile, &text, NULL));
    save_text(EXPORT, &text);
    Result newest;
    assert_int_equal(results_newest(db, profile->account.id, &newest, 1), 1);
    assert_true(results_load_replay(db, newest.id, &text));
    save_text(REPLAY, &text);
    template_free(&level);
    profile_free(profile);
    assert_true(db_close(db, NULL));
    copy_file(scratch_join(&home, "data/" DB_FILE_NAME).text, scratch_source(DATABASE).text);
}

int main(int count, char **words) {
    if (count > 1 && strcmp(words[1], "--remake") == 0) {
        const struct CMUnitTest steps[] = {cmocka_unit_test(remake)};
        return cmocka_run_group_tests(steps, NULL, NULL);
    }
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(its_commands_read_the_database),
        cmocka_unit_test(the_database_keeps_its_meaning_and_takes_more),
        cmocka_unit_test(once_opened_it_has_the_layout_of_a_new_one),
        cmocka_unit_test(the_replay_and_the_export_still_run),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
