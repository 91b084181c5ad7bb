/* Whatever stops a restore, the database is the old one or the backup, whole. */
#include <signal.h>
#include <sqlite3.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/memory.h"
#include "features/profile/store/players.h"
#include "store/db/connection.h"
#include "store/mishap.h"
#include "support/outcome.h"
#include "support/testing.h"

#define DATABASE "data/" DB_FILE_NAME

enum { ROOM_STEP_BYTES = 128 * 1024 };

/* The backup is the larger file, and lacks the player whom only the old file's log has. */
static int make_files(void) {
    Account account;
    Db *db = db_open("data", DB_WRITE);
    const bool has_backup =
        players_add(db, "Anna", NULL, &account, NULL) &&
        connection_execute(db, "CREATE TABLE filling AS SELECT zeroblob(300000)") &&
        db_back_up(db, "backup.db", NULL) && connection_execute(db, "DROP TABLE filling; VACUUM") &&
        db_close(db, NULL) && chmod(DATABASE, 0640) == 0;
    const bool has_log = players_add(db_open("data", DB_WRITE), "Late", NULL, &account, NULL);
    _exit(has_backup && has_log ? 0 : 1);
}

static void shell(const ScratchPath *home, const char *script) {
    CommandResult result =
        command_run((Command){.program = "sh", .args = ARGS("-c", script), .home = home->text});
    assert_int_equal(result.status, 0);
    command_free(&result);
}

static void prepare(const ScratchPath *home) {
    CommandResult result = command_run((Command){.function = make_files, .home = home->text});
    assert_int_equal(result.status, 0);
    command_free(&result);
    shell(home, "cp -Rp data old");
}

static void start_again(const ScratchPath *home) {
    shell(home, "rm -r data && cp -Rp old data");
}

/* As SQLite alone finds it. It must be whole, and one of the two. */
static bool is_restored(const ScratchPath *home, const char *name) {
    static const char SQL[] = "SELECT (SELECT integrity_check FROM pragma_integrity_check), (SELECT"
                              " count(*) FROM players), (SELECT count(*) FROM sqlite_master WHERE"
                              " name = 'filling')";
    const ScratchPath path = scratch_join(home, name);
    sqlite3 *handle;
    sqlite3_stmt *row;
    assert_int_equal(sqlite3_open(path.text, &handle), SQLITE_OK);
    assert_int_equal(sqlite3_prepare_v2(handle, SQL, -1, &row, NULL), SQLITE_OK);
    assert_int_equal(sqlite3_step(row), SQLITE_ROW);
    assert_string_equal(sqlite3_column_text(row, 0), "ok");
    const bool is_backup = sqlite3_column_int(row, 2) == 1;
    assert_int_equal(sqlite3_column_int(row, 1), is_backup ? 1 : 2);
    sqlite3_finalize(row);
    sqlite3_close(handle);
    struct stat status;
    assert_true(stat(path.text, &status) == 0 && (status.st_mode & 0777) == 0640);
    return is_backup;
}

/* Most steps write one page, so only some of them are tried. */
static void a_kill_leaves_the_old_data_or_the_backup(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    const Command command = {.args = ARGS("admin", "restore", "backup.db"), .home = home.text};
    prepare(&home);
    int counts[2] = {0, 0};
    for (int step = 0; mishap_kill_at(command, step, SIGKILL); step += 19) {
        counts[is_restored(&home, DATABASE)]++;
        start_again(&home);
    }
    assert_true(is_restored(&home, DATABASE));
    assert_true(counts[false] > 0 && counts[true] > 0);
    shell(&home, "for f in data/before-restore-*; do mv \"$f\" \"kept.db${f#*.db}\"; done");
    assert_false(is_restored(&home, "kept.db"));
}

static void too_little_room_leaves_the_old_data(void **state) {
    (void)state;
    const ScratchPath home = mishap_small_disk();
    prepare(&home);
    const ScratchPath filler = mishap_fill(&home, false);
    int refusals = 0;
    for (int status = 1; status != 0; refusals++) {
        struct stat file;
        assert_int_equal(stat(filler.text, &file), 0);
        assert_int_equal(truncate(filler.text, file.st_size - ROOM_STEP_BYTES), 0);
        start_again(&home);
        CommandResult result = command_run(
            (Command){.args = ARGS("admin", "restore", "backup.db"), .home = home.text});
        status = result.status;
        assert_int_equal(is_restored(&home, DATABASE), status == 0);
        if (status != 0) {
            assert_true(strstr(result.err, "space") != NULL || strstr(result.err, "full") != NULL);
            shell(&home, "! ls -A data | grep -e before-restore -e tmp");
        }
        command_free(&result);
    }
    assert_true(refusals > 3);
    mishap_remove_disk(&home);
}

static void any_damage_is_replaced(void **state) {
    (void)state;
    static const char *const SCRIPTS[] = {
        "rm " DATABASE "-* && : >" DATABASE,
        "rm " DATABASE "-* && echo notes >" DATABASE,
        "head -c 10000 old/" DB_FILE_NAME " >" DATABASE,
        "yes | dd of=" DATABASE " bs=100 seek=1 count=300 conv=notrunc",
        "yes | dd of=" DATABASE " bs=100 count=1 conv=notrunc",
    };
    const ScratchPath home = scratch_folder();
    prepare(&home);
    for (size_t i = 0; i < COUNT_OF(SCRIPTS); i++) {
        start_again(&home);
        shell(&home, SCRIPTS[i]);
        outcome_expect(&home, ARGS("admin", "restore", "backup.db"), 0, "now in place");
        assert_true(is_restored(&home, DATABASE));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_kill_leaves_the_old_data_or_the_backup),
        cmocka_unit_test(any_damage_is_replaced),
        cmocka_unit_test(too_little_room_leaves_the_old_data),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
