#include "ssh/crowd.h"

#include <stdio.h>

#include "ssh/client.h"
#include "support/testing.h"

enum { ROUND_MS = 600, MOST_ROUNDS = 200 };

static void run_for(Crowd *crowd, int32_t duration_ms) {
    for (const int64_t end_ms = pty_now_ms() + duration_ms; pty_now_ms() < end_ms;) {
        pty_step_all(crowd->ptys, crowd->count, 5);
    }
}

static bool is_there_or_steps_on(Pty *pty, const char *name) {
    if (client_has_selected_easy_level(pty)) {
        return true;
    }
    if (pty_shows(pty, "What is your name?")) {
        pty_key(pty, "Ctrl-U");
        pty_type(pty, name);
        pty_key(pty, "Enter");
    } else if (pty_shows(pty, "Leaderboards")) {
        pty_key(pty, "l");
    } else if (pty_shows(pty, "First Steps")) {
        pty_key(pty, "End");
    } else if (pty_shows(pty, "Quit for now")) {
        pty_key(pty, "q");
    } else if (pty->emulator.modes.alternate_screen) {
        /* The next round is the silence. A wait here would leave every other player unanswered. */
        pty_tap_escape(pty);
    }
    return false;
}

void crowd_gather(Crowd *crowd, const char *prefix) {
    for (int32_t round = 0, there = 0; there < crowd->count; round++) {
        assert_true(round < MOST_ROUNDS);
        run_for(crowd, ROUND_MS);
        there = 0;
        for (int32_t i = 0; i < crowd->count; i++) {
            char name[32];
            (void)snprintf(name, sizeof name, "%s %d", prefix, (int)i);
            there += is_there_or_steps_on(crowd->ptys[i], name);
        }
    }
}

void crowd_hang_up(Crowd *crowd) {
    for (int32_t i = 0; i < crowd->count; i++) {
        pty_hang_up(crowd->ptys[i]);
    }
    for (; crowd->count > 0; crowd->count--) {
        pty_wait_exit(crowd->ptys[crowd->count - 1]);
        pty_free(crowd->ptys[crowd->count - 1]);
    }
}
