/* Whatever stops a save, the old file or the new one is there, whole, with its access rights. */
#include <dirent.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/xattr.h>
#endif

#include "base/memory.h"
#include "store/db/db.h"
#include "store/file.h"
#include "store/mishap.h"
#include "support/testing.h"

static const char OLD[] = "{\"name\": \"the old file\"}\n";
static const char OLD_PACK[] = "{\"pack_format\": 1, \"levels\": [{}]}\n";

typedef struct {
    const char *file;
    const char *old;
    const char *const *args;
} Saver;

/* Every command that saves a file without a terminal. Those with one use the same file_save. */
static const Saver SAVERS[] = {
    {"out/file", OLD, ARGS("profile", "export", "out/file")},
    {"out/file", OLD, ARGS("scores", "endless", "--record", "out/file")},
    {"out/file", OLD, ARGS("evolve", "--target", "0.3", "--seed", "1", "--output", "out/file")},
    {"out/rounds.csv", OLD, ARGS("study", "export", "out")},
    {"out/file", OLD_PACK, ARGS("pack", "out/file", "slalom", "heartbeat")},
    {"out/file", OLD, ARGS("compose", "steps.sm", "--output", "out/file")},
    {"out/file", OLD, ARGS("replay", "run.json", "--fps", "5", "--cast", "out/file")},
};

static void copy_saved_data(const ScratchPath *home) {
    Buffer bytes = {0};
    const ScratchPath released = scratch_source("tests/release/files/data/" DB_FILE_NAME);
    assert_true(file_read(released.text, SIZE_MAX, &bytes, NULL));
    assert_true(file_save(scratch_write(home, "data/" DB_FILE_NAME, "").text, bytes.data,
                          bytes.length, NULL));
    buffer_free(&bytes);
    db_close(db_open(scratch_join(home, "data").text, DB_WRITE), NULL);
}

static void write_inputs(const ScratchPath *home) {
    copy_saved_data(home);
    scratch_write(home, "steps.sm",
                  "#BPMS:0=120;#NOTES:dance-single::Easy:1::1000\n0001\n0010\n0100;");
    char *replay = scratch_read(scratch_source("tests/release/files/replay-level.json").text);
    scratch_write(home, "run.json", replay);
    free(replay);
}

static int run(const ScratchPath *home, const char *const *args, const char *complaint) {
    CommandResult result = command_run((Command){.args = args, .home = home->text});
    assert_contains(result.err, complaint);
    const int status = result.status;
    command_free(&result);
    return status;
}

static int count_hidden(const ScratchPath *home, const char *name) {
    DIR *folder = opendir(scratch_join(home, name).text);
    int count = 0;
    for (const struct dirent *entry = readdir(folder); entry != NULL; entry = readdir(folder)) {
        count += entry->d_name[0] == '.' && strlen(entry->d_name) > 2;
    }
    closedir(folder);
    return count;
}

static mode_t mode_of_file(const ScratchPath *path) {
    struct stat status;
    assert_int_equal(stat(path->text, &status), 0);
    return status.st_mode & 0777;
}

static void assert_holds(const ScratchPath *path, const char *text) {
    char *found = scratch_read(path->text);
    assert_string_equal(found, text);
    free(found);
}

static ScratchPath write_old(const ScratchPath *home, const Saver *saver) {
    const ScratchPath path = scratch_write(home, saver->file, saver->old);
    chmod(path.text, 0640);
    return path;
}

static void a_kill_at_any_step_leaves_a_whole_file(void **state) {
    (void)state;
    for (size_t i = 0; i < COUNT_OF(SAVERS); i++) {
        const ScratchPath home = scratch_folder();
        const Command command = {.args = SAVERS[i].args, .home = home.text};
        write_inputs(&home);
        const ScratchPath path = write_old(&home, &SAVERS[i]);
        assert_int_equal(run(&home, SAVERS[i].args, ""), 0);
        char *new = scratch_read(path.text);
        int old_count = 0;
        int step = 0;
        for (write_old(&home, &SAVERS[i]); mishap_kill_at(command, step, SIGKILL); step++) {
            char *found = scratch_read(path.text);
            old_count += strcmp(found, SAVERS[i].old) == 0;
            assert_true(strcmp(found, SAVERS[i].old) == 0 || strcmp(found, new) == 0);
            assert_int_equal(mode_of_file(&path), 0640);
            free(found);
            /* A later save clears what the kill has left. */
            if (count_hidden(&home, "out") > 0) {
                assert_true(file_save(path.text, OLD, strlen(OLD), NULL));
                assert_int_equal(count_hidden(&home, "out"), 0);
            }
            write_old(&home, &SAVERS[i]);
        }
        assert_between(old_count, 3, step - 1);
        free(new);
    }
}

static void a_full_disk_leaves_the_old_file(void **state) {
    (void)state;
    const ScratchPath home = mishap_small_disk();
    write_inputs(&home);
    for (size_t i = 0; i < 2 * COUNT_OF(SAVERS); i++) {
        const Saver *saver = &SAVERS[i / 2];
        const ScratchPath path = write_old(&home, saver);
        /* Closing the database removes the files beside it, which would make room later. */
        db_close(db_open(scratch_join(&home, "data").text, DB_WRITE), NULL);
        mishap_fill(&home, i % 2 == 1);
        assert_int_equal(run(&home, saver->args, "No space left"), 1);
        assert_holds(&path, saver->old);
        assert_int_equal(mode_of_file(&path), 0640);
        assert_int_equal(count_hidden(&home, "out"), 0);
        mishap_make_room(&home);
    }
    mishap_fill(&home, false);
    assert_int_equal(run(&home, ARGS("admin", "backup", "out/copy.db"), "full"), 1);
    assert_false(scratch_exists(scratch_join(&home, "out/copy.db").text));
    assert_int_equal(count_hidden(&home, "out"), 0);
    mishap_remove_disk(&home);
}

static void a_limit_on_file_size_is_told(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    const ScratchPath path = write_old(&home, &SAVERS[0]);
    copy_saved_data(&home);
    CommandResult result =
        command_run((Command){.program = "sh",
                              .args = ARGS("-c", "ulimit -f 2; exec \"$0\" profile export out/file",
                                           getenv("TEMPOLANE_BIN")),
                              .home = home.text});
    assert_int_equal(result.status, 1);
    assert_contains(result.err, "out/file: cannot save");
    assert_holds(&path, OLD);
    command_free(&result);
}

/* The steps in the middle each write one page, so only some of them are tried. */
static void a_backup_is_whole_or_absent(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    const Command command = {.args = ARGS("admin", "backup", "out/" DB_FILE_NAME),
                             .home = home.text};
    const ScratchPath copy = scratch_write(&home, "out/" DB_FILE_NAME, "");
    copy_saved_data(&home);
    unlink(copy.text);
    assert_int_equal(run(&home, command.args, ""), 0);
    const FileStamp whole = file_stamp(copy.text);
    static const int SIGNALS[] = {SIGINT, SIGKILL};
    for (size_t i = 0; i < COUNT_OF(SIGNALS); i++) {
        int step = 0;
        for (unlink(copy.text); mishap_kill_at(command, step, SIGNALS[i]);
             step += step >= 12 && step < 72 ? 12 : 1) {
            if (scratch_exists(copy.text)) {
                assert_true(file_stamp_equal(file_stamp(copy.text), whole));
                assert_int_equal(mode_of_file(&copy), 0600);
            }
            assert_true(SIGNALS[i] == SIGKILL || count_hidden(&home, "out") == 0);
            assert_true(file_save(copy.text, "", 0, NULL));
            unlink(copy.text);
        }
        assert_true(step > 10);
    }
}

static const char SHORT[] = "{}\n";

static int save_short(void) {
    return file_save("level.json", SHORT, strlen(SHORT), NULL) ? 0 : 1;
}

static void hard_links_stay_one_file(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    const ScratchPath path = write_old(&home, &(Saver){"level.json", OLD, NULL});
    const ScratchPath other = scratch_join(&home, "other.json");
    assert_int_equal(link(path.text, other.text), 0);
    for (int step = 0;
         mishap_kill_at((Command){.function = save_short, .home = home.text}, step, SIGKILL);
         step++) {
        char *found = scratch_read(other.text);
        const bool is_new =
            strncmp(found, "{}", 2) == 0 && strspn(found + 2, "\n") == strlen(found + 2);
        assert_true(is_new || strcmp(found, OLD) == 0);
        free(found);
        assert_true(file_save(path.text, OLD, strlen(OLD), NULL));
        assert_int_equal(count_hidden(&home, "."), 0);
    }
    assert_holds(&other, SHORT);
    assert_int_equal(mode_of_file(&other), 0640);
    Error warning;
    assert_false(file_take_warning(&warning));
}

static void a_link_that_cannot_be_kept_is_told(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    const ScratchPath path = write_old(&home, &SAVERS[0]);
    copy_saved_data(&home);
    assert_int_equal(truncate(path.text, 1000000), 0);
    assert_int_equal(link(path.text, scratch_join(&home, "other").text), 0);
    assert_int_equal(run(&home, SAVERS[0].args, "other hard links keep the old content"), 0);
}

static void only_abandoned_temporary_files_are_cleared(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    const ScratchPath dead = scratch_write(&home, ".tempolane-2147483647-0.tmp", "half");
    const ScratchPath running = scratch_write(&home, ".tempolane-1-0.tmp", "half");
    const ScratchPath foreign = scratch_write(&home, ".tempolane-2147483647-notes.tmp", "mine");
    assert_true(file_save(scratch_join(&home, "level.json").text, OLD, strlen(OLD), NULL));
    assert_false(scratch_exists(dead.text));
    assert_true(scratch_exists(running.text));
    assert_true(scratch_exists(foreign.text));
}

#ifdef __linux__
/* Linux's form of "user::rw- user:0:rw- group::r-- mask::rw- other::---". */
static const unsigned char ACL[] = {2, 0, 0,   0,   1,   0,   6,  0, 255, 255, 255, 255, 2,   0,  6,
                                    0, 0, 0,   0,   0,   4,   0,  4, 0,   255, 255, 255, 255, 16, 0,
                                    6, 0, 255, 255, 255, 255, 32, 0, 0,   0,   255, 255, 255, 255};

static void an_acl_and_attributes_are_kept_and_none_is_gained(void **state) {
    (void)state;
    static const char ACCESS[] = "system.posix_acl_access";
    const ScratchPath home = scratch_folder();
    const ScratchPath path = write_old(&home, &(Saver){"shared.json", OLD, NULL});
    const ScratchPath plain = write_old(&home, &(Saver){"plain.json", OLD, NULL});
    if (setxattr(path.text, ACCESS, ACL, sizeof ACL, 0) != 0 ||
        setxattr(path.text, "user.tag", "draft", 5, 0) != 0 ||
        setxattr(home.text, "system.posix_acl_default", ACL, sizeof ACL, 0) != 0) {
        skip();
    }
    assert_true(file_save(path.text, SHORT, strlen(SHORT), NULL));
    assert_true(file_save(plain.text, SHORT, strlen(SHORT), NULL));
    char value[sizeof ACL];
    assert_int_equal(getxattr(path.text, "user.tag", value, sizeof value), 5);
    assert_int_equal(getxattr(path.text, ACCESS, value, sizeof value), sizeof ACL);
    assert_memory_equal(value, ACL, sizeof ACL);
    assert_true(getxattr(plain.text, ACCESS, value, sizeof value) < 0);
    assert_int_equal(mode_of_file(&plain), 0640);
}
#endif

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_kill_at_any_step_leaves_a_whole_file),
        cmocka_unit_test(a_limit_on_file_size_is_told),
        cmocka_unit_test(a_backup_is_whole_or_absent),
        cmocka_unit_test(hard_links_stay_one_file),
        cmocka_unit_test(a_link_that_cannot_be_kept_is_told),
        cmocka_unit_test(only_abandoned_temporary_files_are_cleared),
#ifdef __linux__
        cmocka_unit_test(an_acl_and_attributes_are_kept_and_none_is_gained),
#endif
        cmocka_unit_test(a_full_disk_leaves_the_old_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
