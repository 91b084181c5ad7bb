/* The hold tracker by itself: its states, what it learns, and terminals that report releases. */
#include "game/input/hold.h"
#include "sim/keyboard.h"
#include "sim/trial.h"
#include "support/testing.h"

/* Holds a key for 1.2 s on a keyboard that the tracker may not know, and moves the clock on. */
static void hold(HoldTracker *tracker, Keyboard keyboard, int64_t *now_ms) {
    InputQueue queue = {0};
    KeyStroke strokes[2];
    keyboard_press(&keyboard, GAME_KEY_JUMP, *now_ms, 1200, strokes);
    *now_ms += 5003;
    do {
        hold_stroke(tracker, strokes[0].key, strokes[0].stroke, strokes[0].at_ms, &queue);
    } while (keyboard_poll(&keyboard, *now_ms, &strokes[0]));
    hold_wait(tracker, *now_ms, &queue);
}

static Keyboard repeating(int32_t delay_ms, int32_t interval_ms) {
    return (Keyboard){.timing = key_timing_repeat(delay_ms, interval_ms)};
}

static void a_key_is_unsure_then_down_then_up(void **state) {
    (void)state;
    HoldTracker tracker = hold_tracker(key_timing_repeat(500, 30), false);
    InputQueue queue = {0};
    assert_int_equal(hold_state(&tracker, GAME_KEY_JUMP, 0), HOLD_UP);
    hold_stroke(&tracker, GAME_KEY_JUMP, STROKE_BYTE, 0, &queue);
    assert_int_equal(hold_state(&tracker, GAME_KEY_JUMP, 520), HOLD_UNSURE);
    assert_int_equal(hold_state(&tracker, GAME_KEY_JUMP, 600), HOLD_UP);
    assert_int_equal(hold_state(&tracker, GAME_KEY_DUCK, 100), HOLD_UP);
    for (int64_t at_ms = 500; at_ms <= 800; at_ms += 30) {
        hold_stroke(&tracker, GAME_KEY_JUMP, STROKE_BYTE, at_ms, &queue);
    }
    assert_int_equal(hold_state(&tracker, GAME_KEY_JUMP, 850), HOLD_DOWN);
    assert_int_equal(hold_state(&tracker, GAME_KEY_JUMP, 900), HOLD_UP);
    assert_int_equal(hold_measured_ms(&tracker), 815);
    assert_int_equal(queue.count, 2);
    assert_int_equal(queue.items[0].kind, INPUT_TAP);
    assert_int_equal(queue.items[1].kind, INPUT_REPEAT);
}

static void one_held_key_teaches_the_timing_also_on_a_20_ms_tick(void **state) {
    (void)state;
    for (int32_t i = 0; i < COMMON_KEYBOARD_COUNT; i++) {
        for (int32_t tick_ms = 0; tick_ms <= 20; tick_ms += 20) {
            const KeyTiming real = trial_keyboard(i);
            HoldTracker tracker = hold_tracker(key_timing_unknown(), true);
            int64_t now_ms = 7;
            hold(&tracker, (Keyboard){.timing = real, .tick_ms = tick_ms}, &now_ms);
            assert_true(tracker.timing.known);
            assert_near(tracker.timing.delay_ms, real.delay_ms, tick_ms);
            assert_near(tracker.timing.interval_ms, real.interval_ms, tick_ms > 0 ? 3 : 0);
        }
    }
}

static void another_keyboard_is_learnt_within_two_holds(void **state) {
    (void)state;
    for (int32_t old = 0; old < COMMON_KEYBOARD_COUNT; old++) {
        for (int32_t next = 0; next < COMMON_KEYBOARD_COUNT; next++) {
            const KeyTiming real = trial_keyboard(next);
            HoldTracker tracker = hold_tracker(trial_keyboard(old), true);
            int64_t now_ms = 0;
            hold(&tracker, (Keyboard){.timing = real}, &now_ms);
            /* Believing too short a delay is what ends a real hold, so that is mended first. */
            assert_true(key_timing_unsure_ms(tracker.timing) >= real.delay_ms);
            hold(&tracker, (Keyboard){.timing = real}, &now_ms);
            assert_near(tracker.timing.delay_ms, real.delay_ms, 0);
            assert_near(tracker.timing.interval_ms, real.interval_ms, 7);
        }
    }
}

static void one_hiccup_on_the_link_does_not_spoil_the_timing(void **state) {
    (void)state;
    HoldTracker tracker = hold_tracker(key_timing_repeat(500, 30), true);
    int64_t now_ms = 0;
    hold(&tracker, repeating(280, 30), &now_ms);
    assert_int_equal(tracker.timing.delay_ms, 500);
    hold(&tracker, repeating(680, 30), &now_ms);
    hold(&tracker, repeating(500, 30), &now_ms);
    assert_int_equal(tracker.timing.delay_ms, 500);
}

static void a_slow_keyboard_that_was_given_is_followed(void **state) {
    (void)state;
    HoldTracker tracker = hold_tracker(key_timing_repeat(300, 200), true);
    int64_t now_ms = 0;
    hold(&tracker, repeating(300, 200), &now_ms);
    assert_near(hold_measured_ms(&tracker), 1200, 200);
    assert_int_equal(tracker.timing.interval_ms, 200);
}

static void uneven_repeats_widen_the_allowance(void **state) {
    (void)state;
    HoldTracker tracker = hold_tracker(key_timing_repeat(500, 30), true);
    const int32_t before_ms = key_timing_down_ms(tracker.timing);
    int64_t now_ms = 0;
    for (int32_t i = 0; i < 4; i++) {
        hold(&tracker, (Keyboard){.timing = key_timing_repeat(500, 30), .tick_ms = 100}, &now_ms);
    }
    assert_true(before_ms < 100 && key_timing_down_ms(tracker.timing) >= 100);
}

static void taps_teach_nothing_and_neither_does_a_tracker_that_was_told(void **state) {
    (void)state;
    HoldTracker tracker = hold_tracker(key_timing_unknown(), true);
    for (int64_t at_ms = 0; at_ms < 20000; at_ms += 150 + at_ms % 500) {
        InputQueue queue = {0};
        hold_stroke(&tracker, GAME_KEY_JUMP, STROKE_BYTE, at_ms, &queue);
    }
    assert_false(tracker.timing.known);
    tracker = hold_tracker(key_timing_repeat(500, 30), false);
    int64_t now_ms = 0;
    hold(&tracker, repeating(660, 40), &now_ms);
    assert_int_equal(tracker.timing.delay_ms, 500);
}

static void reported_keys_are_down_until_released_and_can_overlap(void **state) {
    (void)state;
    HoldTracker tracker = hold_tracker(key_timing_exact(), true);
    InputQueue queue = {0};
    hold_stroke(&tracker, GAME_KEY_JUMP, STROKE_PRESS, 0, &queue);
    hold_stroke(&tracker, GAME_KEY_JUMP, STROKE_REPEAT, 500, &queue);
    /* Some terminals send their repeats as presses. */
    hold_stroke(&tracker, GAME_KEY_JUMP, STROKE_PRESS, 530, &queue);
    hold_stroke(&tracker, GAME_KEY_LEFT, STROKE_PRESS, 540, &queue);
    hold_stroke(&tracker, GAME_KEY_DUCK, STROKE_RELEASE, 550, &queue);
    hold_wait(&tracker, 600000, &queue);
    assert_int_equal(queue.count, 2);
    assert_int_equal(hold_state(&tracker, GAME_KEY_JUMP, 600000), HOLD_DOWN);
    hold_stroke(&tracker, GAME_KEY_JUMP, STROKE_RELEASE, 600001, &queue);
    assert_int_equal(queue.items[2].kind, INPUT_UP);
    assert_int_equal(hold_state(&tracker, GAME_KEY_LEFT, 600001), HOLD_DOWN);
    hold_release_all(&tracker, 600002, &queue);
    assert_int_equal(queue.count, 4);
    assert_int_equal(hold_state(&tracker, GAME_KEY_LEFT, 600002), HOLD_UP);
}

static void timings_are_read_and_written_as_text(void **state) {
    (void)state;
    static const char *const GOOD[] = {"exact", "toggle", "repeat:660,40"};
    static const char *const BAD[] = {"",
                                      "repeat",
                                      "repeat:500",
                                      "repeat:500,",
                                      "repeat:5,30",
                                      "repeat:500,30x",
                                      "repeat:500,9999",
                                      "Exact!"};
    KeyTiming timing;
    Error error;
    for (size_t i = 0; i < sizeof GOOD / sizeof *GOOD; i++) {
        char text[KEY_TIMING_TEXT_BYTES];
        assert_true(key_timing_parse(GOOD[i], &timing, &error));
        key_timing_format(timing, text);
        assert_string_equal(text, GOOD[i]);
    }
    for (size_t i = 0; i < sizeof BAD / sizeof *BAD; i++) {
        assert_false(key_timing_parse(BAD[i], &timing, &error));
        assert_contains(error.message, "repeat:DELAY,INTERVAL");
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_key_is_unsure_then_down_then_up),
        cmocka_unit_test(one_held_key_teaches_the_timing_also_on_a_20_ms_tick),
        cmocka_unit_test(another_keyboard_is_learnt_within_two_holds),
        cmocka_unit_test(one_hiccup_on_the_link_does_not_spoil_the_timing),
        cmocka_unit_test(a_slow_keyboard_that_was_given_is_followed),
        cmocka_unit_test(uneven_repeats_widen_the_allowance),
        cmocka_unit_test(taps_teach_nothing_and_neither_does_a_tracker_that_was_told),
        cmocka_unit_test(reported_keys_are_down_until_released_and_can_overlap),
        cmocka_unit_test(timings_are_read_and_written_as_text),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
