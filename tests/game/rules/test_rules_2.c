/* Rules 2: presses on the beat, the new obstacles, lives and checkpoints. */
#include <stdio.h>

#include "adapt/rerun.h"
#include "base/buffer.h"
#include "game/mode.h"
#include "game/timed_rig.h"
#include "sim/trial.h"
#include "support/testing.h"

static const double HOLD_BEATS[ACTION_COUNT] = {
    [ACTION_MEDIUM_JUMP] = 1, [ACTION_LONG_JUMP] = 2, [ACTION_HIGH_JUMP] = 1,
    [ACTION_MEDIUM_DUCK] = 1, [ACTION_LONG_DUCK] = 2,
};

static Rig *start_pattern(const char *pattern, int32_t bpm, KeyTiming timing) {
    char members[200];
    snprintf(members, sizeof members, "'bpm': %d, 'chunks': [{'step': 0.5, 'pattern': '%s'}]",
             (int)bpm, pattern);
    return timed_start(members, timing);
}

static RunStatus try_alone(Action action, double off, double hold) {
    Rig *rig = start_pattern(ACTIONS[action].symbol, 100, key_timing_exact());
    timed_press(rig, ACTIONS[action].key, off, hold);
    return rig_finish(rig);
}

static void a_press_on_the_beat_is_perfect_for_every_move_tempo_and_keyboard(void **state) {
    (void)state;
    for (int32_t keyboard = 0; keyboard < TRIAL_KEYBOARD_COUNT; keyboard++) {
        for (int32_t bpm = 60; bpm <= 200; bpm++) {
            for (Action action = ACTION_LEFT; action < ACTION_COUNT; action++) {
                Rig *rig = start_pattern(ACTIONS[action].symbol, bpm, trial_keyboard(keyboard));
                timed_press(rig, ACTIONS[action].key, 0, HOLD_BEATS[action]);
                assert_int_equal(rig_finish(rig), RUN_WON);
                assert_int_equal(rig->match.run.score, ROW_POINTS + PERFECT_POINTS);
                assert_between(rig->match.run.last_error_ms, -1, 1);
            }
        }
    }
}

static void every_move_has_room_on_both_sides_of_its_beat(void **state) {
    (void)state;
    for (Action action = ACTION_LEFT; action < ACTION_COUNT; action++) {
        const double hold = HOLD_BEATS[action];
        assert_int_equal(try_alone(action, -0.2, hold), RUN_WON);
        assert_int_equal(try_alone(action, 0.2, hold), RUN_WON);
        assert_int_equal(try_alone(action, 0.35, hold), RUN_HIT);
    }
}

static void jumps_and_ducks_of_one_length_take_one_hold(void **state) {
    (void)state;
    static const Action PAIRS[][2] = {{ACTION_MEDIUM_JUMP, ACTION_MEDIUM_DUCK},
                                      {ACTION_LONG_JUMP, ACTION_LONG_DUCK}};
    for (int32_t i = 0; i < 4; i++) {
        const Action action = PAIRS[i / 2][i % 2];
        assert_int_equal(try_alone(action, 0, HOLD_BEATS[action] - 0.28), RUN_WON);
        assert_int_equal(try_alone(action, 0, HOLD_BEATS[action] - 0.32), RUN_HIT);
    }
}

static void holding_a_short_jump_for_long_meets_no_wire(void **state) {
    (void)state;
    for (int32_t tenths = 1; tenths <= 30; tenths++) {
        assert_int_equal(try_alone(ACTION_SHORT_JUMP, 0, tenths / 10.0), RUN_WON);
    }
    assert_int_equal(try_alone(ACTION_HIGH_JUMP, 0, 0), RUN_HIT);
}

static void a_duck_pressed_among_the_repeats_of_the_last_still_counts(void **state) {
    (void)state;
    for (int32_t keyboard = 0; keyboard < COMMON_KEYBOARD_COUNT; keyboard++) {
        for (int32_t bpm = 60; bpm <= 200; bpm += 10) {
            for (int32_t off = -2; off <= 2; off++) {
                Rig *rig = start_pattern("vvv . . . . vvv", bpm, trial_keyboard(keyboard));
                timed_press(rig, GAME_KEY_DUCK, 0, 2.47 + off / 10.0);
                timed_press(rig, GAME_KEY_DUCK, 2.5 + off / 10.0, 2);
                assert_int_equal(rig_finish(rig), RUN_WON);
            }
        }
    }
}

static void presses_that_start_and_end_each_move_win_on_a_keyboard_without_repeats(void **state) {
    (void)state;
    static const struct {
        GameKey key;
        double beat;
    } PRESSES[] = {{GAME_KEY_DUCK, 0}, {GAME_KEY_DUCK, 0.5}, {GAME_KEY_DUCK, 1.5},
                   {GAME_KEY_JUMP, 2}, {GAME_KEY_JUMP, 2.2}, {GAME_KEY_JUMP, 3},
                   {GAME_KEY_JUMP, 5}};
    Rig *rig = start_pattern("v vv . . ^ . ^^^", 120, (KeyTiming){.mode = KEYS_TOGGLE});
    for (size_t i = 0; i < sizeof PRESSES / sizeof PRESSES[0]; i++) {
        match_stroke(&rig->match, PRESSES[i].key, STROKE_BYTE, timed_ms(rig, PRESSES[i].beat));
    }
    assert_int_equal(rig_finish(rig), RUN_WON);
    assert_int_equal(rig->match.run.streak, 4);
}

static void holding_the_duck_key_for_ever_does_not_pass_every_bar(void **state) {
    (void)state;
    Rig *rig = start_pattern("vvv . . . . vvv . . . . vvv", 100, trial_keyboard(0));
    timed_press(rig, GAME_KEY_DUCK, 0, 10);
    assert_int_equal(rig_finish(rig), RUN_HIT);
}

static void a_moving_wall_steps_on_each_beat_and_is_still_a_beat_before_the_press(void **state) {
    (void)state;
    Rig *rig = start_pattern(". . . . . . . . [.,M,.]", 100, key_timing_exact());
    const Row *row = track_row(&rig->match.track, 0);
    const int64_t press = row_press_at(row, 1);
    static const int32_t LANES[] = {1, 1, 2, 1, 0, 1};
    for (int32_t beats = 0; beats < 6; beats++) {
        assert_int_equal(row_moving_wall_milli(row, 1, press - beats * BEAT), LANES[beats] * 1000);
        assert_int_equal(row_moving_wall_milli(row, 1, press - beats * BEAT + BEAT / 2),
                         LANES[beats] * 1000);
    }
    assert_int_equal(rig_finish(rig), RUN_HIT);
    rig = start_pattern("[.,M,.]", 100, key_timing_exact());
    timed_press(rig, GAME_KEY_RIGHT, 0, 0);
    assert_int_equal(rig_finish(rig), RUN_WON);
}

static void two_moving_walls_never_share_a_lane(void **state) {
    (void)state;
    const Row *row = track_row(&start_pattern("[M,M,.]", 100, key_timing_exact())->match.track, 0);
    for (int64_t at = 0; at < row->at; at += BEAT / 8) {
        assert_true(row_moving_wall_milli(row, 1, at) - row_moving_wall_milli(row, 0, at) >= 1000);
    }
    assert_int_equal(row_moving_wall_milli(row, 0, BEAT), 1000);
}

static void a_fallen_floor_closes_its_lane_for_a_bar(void **state) {
    (void)state;
    for (int32_t back = 1; back <= 4; back++) {
        Rig *rig = start_pattern("[.,_,.] . . . . . . . . .", 100, key_timing_exact());
        assert_true(track_has_floor(&rig->match.track, 0, 6 * BEAT));
        assert_false(track_has_floor(&rig->match.track, 1, 6 * BEAT));
        timed_press(rig, GAME_KEY_LEFT, 0, 0);
        timed_press(rig, GAME_KEY_RIGHT, back, 0);
        assert_int_equal(rig_finish(rig), back < 4 ? RUN_HIT : RUN_WON);
    }
    Rig *rig = start_pattern("[.,_,.] . . . . . . . . .", 100, key_timing_exact());
    timed_press(rig, GAME_KEY_JUMP, 0, 2.5);
    assert_int_equal(rig_finish(rig), RUN_HIT);
    assert_int_equal(rig->match.run.hit.cell, CELL_FALLING_FLOOR);
}

static void a_level_has_its_own_limits_and_height(void **state) {
    (void)state;
    Rig *rig =
        timed_start("'physics': {'jump_height': 3, 'jump_length': 1}, 'chunks': [{'beats': 8}]",
                    key_timing_exact());
    timed_press(rig, GAME_KEY_JUMP, 0, 3);
    assert_int_equal(rig_pose(rig, timed_ms(rig, 0.9)).height, 3000);
    assert_int_equal(rig_pose(rig, timed_ms(rig, 1.5)).height, 0);
    rig = timed_start("'physics': {'duck_limit': 5}, 'chunks': [{'beats': 8}]", key_timing_exact());
    timed_press(rig, GAME_KEY_DUCK, 0, 7);
    assert_int_equal(rig_pose(rig, timed_ms(rig, 4.9)).stance, STANCE_DUCKING);
    assert_int_equal(rig_pose(rig, timed_ms(rig, 5.5)).stance, STANCE_RUNNING);
}

static void each_hit_takes_a_life_and_puts_the_runner_back_on_the_route(void **state) {
    (void)state;
    Rig *rig =
        timed_start("'lives': 3, 'chunks': [{'pattern': '< . ^ . v . ^ .'}]", key_timing_exact());
    timed_press(rig, GAME_KEY_RIGHT, 0.6, 0);
    rig_wait(rig, timed_ms(rig, 1));
    assert_int_equal(rig->match.run.lives, 2);
    assert_int_equal(rig->match.run.lane, 0);
    assert_int_equal(rig_finish(rig), RUN_HIT);
    assert_int_equal(rig->match.run.hit.row, 2);
    assert_int_equal(rig->match.run.score, 0);
}

static void one_slip_among_close_notes_takes_one_life(void **state) {
    (void)state;
    Rig *rig = timed_start("'lives': 2, 'chunks': [{'step': 0.5, 'pattern': '< > < . . . >'}]",
                           key_timing_exact());
    timed_press(rig, GAME_KEY_RIGHT, 3, 0);
    assert_int_equal(rig_finish(rig), RUN_WON);
    assert_int_equal(rig->match.run.lives, 1);
}

static const char CHECKPOINTS[] = "'lives': 2, 'bpm': 90, 'chunks': [{'pattern': '< . . .'},"
                                  "{'checkpoint': true, 'bpm': 150, 'pattern': '^ . . . > . . .'}]";

static void a_checkpoint_gives_back_the_lives_and_starts_the_next_attempt(void **state) {
    (void)state;
    Rig *rig = timed_start(CHECKPOINTS, key_timing_exact());
    rig_wait(rig, timed_ms(rig, 3.9));
    assert_int_equal(rig->match.run.lives, 1);
    assert_int_equal(rig->match.run.checkpoint, -1);
    assert_int_equal(rig_finish(rig), RUN_HIT);
    assert_int_equal(rig->match.run.hit.row, 2);
    assert_int_equal(rig->match.run.checkpoint, 1);

    assert_true(course_start_at(rig->match.course, rig->match.run.checkpoint));
    match_restart(&rig->match, 0);
    assert_int_equal(rig->match.run.lane, 0);
    assert_int_equal(rig->match.run.lives, 2);
    rig_press(rig, GAME_KEY_JUMP, 4 * 400, 60);
    rig_press(rig, GAME_KEY_RIGHT, 8 * 400, 60);
    assert_int_equal(rig_finish(rig), RUN_WON);
    assert_int_equal(rig->match.run.streak, 2);

    const ModeStart start = {MODE_LEVEL, &rig->template, 1, NULL, 0};
    Replay replay = mode_replay_of(&rig->match, &start);
    Run again;
    assert_int_equal(replay.rules, 2);
    assert_true(rerun_replay(&replay, &again, NULL, NULL));
    assert_true(mode_is_ranked(&start));
    replay.rules = 1;
    assert_false(rerun_replay(&replay, &again, NULL, NULL));
    replay_free(&replay);
    rig->template.chunks[1].is_checkpoint = false;
    assert_false(mode_is_ranked(&start));
}

static void a_thousand_changes_of_tempo_move_no_note_by_a_millisecond(void **state) {
    (void)state;
    Buffer members = {0};
    Rng rng = rng_seeded(1, 0);
    double ms = 4 * 1000;
    buffer_append(&members, "'chunks': [");
    for (int32_t i = 0; i < 1000; i++) {
        const int32_t bpm_milli = rng_between(&rng, 60000, 200000);
        buffer_printf(&members, "{'beats': 1, 'bpm': %.3f},", bpm_milli / 1000.0);
        ms += 6e7 / bpm_milli;
    }
    buffer_append(&members, "{'pattern': '<'}]");
    Rig *rig = timed_start(members.data, key_timing_exact());
    buffer_free(&members);
    assert_near((double)timed_ms(rig, 1000), ms, 0.5);
    rig_press(rig, GAME_KEY_LEFT, (int64_t)ms, 60);
    assert_int_equal(rig_finish(rig), RUN_WON);
    assert_between(rig->match.run.last_error_ms, -1, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_press_on_the_beat_is_perfect_for_every_move_tempo_and_keyboard),
        cmocka_unit_test(every_move_has_room_on_both_sides_of_its_beat),
        cmocka_unit_test(jumps_and_ducks_of_one_length_take_one_hold),
        cmocka_unit_test(holding_a_short_jump_for_long_meets_no_wire),
        cmocka_unit_test(a_duck_pressed_among_the_repeats_of_the_last_still_counts),
        cmocka_unit_test(presses_that_start_and_end_each_move_win_on_a_keyboard_without_repeats),
        cmocka_unit_test(holding_the_duck_key_for_ever_does_not_pass_every_bar),
        cmocka_unit_test(a_moving_wall_steps_on_each_beat_and_is_still_a_beat_before_the_press),
        cmocka_unit_test(two_moving_walls_never_share_a_lane),
        cmocka_unit_test(a_fallen_floor_closes_its_lane_for_a_bar),
        cmocka_unit_test(a_level_has_its_own_limits_and_height),
        cmocka_unit_test(each_hit_takes_a_life_and_puts_the_runner_back_on_the_route),
        cmocka_unit_test(one_slip_among_close_notes_takes_one_life),
        cmocka_unit_test(a_checkpoint_gives_back_the_lives_and_starts_the_next_attempt),
        cmocka_unit_test(a_thousand_changes_of_tempo_move_no_note_by_a_millisecond),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
