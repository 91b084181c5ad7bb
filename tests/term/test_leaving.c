/* Every way out leaves the terminal as it was. */
#include <signal.h>

#include "base/memory.h"
#include "support/testing.h"
#include "term/driver.h"

static const Emulation emulations[] = {EMULATE_PLAIN, EMULATE_KITTY};

static Pty *start_with_all_modes(PtyOptions options) {
    Pty *pty = driver_ready(options);
    pty_key(pty, "m");
    pty_expect(pty, "text=m");
    const EmulatorModes *modes = &pty->emulator.modes;
    assert_true(modes->alternate_screen && modes->cursor_hidden && modes->mouse && modes->paste &&
                modes->focus);
    return pty;
}

static void assert_clean_exit(Pty *pty, int status) {
    assert_int_equal(pty_wait_exit(pty), status);
    pty_assert_restored(pty);
    pty_free(pty);
}

static void closing_exiting_aborting_and_ctrl_c_restore(void **state) {
    (void)state;
    static const struct {
        const char *key;
        int status;
    } ways[] = {{"q", 0}, {"e", DRIVER_EXITED}, {"x", 128 + SIGABRT}, {"Ctrl-C", DRIVER_QUIT}};
    for (size_t e = 0; e < COUNT_OF(emulations); e++) {
        for (size_t i = 0; i < COUNT_OF(ways); i++) {
            Pty *pty = start_with_all_modes((PtyOptions){.emulation = emulations[e]});
            pty_key(pty, ways[i].key);
            assert_clean_exit(pty, ways[i].status);
        }
    }
}

static void signals_restore(void **state) {
    (void)state;
    static const int ways[][2] = {
        {SIGTERM, DRIVER_QUIT},   {SIGINT, DRIVER_QUIT},    {SIGHUP, DRIVER_HUNG_UP},
        {SIGSEGV, 128 + SIGSEGV}, {SIGBUS, 128 + SIGBUS},   {SIGFPE, 128 + SIGFPE},
        {SIGILL, 128 + SIGILL},   {SIGQUIT, 128 + SIGQUIT},
    };
    for (size_t i = 0; i < COUNT_OF(ways); i++) {
        Pty *pty = start_with_all_modes((PtyOptions){.emulation = EMULATE_KITTY});
        pty_signal(pty, ways[i][0]);
        assert_clean_exit(pty, ways[i][1]);
    }
}

static void suspending_restores_and_fg_takes_the_terminal_back(void **state) {
    (void)state;
    for (size_t i = 0; i < 2 * COUNT_OF(emulations); i++) {
        const Emulation emulation = emulations[i / 2];
        Pty *pty = start_with_all_modes((PtyOptions){.emulation = emulation, .job_control = true});
        if (i % 2 == 0) {
            pty_key(pty, "Ctrl-Z");
        } else {
            pty_signal(pty, SIGTSTP);
        }
        pty_wait_stopped(pty);
        pty_assert_restored(pty);
        pty_resize(pty, 70, 20);
        pty_continue(pty);
        pty_expect(pty, "resumed");
        pty_expect(pty, "size 70x20");
        assert_true(pty->emulator.modes.alternate_screen && pty->emulator.modes.mouse);
        if (emulation == EMULATE_KITTY) {
            pty_expect_releases(pty);
        }
        pty_key(pty, "q");
        assert_clean_exit(pty, 0);
    }
}

static void a_stopped_job_can_be_ended_in_the_background(void **state) {
    (void)state;
    Pty *pty = driver_ready((PtyOptions){.job_control = true});
    pty_key(pty, "Ctrl-Z");
    pty_wait_stopped(pty);
    const size_t written = pty->transcript.length;
    pty_signal(pty, SIGTERM);
    pty_signal(pty, SIGCONT);
    pty_run_for(pty, 100);
    pty_continue(pty);
    assert_int_equal(pty_wait_exit(pty), DRIVER_QUIT);
    assert_int_equal(pty->transcript.length, written);
    pty_free(pty);
}

static void ctrl_z_without_a_shell_carries_on(void **state) {
    (void)state;
    Pty *pty = driver_ready((PtyOptions){0});
    pty_key(pty, "Ctrl-Z");
    pty_expect(pty, "resumed");
    pty_free(pty);

    pty = driver_start((PtyOptions){.job_control = true}, (TermOptions){.no_suspend = true});
    pty_expect(pty, "1: keyboard");
    pty_send(pty, "\032w");
    pty_expect(pty, "2: typed w");
    pty_free(pty);
}

static void a_hang_up_ends_it_even_when_output_is_blocked(void **state) {
    (void)state;
    for (int way = 0; way < 3; way++) {
        Pty *pty = driver_ready((PtyOptions){.width = 200, .height = 60});
        pty->frozen = way > 0;
        pty_send(pty, pty->frozen ? "b" : "");
        pty_run_for(pty, pty->frozen ? 200 : 0);
        if (way == 2) {
            pty_signal(pty, SIGHUP);
        } else {
            pty_hang_up(pty);
        }
        assert_int_equal(pty_wait_exit(pty), DRIVER_HUNG_UP);
        pty_free(pty);
    }
}

/* SIGHUP goes to the session's leader, and the stand-in for the shell does not pass it on. */
static void a_hang_up_without_its_signal_ends_it(void **state) {
    (void)state;
    Pty *pty = driver_ready((PtyOptions){.job_control = true});
    pty_hang_up(pty);
    assert_int_equal(pty_wait_exit(pty), DRIVER_HUNG_UP);
    pty_free(pty);
}

static void late_answers_do_not_reach_the_shell(void **state) {
    (void)state;
    const PtyOptions far = {.emulation = EMULATE_KITTY, .line = {.round_trip_ms = 200}};
    Pty *pty = driver_ready(far);
    pty_key(pty, "a");
    pty_expect(pty, "warm");
    pty_key(pty, "q");
    assert_clean_exit(pty, 0);

    pty = driver_start(far, (TermOptions){0});
    pty_expect(pty, "size");
    pty_signal(pty, SIGTERM);
    assert_clean_exit(pty, DRIVER_QUIT);
}

static void a_terminal_that_answers_nothing_is_left_too(void **state) {
    (void)state;
    Pty *pty = start_with_all_modes((PtyOptions){.emulation = EMULATE_MUTE});
    pty_key(pty, "q");
    assert_clean_exit(pty, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(closing_exiting_aborting_and_ctrl_c_restore),
        cmocka_unit_test(signals_restore),
        cmocka_unit_test(suspending_restores_and_fg_takes_the_terminal_back),
        cmocka_unit_test(a_stopped_job_can_be_ended_in_the_background),
        cmocka_unit_test(ctrl_z_without_a_shell_carries_on),
        cmocka_unit_test(a_hang_up_ends_it_even_when_output_is_blocked),
        cmocka_unit_test(a_hang_up_without_its_signal_ends_it),
        cmocka_unit_test(late_answers_do_not_reach_the_shell),
        cmocka_unit_test(a_terminal_that_answers_nothing_is_left_too),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
