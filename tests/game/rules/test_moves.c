/* The rules with exact input. At 60 BPM a beat is 1000 ms, and the first row is at 5000 ms. */
#include "game/rig.h"
#include "sim/agent.h"
#include "support/testing.h"

static Rig *start(const char *notes) {
    return rig_start(notes, 60, key_timing_exact());
}

static Rig *start_on_empty_track(void) {
    return start(". . . . . . . .");
}

static int32_t top_of_jump(int64_t hold_ms, int64_t *landed_ms) {
    Rig *rig = start_on_empty_track();
    rig_press(rig, GAME_KEY_JUMP, 0, hold_ms);
    int32_t top = 0;
    for (*landed_ms = 10; rig_pose(rig, *landed_ms).stance != STANCE_RUNNING; *landed_ms += 10) {
        const int32_t height = rig_pose(rig, *landed_ms).height;
        top = height > top ? height : top;
    }
    return top;
}

static void every_obstacle_forces_its_action(void **state) {
    (void)state;
    for (Action action = ACTION_LEFT; action < ACTION_COUNT; action++) {
        for (GameKey key = GAME_KEY_LEFT; key <= GAME_KEY_BANK; key++) {
            Rig *rig = start(ACTIONS[action].symbol);
            const Aim aim = window_aim(PHYSICS_1, action, 60000, key_timing_exact());
            rig_press(rig, key, rig_ideal_ms(rig, 0), (int64_t)(aim.hold * 1000));
            assert_int_equal(rig_finish(rig), key == ACTIONS[action].key ? RUN_WON : RUN_HIT);
        }
    }
}

static void a_slide_moves_one_lane_and_stops_at_the_edge(void **state) {
    (void)state;
    Rig *rig = start_on_empty_track();
    rig_press(rig, GAME_KEY_LEFT, 1000, 60);
    assert_int_equal(rig_pose(rig, 1150).lane_milli, 500);
    assert_int_equal(rig_pose(rig, 1400).lane_milli, 0);
    rig_press(rig, GAME_KEY_LEFT, 2000, 60);
    assert_int_equal(rig_pose(rig, 2200).lane_milli, 0);
}

static void a_slide_cannot_be_cancelled_and_the_next_waits_for_it(void **state) {
    (void)state;
    Rig *rig = start_on_empty_track();
    rig_press(rig, GAME_KEY_LEFT, 1000, 20);
    rig_press(rig, GAME_KEY_RIGHT, 1050, 20);
    assert_int_equal(rig_pose(rig, 1300).lane_milli, 0);
    assert_int_equal(rig_pose(rig, 1600).lane_milli, 1000);
}

static void a_sliding_runner_can_be_hit_on_the_way(void **state) {
    (void)state;
    Rig *rig = start("[#..]");
    rig_press(rig, GAME_KEY_LEFT, rig_front_ms(rig, 0) + 50, 60);
    assert_int_equal(rig_finish(rig), RUN_HIT);
}

static void holding_a_jump_goes_higher_and_further_up_to_a_limit(void **state) {
    (void)state;
    int64_t landed_ms[5];
    const int32_t tap = top_of_jump(20, &landed_ms[0]);
    assert_int_equal(top_of_jump(200, &landed_ms[1]), tap);
    assert_between(tap, BLOCK, 2 * BLOCK - 1);
    assert_between(top_of_jump(700, &landed_ms[2]), 2 * BLOCK, 3 * BLOCK - 1);
    assert_between(top_of_jump(3000, &landed_ms[3]), 2 * BLOCK, 3 * BLOCK - 1);
    top_of_jump(9000, &landed_ms[4]);
    assert_true(landed_ms[0] < landed_ms[2] && landed_ms[2] < landed_ms[3]);
    assert_int_equal(landed_ms[3], landed_ms[4]);
}

static void a_move_covers_the_same_track_at_any_tempo(void **state) {
    (void)state;
    int32_t heights[2];
    for (int32_t i = 0; i < 2; i++) {
        Rig *rig = rig_start(". . . .", 60 + 60 * i, key_timing_exact());
        rig_press(rig, GAME_KEY_JUMP, 0, rig_beats_ms(rig, 1));
        heights[i] = rig_pose(rig, rig_beats_ms(rig, 1.4)).height;
    }
    assert_true(heights[0] > 0);
    assert_int_equal(heights[0], heights[1]);
}

static void a_tap_clears_a_short_hurdle_from_either_side_of_the_ideal(void **state) {
    (void)state;
    assert_int_equal(rig_try(start("^"), -200, 60), RUN_WON);
    assert_int_equal(rig_try(start("^"), 280, 60), RUN_WON);
    assert_int_equal(rig_try(start("v"), -280, 60), RUN_WON);
    assert_int_equal(rig_try(start("v"), 280, 60), RUN_WON);
}

static void long_moves_need_a_hold_of_a_beat_wherever_the_press(void **state) {
    (void)state;
    for (int64_t off_ms = -600; off_ms <= 400; off_ms += 10) {
        assert_int_equal(rig_try(start("^^^"), off_ms, 999), RUN_HIT);
        assert_int_equal(rig_try(start("vvv"), off_ms, 999), RUN_HIT);
    }
}

static void no_one_hold_clears_every_kind_of_jump(void **state) {
    (void)state;
    int32_t most_cleared = 0;
    for (int64_t hold_ms = 20; hold_ms < 3000; hold_ms += 10) {
        int32_t cleared = 0;
        for (Action action = ACTION_SHORT_JUMP; action <= ACTION_HIGH_JUMP; action++) {
            cleared += rig_try(start(ACTIONS[action].symbol), 0, hold_ms) == RUN_WON;
        }
        most_cleared = cleared > most_cleared ? cleared : most_cleared;
    }
    assert_int_equal(most_cleared, 3);
}

static void a_duck_lasts_while_held_and_its_meter_runs_out(void **state) {
    (void)state;
    Rig *rig = start_on_empty_track();
    rig_press(rig, GAME_KEY_DUCK, 0, 1500);
    assert_int_equal(rig_pose(rig, 1490).stance, STANCE_DUCKING);
    assert_int_equal(rig_pose(rig, 1510).stance, STANCE_RUNNING);
    rig_press(rig, GAME_KEY_DUCK, 2000, 9000);
    assert_int_equal(rig_pose(rig, 3300).hold_left_milli, 500);
    assert_between(rig_pose(rig, 4590).hold_left_milli, 0, 10);
    assert_int_equal(rig_pose(rig, 4610).stance, STANCE_RUNNING);
}

static void a_duck_takes_a_moment_to_get_down(void **state) {
    (void)state;
    assert_int_equal(rig_try(start("v"), 299, 60), RUN_WON);
    assert_int_equal(rig_try(start("v"), 301, 60), RUN_HIT);
}

static void
a_jump_starts_from_the_ground_only_but_a_press_just_before_landing_is_kept(void **state) {
    (void)state;
    int64_t landed_ms = 0;
    top_of_jump(60, &landed_ms);
    for (int32_t kept = 0; kept < 2; kept++) {
        Rig *rig = start_on_empty_track();
        rig_press(rig, GAME_KEY_JUMP, 0, 60);
        rig_press(rig, GAME_KEY_JUMP, landed_ms - (kept ? 200 : 400), 60);
        assert_int_equal(rig_pose(rig, landed_ms - 20).stance, STANCE_FALLING);
        assert_int_equal(rig_pose(rig, landed_ms + 50).stance,
                         kept ? STANCE_RISING : STANCE_RUNNING);
    }
}

static void a_duck_in_the_air_dives(void **state) {
    (void)state;
    Rig *rig = start_on_empty_track();
    rig_press(rig, GAME_KEY_JUMP, 0, 2000);
    rig_press(rig, GAME_KEY_DUCK, 1000, 500);
    assert_true(rig_pose(rig, 1050).height > 0);
    assert_int_equal(rig_pose(rig, 1150).height, 0);
    assert_int_equal(rig_pose(rig, 1150).stance, STANCE_DUCKING);
}

static void another_move_ends_a_duck(void **state) {
    (void)state;
    for (GameKey key = GAME_KEY_LEFT; key <= GAME_KEY_JUMP; key++) {
        Rig *rig = start_on_empty_track();
        match_stroke(&rig->match, GAME_KEY_DUCK, STROKE_PRESS, 0);
        match_stroke(&rig->match, key, STROKE_PRESS, 300);
        assert_int_equal(rig_pose(rig, 320).stance,
                         key == GAME_KEY_JUMP ? STANCE_RISING : STANCE_RUNNING);
    }
}

static void passing_scores_more_for_good_timing_and_for_a_streak(void **state) {
    (void)state;
    Rig *rig = start("< > <");
    const int64_t offs_ms[] = {0, 50, 320};
    const int32_t points[] = {ROW_POINTS + PERFECT_POINTS, ROW_POINTS + PERFECT_POINTS + 1,
                              ROW_POINTS};
    for (int32_t row = 0; row < 3; row++) {
        rig_press(rig, row == 1 ? GAME_KEY_RIGHT : GAME_KEY_LEFT,
                  rig_ideal_ms(rig, row) + offs_ms[row], 60);
        rig_wait(rig, rig_front_ms(rig, row) + 300);
        assert_int_equal(rig->match.run.last_points, points[row]);
        assert_int_equal(rig->match.run.last_error_ms, offs_ms[row]);
    }
    assert_int_equal(rig->match.run.score,
                     points[0] + points[1] + points[2] + COIN_POINTS * rig->match.run.tally.coins);
}

static void each_obstacle_raises_the_tempo_up_to_200(void **state) {
    (void)state;
    Template template = template_default();
    template.bpm_milli = 190000;
    template.bpm_increase_milli = 3000;
    Rig *rig = rig_start_template(&template, key_timing_exact());
    const Player player = player_perfect();
    Agent agent = agent_new(finger_of(&player), key_timing_exact(), rng_seeded(1, 0));
    agent_attempt(&agent, &rig->match, level_course(&rig->course), &rig->journal);
    assert_int_equal(rig->match.run.status, RUN_WON);
    assert_int_equal(rig->journal.encounters[2].bpm_milli, 196000);
    assert_int_equal(rig->match.run.bpm_milli, 200000);
}

static void a_row_with_a_choice_can_be_passed_by_any_of_its_ways(void **state) {
    (void)state;
    Rig *rig = start("[.^v]");
    rig_press(rig, GAME_KEY_JUMP, rig_front_ms(rig, 0) - 500, 60);
    assert_int_equal(rig_finish(rig), RUN_WON);
    assert_int_equal(rig->match.run.tally.jumps, 1);
    rig = start("[.^v]");
    rig_press(rig, GAME_KEY_LEFT, rig_front_ms(rig, 0) - 500, 60);
    assert_int_equal(rig_finish(rig), RUN_WON);
    assert_int_equal(rig->match.run.tally.dodges, 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_obstacle_forces_its_action),
        cmocka_unit_test(a_slide_moves_one_lane_and_stops_at_the_edge),
        cmocka_unit_test(a_slide_cannot_be_cancelled_and_the_next_waits_for_it),
        cmocka_unit_test(a_sliding_runner_can_be_hit_on_the_way),
        cmocka_unit_test(holding_a_jump_goes_higher_and_further_up_to_a_limit),
        cmocka_unit_test(a_move_covers_the_same_track_at_any_tempo),
        cmocka_unit_test(a_tap_clears_a_short_hurdle_from_either_side_of_the_ideal),
        cmocka_unit_test(long_moves_need_a_hold_of_a_beat_wherever_the_press),
        cmocka_unit_test(no_one_hold_clears_every_kind_of_jump),
        cmocka_unit_test(a_duck_lasts_while_held_and_its_meter_runs_out),
        cmocka_unit_test(a_duck_takes_a_moment_to_get_down),
        cmocka_unit_test(
            a_jump_starts_from_the_ground_only_but_a_press_just_before_landing_is_kept),
        cmocka_unit_test(a_duck_in_the_air_dives),
        cmocka_unit_test(another_move_ends_a_duck),
        cmocka_unit_test(passing_scores_more_for_good_timing_and_for_a_streak),
        cmocka_unit_test(each_obstacle_raises_the_tempo_up_to_200),
        cmocka_unit_test(a_row_with_a_choice_can_be_passed_by_any_of_its_ways),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
