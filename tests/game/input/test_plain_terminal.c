/* Nobody dies of what the terminal could not tell us: the rules, through the hold tracker. */
#include "game/rig.h"
#include "sim/trial.h"
#include "support/testing.h"

#define EACH_KEYBOARD(index) for (int32_t index = 0; (index) < COMMON_KEYBOARD_COUNT; (index)++)

static KeyTiming gnome(void) {
    return key_timing_repeat(500, 30);
}

static void send(Rig *rig, GameKey key, int64_t from_ms, int64_t to_ms, int64_t every_ms) {
    for (int64_t at_ms = from_ms; at_ms <= to_ms; at_ms += every_ms) {
        match_stroke(&rig->match, key, STROKE_BYTE, at_ms);
        match_advance(&rig->match, at_ms);
    }
}

static void a_press_acts_at_once(void **state) {
    (void)state;
    Rig *rig = rig_start("^", 60, gnome());
    rig_press(rig, GAME_KEY_JUMP, 1000, 60);
    assert_true(rig_pose(rig, 1005).height > 0);
}

static void a_tap_fails_a_long_jump_and_a_long_duck_at_60_bpm_and_a_hold_clears_them(void **state) {
    (void)state;
    EACH_KEYBOARD(i) {
        for (int64_t off_ms = -300; off_ms < 300; off_ms += 50) {
            assert_int_equal(rig_try(rig_start("^^^", 60, trial_keyboard(i)), off_ms, 60), RUN_HIT);
            assert_int_equal(rig_try(rig_start("vvv", 60, trial_keyboard(i)), off_ms, 60), RUN_HIT);
            assert_int_equal(rig_try(rig_start("^^^", 60, trial_keyboard(i)), off_ms, 1850),
                             RUN_WON);
            assert_int_equal(rig_try(rig_start("vvv", 60, trial_keyboard(i)), off_ms, 2400),
                             RUN_WON);
        }
    }
}

static void an_unsure_move_lasts_as_long_as_its_obstacle_needs_and_no_longer(void **state) {
    (void)state;
    const KeyTiming x11 = key_timing_repeat(660, 40);
    assert_int_equal(rig_try(rig_start("^^^", 140, x11), 0, 60), RUN_WON);
    Rig *rig = rig_start("^", 140, x11);
    rig_press(rig, GAME_KEY_JUMP, rig_ideal_ms(rig, 0), 60);
    assert_int_equal(rig_pose(rig, rig_ideal_ms(rig, 0) + 440).stance, STANCE_RUNNING);
    assert_int_equal(rig_finish(rig), RUN_WON);
}

/* Whatever gets through with exact input gets through on a plain terminal too. The exception is a
 * hold that ends so near the wire that the time until a repeat is overdue decides it. */
static void no_gesture_is_worse_off_than_with_exact_input(void **state) {
    (void)state;
    Rng rng = rng_seeded(1, 0);
    int32_t compared = 0;
    for (int32_t i = 0; i < 20000; i++) {
        const Action action = (Action)rng_between(&rng, ACTION_LEFT, ACTION_COUNT - 1);
        const char *note = ACTIONS[action].symbol;
        const KeyTiming timing = trial_keyboard(i % COMMON_KEYBOARD_COUNT);
        const int32_t bpm = rng_between(&rng, 40, 200);
        const int32_t off_ms = rng_between(&rng, -60000, 24000) / bpm;
        const int32_t hold_ms = rng_between(&rng, 3000, 180000) / bpm;
        const int32_t lag_ms = action == ACTION_SHORT_JUMP ? key_timing_down_ms(timing) + 2 : 0;
        if (rig_try(rig_start(note, bpm, key_timing_exact()), off_ms - 2, hold_ms) == RUN_WON &&
            rig_try(rig_start(note, bpm, key_timing_exact()), off_ms, hold_ms + lag_ms) ==
                RUN_WON) {
            compared++;
            if (rig_try(rig_start(note, bpm, timing), off_ms, hold_ms) != RUN_WON) {
                fail_msg("%s at %d BPM, %d ms off, held %d ms, delay %d", note, bpm, off_ms,
                         hold_ms, timing.delay_ms);
            }
        }
    }
    assert_true(compared > 5000);
}

static void one_held_duck_passes_two_bars(void **state) {
    (void)state;
    EACH_KEYBOARD(i) {
        for (int32_t bpm = 60; bpm <= 200; bpm += 10) {
            Rig *rig = rig_start("v v", bpm, trial_keyboard(i));
            assert_int_equal(rig_try(rig, 0, rig_beats_ms(rig, 1.7)), RUN_WON);
        }
    }
    assert_int_equal(rig_try(rig_start("v v", 60, gnome()), 0, 60), RUN_HIT);
}

static void a_jump_begun_beside_a_wall_serves_the_obstacle_behind_it(void **state) {
    (void)state;
    Rig *rig = rig_start("< ^^", 120, gnome());
    rig_press(rig, GAME_KEY_LEFT, rig_ideal_ms(rig, 0), 60);
    rig_press(rig, GAME_KEY_JUMP, rig_front_ms(rig, 0) + 50, 700);
    assert_int_equal(rig_finish(rig), RUN_WON);
}

static void a_key_held_through_a_landing_starts_no_second_jump(void **state) {
    (void)state;
    for (int32_t i = 0; i < TRIAL_KEYBOARD_COUNT; i++) {
        for (int32_t bpm = 60; bpm <= 200; bpm += 20) {
            Rig *rig = rig_start("^^ . . . . . .", bpm, trial_keyboard(i));
            const int64_t press_ms = rig_ideal_ms(rig, 0);
            rig_press(rig, GAME_KEY_JUMP, press_ms, rig_beats_ms(rig, 7));
            bool landed = false;
            for (int64_t ms = 5; ms < rig_beats_ms(rig, 8); ms += 5) {
                const bool running = rig_pose(rig, press_ms + ms).stance == STANCE_RUNNING;
                assert_true(running || !landed);
                landed = running;
            }
            assert_true(landed);
            assert_int_equal(rig->journal.press_count, 1);
        }
    }
}

static void a_held_arrow_moves_one_lane(void **state) {
    (void)state;
    EACH_KEYBOARD(i) {
        Rig *rig = rig_start(". . . .", 60, trial_keyboard(i));
        rig_press(rig, GAME_KEY_LEFT, 0, 60);
        rig_press(rig, GAME_KEY_RIGHT, 1000, 2000);
        for (int64_t at_ms = 1300; at_ms < 4000; at_ms += 10) {
            assert_int_equal(rig_pose(rig, at_ms).lane_milli, 1000);
        }
    }
}

static void two_taps_one_repeat_delay_apart_are_two_moves(void **state) {
    (void)state;
    static const char *const LEVELS[] = {"< > >", "> < <", "< v v", "< ^ ^"};
    EACH_KEYBOARD(i) {
        const KeyTiming timing = trial_keyboard(i);
        for (int32_t level = 0; level < 4; level++) {
            /* The tempo at which the two rows are one delay apart. */
            const int32_t bpm = (level == 3 ? 120000 : 60000) / timing.delay_ms;
            for (int64_t off_ms = -40; off_ms <= 40 && bpm <= 200; off_ms += 10) {
                Rig *rig = rig_start(LEVELS[level], bpm, timing);
                for (int32_t row = 0; row < 3; row++) {
                    const GameKey key = ACTIONS[track_row(&rig->match.track, row)->action].key;
                    rig_press(rig, key, rig_ideal_ms(rig, row) + (row == 2 ? off_ms : 0), 60);
                }
                assert_int_equal(rig_finish(rig), RUN_WON);
                assert_int_equal(rig->journal.press_count, 3);
            }
        }
    }
}

static void a_second_tap_shows_at_once_when_a_row_is_near(void **state) {
    (void)state;
    Rig *rig = rig_start("< > >", 120, gnome());
    rig_press(rig, GAME_KEY_LEFT, rig_ideal_ms(rig, 0), 60);
    rig_press(rig, GAME_KEY_RIGHT, rig_ideal_ms(rig, 1), 60);
    rig_press(rig, GAME_KEY_RIGHT, rig_ideal_ms(rig, 2), 60);
    assert_true(rig_pose(rig, rig_ideal_ms(rig, 2) + 10).lane_milli > 1000);
}

static void two_taps_on_an_empty_track_are_two_moves_at_any_gap(void **state) {
    (void)state;
    EACH_KEYBOARD(i) {
        for (int64_t gap_ms = 70; gap_ms < 1000; gap_ms += 10) {
            Rig *rig = rig_start(". . . .", 120, trial_keyboard(i));
            rig_press(rig, GAME_KEY_LEFT, 0, 40);
            rig_press(rig, GAME_KEY_RIGHT, 500, 40);
            rig_press(rig, GAME_KEY_RIGHT, 500 + gap_ms, 40);
            assert_int_equal(rig_pose(rig, 2500).lane_milli, 2000);
        }
    }
}

static void the_only_repeat_of_a_hold_does_not_steer_into_a_wall(void **state) {
    (void)state;
    Rig *rig = rig_start("< . >", 60, gnome());
    rig_press(rig, GAME_KEY_LEFT, rig_ideal_ms(rig, 0), 60);
    rig_press(rig, GAME_KEY_RIGHT, rig_ideal_ms(rig, 1) - 300, 510);
    assert_int_equal(rig_finish(rig), RUN_WON);
}

static void a_second_key_releases_the_first(void **state) {
    (void)state;
    Rig *rig = rig_start("^^^", 60, gnome());
    const int64_t press_ms = rig_ideal_ms(rig, 0);
    rig_press(rig, GAME_KEY_JUMP, press_ms, 2000);
    assert_int_equal(rig_pose(rig, press_ms + 900).stance, STANCE_RISING);
    rig_press(rig, GAME_KEY_OTHER, press_ms + 900, 60);
    assert_int_equal(rig_pose(rig, press_ms + 901).stance, STANCE_FALLING);
}

static void repeats_that_come_in_bunches_are_still_one_hold(void **state) {
    (void)state;
    Rig *rig = rig_start("vvv", 60, gnome());
    const int64_t press_ms = rig_ideal_ms(rig, 0);
    send(rig, GAME_KEY_DUCK, press_ms, press_ms, 1);
    for (int64_t at_ms = press_ms + 650; at_ms < press_ms + 2400; at_ms += 180) {
        match_advance(&rig->match, at_ms - 1);
        send(rig, GAME_KEY_DUCK, at_ms, at_ms + 5, 1);
    }
    assert_int_equal(rig_finish(rig), RUN_WON);
    assert_int_equal(rig->journal.press_count, 1);
}

static void a_backlog_after_a_long_stall_is_not_replayed_as_presses(void **state) {
    (void)state;
    Rig *rig = rig_start(". . . .", 60, gnome());
    send(rig, GAME_KEY_LEFT, 0, 0, 1);
    send(rig, GAME_KEY_RIGHT, 1000, 1000, 1);
    match_advance(&rig->match, 2400);
    for (int32_t i = 0; i < 300; i++) {
        match_stroke(&rig->match, GAME_KEY_RIGHT, STROKE_BYTE, 2500);
    }
    assert_int_equal(rig_pose(rig, 4000).lane_milli, 1000);
}

static void a_key_held_through_a_restart_does_nothing(void **state) {
    (void)state;
    Rig *rig = rig_start("^", 60, gnome());
    send(rig, GAME_KEY_JUMP, 4900, 4900, 1);
    send(rig, GAME_KEY_JUMP, 5400, 5700, 30);
    assert_int_equal(rig->match.run.status, RUN_HIT);
    match_restart(&rig->match, 5710);
    send(rig, GAME_KEY_JUMP, 20, 290, 30);
    assert_int_equal(rig_pose(rig, 300).stance, STANCE_RUNNING);
}

static void an_uncalibrated_game_is_fair_on_every_keyboard(void **state) {
    (void)state;
    EACH_KEYBOARD(i) {
        Rig *rig = rig_start("^^^ vvv ^", 60, trial_keyboard(i));
        rig->match.tracker = hold_tracker(key_timing_unknown(), true);
        rig_press(rig, GAME_KEY_JUMP, rig_ideal_ms(rig, 0), 1700);
        rig_press(rig, GAME_KEY_DUCK, rig_ideal_ms(rig, 1), 2200);
        rig_press(rig, GAME_KEY_JUMP, rig_ideal_ms(rig, 2), 60);
        assert_int_equal(rig_finish(rig), RUN_WON);
        assert_int_equal(rig->match.tracker.timing.delay_ms, trial_keyboard(i).delay_ms);
    }
}

static void without_repeat_one_press_starts_a_hold_and_the_next_ends_it(void **state) {
    (void)state;
    KeyTiming toggle;
    assert_true(key_timing_parse("toggle", &toggle, NULL));
    for (int32_t long_enough = 0; long_enough < 2; long_enough++) {
        Rig *rig = rig_start("^^^", 60, toggle);
        const int64_t hold_ms = long_enough ? 1600 : 1000;
        send(rig, GAME_KEY_JUMP, rig_ideal_ms(rig, 0), rig_ideal_ms(rig, 0) + hold_ms, hold_ms);
        assert_int_equal(rig_finish(rig), long_enough ? RUN_WON : RUN_HIT);
        assert_int_equal(rig->journal.press_count, 1);
        assert_int_equal(rig->journal.presses[0].hold_ms, hold_ms);
    }
}

static void a_long_hold_is_measured_to_within_an_interval_and_20_ms(void **state) {
    (void)state;
    EACH_KEYBOARD(i) {
        const KeyTiming timing = trial_keyboard(i);
        for (int32_t hold_ms = timing.delay_ms + timing.interval_ms; hold_ms < 2000; hold_ms += 7) {
            for (int32_t tick_ms = 0; tick_ms <= 20; tick_ms += 20) {
                Rig *rig = rig_start(". . . .", 60, timing);
                rig->keyboard.tick_ms = tick_ms;
                rig_press(rig, GAME_KEY_DUCK, hold_ms % 23, hold_ms);
                rig_finish(rig);
                assert_int_equal(rig->journal.press_count, 1);
                assert_near(rig->journal.presses[0].hold_ms, hold_ms, timing.interval_ms + 20);
            }
        }
    }
}

static void a_hold_with_a_single_repeat_is_measured_where_an_obstacle_needs_it(void **state) {
    (void)state;
    Rig *rig = rig_start("^^", 78, gnome());
    assert_int_equal(rig_try(rig, 0, 520), RUN_WON);
    assert_int_equal(rig->journal.press_count, 1);
    assert_near(rig->journal.presses[0].hold_ms, 520, 30);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_press_acts_at_once),
        cmocka_unit_test(a_tap_fails_a_long_jump_and_a_long_duck_at_60_bpm_and_a_hold_clears_them),
        cmocka_unit_test(an_unsure_move_lasts_as_long_as_its_obstacle_needs_and_no_longer),
        cmocka_unit_test(no_gesture_is_worse_off_than_with_exact_input),
        cmocka_unit_test(one_held_duck_passes_two_bars),
        cmocka_unit_test(a_jump_begun_beside_a_wall_serves_the_obstacle_behind_it),
        cmocka_unit_test(a_key_held_through_a_landing_starts_no_second_jump),
        cmocka_unit_test(a_held_arrow_moves_one_lane),
        cmocka_unit_test(two_taps_one_repeat_delay_apart_are_two_moves),
        cmocka_unit_test(a_second_tap_shows_at_once_when_a_row_is_near),
        cmocka_unit_test(two_taps_on_an_empty_track_are_two_moves_at_any_gap),
        cmocka_unit_test(the_only_repeat_of_a_hold_does_not_steer_into_a_wall),
        cmocka_unit_test(a_second_key_releases_the_first),
        cmocka_unit_test(repeats_that_come_in_bunches_are_still_one_hold),
        cmocka_unit_test(a_backlog_after_a_long_stall_is_not_replayed_as_presses),
        cmocka_unit_test(a_key_held_through_a_restart_does_nothing),
        cmocka_unit_test(an_uncalibrated_game_is_fair_on_every_keyboard),
        cmocka_unit_test(without_repeat_one_press_starts_a_hold_and_the_next_ends_it),
        cmocka_unit_test(a_long_hold_is_measured_to_within_an_interval_and_20_ms),
        cmocka_unit_test(a_hold_with_a_single_repeat_is_measured_where_an_obstacle_needs_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
