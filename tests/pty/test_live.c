/* Watching and racing between local profiles on one data folder. */
#include <signal.h>

#include "pty/easy_level.h"
#include "pty/press.h"
#include "ssh/client.h"
#include "store/feed.h"
#include "support/testing.h"

enum { WAIT_MS = 20000 };

static ScratchPath home;
static Pty *ptys[3];
static int32_t count;

static int set_up(void **state) {
    (void)state;
    home = scratch_folder();
    return 0;
}

static int tear_down(void **state) {
    (void)state;
    for (; count > 0; count--) {
        pty_free(ptys[count - 1]);
    }
    return 0;
}

/* Keeps every terminal going meanwhile. */
static void expect(Pty *pty, const char *text) {
    for (const int64_t end_ms = pty_now_ms() + WAIT_MS;
         !pty_shows(pty, text) && pty_now_ms() < end_ms;) {
        pty_step_all(ptys, count, 20);
    }
    assert_contains(pty_screen(pty), text);
}

static void press(Pty *pty, const char *text, const char *key) {
    expect(pty, text);
    pty_key(pty, key);
}

static Pty *start(const char *const *args) {
    ptys[count] = pty_start(
        (PtyOptions){.command = {.args = args, .home = home.text}, .emulation = EMULATE_KITTY});
    return ptys[count++];
}

static Pty *start_in_lobby(const char *name) {
    Pty *pty = start(ARGS("--profile", name, "--fps", "10"));
    expect(pty, "Esc skip");
    client_reach_menu(pty);
    pty_key(pty, "v");
    expect(pty, "Open a new race");
    return pty;
}

static bool has_feed(void) {
    return scratch_exists(scratch_join(&home, "data/" FEED_FOLDER "/seat-1" FEED_SUFFIX).text);
}

static void a_run_is_watched_at_the_watchers_size(void **state) {
    (void)state;
    Pty *watcher = start_in_lobby("Player 1");
    Pty *player = start(ARGS("play", "--mode", "endless", "--profile", "Player 2", "--fps", "10"));
    press(player, "Press Enter", "Enter");
    pty_resize(watcher, 100, 30);
    press(watcher, "Player 2", "End");
    pty_key(watcher, "Enter");
    expect(watcher, "LIVE: Player 2");
    expect(watcher, "Shields");
    expect(player, "Being watched");
    pty_key(player, "p");
    expect(watcher, "Paused");
    assert_true(has_feed());
    pty_signal(player, SIGKILL);
    press(watcher, "Player 2 ended on", "Escape");
    expect(watcher, "Nobody is running");
    assert_false(has_feed());
}

static void expect_unseen(const char *const *args, const char *opener, const char *key) {
    Pty *pty = start(args);
    if (opener != NULL) {
        press(pty, opener, key);
    }
    expect(pty, "Score 0");
    assert_false(has_feed());
    press_to_leave(ptys[--count], "Ctrl-C");
}

static void drafts_try_outs_and_those_who_opt_out_are_not_shown(void **state) {
    (void)state;
    const ScratchPath draft = easy_level_of_gates(&home, 60);
    Pty *watcher = start_in_lobby("Player 1");
    expect_unseen(ARGS("play", draft.text), NULL, NULL);
    expect_unseen(ARGS("edit", "first-steps"), "Tempo", "p");
    Pty *player = start(ARGS("play", "first-steps", "--fps", "10"));
    expect(watcher, "First Steps");
    expect(player, "First Steps");
    press_to_leave(ptys[--count], "Ctrl-C");
    pty_key(watcher, "h");
    expect(watcher, "Your runs are hidden");
    expect_unseen(ARGS("play", "first-steps"), NULL, NULL);
}

static void a_race_goes_on_without_its_first_racer(void **state) {
    (void)state;
    Pty *first = start_in_lobby("Player 1");
    const ScratchPath data = scratch_join(&home, "data");
    easy_level_of_gates(&data, 2);
    Pty *second = start_in_lobby("Player 2");
    pty_key(first, "n");
    press(first, "Endless, for", "l");
    press(first, "Choose the level", "End");
    pty_key(first, "Enter");
    press(first, "Player 1 (you)", "Enter");
    expect(first, "A race needs two");
    pty_key(second, "Escape");
    press(second, "Live races (1)", "v");
    press(second, "1 of 8, open to join", "End");
    pty_key(second, "Enter");
    press(first, "Player 2", "f");
    expect(second, "Cog sim");
    pty_signal(first, SIGKILL);
    expect(second, "Final standings: you are");
    expect(second, "8th  Player 1");
    expect(second, "Cog (simulated)");
    pty_run_for(second, 700);
    pty_key(second, "r");
    expect(second, "1  Player 2 (you)");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(a_run_is_watched_at_the_watchers_size, set_up, tear_down),
        cmocka_unit_test_setup_teardown(drafts_try_outs_and_those_who_opt_out_are_not_shown, set_up,
                                        tear_down),
        cmocka_unit_test_setup_teardown(a_race_goes_on_without_its_first_racer, set_up, tear_down),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
