/* Saved data that is damaged, emptied, on a full disk, or being erased. */
#include <signal.h>
#include <sqlite3.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/memory.h"
#include "features/study/study.h"
#include "store/db/connection.h"
#include "store/file.h"
#include "store/mishap.h"
#include "store/played.h"
#include "support/testing.h"

enum { PAGE_BYTES = 4096 };

static const char *const *const READERS[] = {
    ARGS("profile"),           ARGS("profile", "list"),
    ARGS("profile", "export"), ARGS("scores"),
    ARGS("admin", "players"),  ARGS("study", "list"),
    ARGS("study", "report"),   ARGS("inspect", "first-steps", "--player", "me"),
};

static ScratchPath file_in(const ScratchPath *home) {
    return scratch_join(home, "data/" DB_FILE_NAME);
}

static Db *open_in(const ScratchPath *home) {
    return db_open(scratch_join(home, "data").text, DB_WRITE);
}

static void copy_released_data(const ScratchPath *home) {
    Buffer bytes = {0};
    assert_true(file_read(scratch_source("tests/release/files/data/" DB_FILE_NAME).text, SIZE_MAX,
                          &bytes, NULL));
    assert_true(file_save(scratch_write(home, "data/" DB_FILE_NAME, "").text, bytes.data,
                          bytes.length, NULL));
    buffer_free(&bytes);
}

static void expect(const ScratchPath *home, const char *const *args, int status,
                   const char *complaint) {
    CommandResult result = command_run((Command){.args = args, .home = home->text});
    assert_contains(result.err, complaint);
    if (result.status != status) {
        fail_msg("%s gave %d: %s", args[0], result.status, result.err);
    }
    command_free(&result);
}

static void a_damaged_file_is_not_backed_up(void **state) {
    (void)state;
    static const char *const PARTS[] = {"results", "results_by_player", "study_trials"};
    for (size_t i = 0; i < COUNT_OF(PARTS); i++) {
        const ScratchPath home = scratch_folder();
        copy_released_data(&home);
        Db *db = open_in(&home);
        const int64_t page = db_query_int(db, "SELECT rootpage FROM sqlite_master WHERE name = ?",
                                          DB_ARGS(db_text(PARTS[i])), 0);
        db_close(db, NULL);
        FILE *file = fopen(file_in(&home).text, "r+");
        fseek(file, (long)(page - 1) * PAGE_BYTES, SEEK_SET);
        fputs("a stray write", file);
        fclose(file);
        expect(&home, ARGS("admin", "backup", "copy.db"), 1, "damaged; restore a backup");
        assert_false(scratch_exists(scratch_join(&home, "copy.db").text));
    }
}

static void an_emptied_file_is_told_and_left_alone(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    scratch_write(&home, "data/" DB_FILE_NAME, "");
    for (size_t i = 0; i < COUNT_OF(READERS); i++) {
        expect(&home, READERS[i], 1, "the file is empty; restore a backup");
    }
    expect(&home, ARGS("profile", "use", "Anna"), 1, "the file is empty");
    Db *db = open_in(&home);
    assert_contains(db_notice(db), "backup");
    db_close(db, NULL);
    struct stat status;
    assert_true(stat(file_in(&home).text, &status) == 0 && status.st_size == 0);
}

static int make_first_player(void) {
    Account account;
    Db *db = db_open("data", DB_WRITE);
    return players_add(db, "Anna", NULL, &account, NULL) && db_close(db, NULL) ? 0 : 1;
}

/* The first steps are those in which the file is still empty. */
static void a_kill_while_the_file_is_made_is_no_damage(void **state) {
    (void)state;
    for (int step = 0; step < 24; step++) {
        const ScratchPath home = scratch_folder();
        assert_true(mishap_kill_at((Command){.function = make_first_player, .home = home.text},
                                   step, SIGKILL));
        Db *db = open_in(&home);
        assert_int_equal(db_health(db), DB_FINE);
        db_close(db, NULL);
        assert_false(scratch_exists(scratch_join(&home, "data/" DB_FILE_NAME "-making").text));
    }
}

static int add_player_and_die(void) {
    Account account;
    return players_add(db_open("data", DB_WRITE), "Only in the log", NULL, &account, NULL) ? 0 : 1;
}

static void reading_works_on_a_full_disk(void **state) {
    (void)state;
    for (int kind = 0; kind < 3; kind++) {
        const ScratchPath home = mishap_small_disk();
        const ScratchPath elsewhere = scratch_folder();
        const bool has_log = kind == 2;
        copy_released_data(&home);
        if (has_log) {
            CommandResult result =
                command_run((Command){.function = add_player_and_die, .home = home.text});
            command_free(&result);
            unlink(scratch_join(&home, "data/" DB_FILE_NAME "-shm").text);
        }
        mishap_fill(&home, kind == 1);
        for (size_t i = 0; i < COUNT_OF(READERS); i++) {
            expect(&home, READERS[i], 0, "");
        }
        expect(&home, ARGS("admin", "message", "hello"), 1, "");
        expect(&home, ARGS("admin", "backup", scratch_join(&elsewhere, DB_FILE_NAME).text), 0, "");
        Db *copy = db_open(elsewhere.text, DB_READ);
        assert_true(db_query_int(copy, "SELECT count(*) FROM results", NULL, 0) > 0);
        assert_int_equal(players_name_is_taken(copy, "Only in the log"), has_log);
        db_close(copy, NULL);
        mishap_remove_disk(&home);
    }
}

static void a_game_on_a_full_disk_knows_its_player_and_saves_later(void **state) {
    (void)state;
    const ScratchPath home = mishap_small_disk();
    Db *db = open_in(&home);
    profile_free(profile_claim(db, "Anna", NULL));
    db_close(db, NULL);
    mishap_fill(&home, false);
    db = open_in(&home);
    Profile *profile = profile_claim(db, NULL, NULL);
    assert_string_equal(profile->account.name, "Anna");
    Template level = played_level("{\"chunks\": [{\"notes\": [\"left\"]}]}");
    played_attempt(profile, &level, player_perfect(), 1);
    assert_contains(db_notice(db), "full");
    mishap_make_room(&home);
    db_retry(db);
    assert_null(db_notice(db));
    assert_int_equal(db_query_int(db, "SELECT count(*) FROM results", NULL, 0), 1);
    template_free(&level);
    profile_free(profile);
    assert_true(db_close(db, NULL));
    mishap_remove_disk(&home);
}

static bool file_has(const ScratchPath *home, const char *name, const char *text) {
    Buffer bytes = {0};
    file_read(scratch_join(home, name).text, SIZE_MAX, &bytes, NULL);
    bool has = false;
    for (size_t i = 0; i + strlen(text) <= bytes.length; i++) {
        has = has || memcmp(bytes.data + i, text, strlen(text)) == 0;
    }
    buffer_free(&bytes);
    return has;
}

/* Opening the file here would drop this process's locks on it, so only call this with none held. */
static bool is_legible(const ScratchPath *home, const char *text) {
    return file_has(home, "data/" DB_FILE_NAME, text) ||
           file_has(home, "data/" DB_FILE_NAME "-wal", text);
}

static void an_erasure_says_when_it_must_wait_and_is_finished_later(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    copy_released_data(&home);
    Db *reader = open_in(&home);
    DbRows rows =
        db_query(reader, "SELECT code FROM participants GROUP BY code HAVING count(*) = 1", NULL);
    assert_true(db_next(&rows));
    char code[32];
    db_column_copy(&rows, 0, code, sizeof code);
    expect(&home, ARGS("study", "remove", code), 1, "not yet erased");
    db_finish(&rows);
    expect(&home, ARGS("study", "list"), 0, "");
    assert_false(is_legible(&home, code));
    assert_false(scratch_exists(scratch_join(&home, "data/" DB_FILE_NAME "-erasing").text));
    db_close(reader, NULL);
}

static void writes_still_wait_for_a_lock_after_an_erasure(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    copy_released_data(&home);
    Db *db = open_in(&home);
    assert_int_equal(studies_delete(db, 1, NULL), DB_ERASED);
    Db *other = open_in(&home);
    assert_true(connection_execute(other, "BEGIN IMMEDIATE"));
    const int64_t started_ms = connection_clock_ms();
    Account account;
    assert_false(players_add(db, "Late", NULL, &account, NULL));
    assert_true(connection_clock_ms() - started_ms >= DB_WRITE_WAIT_MS - 1);
    db_close(other, NULL);
    db_close(db, NULL);
}

static void an_interrupted_simulation_leaves_no_study_and_gave_an_estimate(void **state) {
    (void)state;
    static const char SCRIPT[] =
        "ulimit -t 30; : >log; \"$0\" \"$@\" 2>log & until grep -q left log; do sleep 0.05;"
        " kill -0 $! || break; done; kill $!; wait; cat log";
    const char *program = getenv("TEMPOLANE_BIN");
    const char *const *const LONG_RUNS[] = {
        ARGS("-c", SCRIPT, program, "study", "simulate", "--players", "10000"),
        ARGS("-c", SCRIPT, program, "simulate", "--mode", "endless", "--runs", "10000000"),
    };
    const ScratchPath home = scratch_folder();
    for (size_t i = 0; i < COUNT_OF(LONG_RUNS); i++) {
        CommandResult result =
            command_run((Command){.program = "sh", .args = LONG_RUNS[i], .home = home.text});
        assert_contains(result.out, " of 10000");
        assert_contains(result.out, "%), about ");
        command_free(&result);
    }
    Db *db = open_in(&home);
    assert_int_equal(studies_next_id(db, 0), 0);
    db_close(db, NULL);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_damaged_file_is_not_backed_up),
        cmocka_unit_test(an_emptied_file_is_told_and_left_alone),
        cmocka_unit_test(a_kill_while_the_file_is_made_is_no_damage),
        cmocka_unit_test(an_erasure_says_when_it_must_wait_and_is_finished_later),
        cmocka_unit_test(writes_still_wait_for_a_lock_after_an_erasure),
        cmocka_unit_test(an_interrupted_simulation_leaves_no_study_and_gave_an_estimate),
        cmocka_unit_test(reading_works_on_a_full_disk),
        cmocka_unit_test(a_game_on_a_full_disk_knows_its_player_and_saves_later),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
