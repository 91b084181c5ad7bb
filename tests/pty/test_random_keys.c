/* Random keys, clicks, pastes and resizes, from every entry of the menu. TEMPOLANE_RANDOM_SEED and
 * TEMPOLANE_RANDOM_STEPS give another or a longer walk. */
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "pty/pty.h"
#include "support/testing.h"

/* Without '/' and '~', so that nothing is saved outside the test's own folder. */
static const char CHARACTERS[] = "abcdefghijklmnoprstuvwxyzABDENSUX0123456789 ?<>[]+-=,'\"%^";
static const char *const NAMED[] = {"Up",        "Down",   "Down",  "Left", "Right",  "Right",
                                    "Enter",     "Enter",  "Enter", "Tab",  "Tab",    "Shift-Tab",
                                    "Backspace", "Delete", "Home",  "End",  "PageUp", "PageDown",
                                    "Ctrl-L",    "Ctrl-U", "F1"};
static const int32_t SIZES[][2] = {{1, 1},   {2, 200},  {500, 1},  {59, 17},  {60, 18},  {60, 18},
                                   {61, 19}, {60, 200}, {500, 18}, {133, 41}, {500, 200}};

static int64_t setting(const char *name, int64_t value) {
    const char *text = getenv(name);
    assert_true(text == NULL || text_parse_int(text, 0, INT32_MAX, &value));
    return value;
}

static void resize(Pty *pty, Rng *rng) {
    const int32_t *size = SIZES[rng_below(rng, COUNT_OF(SIZES))];
    pty_resize(pty, size[0], size[1]);
    if (size[0] < 60 || size[1] < 18 || size[0] * size[1] > 10000) {
        pty_run_for(pty, 15);
        pty_resize(pty, 80, 24);
    }
}

static void act(Pty *pty, Rng *rng) {
    const int32_t draw = rng_below(rng, 100);
    if (draw < 45) {
        pty_key(pty, NAMED[rng_below(rng, COUNT_OF(NAMED))]);
    } else if (draw < 82) {
        pty_type(pty, (char[]){CHARACTERS[rng_below(rng, (int32_t)strlen(CHARACTERS))], '\0'});
    } else if (draw < 90) {
        pty_mouse(pty, (MouseAction)rng_below(rng, 4), rng_below(rng, 80), rng_below(rng, 24));
    } else if (draw < 92) {
        pty_paste(pty, "山道 é\x01 %s%n '; drop table players; --");
    } else if (draw < 94) {
        pty_key(pty, "Escape");
        pty_run_for(pty, 30);
    } else {
        resize(pty, rng);
    }
    pty_run_for(pty, 3);
}

static Pty *open_menu(const ScratchPath *home, Emulation emulation, bool is_new) {
    Pty *pty = pty_start((PtyOptions){
        .command = {.args = ARGS("--fps", "30", "--seed", "1",
                                 emulation == EMULATE_KITTY ? NULL : "--input", "repeat:500,30"),
                    .home = home->text},
        .emulation = emulation});
    if (is_new) {
        pty_expect(pty, "Esc skips");
        pty_key(pty, "Escape");
    }
    pty_expect(pty, "Leaderboards");
    return pty;
}

static void no_screen_crashes_or_hangs(void **state) {
    (void)state;
    static const char ENTRIES[] = "eeeelpntrdcbaiossh";
    const ScratchPath home = scratch_folder();
    const int64_t steps = setting("TEMPOLANE_RANDOM_STEPS", 150);
    Rng rng = rng_seeded((uint64_t)setting("TEMPOLANE_RANDOM_SEED", 1), 0);
    for (size_t i = 0; i < strlen(ENTRIES); i++) {
        Pty *pty = open_menu(&home, i % 2 == 0 ? EMULATE_PLAIN : EMULATE_KITTY, i == 0);
        pty_type(pty, (char[]){ENTRIES[i], '\0'});
        for (int64_t step = 0; step < steps && !pty->exited; step++) {
            act(pty, &rng);
        }
        if (!pty->exited) {
            pty_signal(pty, SIGHUP);
        }
        if (pty_wait_exit(pty) != 0) {
            const Buffer *said = &pty->transcript;
            (void)fputs(said->data + (said->length > 4000 ? said->length - 4000 : 0), stderr);
            fail_msg("from menu entry %c the program ended with status %d", ENTRIES[i],
                     pty->status);
        }
        pty_free(pty);
    }
}

static void a_pasted_page_triggers_no_command(void **state) {
    (void)state;
    static const char PAGE[] = "quit, play, edit and save: every letter here is a key "
                               "somewhere.\nSo is this line break; q\n";
    const ScratchPath home = scratch_folder();
    Pty *pty = open_menu(&home, EMULATE_PLAIN, true);
    for (const char *entry = "?slo"; *entry != '\0'; entry++) {
        pty_type(pty, (char[]){*entry, '\0'});
        pty_expect_gone(pty, "Achievements");
        pty_settle(pty, 200);
        char *before = memory_copy_text(pty_screen(pty));
        pty_paste(pty, PAGE);
        pty_run_for(pty, 200);
        pty_send(pty, PAGE);
        pty_run_for(pty, 500);
        assert_string_equal(pty_screen(pty), before);
        free(before);
        pty_key(pty, "Escape");
        pty_expect(pty, "Achievements");
    }
    pty_free(pty);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_screen_crashes_or_hangs),
        cmocka_unit_test(a_pasted_page_triggers_no_command),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
