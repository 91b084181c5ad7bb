#include "game/input/calibrator.h"
#include "support/testing.h"

/* Holds a key from `from_ms`, with bytes leaving on a tick, until it is measured or 3 s are over.
 */
static bool hold(Calibrator *calibrator, CommonKeyboard keyboard, int64_t from_ms, int32_t tick_ms,
                 KeyTiming *timing) {
    for (int64_t at_ms = from_ms; at_ms < from_ms + 3000;
         at_ms += at_ms == from_ms ? keyboard.delay_ms : keyboard.interval_ms) {
        if (calibrator_add(calibrator, ' ', (at_ms + tick_ms - 1) / tick_ms * tick_ms, timing)) {
            return true;
        }
    }
    return false;
}

static void one_hold_measures_each_keyboard_also_on_a_tick(void **state) {
    (void)state;
    for (int32_t i = 0; i < 2 * COMMON_KEYBOARD_COUNT; i++) {
        const CommonKeyboard keyboard = COMMON_KEYBOARDS[i / 2];
        const int32_t tick_ms = i % 2 == 0 ? 1 : 20;
        KeyTiming timing = {0};
        assert_true(hold(&(Calibrator){0}, keyboard, 1007, tick_ms, &timing));
        assert_true(timing.known);
        assert_near(timing.delay_ms, keyboard.delay_ms, tick_ms);
        assert_near(timing.interval_ms, keyboard.interval_ms, 2);
    }
}

static void taps_are_no_hold_and_do_not_spoil_one(void **state) {
    (void)state;
    Calibrator calibrator = {0};
    KeyTiming timing = {0};
    for (int32_t i = 0; i < 30; i++) {
        assert_false(calibrator_add(&calibrator, ' ', 1000 + i * 180 + i % 3 * 20, &timing));
    }
    assert_int_equal(calibrator_repeats(&calibrator), 0);
    assert_true(hold(&calibrator, (CommonKeyboard){"", 660, 40}, 7000, 1, &timing));
    assert_int_equal(timing.delay_ms, 660);
    assert_int_equal(timing.interval_ms, 40);
}

static void a_hold_whose_start_was_missed_gives_nothing(void **state) {
    (void)state;
    KeyTiming timing = {0};
    assert_false(hold(&(Calibrator){0}, (CommonKeyboard){"", 30, 30}, 0, 1, &timing));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_hold_measures_each_keyboard_also_on_a_tick),
        cmocka_unit_test(taps_are_no_hold_and_do_not_spoil_one),
        cmocka_unit_test(a_hold_whose_start_was_missed_gives_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
