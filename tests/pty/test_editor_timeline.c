/* The timeline and packs, by keys, mouse and screens. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "pty/editor_kit.h"
#include "store/pack_file.h"
#include "support/testing.h"

static const char BAR[] = "{\"format\": 2, \"bpm\": 200, \"chunks\": [\n"
                          "  {\"name\": \"verse\", \"pattern\": \"< . > . . . . .\"} // kept\n]}";
static const char PACK[] =
    "{\"pack_format\": 1, \"name\": \"Tour\", \"x-tag\": 1, \"levels\": [\n"
    "  {\"format\": 2, \"name\": \"Hard\", \"bpm\": 190, \"density\": 1.5},\n"
    "  {\"format\": 2, \"name\": \"Easy\", \"chunks\": [{\"pattern\": \"< . > .\"}]}\n]}";

/* At 80x24 the timeline's first beat is in this column, and each beat takes four. */
enum { FIRST_COLUMN = 9, RULER_LINE = 10, NOTE_LINE = 11 };

/* As xterm reports it: button 32 is the first one while it moves, and 'm' ends a release. */
static void report_mouse(Pty *pty, int32_t button, int32_t beat, int32_t line, char last) {
    char report[48];
    snprintf(report, sizeof report, "\033[<%d;%d;%d%c", (int)button,
             (int)(FIRST_COLUMN + 4 * beat + 1), (int)line + 1, last);
    pty_send(pty, report);
}

static void drag(Pty *pty, int32_t line, int32_t from_beat, int32_t to_beat) {
    report_mouse(pty, 0, from_beat, line, 'M');
    for (int32_t beat = from_beat + 1; beat <= to_beat; beat++) {
        report_mouse(pty, 32, beat, line, 'M');
    }
    report_mouse(pty, 0, to_beat, line, 'm');
}

static void the_mouse_drags_a_note_and_a_selection(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    Pty *pty = editing_open(&home, BAR);
    drag(pty, NOTE_LINE, 0, 3);
    pty_expect(pty, "note           >   <  ");
    pty_key(pty, "u");
    pty_expect_gone(pty, "level.json *");
    drag(pty, RULER_LINE, 0, 3);
    pty_expect(pty, "[3 beats]");
    drag(pty, NOTE_LINE, 1, 3);
    editing_save(pty);
    editing_assert_file_has(&home, "level.json", "\"pattern\": \". . < . > . . .\"} // kept");
    editing_quit(pty);
}

static void a_selection_is_watched_in_a_loop(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    Pty *pty = editing_open(&home, BAR);
    editing_keys(pty, "m p Space PageDown w");
    pty_expect(pty, "Loop from bar 1");
    pty_expect(pty, "try 2");
    pty_key(pty, "x");
    pty_expect(pty, "[4 beats]");
    editing_quit(pty);
}

static void a_tap_is_recorded_after_the_count_in(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    Pty *pty = editing_open(&home, BAR);
    editing_keys(pty, "PageDown R");
    pty_expect(pty, "Counting in");
    pty_expect(pty, "Recording");
    editing_keys(pty, "Down Enter");
    pty_expect(pty, "Recorded 1 note.");
    editing_save(pty);
    editing_assert_file_has(&home, "level.json", " v");
    editing_quit(pty);
}

static void converting_warns_of_the_new_board_and_can_be_undone(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    Pty *pty = editing_open(&home, "{\"chunks\": [{\"notes\": [\"left\", \"long-duck\"]}]}");
    pty_key(pty, "F");
    pty_expect(pty, "new board");
    pty_key(pty, "Enter");
    pty_expect(pty, "[Timeline]");
    pty_expect(pty, "beatable");
    pty_key(pty, "u");
    pty_expect(pty, "from above");
    pty_key(pty, "r");
    editing_save(pty);
    editing_assert_file_has(&home, "level.json", "\"format\": 2");
    editing_quit(pty);
}

static Pack saved_pack(const ScratchPath *home, const char *name) {
    Pack pack;
    assert_true(pack_file_load(scratch_join(home, name).text, &pack, NULL, NULL));
    return pack;
}

static void a_pack_is_ordered_and_its_levels_are_edited(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    Pty *pty = editing_open(&home, PACK);
    pty_expect(pty, "2 is easier than 1");
    pty_key(pty, "O");
    pty_expect(pty, " 1  Easy");
    editing_keys(pty, "u >");
    pty_expect(pty, "> 2  Hard");
    editing_keys(pty, "Up Enter");
    pty_expect(pty, "level.json#1 *");
    editing_keys(pty, "Right 7 q d x");
    pty_expect(pty, "Level 2 removed");
    editing_save(pty);
    editing_quit(pty);
    Pack pack = saved_pack(&home, "level.json");
    assert_int_equal(pack.level_count, 2);
    assert_int_equal(pack.levels[0].chunks[0].note_count, 3);
    assert_string_equal(pack.levels[1].name, "Hard");
    editing_assert_file_has(&home, "level.json", "x-tag");
    pack_free(&pack);
}

static void work_on_a_level_of_a_pack_survives_a_hang_up(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    Pty *pty = editing_open(&home, PACK);
    editing_keys(pty, "> Up Enter Right 7");
    pty_expect(pty, "Short duck:");
    pty_hang_up(pty);
    pty_wait_exit(pty);
    pty_free(pty);

    pty = editing_start(&home, NULL);
    pty_expect(pty, "unsaved changes to level.json");
    pty_key(pty, "Enter");
    pty_expect(pty, " 1  Easy");
    editing_save(pty);
    editing_quit(pty);
    Pack pack = saved_pack(&home, "level.json");
    assert_int_equal(pack.levels[0].chunks[0].note_count, 3);
    pack_free(&pack);
}

static void a_pack_that_changed_on_disk_is_not_overwritten_unasked(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    Pty *pty = editing_open(&home, PACK);
    pty_key(pty, "x");
    scratch_write(&home, "level.json",
                  "{\"pack_format\": 1, \"levels\": [{\"name\": \"Theirs\"}]}");
    pty_key(pty, "s");
    pty_expect(pty, "Something else has changed this pack");
    pty_key(pty, "l");
    pty_expect(pty, " 1  Theirs");
    editing_keys(pty, "u q");
    pty_expect(pty, "closing this pack");
    pty_key(pty, "d");
    assert_int_equal(pty_wait_exit(pty), 0);
    pty_free(pty);
    editing_assert_file_has(&home, "level.json", "Theirs");
}

static void a_level_becomes_the_first_of_a_new_pack(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    Pty *pty = editing_open(&home, BAR);
    editing_keys(pty, "N i Down Enter n s Enter");
    pty_expect(pty, "Saved my-pack.json");
    editing_keys(pty, "o Down Enter");
    pty_expect(pty, "Template");
    editing_keys(pty, "o End p");
    pty_expect(pty, "3 levels");
    editing_quit(pty);
}

static void letters_go_to_a_chunks_settings(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    Pty *pty = editing_open(&home, BAR);
    editing_keys(pty, "C c Enter c Enter w t 9 0 Enter q");
    editing_save(pty);
    editing_assert_file_has(&home, "level.json", "\"checkpoint\": true");
    editing_assert_file_has(&home, "level.json", "\"curve\": \"winding\"");
    editing_assert_file_has(&home, "level.json", "\"bpm\": 90");
    editing_quit(pty);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_mouse_drags_a_note_and_a_selection),
        cmocka_unit_test(letters_go_to_a_chunks_settings),
        cmocka_unit_test(a_selection_is_watched_in_a_loop),
        cmocka_unit_test(a_tap_is_recorded_after_the_count_in),
        cmocka_unit_test(converting_warns_of_the_new_board_and_can_be_undone),
        cmocka_unit_test(a_pack_is_ordered_and_its_levels_are_edited),
        cmocka_unit_test(work_on_a_level_of_a_pack_survives_a_hang_up),
        cmocka_unit_test(a_pack_that_changed_on_disk_is_not_overwritten_unasked),
        cmocka_unit_test(a_level_becomes_the_first_of_a_new_pack),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
