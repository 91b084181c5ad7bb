#include "ui/fingers.h"

#include <math.h>

#include "base/number.h"
#include "sim/agent.h"
#include "support/testing.h"

static void add(Fingers *fingers, KeyStroke stroke) {
    assert_true(fingers->count < FINGERS_MOST_STROKES);
    fingers->strokes[fingers->count++] = stroke;
}

static void add_until(Fingers *fingers, Keyboard *keyboard, int64_t until_ms) {
    for (KeyStroke stroke; keyboard_poll(keyboard, until_ms, &stroke);) {
        add(fingers, stroke);
    }
}

void fingers_plan(Fingers *fingers, const Template *level, KeyTiming timing, double spread_ms,
                  uint64_t seed) {
    static Match match;
    const Player perfect = player_perfect();
    Agent agent = agent_new(finger_of(&perfect), key_timing_exact(), rng_seeded(0, 0));
    LevelCourse course = {.template = level};
    Journal journal = {0};
    agent_attempt(&agent, &match, level_course(&course), &journal);
    assert_int_equal(match.run.status, RUN_WON);

    Rng rng = rng_seeded(seed, 0);
    Keyboard keyboard = {.timing = timing};
    int64_t at_ms = 0;
    fingers->count = 0;
    for (size_t i = 0; i < journal.press_count; i++) {
        const Press *press = &journal.presses[i];
        at_ms = max_i64(at_ms, press->press_ms + lround(spread_ms * rng_normal(&rng)));
        add_until(fingers, &keyboard, at_ms);
        KeyStroke sent[2];
        const int32_t count =
            keyboard_press(&keyboard, press->key, at_ms, max_i32(press->hold_ms, TAP_MS), sent);
        for (int32_t k = 0; k < count; k++) {
            add(fingers, sent[k]);
        }
    }
    add_until(fingers, &keyboard, INT32_MAX);
    journal_free(&journal);
}
