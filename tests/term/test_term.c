/* The terminal layer in a pseudo-terminal: opening, events and showing. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "pty/keyboard.h"
#include "support/testing.h"
#include "term/driver.h"

static void assert_refused(const char *setting, const char *message) {
    Pty *pty =
        driver_start((PtyOptions){.command.env = ARGS(setting), .width = 200}, (TermOptions){0});
    assert_int_equal(pty_wait_exit(pty), DRIVER_FAILED);
    assert_contains(pty_screen(pty), message);
    assert_null(strchr(buffer_text(&pty->transcript), '\033'));
    pty_assert_restored(pty);
    pty_free(pty);
}

static void unusable_terminals_are_refused_with_the_reason(void **state) {
    (void)state;
    assert_refused("TERM", "TERM is not set");
    assert_refused("TERM=", "TERM is not set");
    assert_refused("TERM=non\033sense", "no usable entry for TERM=non?sense");
    assert_refused("TERM=dumb", "TERM=dumb cannot move its cursor");
}

static int open_and_complain(void) {
    Error error = {{0}};
    const bool opened = term_open(&(TermOptions){0}, &error) != NULL;
    (void)fputs(error.message, stderr);
    return opened ? 0 : 1;
}

static void no_terminal_is_refused_with_the_reason(void **state) {
    (void)state;
    CommandResult result = command_run((Command){.function = open_and_complain});
    assert_int_equal(result.status, 1);
    assert_contains(result.err, "needs a terminal, and standard input is not one");
    assert_string_equal(result.out, "");
    command_free(&result);
}

static void common_terminals_show_and_read_keys(void **state) {
    (void)state;
    static const struct {
        const char *setting;
        const char *heading;
        int colour;
    } cases[] = {
        {"TERM=xterm-256color", "colours 256 releases 0 \xC3\xA9", 208},
        {"TERM=linux", "colours 8 ", 1},
        {"TERM=screen", "colours 8 ", 1},
        {"TERM=vt100", "colours 0 ", COLOUR_DEFAULT},
        {"NO_COLOR=1", "colours 0 ", COLOUR_DEFAULT},
        {"NO_COLOR=", "colours 256 ", 208},
        {"LANG=C", "releases 0 ?", 208},
        {"LANG=xx_YY.utf8", "releases 0 \xC3\xA9", 208},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Pty *pty = driver_ready((PtyOptions){.command.env = ARGS(cases[i].setting)});
        assert_contains(pty_screen(pty), cases[i].heading);
        assert_int_equal(emulator_cell(&pty->emulator, 0, 0).style.foreground, cases[i].colour);
        pty_send(pty, "\033[A\033OB\033[1~\177\r");
        pty_expect(pty, "2: typed Up\n3: typed Down\n4: typed Home\n5: typed Backspace\n"
                        "6: typed Enter\n");
        pty_key(pty, "q");
        assert_int_equal(pty_wait_exit(pty), 0);
        pty_assert_restored(pty);
        assert_null(strstr(buffer_text(&pty->transcript), "$<"));
        pty_free(pty);
    }
}

static void mouse_paste_focus_and_a_lone_escape_arrive(void **state) {
    (void)state;
    Pty *pty = driver_ready((PtyOptions){0});
    assert_false(pty->emulator.modes.mouse);
    pty_key(pty, "m");
    pty_expect(pty, "2: typed m");
    pty_mouse(pty, MOUSE_CLICK, 3, 4);
    pty_paste(pty, "q\003x");
    pty_focus(pty, false);
    pty_focus(pty, true);
    pty_key(pty, "Esc");
    pty_expect(pty, "3: click 3,4\n4: paste 2 qx\n5: focus lost\n6: typed Esc\n");
    pty_key(pty, "m");
    pty_expect(pty, "7: typed m");
    assert_false(pty->emulator.modes.mouse);
    pty_free(pty);
}

static void a_held_key_arrives_as_each_keyboard_sends_it(void **state) {
    (void)state;
    const Keypress strokes[] = {{"Up", 0, 400}, {"Left", 300, 10}};
    Pty *pty = driver_ready((PtyOptions){0});
    keyboard_play(pty, keyboard_of(KEYBOARD_CONSOLE), strokes, 2, pty_now_ms());
    pty_expect(pty, "2: typed Up\n3: typed Up\n4: typed Up\n5: typed Left\n\n");
    pty_free(pty);

    pty = driver_ready((PtyOptions){.emulation = EMULATE_KITTY});
    pty_expect(pty, "releases 1");
    keyboard_play(pty, (PtyKeyboard){"fast kitty", 280, 40, 20, true}, strokes, 2, pty_now_ms());
    pty_expect(pty, "2: press Up\n3: repeat Up\n4: press Left\n5: release Left\n6: release Up\n");
    pty_free(pty);
}

static void releases_are_claimed_only_where_they_will_come(void **state) {
    (void)state;
    Pty *pty =
        driver_start((PtyOptions){.emulation = EMULATE_KITTY}, (TermOptions){.no_releases = true});
    pty_expect(pty, "1: keyboard");
    assert_contains(pty_screen(pty), "releases 0");
    assert_int_equal(pty->emulator.modes.kitty_depth[1], 0);
    pty_free(pty);

    pty = driver_ready((PtyOptions){.emulation = EMULATE_KITTY_PARTIAL});
    pty_expect(pty, "2: keyboard");
    assert_contains(pty_screen(pty), "releases 0");
    pty_send(pty, "\033[99;5u");
    assert_int_equal(pty_wait_exit(pty), DRIVER_QUIT);
    pty_assert_restored(pty);
    pty_free(pty);
}

static void expected_releases_are_read_without_an_answer(void **state) {
    (void)state;
    const TermOptions expecting = {.expects_releases = true};
    Pty *pty = driver_start((PtyOptions){.emulation = EMULATE_MUTE}, expecting);
    pty_expect(pty, "releases 1");
    pty_send(pty, "\033[A\033[1;1:3A");
    pty_expect(pty, "1: press Up\n2: release Up");
    pty_free(pty);

    pty = driver_start((PtyOptions){.emulation = EMULATE_KITTY}, expecting);
    pty_expect(pty, "1: keyboard");
    assert_true(emulator_reports_releases(&pty->emulator) && pty_shows(pty, "releases 1"));
    pty_key(pty, "q");
    assert_int_equal(pty_wait_exit(pty), 0);
    pty_assert_restored(pty);
    pty_free(pty);

    pty = driver_start((PtyOptions){0}, expecting);
    pty_expect(pty, "releases 0");
    pty_send(pty, "\033[A");
    pty_expect(pty, "2: typed Up");
    pty_free(pty);
}

static void a_page_without_brackets_is_a_paste_and_bunched_keys_are_not(void **state) {
    (void)state;
    Pty *pty = driver_ready((PtyOptions){0});
    Buffer page = {0};
    for (int32_t i = 0; i < 40; i++) {
        buffer_append(&page, "quite a few of these letters would quit, exit or abort\r");
    }
    buffer_append(&page, "\033[A");
    pty_send(pty, buffer_text(&page));
    pty_expect(pty, "2: paste 2200 quite a few");
    pty_expect(pty, "3: typed Up");
    buffer_truncate(&page, 100);
    pty_send(pty, buffer_text(&page));
    pty_expect(pty, "4: paste 100 quite");
    pty_send(pty, "wwwwwwwwwwwwwwwwwwww          dddddssssssssssssssssssssssssk");
    pty_expect(pty, "64: typed k");
    buffer_free(&page);
    pty_free(pty);
}

static void size_and_idle_time_can_be_limited(void **state) {
    (void)state;
    Pty *pty = driver_start((PtyOptions){.width = 300, .height = 30},
                            (TermOptions){.most = {100, 50}, .idle_limit_ms = 1500});
    pty_expect(pty, "size 100x30");
    pty_run_for(pty, 300);
    const int64_t touched_ms = pty_now_ms();
    pty_key(pty, "a"); /* from now on the terminal answers probes, which is no sign of life */
    assert_int_equal(pty_wait_exit(pty), DRIVER_HUNG_UP);
    assert_true(pty_now_ms() - touched_ms >= 1500);
    pty_assert_restored(pty);
    pty_free(pty);
}

static void a_terminal_that_stops_answering_is_given_up(void **state) {
    (void)state;
    Pty *ptys[3]; /* still, animating, and one that never answered and so cannot be judged */
    for (int32_t i = 0; i < 3; i++) {
        ptys[i] = driver_start((PtyOptions){.emulation = i == 2 ? EMULATE_MUTE : EMULATE_PLAIN},
                               (TermOptions){.silence_limit_ms = 1500});
    }
    pty_key(ptys[1], "a");
    for (const int64_t end_ms = pty_now_ms() + 2000; pty_now_ms() < end_ms;) {
        pty_step_all(ptys, 3, 5);
    }
    for (int32_t i = 0; i < 3; i++) {
        assert_false(ptys[i]->exited);
        ptys[i]->frozen = true;
    }
    assert_int_equal(pty_wait_exit(ptys[0]), DRIVER_HUNG_UP);
    assert_int_equal(pty_wait_exit(ptys[1]), DRIVER_HUNG_UP);
    pty_run_for(ptys[2], 50);
    assert_false(ptys[2]->exited);
    for (int32_t i = 0; i < 3; i++) {
        pty_free(ptys[i]);
    }
}

static void any_size_works(void **state) {
    (void)state;
    Pty *pty = driver_ready((PtyOptions){0});
    pty_resize(pty, 500, 200);
    pty_expect(pty, "size 500x200");
    pty_resize(pty, 1, 1);
    pty_settle(pty, 100);
    pty_expect(pty, "s\n");
    pty_resize(pty, 60, 18);
    pty_expect(pty, "size 60x18");
    pty_free(pty);
}

static void an_idle_screen_writes_nothing(void **state) {
    (void)state;
    Pty *pty = driver_ready((PtyOptions){0});
    pty_key(pty, "a");
    pty_expect(pty, "warm");
    pty_key(pty, "a");
    pty_expect_gone(pty, "tick");
    pty_settle(pty, 100);
    const size_t written = pty->transcript.length;
    pty_run_for(pty, 700);
    assert_int_equal(pty->transcript.length, written);
    pty_free(pty);
}

static void the_latest_frame_follows_blocked_output(void **state) {
    (void)state;
    Pty *pty = driver_ready((PtyOptions){.width = 200, .height = 60});
    pty->frozen = true;
    pty_key(pty, "b");
    pty_run_for(pty, 200);
    pty_type(pty, "bw");
    pty_run_for(pty, 100);
    pty->frozen = false;
    pty_expect(pty, "4: typed w");
    pty_expect_gone(pty, "#");
    pty_free(pty);
}

static void distance_is_measured_and_a_stall_holds_frames_back(void **state) {
    (void)state;
    Pty *pty = driver_ready((PtyOptions){.line = {.round_trip_ms = 120}});
    pty_key(pty, "a");
    pty_expect(pty, "far flowing");
    pty->frozen = true;
    pty_run_for(pty, 1500);
    const size_t before = pty->transcript.length;
    pty->frozen = false;
    pty_run_for(pty, 30);
    assert_between(pty->transcript.length - before, 1, 400);
    pty_key(pty, "w");
    pty_expect(pty, "typed w");
    pty_free(pty);
}

static void animation_goes_on_without_answers(void **state) {
    (void)state;
    Pty *pty = driver_ready((PtyOptions){.emulation = EMULATE_MUTE});
    pty_key(pty, "a");
    pty_expect(pty, "warm near flowing");
    pty_free(pty);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(unusable_terminals_are_refused_with_the_reason),
        cmocka_unit_test(no_terminal_is_refused_with_the_reason),
        cmocka_unit_test(common_terminals_show_and_read_keys),
        cmocka_unit_test(mouse_paste_focus_and_a_lone_escape_arrive),
        cmocka_unit_test(a_held_key_arrives_as_each_keyboard_sends_it),
        cmocka_unit_test(releases_are_claimed_only_where_they_will_come),
        cmocka_unit_test(expected_releases_are_read_without_an_answer),
        cmocka_unit_test(a_page_without_brackets_is_a_paste_and_bunched_keys_are_not),
        cmocka_unit_test(size_and_idle_time_can_be_limited),
        cmocka_unit_test(a_terminal_that_stops_answering_is_given_up),
        cmocka_unit_test(any_size_works),
        cmocka_unit_test(an_idle_screen_writes_nothing),
        cmocka_unit_test(the_latest_frame_follows_blocked_output),
        cmocka_unit_test(distance_is_measured_and_a_stall_holds_frames_back),
        cmocka_unit_test(animation_goes_on_without_answers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
