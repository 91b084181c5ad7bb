#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include "store/file.h"
#include "support/scratch.h"
#include "support/testing.h"

static Error error;

static void assert_holds(const char *path, const char *expected) {
    Buffer bytes = {0};
    assert_true(file_read(path, 100, &bytes, &error));
    assert_string_equal(buffer_text(&bytes), expected);
    buffer_free(&bytes);
}

static void reading_refuses_what_is_no_file_or_too_large(void **state) {
    (void)state;
    const ScratchPath folder = scratch_folder();
    const ScratchPath file = scratch_write(&folder, "a", "12345");
    Buffer bytes = {0};
    assert_false(file_read(file.text, 4, &bytes, &error));
    assert_contains(error.message, "too large; the limit is 4 bytes");
    assert_false(file_read(folder.text, 4, &bytes, &error));
    assert_contains(error.message, "this is a folder");
    assert_false(file_read("/dev/zero", 4, &bytes, &error));
    assert_contains(error.message, "a device");
    assert_false(file_read("no\x1b[2Jne", 4, &bytes, &error));
    assert_contains(error.message, "no?[2Jne: cannot read");
    const ScratchPath pipe = scratch_join(&folder, "pipe");
    assert_int_equal(mkfifo(pipe.text, 0600), 0);
    assert_false(file_read(pipe.text, 4, &bytes, &error));
    assert_contains(error.message, "nothing is writing to this pipe");
}

static void saving_keeps_the_mode_and_follows_links(void **state) {
    (void)state;
    const ScratchPath folder = scratch_folder();
    const ScratchPath file = scratch_write(&folder, "a", "old");
    const ScratchPath link = scratch_join(&folder, "link");
    assert_int_equal(chmod(file.text, 0640), 0);
    assert_int_equal(symlink("a", link.text), 0);
    assert_true(file_save(link.text, "new", 3, &error));
    assert_holds(file.text, "new");
    struct stat status;
    assert_int_equal(stat(file.text, &status), 0);
    assert_int_equal(status.st_mode & 0777, 0640);
}

static void a_failed_save_leaves_the_old_file_and_no_other(void **state) {
    (void)state;
    const ScratchPath folder = scratch_folder();
    const ScratchPath file = scratch_write(&folder, "sub/a", "old");
    struct rlimit limit;
    assert_int_equal(getrlimit(RLIMIT_FSIZE, &limit), 0);
    signal(SIGXFSZ, SIG_IGN);
    assert_int_equal(setrlimit(RLIMIT_FSIZE, &(struct rlimit){4, limit.rlim_max}), 0);
    const bool saved = file_save(file.text, "too long", 8, &error);
    assert_int_equal(setrlimit(RLIMIT_FSIZE, &limit), 0);
    assert_false(saved);
    assert_contains(error.message, "cannot save");
    assert_holds(file.text, "old");
    assert_true(file_remove(file.text, &error));
    assert_int_equal(rmdir(scratch_join(&folder, "sub").text), 0);

    assert_false(file_can_save(file.text, &error));
    assert_contains(error.message, "its folder does not exist");
    assert_false(file_save(folder.text, "", 0, &error));
    assert_contains(error.message, "this is a folder");
}

static void a_stamp_follows_the_content(void **state) {
    (void)state;
    const ScratchPath folder = scratch_folder();
    const FileStamp missing = file_stamp(scratch_join(&folder, "a").text);
    const FileStamp first = file_stamp(scratch_write(&folder, "a", "one").text);
    assert_false(file_stamp_equal(first, missing));
    assert_false(file_stamp_equal(first, file_stamp(scratch_write(&folder, "a", "two").text)));
    assert_true(file_stamp_equal(first, file_stamp(scratch_write(&folder, "a", "one").text)));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reading_refuses_what_is_no_file_or_too_large),
        cmocka_unit_test(saving_keeps_the_mode_and_follows_links),
        cmocka_unit_test(a_failed_save_leaves_the_old_file_and_no_other),
        cmocka_unit_test(a_stamp_follows_the_content),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
