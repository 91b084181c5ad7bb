/* The ways in which a designer could lose work, and does not. */
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "pty/editor_kit.h"
#include "store/file.h"
#include "support/testing.h"

static const char LEVEL[] = "{\"bpm\": 90}";

static int32_t draft_count(const ScratchPath *home) {
    FileList files;
    assert_true(file_list(scratch_join(home, "data/drafts").text, ".json", &files, NULL));
    const int32_t count = files.count;
    file_list_free(&files);
    return count;
}

/* With one change made, and its draft on disk. */
static Pty *start_changed(const ScratchPath *home) {
    Pty *pty = editing_open(home, LEVEL);
    pty_key(pty, "Right");
    pty_expect(pty, "Tempo 90 to 92");
    for (int32_t waits = 0; draft_count(home) == 0; waits++) {
        assert_true(waits < 1000);
        pty_run_for(pty, 20);
    }
    return pty;
}

static void kill_editor(Pty *pty) {
    pty_signal(pty, SIGKILL);
    pty_wait_exit(pty);
    pty_free(pty);
}

static void recover_and_save(const ScratchPath *home, const char *expected) {
    Pty *pty = editing_start(home, NULL);
    pty_expect(pty, "unsaved changes to level.json");
    pty_key(pty, "Enter");
    pty_expect(pty, "level.json *");
    editing_save(pty);
    editing_quit(pty);
    editing_assert_file_has(home, "level.json", expected);
    assert_int_equal(draft_count(home), 0);
}

static void quitting_asks(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    Pty *pty = start_changed(&home);
    pty_key(pty, "Ctrl-C");
    pty_expect(pty, "Unsaved changes");
    pty_key(pty, "c");
    pty_expect_gone(pty, "Unsaved changes");
    editing_keys(pty, "q d");
    assert_int_equal(pty_wait_exit(pty), 0);
    pty_free(pty);
    editing_assert_file_has(&home, "level.json", LEVEL);
    assert_int_equal(draft_count(&home), 0);

    pty = start_changed(&home);
    editing_keys(pty, "q s");
    assert_int_equal(pty_wait_exit(pty), 0);
    pty_free(pty);
    editing_assert_file_has(&home, "level.json", "\"bpm\": 92");
}

static void work_is_offered_after_a_kill(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    kill_editor(start_changed(&home));
    Pty *pty = editing_start(&home, "level.json");
    pty_expect(pty, "Unsaved work");
    pty_key(pty, "l");
    pty_expect(pty, "<90>");
    editing_quit(pty);
    recover_and_save(&home, "\"bpm\": 92");
}

static void the_last_key_survives_a_hang_up_or_a_signal(void **state) {
    (void)state;
    for (int32_t way = 0; way < 2; way++) {
        const ScratchPath home = scratch_folder();
        Pty *pty = start_changed(&home);
        pty_key(pty, "Right");
        pty_expect(pty, "Tempo 92 to 94");
        if (way == 0) {
            pty_hang_up(pty);
        } else {
            pty_signal(pty, SIGTERM);
        }
        pty_wait_exit(pty);
        pty_free(pty);
        recover_and_save(&home, "\"bpm\": 94");
    }
}

static void a_running_editor_keeps_its_draft_to_itself(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    Pty *first = start_changed(&home);
    Pty *second = editing_start(&home, "level.json");
    pty_expect(second, "<90>");
    editing_quit(second);
    assert_int_equal(draft_count(&home), 1);
    kill_editor(first);
}

static void a_change_made_since_the_kill_is_not_overwritten(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    kill_editor(start_changed(&home));
    scratch_write(&home, "level.json", "{\"bpm\": 150}");
    Pty *pty = editing_start(&home, "level.json");
    pty_expect(pty, "Unsaved work");
    editing_keys(pty, "Enter s");
    pty_expect(pty, "Something else has changed");
    editing_assert_file_has(&home, "level.json", "150");
    pty_free(pty);
}

static void a_damaged_draft_is_told_of_and_left_alone(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    scratch_write(&home, "data/drafts/1.json", "{\"format\": 1, \"templ");
    scratch_write(&home, "level.json", LEVEL);
    Pty *pty = editing_start(&home, "level.json");
    pty_expect(pty, "cannot be read");
    pty_key(pty, "Enter");
    pty_expect(pty, "<90>");
    editing_quit(pty);
    assert_int_equal(draft_count(&home), 1);
}

static void a_change_on_disk_is_reloaded_or_asked_about(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    Pty *pty = editing_open(&home, LEVEL);
    scratch_write(&home, "level.json", "{\"bpm\": 120}");
    pty_key(pty, "Right");
    pty_expect(pty, "was reloaded");
    pty_expect(pty, "<122>");

    scratch_write(&home, "level.json", "{\"bpm\": 60}");
    pty_key(pty, "s");
    pty_expect(pty, "Something else has changed");
    pty_key(pty, "l");
    pty_expect(pty, "<60>");
    pty_key(pty, "u");
    pty_expect(pty, "<122>");

    scratch_write(&home, "level.json", "{\"bpm\": 70}");
    editing_keys(pty, "s o");
    pty_expect(pty, "Saved level.json");
    editing_assert_file_has(&home, "level.json", "122");
    editing_quit(pty);
}

static void a_failed_save_says_why_and_keeps_the_work(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    const ScratchPath level = scratch_write(&home, "pack/level.json", LEVEL);
    Pty *pty = editing_start(&home, level.text);
    pty_expect(pty, "<90>");
    pty_key(pty, "Right");
    pty_expect(pty, "<92>");
    assert_int_equal(rename(scratch_join(&home, "pack").text, scratch_join(&home, "moved").text),
                     0);
    editing_keys(pty, "q s");
    pty_expect(pty, "Not saved");
    pty_expect(pty, "Your work is still here");
    editing_keys(pty, "Enter a");
    pty_type(pty, "moved/level.json\r");
    pty_expect(pty, "Replace that level?");
    pty_key(pty, "r");
    pty_expect(pty, "Saved ");
    editing_assert_file_has(&home, "moved/level.json", "\"bpm\": 92");
    editing_quit(pty);
}

static void a_save_keeps_the_comments_and_the_layout(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    Pty *pty =
        editing_open(&home, "\xef\xbb\xbf{\r\n// why\r\n\"BPM\": \"90\",\r\n\"sead\": 3,\r\n}");
    pty_expect(pty, "\"seed\"");
    editing_keys(pty, "Right s");
    pty_expect(pty, "Saved level.json");
    editing_assert_file_has(&home, "level.json",
                            "{\r\n// why\r\n\"BPM\": 92,\r\n\"sead\": 3,\r\n}");
    editing_quit(pty);
}

static void a_guessed_encoding_is_replaced_only_with_leave(void **state) {
    (void)state;
    static const char CYRILLIC[] = "{\"name\": \"\xc3\xee\xf0\xe0\"}";
    const ScratchPath home = scratch_folder();
    Pty *pty = editing_open(&home, CYRILLIC);
    editing_keys(pty, "Right s");
    pty_expect(pty, "This file is not UTF-8");
    pty_expect(pty, "\"\xc3\x83\xc3\xae\xc3\xb0\xc3\xa0\"");
    pty_key(pty, "Enter");
    pty_type(pty, "level.json\r");
    pty_expect(pty, "Replace that level?");
    pty_expect(pty, "Windows-1252");
    editing_keys(pty, "c Escape");
    pty_expect_gone(pty, "Save as");
    editing_assert_file_has(&home, "level.json", CYRILLIC);
    editing_keys(pty, "s k");
    pty_expect(pty, "Saved level.json");
    editing_keys(pty, "Right");
    pty_expect(pty, "Tempo 62 to 64");
    editing_save(pty);
    editing_assert_file_has(&home, "level.json", "\"bpm\": 64");
    editing_quit(pty);
}

static void a_shipped_level_is_saved_as_a_copy(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    Pty *pty = editing_start(&home, "4-canyon");
    pty_expect(pty, "<90>");
    editing_keys(pty, "Right s");
    pty_expect(pty, "The original stays as it is");
    pty_key(pty, "Enter");
    pty_expect(pty, "Saved ");
    editing_assert_file_has(&home, "data/levels/my-canyon.json", "\"bpm\": 92");
    editing_quit(pty);
}

static void controls_in_a_name_never_reach_the_terminal(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    scratch_write(&home, "a\033]0;b\a.json", "{\"name\": \"c\\u001b]0;d\\u0007\"}");
    Pty *pty = editing_start(&home, "a\033]0;b\a.json");
    pty_expect(pty, "c?]0;d?");
    editing_keys(pty, "Right s");
    pty_expect(pty, "Saved a?]0;b?.json");
    assert_null(strstr(buffer_text(&pty->transcript), "\033]0;"));
    editing_quit(pty);
}

static void a_broken_file_is_refused_and_a_missing_one_is_new(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    scratch_write(&home, "broken.json", "{\"bpm\": 900}");
    CommandResult result =
        command_run((Command){.args = ARGS("edit", "broken.json"), .home = home.text});
    assert_int_equal(result.status, 1);
    assert_contains(result.err, "broken.json:1:9: bpm must be");
    command_free(&result);

    Pty *pty = editing_start(&home, "level.json");
    pty_expect(pty, "A new file");
    editing_save(pty);
    editing_assert_file_has(&home, "level.json", "\"format\": 2");
    editing_quit(pty);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(quitting_asks),
        cmocka_unit_test(work_is_offered_after_a_kill),
        cmocka_unit_test(the_last_key_survives_a_hang_up_or_a_signal),
        cmocka_unit_test(a_running_editor_keeps_its_draft_to_itself),
        cmocka_unit_test(a_change_made_since_the_kill_is_not_overwritten),
        cmocka_unit_test(a_damaged_draft_is_told_of_and_left_alone),
        cmocka_unit_test(a_change_on_disk_is_reloaded_or_asked_about),
        cmocka_unit_test(a_failed_save_says_why_and_keeps_the_work),
        cmocka_unit_test(a_save_keeps_the_comments_and_the_layout),
        cmocka_unit_test(a_guessed_encoding_is_replaced_only_with_leave),
        cmocka_unit_test(a_shipped_level_is_saved_as_a_copy),
        cmocka_unit_test(controls_in_a_name_never_reach_the_terminal),
        cmocka_unit_test(a_broken_file_is_refused_and_a_missing_one_is_new),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
