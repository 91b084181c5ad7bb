/* The real program, on terminals and lines that send keys in unusual ways. */
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "pty/easy_level.h"
#include "pty/editor_kit.h"
#include "support/testing.h"

static const char LEVEL[] = "{\"name\": \"Start\", \"bpm\": 100, \"bpm_increase\": 0, \"chunks\": "
                            "[{\"notes\": [\"left\"]}]}";

static Pty *edit(PtyOptions options) {
    const ScratchPath home = scratch_folder();
    scratch_write(&home, "level.json", LEVEL);
    options.command.home = home.text;
    const char *const *usual = ARGS("edit", "level.json");
    if (options.command.args == NULL) {
        options.command.args = usual;
    }
    Pty *pty = pty_start(options);
    pty_expect(pty, "<100>");
    return pty;
}

static void send_cut(Pty *pty, const char *head, int32_t gap_ms, const char *tail) {
    pty_send(pty, head);
    pty_run_for(pty, gap_ms);
    pty_send(pty, tail);
}

static void a_cut_arrow_is_the_arrow_in_the_editor(void **state) {
    (void)state;
    Pty *pty = edit((PtyOptions){0});
    editing_keys(pty, "Right Right Right");
    pty_expect(pty, "<106>");
    send_cut(pty, "\033", 80, "[D");
    pty_expect(pty, "<104>");
    send_cut(pty, "\033[", 300, "D");
    pty_expect(pty, "<102>");
    assert_null(strstr(buffer_text(&pty->transcript), "Unsaved"));

    /* After a stall the dialog opens, and still the tail does not answer it. */
    pty_send(pty, "\033");
    pty_expect(pty, "Unsaved changes");
    pty_send(pty, "[D");
    pty_run_for(pty, 100);
    assert_false(pty->exited);
    assert_true(pty_shows(pty, "Unsaved changes"));
    pty_free(pty);
}

static Pty *play(const char *level, Emulation emulation) {
    Pty *pty = pty_start(
        (PtyOptions){.command.args = ARGS("play", level, "--once"), .emulation = emulation});
    pty_expect(pty, "Press Enter");
    pty_settle(pty, 50);
    return pty;
}

static void a_pause_by_a_cut_arrow_is_taken_back(void **state) {
    (void)state;
    const ScratchPath folder = scratch_folder();
    Pty *pty = play(easy_level_of_gates(&folder, 60).text, EMULATE_PLAIN);
    pty_key(pty, "Enter");
    pty_send(pty, "\033");
    pty_expect(pty, "Paused");
    pty_send(pty, "[D");
    pty_expect_gone(pty, "Paused");
    assert_false(pty->exited);
    pty_free(pty);
}

static void discarded_work_can_be_recovered(void **state) {
    (void)state;
    Pty *pty = edit((PtyOptions){0});
    const ScratchPath home = pty->home;
    editing_keys(pty, "Right Right q");
    pty_expect(pty, "Unsaved changes");
    pty_key(pty, "d");
    assert_int_equal(pty_wait_exit(pty), 0);
    pty_free(pty);

    pty = editing_start(&home, "level.json");
    pty_expect(pty, "press O and then U");
    assert_true(pty_shows(pty, "<100>"));
    editing_keys(pty, "o u");
    pty_expect(pty, "<104>");
    editing_save(pty);
    editing_quit(pty);
    editing_assert_file_has(&home, "level.json", "\"bpm\": 104");
}

static void arrows_keep_working_where_promised_releases_never_come(void **state) {
    (void)state;
    static const Emulation KINDS[] = {EMULATE_KITTY, EMULATE_KITTY_OFF};
    for (size_t i = 0; i < COUNT_OF(KINDS); i++) {
        Pty *pty = pty_start((PtyOptions){.command.args = ARGS("keys"), .emulation = KINDS[i]});
        pty_expect(pty, "Tap a key");
        pty_settle(pty, 50);
        send_cut(pty, "\033[D", 100, "\033[D");
        pty_expect(pty, "--input repeat");
        pty_free(pty);
    }
}

static void win32_input_mode_gives_exact_holds_and_is_switched_off(void **state) {
    (void)state;
    Pty *pty = pty_start((PtyOptions){.command.args = ARGS("keys"), .emulation = EMULATE_WIN32});
    pty_expect(pty, "holds are exact");
    assert_true(pty->emulator.modes.win32_input);
    send_cut(pty, "\033[38;72;0;1;256;1_", 150, "\033[38;72;0;0;256;1_");
    pty_expect(pty, "Up        held ");
    pty_send(pty, "\033[17;29;0;1;8;1_\033[67;46;3;1;8;1_");
    assert_int_equal(pty_wait_exit(pty), 0);
    pty_assert_restored(pty);
    pty_free(pty);
}

static void other_alphabets_move_and_edit(void **state) {
    (void)state;
    const ScratchPath folder = scratch_folder();
    Pty *pty = play(easy_level_of_one_step(&folder).text, EMULATE_PLAIN);
    pty_send(pty, "\rф");
    pty_expect(pty, "Level clear");
    pty_free(pty);

    pty = edit((PtyOptions){0});
    pty_send(pty, "\033[Cσ");
    pty_expect(pty, "Saved level.json");
    pty_send(pty, "\033[Cг");
    pty_expect(pty, "Undid");
    pty_send(pty, "क");
    pty_expect(pty, "Latin keyboard layout");
    pty_free(pty);
}

static void the_kitty_protocol_types_composed_text(void **state) {
    (void)state;
    Pty *pty = edit((PtyOptions){.emulation = EMULATE_KITTY});
    pty_expect_releases(pty);
    editing_keys(pty, "Up Enter End");
    pty_send(pty, "\033[57;;93u\033[57;1:3u\033[0;;233u\033[105;65;73u\033[105;65:3u");
    pty_key(pty, "Enter");
    pty_expect(pty, "Start]éI");
    assert_int_equal(pty->emulator.kitty_flags & 16, 16);
    pty_free(pty);
}

/* I inserts a note after the cursor, and Shift-I before it. */
static void caps_lock_is_not_shift(void **state) {
    (void)state;
    Pty *pty = edit((PtyOptions){.emulation = EMULATE_KITTY});
    pty_expect_releases(pty);
    editing_keys(pty, "Tab Enter");
    pty_send(pty, "\033[105;65u\033[105;65:3u");
    editing_save(pty);
    editing_assert_file_has(&pty->home, "level.json", "[\"left\", \"");
    pty_free(pty);
}

static void other_spellings_of_shift_tab_and_alt_are_understood(void **state) {
    (void)state;
    Pty *pty = edit((PtyOptions){.command.env = ARGS("TERM=linux")});
    pty_send(pty, "\t\033\t\033[C");
    pty_expect(pty, "<102>");
    pty_free(pty);

    /* Were it Esc and then an arrow, the screen would close. */
    pty = pty_start((PtyOptions){.command = {.args = ARGS("keys"), .env = ARGS("TERM=rxvt")}});
    pty_expect(pty, "Keys");
    pty_send(pty, "\033\033[A");
    pty_expect(pty, "Alt-Up");
    pty_free(pty);
}

static void a_term_that_terminfo_lacks_plays(void **state) {
    (void)state;
    static const char *const SETTINGS[] = {"TERM=xterm-ghostty", "TERM=wezterm-nightly"};
    const ScratchPath folder = scratch_folder();
    const ScratchPath level = easy_level_of_one_step(&folder);
    for (size_t i = 0; i < COUNT_OF(SETTINGS); i++) {
        Pty *pty = pty_start((PtyOptions){
            .command = {.args = ARGS("play", level.text, "--once"), .env = ARGS(SETTINGS[i])}});
        pty_expect(pty, "Press Enter");
        pty_send(pty, "\r\033[D");
        pty_expect(pty, "Level clear");
        pty_free(pty);
    }
}

static void the_way_out_after_a_dropped_line_is_named(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    scratch_write(&home, "auth",
                  "publickey ssh-ed25519 "
                  "AAAAC3NzaC1lZDI1NTE5AAAAIAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA\n");
    Pty *pty = pty_start((PtyOptions){
        .command = {.args = ARGS("host"), .env = ARGS("SSH_USER_AUTH=auth"), .home = home.text},
        .emulation = EMULATE_KITTY});
    pty_expect(pty, "What is your name?");
    pty_expect(pty, "paste the command reset");
    pty_free(pty);
    char *manual = scratch_read(scratch_source("docs/terminals.md").text);
    assert_contains(manual, "Paste `reset`");
    free(manual);
}

static void a_serial_terminal_keeps_its_flow_control(void **state) {
    (void)state;
    Pty *pty = edit((PtyOptions){
        .command = {.program = "sh",
                    .args =
                        ARGS("-c", "stty 9600 ixon ixoff; exec \"$TEMPOLANE_BIN\" edit level.json"),
                    .env = ARGS("TERM=vt220")}});
    pty_send(pty, "\023\033[C");
    assert_false(pty_wait_for(pty, "<102>", 200));
    pty_send(pty, "\021");
    pty_expect(pty, "<102>");
    editing_assert_file_has(&pty->home, "level.json", "\"bpm\": 100");
    pty_free(pty);

    /* As a terminal on macOS is set up. */
    pty = edit((PtyOptions){
        .command = {.program = "sh",
                    .args =
                        ARGS("-c", "stty 9600 ixon; exec \"$TEMPOLANE_BIN\" edit level.json")}});
    pty_send(pty, "\033[C\023");
    pty_expect(pty, "Saved level.json");
    pty_free(pty);
}

static void keys_come_from_the_terminal_when_standard_input_holds_the_file(void **state) {
    (void)state;
    static const struct {
        const char *script;
        const char *shown;
    } CASES[] = {
        {"cat level.json | \"$TEMPOLANE_BIN\" play - --once", "Press Enter"},
        {"\"$TEMPOLANE_BIN\" demo - <level.json", "Start"},
        {"\"$TEMPOLANE_BIN\" replay - <\"$TEMPOLANE_SRCDIR\"/tests/release/files/replay-level.json",
         "Score"},
    };
    const ScratchPath home = scratch_folder();
    scratch_write(&home, "level.json", LEVEL);
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        Pty *pty = pty_start((PtyOptions){
            .command = {.program = "sh", .args = ARGS("-c", CASES[i].script), .home = home.text}});
        pty_expect(pty, CASES[i].shown);
        pty_key(pty, "Ctrl-C");
        pty_wait_exit(pty);
        pty_assert_restored(pty);
        pty_free(pty);
    }
    Pty *pty = edit((PtyOptions){
        .command = {.program = "sh",
                    .args = ARGS("-c", "cat level.json | \"$TEMPOLANE_BIN\" edit -")}});
    editing_keys(pty, "Right s");
    pty_expect(pty, "Save as");
    pty_key(pty, "Enter");
    pty_expect(pty, "Saved start.json");
    editing_quit(pty);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_cut_arrow_is_the_arrow_in_the_editor),
        cmocka_unit_test(a_pause_by_a_cut_arrow_is_taken_back),
        cmocka_unit_test(discarded_work_can_be_recovered),
        cmocka_unit_test(arrows_keep_working_where_promised_releases_never_come),
        cmocka_unit_test(win32_input_mode_gives_exact_holds_and_is_switched_off),
        cmocka_unit_test(other_alphabets_move_and_edit),
        cmocka_unit_test(the_kitty_protocol_types_composed_text),
        cmocka_unit_test(caps_lock_is_not_shift),
        cmocka_unit_test(other_spellings_of_shift_tab_and_alt_are_understood),
        cmocka_unit_test(a_term_that_terminfo_lacks_plays),
        cmocka_unit_test(the_way_out_after_a_dropped_line_is_named),
        cmocka_unit_test(a_serial_terminal_keeps_its_flow_control),
        cmocka_unit_test(keys_come_from_the_terminal_when_standard_input_holds_the_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
