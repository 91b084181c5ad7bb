/* What the ncurses front end shows on each kind of terminal and in each locale. */
#include <stdlib.h>
#include <string.h>

#include "base/glyph.h"
#include "base/memory.h"
#include "pty/easy_level.h"
#include "pty/editor_kit.h"
#include "support/testing.h"

/* Whether or not the system has this locale. */
#define LATIN_1 "LC_ALL=fr_FR.ISO-8859-1"

static const char LEVEL[] =
    "{\"name\": \"Café\", \"bpm\": 100, \"chunks\": [{\"notes\": [\"left\"]}]}";

static Pty *start(const char *const *args, const char *const *env) {
    const ScratchPath home = scratch_folder();
    scratch_write(&home, "level.json", LEVEL);
    return pty_start((PtyOptions){.command = {.args = args, .env = env, .home = home.text}});
}

static bool sent(const Pty *pty, const char *bytes) {
    const Buffer *all = &pty->transcript;
    for (size_t i = 0; i + strlen(bytes) <= all->length; i++) {
        if (memcmp(all->data + i, bytes, strlen(bytes)) == 0) {
            return true;
        }
    }
    return false;
}

static void the_editor_has_real_lines_and_is_silent_while_idle(void **state) {
    (void)state;
    static const struct {
        const char *setting;
        bool sends_utf8;
    } KINDS[] = {{"TERM=xterm-256color", true},   {"TERM=xterm-ghostty", true},
                 {"TERM=not-yet-invented", true}, {"TERM=linux", true},
                 {"TERM=vt100", false},           {"LANG=C", false}};
    for (size_t i = 0; i < COUNT_OF(KINDS); i++) {
        Pty *pty = start(ARGS("edit", "level.json"), ARGS(KINDS[i].setting));
        pty_expect(pty, "? help");
        assert_int_equal(emulator_cell(&pty->emulator, 0, 1).glyph,
                         glyph_of_arms(ARM_RIGHT | ARM_DOWN));
        assert_int_equal(sent(pty, "─"), KINDS[i].sends_utf8);
        if (i == 0) {
            pty_settle(pty, 1000);
            const size_t length = pty->transcript.length;
            pty_run_for(pty, 1200);
            assert_int_equal(pty->transcript.length, length);
        }
        editing_quit(pty);
    }
}

static void a_terminal_that_is_not_ansi_gets_its_own_sequences_and_keys(void **state) {
    (void)state;
    Pty *pty = start(ARGS("edit", "level.json"), ARGS("TERM=vt52"));
    pty_settle(pty, 500);
    pty_send(pty, "\033Csq");
    assert_int_equal(pty_wait_exit(pty), 0);
    assert_true(sent(pty, "\033Y"));
    assert_false(sent(pty, "\033["));
    editing_assert_file_has(&pty->home, "level.json", "\"bpm\": 102");
    pty_free(pty);
}

static void screens_read_and_write_the_encoding_of_the_locale(void **state) {
    (void)state;
    static const struct {
        const char *setting;
        const char *typed;
        const char *saved;
    } KINDS[] = {{LATIN_1, "\xFC\xDF", "\"Caféüß\""},
                 {"LANG=ru_RU.koi8r", "\xC4\xC1", "\"Caféда\""},
                 {"LC_CTYPE=zh_CN.GBK", "\x81\x5B", "\"Café乕\""}};
    for (size_t i = 0; i < COUNT_OF(KINDS); i++) {
        Pty *pty = start(ARGS("edit", "level.json"), ARGS(KINDS[i].setting));
        pty_expect(pty, "? help");
        editing_keys(pty, "Up Enter End");
        pty_send(pty, KINDS[i].typed);
        pty_key(pty, "Enter");
        editing_save(pty);
        assert_true(sent(pty, KINDS[i].typed));
        assert_false(sent(pty, "é"));
        editing_assert_file_has(&pty->home, "level.json", KINDS[i].saved);
        editing_quit(pty);
    }
    Pty *pty = start(ARGS("demo", "level.json"), ARGS(LATIN_1));
    pty_expect(pty, "Caf");
    pty_run_for(pty, 50);
    assert_true(sent(pty, "Caf\xE9"));
    pty_free(pty);
}

static void assert_prints(const ScratchPath *home, const char *setting, const char *const *args,
                          const char *part) {
    CommandResult result =
        command_run((Command){.args = args, .env = ARGS(setting), .home = home->text});
    assert_contains(result.status == 0 ? result.out : result.err, part);
    command_free(&result);
}

static void commands_use_the_locale_for_text_and_utf8_for_json(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    scratch_write(&home, "data/levels/saved.json", LEVEL);
    scratch_write(&home, "\xE9.json", LEVEL);
    assert_prints(&home, LATIN_1, ARGS("inspect", "\xE9.json"), "Caf\xE9");
    assert_prints(&home, LATIN_1, ARGS("check", "\xE9.json"), "\xE9.json: ok");
    assert_prints(&home, LATIN_1, ARGS("check", "./\xE8.json"), "./\xE8.json: cannot read");
    scratch_write(&home, "no\xEBl.json", "{}");
    assert_prints(&home, LATIN_1, ARGS("inspect", "no\xEBl.json", "--json"), "\"noël\"");
    assert_prints(&home, LATIN_1, ARGS("inspect", "Caf\xE9", "--json"), "Café");
    assert_prints(&home, LATIN_1, ARGS("inspect", "th\xE9"), "th\xE9: no such");
    assert_prints(&home, "LC_ALL=ru_RU.KOI8-R", ARGS("inspect", "saved"), "Caf?");
    assert_prints(&home, "LC_ALL=C", ARGS("inspect", "saved"), "Café");
}

static void a_level_of_a_piped_pack_takes_keys_from_the_terminal(void **state) {
    (void)state;
    static const char SCRIPT[] = "\"$0\" pack - slalom heartbeat | \"$0\" play /dev/stdin#2 --once";
    Pty *pty = pty_start((PtyOptions){
        .command = {.program = "sh", .args = ARGS("-c", SCRIPT, getenv("TEMPOLANE_BIN"))}});
    pty_expect(pty, "Heartbeat");
    pty_expect(pty, "Press Enter");
    pty_key(pty, "Enter");
    pty_key(pty, "p");
    pty_expect(pty, "Paused");
    pty_free(pty);
}

/* The pause menu comes from ncurses, as a difference from what the other painter left. */
static void the_two_painters_carry_on_from_each_other(void **state) {
    (void)state;
    const ScratchPath folder = scratch_folder();
    const ScratchPath level = easy_level_of_gates(&folder, 60);
    Pty *pty = start(ARGS("play", level.text, "--once"), NULL);
    pty_expect(pty, "Press Enter");
    pty_key(pty, "Enter");
    for (int32_t round = 0; round < 2; round++) {
        pty_run_for(pty, 400);
        pty_key(pty, "p");
        pty_expect(pty, "Paused");
        pty_settle(pty, 100);
        GridCell before[80 * 24];
        for (int32_t i = 0; i < 80 * 24; i++) {
            before[i] = emulator_cell(&pty->emulator, i % 80, i / 80);
        }
        pty_key(pty, "Ctrl-L");
        pty_settle(pty, 100);
        for (int32_t i = 0; i < 80 * 24; i++) {
            const GridCell after = emulator_cell(&pty->emulator, i % 80, i / 80);
            assert_int_equal(after.glyph, before[i].glyph);
            assert_int_equal(after.style.background, before[i].style.background);
        }
        pty_key(pty, "Enter");
        pty_expect_gone(pty, "Paused");
    }
    pty_free(pty);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_editor_has_real_lines_and_is_silent_while_idle),
        cmocka_unit_test(a_terminal_that_is_not_ansi_gets_its_own_sequences_and_keys),
        cmocka_unit_test(screens_read_and_write_the_encoding_of_the_locale),
        cmocka_unit_test(commands_use_the_locale_for_text_and_utf8_for_json),
        cmocka_unit_test(a_level_of_a_piped_pack_takes_keys_from_the_terminal),
        cmocka_unit_test(the_two_painters_carry_on_from_each_other),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
