/* The real game is played, and won, on each kind of terminal and inside tmux and screen. */
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "pty/easy_level.h"
#include "pty/pty.h"
#include "support/testing.h"

#define PLAY "\"$TEMPOLANE_BIN\" play levels/easy.json --once --report report.json"

static Pty *start(const char *script, const char *term) {
    const ScratchPath home = scratch_folder();
    easy_level_of_one_step(&home);
    scratch_write(&home, "tmux.conf", "set -g status off\n");
    scratch_write(&home, "screenrc", "startup_message off\nautodetach off\n");
    Pty *pty = pty_start((PtyOptions){.command = {.program = "sh",
                                                  .args = ARGS("-c", script),
                                                  .env = ARGS(term, "SHELL=/bin/sh", "STY"),
                                                  .home = home.text}});
    pty_expect(pty, "Press Enter to start");
    return pty;
}

static void win(Pty *pty) {
    pty_key(pty, "Enter");
    pty_key(pty, "Left");
    pty_expect(pty, "Level clear!");
    assert_contains(pty_screen(pty), "Easy");
    assert_int_equal(pty_wait_exit(pty), 0);
    char *report = scratch_read(scratch_join(&pty->home, "report.json").text);
    assert_contains(report, "\"won\": true");
    free(report);
}

static bool sent(const Pty *pty, const char *bytes) {
    return strstr(buffer_text(&pty->transcript), bytes) != NULL;
}

static void it_plays_with_what_each_term_has(void **state) {
    (void)state;
    static const struct {
        const char *term;
        int colours;
    } KINDS[] = {{"TERM=xterm-256color", 256}, {"TERM=linux", 8}, {"TERM=vt100", 0}};
    for (size_t i = 0; i < COUNT_OF(KINDS); i++) {
        Pty *pty = start("exec " PLAY, KINDS[i].term);
        win(pty);
        pty_assert_restored(pty);
        assert_int_equal(sent(pty, "38;5;"), KINDS[i].colours == 256);
        assert_int_equal(sent(pty, "33m") || sent(pty, "38;5;"), KINDS[i].colours > 0);
        assert_int_equal(sent(pty, "\033[?1049h"), KINDS[i].colours == 256);
        pty_free(pty);
    }
}

static void it_plays_through_ncurses_alone(void **state) {
    (void)state;
    Pty *pty = start("exec " PLAY " --painter ncurses", "TERM=xterm-256color");
    win(pty);
    pty_assert_restored(pty);
    /* The other painter sets both colours in one sequence. */
    assert_true(sent(pty, "[48;5;"));
    assert_false(sent(pty, ";48;5;"));
    pty_free(pty);
}

static void need(const char *program) {
    CommandResult result =
        command_run((Command){.program = "sh", .args = ARGS("-c", "command -v \"$0\"", program)});
    const int status = result.status;
    command_free(&result);
    if (status != 0) {
        print_message("Skipped: %s is not installed.\n", program);
        skip();
    }
}

static char *help_page(Pty *pty) {
    pty_key(pty, "?");
    pty_expect_gone(pty, "Press Enter to start");
    pty_expect(pty, "How to play");
    pty_settle(pty, 300);
    char *text = memory_copy_text(pty_screen(pty));
    pty_key(pty, "q");
    pty_expect(pty, "Press Enter to start");
    return text;
}

/* The help is painted as a difference from the scene, so a misread sequence would leave a trace. */
static void assert_plays_inside(const char *script) {
    Pty *pty = start("exec " PLAY, "TERM=xterm-256color");
    char *direct = help_page(pty);
    pty_free(pty);
    pty = start(script, "TERM=xterm-256color");
    char *inside = help_page(pty);
    win(pty);
    assert_string_equal(inside, direct);
    free(direct);
    free(inside);
    pty_free(pty);
}

/* Each has a socket of its own, and ends with its terminal even if the test fails. */
static void it_plays_in_tmux(void **state) {
    (void)state;
    need("tmux");
    assert_plays_inside("exec tmux -u -S tmux.socket -f tmux.conf new-session '" PLAY
                        "' \\; set destroy-unattached on");
}

static void it_plays_in_screen(void **state) {
    (void)state;
    need("screen");
    assert_plays_inside("mkdir -m 700 s && "
                        "SCREENDIR=$PWD/s exec screen -ln -U -c screenrc " PLAY);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_plays_with_what_each_term_has),
        cmocka_unit_test(it_plays_through_ncurses_alone),
        cmocka_unit_test(it_plays_in_tmux),
        cmocka_unit_test(it_plays_in_screen),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
