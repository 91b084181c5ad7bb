/* However a run of the real game ends, the terminal is left as it was found. */
#include <signal.h>
#include <string.h>

#include "base/memory.h"
#include "pty/easy_level.h"
#include "pty/pty.h"
#include "store/db/db.h"
#include "support/testing.h"

static const Emulation EMULATIONS[] = {EMULATE_PLAIN, EMULATE_KITTY};

static Pty *start_run(PtyOptions options) {
    const ScratchPath folder = scratch_folder();
    const ScratchPath level = easy_level_of_gates(&folder, 60);
    const bool is_kitty = options.emulation == EMULATE_KITTY;
    options.command.args =
        ARGS("play", level.text, "--input", is_kitty ? "exact" : "repeat:500,30");
    /* A sanitizer would turn the crash into an exit of its own. */
    options.command.env = ARGS("ASAN_OPTIONS=handle_segv=0:handle_sigbus=0:handle_sigfpe=0");
    Pty *pty = pty_start(options);
    pty_expect(pty, "? help");
    assert_true(pty->emulator.modes.alternate_screen && pty->emulator.modes.cursor_hidden);
    assert_int_equal(emulator_reports_releases(&pty->emulator), is_kitty);
    return pty;
}

static void assert_left_clean(Pty *pty, int status) {
    assert_int_equal(pty_wait_exit(pty), status);
    pty_assert_restored(pty);
    pty_free(pty);
}

static void quitting_and_ctrl_c_restore(void **state) {
    (void)state;
    for (size_t i = 0; i < COUNT_OF(EMULATIONS); i++) {
        Pty *pty = start_run((PtyOptions){.emulation = EMULATIONS[i]});
        pty_key(pty, "Escape");
        pty_expect(pty, "Quit for now");
        pty_key(pty, "q");
        assert_left_clean(pty, 0);

        pty = start_run((PtyOptions){.emulation = EMULATIONS[i]});
        pty_key(pty, "Ctrl-C");
        assert_left_clean(pty, 0);
    }
}

static void signals_and_crashes_restore(void **state) {
    (void)state;
    static const int WAYS[][2] = {
        {SIGTERM, 0}, {SIGINT, 0}, {SIGHUP, 0}, {SIGSEGV, 128 + SIGSEGV}, {SIGABRT, 128 + SIGABRT}};
    for (size_t i = 0; i < COUNT_OF(WAYS); i++) {
        Pty *pty = start_run((PtyOptions){.emulation = EMULATE_KITTY});
        pty_signal(pty, WAYS[i][0]);
        assert_left_clean(pty, WAYS[i][1]);
    }
}

static void ctrl_z_restores_and_fg_comes_back_paused(void **state) {
    (void)state;
    for (size_t i = 0; i < COUNT_OF(EMULATIONS); i++) {
        Pty *pty = start_run((PtyOptions){.emulation = EMULATIONS[i], .job_control = true});
        pty_key(pty, "Ctrl-Z");
        pty_wait_stopped(pty);
        pty_assert_restored(pty);
        pty_continue(pty);
        pty_expect(pty, "Paused");
        assert_true(pty->emulator.modes.alternate_screen);
        pty_key(pty, "Enter");
        pty_expect_gone(pty, "Paused");
        pty_key(pty, "Ctrl-C");
        assert_left_clean(pty, 0);
    }
}

static int64_t saved_obstacles(const Pty *pty) {
    Db *db = db_open(scratch_join(&pty->home, "data").text, DB_READ);
    const int64_t count = db_query_int(db, "SELECT sum(obstacles) FROM results", NULL, 0);
    db_close(db, NULL);
    return count;
}

/* Under job control no SIGHUP comes, and only the end of input shows the hang-up. */
static void a_hang_up_saves_and_exits(void **state) {
    (void)state;
    for (int job_control = 0; job_control <= 1; job_control++) {
        Pty *pty = start_run((PtyOptions){.job_control = job_control});
        pty_expect_gone(pty, " 0/30");
        pty_run_for(pty, 100);
        pty_hang_up(pty);
        assert_int_equal(pty_wait_exit(pty), 0);
        assert_true(saved_obstacles(pty) > 0);
        pty_free(pty);
    }
}

static void a_small_window_pauses_and_says_so(void **state) {
    (void)state;
    Pty *pty = start_run((PtyOptions){0});
    pty_resize(pty, 40, 10);
    pty_expect(pty, "Too small");
    pty_resize(pty, 120, 40);
    pty_expect(pty, "Paused");
    pty_key(pty, "Ctrl-C");
    assert_left_clean(pty, 0);
}

static void a_stall_pauses_and_a_distant_link_is_shown(void **state) {
    (void)state;
    Pty *pty = start_run((PtyOptions){.line = {.round_trip_ms = 150}});
    pty_expect(pty, "link ");
    pty->frozen = true;
    pty_run_for(pty, 1500);
    pty->frozen = false;
    pty_expect(pty, "The connection stalled");
    pty_key(pty, "Enter");
    pty_expect_gone(pty, "The connection stalled");
    pty_expect_gone(pty, " 0/30");
    pty_key(pty, "Ctrl-C");
    assert_left_clean(pty, 0);
}

static void no_terminal_gets_a_clear_message(void **state) {
    (void)state;
    const char *const *const commands[] = {NULL, ARGS("play"), ARGS("demo"), ARGS("keys"),
                                           ARGS("host")};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        CommandResult result = command_run((Command){.args = commands[i]});
        assert_int_equal(result.status, 1);
        assert_contains(result.err, "tempolane: this needs a terminal");
        assert_string_equal(result.out, "");
        command_free(&result);
    }
}

static void an_unusable_term_gets_a_clear_message(void **state) {
    (void)state;
    static const char *const CASES[][2] = {{"TERM=dumb", "TERM=dumb cannot move its cursor"},
                                           {"TERM", "TERM is not set"}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        Pty *pty = pty_start((PtyOptions){.command.env = ARGS(CASES[i][0]), .width = 200});
        pty_expect(pty, CASES[i][1]);
        assert_null(strchr(buffer_text(&pty->transcript), '\033'));
        assert_left_clean(pty, 1);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(quitting_and_ctrl_c_restore),
        cmocka_unit_test(signals_and_crashes_restore),
        cmocka_unit_test(ctrl_z_restores_and_fg_comes_back_paused),
        cmocka_unit_test(a_hang_up_saves_and_exits),
        cmocka_unit_test(a_small_window_pauses_and_says_so),
        cmocka_unit_test(a_stall_pauses_and_a_distant_link_is_shown),
        cmocka_unit_test(no_terminal_gets_a_clear_message),
        cmocka_unit_test(an_unusable_term_gets_a_clear_message),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
