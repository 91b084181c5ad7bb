#include "pty/keyboard.h"
#include "pty/press.h"
#include "support/testing.h"

static Pty *start(const char *const *args, const char *home, Emulation emulation) {
    return pty_start((PtyOptions){.command = {.args = args, .home = home}, .emulation = emulation});
}

static void skip_the_lesson(Pty *pty) {
    pty_expect(pty, "Esc skip");
    pty_key(pty, "Escape");
    pty_expect(pty, "Leaderboards");
}

/* A busy machine can stretch a gap so far that the hold is not believed; a person would try again.
 */
static void hold_until(Pty *pty, const char *text) {
    const Keypress hold = {"Space", 0, 1500};
    for (int32_t i = 0; i < 5 && !pty_shows(pty, text); i++) {
        keyboard_play(pty, keyboard_of(KEYBOARD_X11), &hold, 1, pty_now_ms() + 300);
        pty_run_for(pty, 100);
    }
    pty_expect(pty, text);
}

static void a_first_run_calibrates_and_teaches_and_a_second_does_neither(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    Pty *pty = start(ARGS("--fps", "20"), home.text, EMULATE_PLAIN);
    pty_expect(pty, "Hold down Space");
    hold_until(pty, "Your keys repeat after");
    pty_expect_gone(pty, "Your keys repeat after");
    skip_the_lesson(pty);
    press_to_leave(pty, "q");

    pty = start(ARGS("--fps", "20"), home.text, EMULATE_PLAIN);
    pty_expect(pty, "Leaderboards");
    pty_settle(pty, 300);
    const size_t written = pty->transcript.length;
    pty_run_for(pty, 1000);
    assert_int_equal(pty->transcript.length, written);
    pty_key(pty, "?");
    pty_expect(pty, "Jump; hold to go higher");
    pty_key(pty, "End");
    pty_expect(pty, "never says when you let go");
    press_to_leave(pty, "Ctrl-C");
}

static void a_terminal_that_reports_releases_is_not_calibrated(void **state) {
    (void)state;
    Pty *pty = start(ARGS("keys"), NULL, EMULATE_KITTY);
    pty_expect(pty, "holds are exact");
    keyboard_play(pty, keyboard_of(KEYBOARD_KITTY), &(Keypress){"w", 0, 300}, 1, pty_now_ms());
    pty_expect(pty, "held ");
    press_to_leave(pty, "q");
    pty = start(ARGS("play", "1-first-steps", "--fps", "20"), NULL, EMULATE_KITTY);
    pty_expect(pty, "Run 30 beats");
    press_to_leave(pty, "Ctrl-C");
}

static void the_keys_screen_tells_a_tap_from_a_hold(void **state) {
    (void)state;
    Pty *pty = start(ARGS("keys"), NULL, EMULATE_PLAIN);
    pty_expect(pty, "Not measured");
    pty_key(pty, "x");
    pty_expect(pty, "x         tap");
    hold_until(pty, "Repeats with a delay of");
    pty_expect(pty, "Space     held 1");
    press_to_leave(pty, "q");
}

static void keys_that_do_not_repeat_can_toggle(void **state) {
    (void)state;
    Pty *pty = start(ARGS("keys"), NULL, EMULATE_MUTE);
    pty_expect(pty, "Not measured");
    pty_key(pty, "c");
    pty_expect(pty, "Hold down Space");
    pty_key(pty, "Space");
    pty_expect(pty, "No repeat came");
    pty_key(pty, "t");
    pty_expect(pty, "--input toggle");
    press_to_leave(pty, "q");
}

static void levels_are_listed_with_a_broken_one_explained(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    scratch_write(&home, "data/levels/bad.json", "{\"bpm\": 9}");
    Pty *pty = start(ARGS("--input", "repeat:500,30", "--fps", "20"), home.text, EMULATE_PLAIN);
    skip_the_lesson(pty);
    pty_paste(pty, "q\nlq\n");
    pty_key(pty, "l");
    pty_expect(pty, "Run 30 beats, from 60 BPM");
    pty_key(pty, "End");
    pty_expect(pty, "from 40");
    pty_key(pty, "Enter");
    pty_mouse(pty, MOUSE_CLICK, 5, 4);
    pty_expect(pty, "Clear 30 jumps, from 70 BPM");
    pty_key(pty, "w");
    pty_expect(pty, "% to clear");
    pty_key(pty, "x");
    pty_expect(pty, "First clear");
    press_to_leave(pty, "Ctrl-C");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_first_run_calibrates_and_teaches_and_a_second_does_neither),
        cmocka_unit_test(a_terminal_that_reports_releases_is_not_calibrated),
        cmocka_unit_test(the_keys_screen_tells_a_tap_from_a_hold),
        cmocka_unit_test(keys_that_do_not_repeat_can_toggle),
        cmocka_unit_test(levels_are_listed_with_a_broken_one_explained),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
