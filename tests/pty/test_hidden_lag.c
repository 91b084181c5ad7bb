/* The lag that the game cannot measure: when it offers to find it, and what it does with it. */
#include <stdlib.h>
#include <string.h>

#include "pty/press.h"
#include "support/testing.h"
#include "ui/tap_along.h"

#define IN_TMUX "TMUX=/tmp/socket,1,0"
#define OVER_SSH "SSH_CONNECTION=127.0.0.1 1 127.0.0.1 22"

static Pty *start(const ScratchPath *home, const char *const *env, const char *lag,
                  int32_t round_trip_ms) {
    return pty_start((PtyOptions){
        .command = {.args = ARGS("play", "first-steps", "--input", "repeat:500,30", lag),
                    .env = env,
                    .home = home->text},
        .line.round_trip_ms = round_trip_ms});
}

static void tap_late(Pty *pty, int32_t late_ms) {
    pty_expect(pty, " NOW ");
    int64_t tap_ms = pty_now_ms() + late_ms;
    for (int32_t i = 0; i < 4 * TAP_ALONG_TAPS; i++) {
        pty_run_until(pty, tap_ms += TAP_ALONG_BEAT_MS);
        if (pty_shows(pty, "Lag measured")) {
            return;
        }
        pty_key(pty, "t");
    }
}

static void it_is_offered_behind_tmux_found_by_tapping_and_kept(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    Pty *pty = start(&home, ARGS(IN_TMUX, OVER_SSH), NULL, 0);
    press_at(pty, "Behind tmux", "Ctrl-T");
    tap_late(pty, 150);
    pty_expect(pty, "The game now allows for");
    press_to_leave(pty, "Ctrl-C");
    char *settings = scratch_read(scratch_join(&home, "data/settings.json").text);
    assert_contains(settings, "\"lag_ms\": ");
    assert_between(strtol(strstr(settings, "\"lag_ms\": ") + strlen("\"lag_ms\": "), NULL, 10), 110,
                   260);
    free(settings);
}

static void the_setting_gives_way_to_a_measured_link_and_the_option_does_not(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    scratch_write(&home, "data/settings.json", "{\"lag_ms\": 280}");
    Pty *pty = start(&home, ARGS(IN_TMUX, OVER_SSH), NULL, 0);
    pty_expect(pty, "lag 280 ms");
    assert_false(pty_shows(pty, "Ctrl-T"));
    press_to_leave(pty, "Ctrl-C");

    pty = start(&home, ARGS("TMUX", "STY"), NULL, 60);
    pty_expect(pty, "link ");
    press_to_leave(pty, "Ctrl-C");

    pty = start(&home, ARGS("TMUX", "STY"), "--lag=250", 60);
    pty_expect(pty, "lag 250 ms");
    press_to_leave(pty, "Ctrl-C");
}

static void tmux_on_the_players_own_machine_brings_no_offer(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    Pty *pty = start(&home, ARGS(IN_TMUX, "SSH_CONNECTION"), NULL, 0);
    pty_expect(pty, "Score");
    assert_false(pty_wait_for(pty, "Ctrl-T", 500));
    press_to_leave(pty, "Ctrl-C");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_is_offered_behind_tmux_found_by_tapping_and_kept),
        cmocka_unit_test(the_setting_gives_way_to_a_measured_link_and_the_option_does_not),
        cmocka_unit_test(tmux_on_the_players_own_machine_brings_no_offer),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
