/* A database that is shared, killed, locked, read-only, full, damaged or newer. */
#include <signal.h>
#include <sqlite3.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "store/db/schema.h"
#include "store/file.h"
#include "store/played.h"
#include "support/scratch.h"
#include "support/testing.h"

enum { COPIES = 8, RESULTS_EACH = 15, KILLS = 12, NOBODY = 65534 };

static const char LEVEL[] = "{\"chunks\": [{\"notes\": [\"left\", \"short-jump\"]}]}";

static Profile *open_game(const ScratchPath *folder) {
    return profile_claim(db_open(folder->text, DB_WRITE), NULL, NULL);
}

static bool close_game(Profile *profile, Error *error) {
    Db *db = profile->db;
    profile_free(profile);
    return db_close(db, error);
}

static void play(Profile *profile) {
    Template level = played_level(LEVEL);
    played_attempt(profile, &level, player_perfect(), 1);
    template_free(&level);
}

static ScratchPath folder_with_one_result(void) {
    const ScratchPath folder = scratch_reachable_folder();
    Profile *profile = open_game(&folder);
    play(profile);
    assert_true(close_game(profile, NULL));
    return folder;
}

static int64_t ask(const ScratchPath *folder, const char *sql) {
    Db *db = db_open(folder->text, DB_READ);
    const int64_t answer = db_query_int(db, sql, NULL, -1);
    db_close(db, NULL);
    return answer;
}

static int64_t result_count(const ScratchPath *folder) {
    return ask(folder, "SELECT count(*) FROM results");
}

static sqlite3 *other_program(const ScratchPath *folder, const char *sql) {
    sqlite3 *handle;
    assert_int_equal(sqlite3_open(scratch_join(folder, DB_FILE_NAME).text, &handle), SQLITE_OK);
    assert_int_equal(sqlite3_exec(handle, sql, NULL, NULL, NULL), SQLITE_OK);
    return handle;
}

static void assert_child_succeeds(pid_t child) {
    int status = -1;
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_int_equal(status, 0);
}

static void eight_copies_lose_no_result(void **state) {
    (void)state;
    const ScratchPath folder = scratch_folder();
    pid_t children[COPIES];
    for (int copy = 0; copy < COPIES; copy++) {
        children[copy] = fork();
        if (children[copy] == 0) {
            Profile *profile = open_game(&folder);
            for (int i = 0; i < RESULTS_EACH; i++) {
                play(profile);
            }
            _exit(close_game(profile, NULL) ? 0 : 1);
        }
    }
    for (int copy = 0; copy < COPIES; copy++) {
        assert_child_succeeds(children[copy]);
    }
    assert_int_equal(result_count(&folder), COPIES * RESULTS_EACH);
    assert_int_equal(ask(&folder, "SELECT count(*) FROM players"), 1);
}

/* Returns how many attempts the game had finished with. */
static int64_t play_until_killed(const ScratchPath *folder, int round) {
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    const pid_t child = fork();
    if (child == 0) {
        Profile *profile = open_game(folder);
        do {
            play(profile);
        } while (write(ends[1], "x", 1) == 1);
        _exit(1);
    }
    close(ends[1]);
    char byte;
    int64_t finished = round > 2 ? read(ends[0], &byte, 1) : 0;
    usleep((useconds_t)(300 + round * 731));
    kill(child, SIGKILL);
    waitpid(child, NULL, 0);
    while (read(ends[0], &byte, 1) == 1) {
        finished++;
    }
    close(ends[0]);
    return finished;
}

static void a_kill_loses_at_most_the_attempt_in_progress(void **state) {
    (void)state;
    const ScratchPath folder = scratch_folder();
    int64_t saved = 0;
    for (int round = 0; round < KILLS; round++) {
        const int64_t finished = saved + play_until_killed(&folder, round);
        saved = result_count(&folder);
        assert_between(saved, finished, finished + 1);
        /* Each attempt has one record of each of its two actions. */
        assert_int_equal(ask(&folder, "SELECT coalesce(max(serial), 0) FROM records"), saved);
    }
    assert_true(saved > 0);
    assert_int_equal(ask(&folder, "SELECT integrity_check = 'ok' FROM pragma_integrity_check"), 1);
}

static void a_lock_delays_results_and_loses_none(void **state) {
    (void)state;
    const ScratchPath folder = folder_with_one_result();
    sqlite3 *other = other_program(&folder, "BEGIN IMMEDIATE");
    Profile *profile = open_game(&folder);
    play(profile);
    play(profile);
    assert_int_equal(db_health(profile->db), DB_LOCKED);
    assert_int_equal(profile->records.counts[ACTION_LEFT], 3);
    sleep(1);
    assert_contains(db_take_news(profile->db), "locked");
    assert_null(db_take_news(profile->db));
    sqlite3_close(other);
    db_retry(profile->db);
    assert_false(db_has_queue(profile->db));
    assert_contains(db_take_news(profile->db), "works again");
    assert_true(close_game(profile, NULL));
    assert_int_equal(result_count(&folder), 3);
}

static void a_game_that_starts_locked_out_finds_its_player_later(void **state) {
    (void)state;
    const ScratchPath folder = folder_with_one_result();
    sqlite3 *other = other_program(&folder, "PRAGMA locking_mode = EXCLUSIVE; BEGIN EXCLUSIVE");
    Profile *profile = open_game(&folder);
    assert_contains(db_notice(profile->db), "locked");
    assert_true(profile_is_unclaimed(profile));
    play(profile);
    sqlite3_close(other);
    db_retry(profile->db);
    profile_refresh(profile);
    assert_false(profile_is_unclaimed(profile));
    assert_int_equal(profile->records.counts[ACTION_LEFT], 2);
    assert_true(close_game(profile, NULL));
    assert_int_equal(ask(&folder, "SELECT count(*) FROM results WHERE player_id = 1"), 2);
}

static bool fill_the_disk(const ScratchPath *folder) {
    Profile *profile = open_game(folder);
    signal(SIGXFSZ, SIG_IGN);
    struct rlimit room;
    getrlimit(RLIMIT_FSIZE, &room);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){1000, room.rlim_max});
    play(profile);
    const bool is_told = db_health(profile->db) == DB_FULL && db_notice(profile->db) != NULL;
    setrlimit(RLIMIT_FSIZE, &room);
    return close_game(profile, NULL) && is_told;
}

static void a_full_disk_is_waited_out(void **state) {
    (void)state;
    const ScratchPath folder = folder_with_one_result();
    const pid_t child = fork();
    if (child == 0) {
        _exit(fill_the_disk(&folder) ? 0 : 1);
    }
    assert_child_succeeds(child);
    assert_int_equal(result_count(&folder), 2);
}

/* Permissions do not bind root. */
static bool play_read_only(const ScratchPath *folder) {
    if (geteuid() == 0 && setuid(NOBODY) != 0) {
        return false;
    }
    Profile *profile = open_game(folder);
    const bool is_told = db_health(profile->db) == DB_READ_ONLY;
    play(profile);
    profile_refresh(profile);
    const bool has_both = profile->records.counts[ACTION_LEFT] == 2;
    close_game(profile, NULL);
    return is_told && has_both;
}

static void a_read_only_folder_is_still_read(void **state) {
    (void)state;
    const ScratchPath folder = folder_with_one_result();
    const ScratchPath file = scratch_join(&folder, DB_FILE_NAME);
    const FileStamp before = file_stamp(file.text);
    chmod(file.text, 0444);
    chmod(folder.text, 0555);
    const pid_t child = fork();
    if (child == 0) {
        _exit(play_read_only(&folder) ? 0 : 1);
    }
    assert_child_succeeds(child);
    chmod(folder.text, 0755);
    assert_true(file_stamp_equal(before, file_stamp(file.text)));
}

static void assert_plays_and_leaves_it_alone(const ScratchPath *folder, DbHealth health) {
    const ScratchPath file = scratch_join(folder, DB_FILE_NAME);
    const FileStamp before = file_stamp(file.text);
    Profile *profile = open_game(folder);
    play(profile);
    assert_int_equal(db_health(profile->db), health);
    assert_non_null(db_notice(profile->db));
    assert_int_equal(profile->records.counts[ACTION_LEFT], 1);
    close_game(profile, NULL);
    assert_true(file_stamp_equal(before, file_stamp(file.text)));
}

static void what_cannot_be_used_is_left_alone(void **state) {
    (void)state;
    ScratchPath folder = scratch_folder();
    scratch_write(&folder, DB_FILE_NAME, "These are somebody's notes, and no database at all.");
    assert_plays_and_leaves_it_alone(&folder, DB_DAMAGED);

    folder = folder_with_one_result();
    assert_int_equal(truncate(scratch_join(&folder, DB_FILE_NAME).text, 10000), 0);
    assert_plays_and_leaves_it_alone(&folder, DB_DAMAGED);

    folder = scratch_folder();
    sqlite3_close(other_program(&folder, "CREATE TABLE recipes (name)"));
    assert_plays_and_leaves_it_alone(&folder, DB_DAMAGED);

    folder = folder_with_one_result();
    sqlite3_close(other_program(&folder, "PRAGMA user_version = 999"));
    assert_plays_and_leaves_it_alone(&folder, DB_NEWER);

    folder = scratch_write(&folder, "plain file", "");
    assert_plays_and_leaves_it_alone(&folder, DB_UNREACHABLE);
}

static void an_upgrade_under_a_running_game_stops_the_writing(void **state) {
    (void)state;
    const ScratchPath folder = folder_with_one_result();
    Profile *profile = open_game(&folder);
    sqlite3_close(other_program(&folder, "PRAGMA user_version = 999"));
    play(profile);
    assert_int_equal(db_health(profile->db), DB_NEWER);
    assert_int_equal(db_query_int(profile->db, "SELECT count(*) FROM results", NULL, -1), 1);
    close_game(profile, NULL);
}

static void damage_deep_in_the_file_stops_the_writing(void **state) {
    (void)state;
    const ScratchPath folder = folder_with_one_result();
    const int64_t page = ask(&folder, "SELECT rootpage FROM sqlite_master WHERE name = 'records'");
    const int64_t offset = (page - 1) * ask(&folder, "PRAGMA page_size");
    FILE *file = fopen(scratch_join(&folder, DB_FILE_NAME).text, "r+");
    fseek(file, (long)offset, SEEK_SET);
    fputs("a stray write", file);
    fclose(file);
    assert_plays_and_leaves_it_alone(&folder, DB_DAMAGED);
}

static bool half_work(Db *db, void *context) {
    (void)context;
    db_run(db, "DELETE FROM results", NULL);
    db_run(db, "INSERT INTO nowhere VALUES (1)", NULL);
    return true;
}

static void a_failed_statement_undoes_its_work(void **state) {
    (void)state;
    const ScratchPath folder = folder_with_one_result();
    Db *db = db_open(folder.text, DB_WRITE);
    Error error;
    assert_false(db_transact(db, half_work, NULL, &error));
    assert_contains(error.message, "nowhere");
    db_submit(db, half_work, NULL, NULL);
    assert_contains(db_take_news(db), "could not be saved");
    assert_false(db_close(db, &error));
    assert_contains(error.message, "1 change was not saved");
    assert_int_equal(result_count(&folder), 1);
}

static void an_upgrade_is_all_or_nothing(void **state) {
    (void)state;
    static const char *const ADD[] = {"ALTER TABLE results ADD stars DEFAULT 3", NULL};
    static const char *const BREAK[] = {"DROP TABLE nowhere", NULL};
    SchemaStep steps[SCHEMA_FORMAT + 2];
    steps[SCHEMA_FORMAT] = ADD;
    steps[SCHEMA_FORMAT + 1] = BREAK;
    const ScratchPath folder = folder_with_one_result();
    Db *db = db_open(folder.text, DB_WRITE);
    assert_false(schema_upgrade(db, steps, SCHEMA_FORMAT + 2));
    assert_int_equal(db_query_int(db, "SELECT stars FROM results", NULL, -1), -1);
    assert_true(schema_upgrade(db, steps, SCHEMA_FORMAT + 1));
    assert_int_equal(db_query_int(db, "SELECT stars FROM results", NULL, -1), 3);
    assert_int_equal(db_query_int(db, "PRAGMA user_version", NULL, -1), SCHEMA_FORMAT + 1);
    db_close(db, NULL);
}

static void reading_makes_nothing(void **state) {
    (void)state;
    const ScratchPath folder = scratch_folder();
    const ScratchPath missing = scratch_join(&folder, "missing");
    assert_int_equal(result_count(&missing), 0);
    assert_false(scratch_exists(missing.text));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(eight_copies_lose_no_result),
        cmocka_unit_test(a_kill_loses_at_most_the_attempt_in_progress),
        cmocka_unit_test(a_lock_delays_results_and_loses_none),
        cmocka_unit_test(a_game_that_starts_locked_out_finds_its_player_later),
        cmocka_unit_test(a_full_disk_is_waited_out),
        cmocka_unit_test(a_read_only_folder_is_still_read),
        cmocka_unit_test(what_cannot_be_used_is_left_alone),
        cmocka_unit_test(an_upgrade_under_a_running_game_stops_the_writing),
        cmocka_unit_test(damage_deep_in_the_file_stops_the_writing),
        cmocka_unit_test(a_failed_statement_undoes_its_work),
        cmocka_unit_test(an_upgrade_is_all_or_nothing),
        cmocka_unit_test(reading_makes_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
