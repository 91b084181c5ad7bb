#include "ssh/racing.h"

#include <stdio.h>

#include "support/testing.h"

enum { WAIT_MS = 60000 };

void racing_await(Crowd *crowd, int32_t player, const char *text) {
    Pty *pty = crowd->ptys[player];
    for (const int64_t end_ms = pty_now_ms() + WAIT_MS;
         !pty_shows(pty, text) && pty_now_ms() < end_ms;) {
        pty_step_all(crowd->ptys, crowd->count, 10);
    }
    assert_contains(pty_screen(pty), text);
}

static void press(Crowd *crowd, int32_t player, const char *text, const char *key) {
    racing_await(crowd, player, text);
    pty_key(crowd->ptys[player], key);
}

void racing_gather(Crowd *crowd, int32_t first, int32_t count) {
    press(crowd, first, "Open a new race", "n");
    press(crowd, first, "Endless, for", "l");
    press(crowd, first, "Choose the level", "End");
    press(crowd, first, "Easy", "Enter");
    racing_await(crowd, first, "(you)");
    for (int32_t i = first + 1; i < first + count; i++) {
        press(crowd, i, "open to join", "Down");
        pty_key(crowd->ptys[i], "Enter");
    }
    for (int32_t i = first + 1; i < first + count; i++) {
        racing_await(crowd, i, "(you)");
    }
}
