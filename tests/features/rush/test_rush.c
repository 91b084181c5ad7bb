/* Rush's rules, against values worked out by hand. */
#include "support/testing.h"

#include "app/mode_numbers.h"
#include "features/rush/proof.h"
#include "features/rush/rules/rush.h"

static Rush rush;
static Match match;

/* An empty track that the builder leaves alone, until a hit. */
static void start_bare(RushSetup setup, KeyTiming timing) {
    rush = (Rush){.setup = setup};
    match_begin(&match, rush_course(&rush), hold_tracker(timing, false), NULL);
    track_clear(&match.track);
    rush.builder.layout.at = 100000 * BEAT;
}

static void start(void) {
    start_bare((RushSetup){0}, key_timing_exact());
}

static void add_row(int32_t beat, Cell left, Cell middle, Cell right) {
    track_add_row(&match.track,
                  &(Row){.at = beat * BEAT, .cells = {left, middle, right}, .is_choice = true});
}

static void add_raid(int32_t beat, int32_t drones) {
    Row row = {.at = beat * BEAT, .is_choice = true, .is_unseen = true};
    raid_aim_row(&row, LANE_MIDDLE, drones);
    track_add_row(&match.track, &row);
}

static void test_the_scoring_pays_more_for_each_thing_and_less_with_age(void **state) {
    (void)state;
    Scoring scoring = scoring_start();
    for (int32_t i = 0; i < 4; i++) {
        scoring_add_to_pot(&scoring, 10, 0);
    }
    assert_int_equal(scoring_bank_ms(&scoring, 0), 800 + 950 + 1100 + 1250);
    scoring_bank(&scoring, 0);
    assert_int_equal(scoring.score, 40);
    assert_int_equal(scoring.ends_ms, 45000 + 4100);
    assert_int_equal(scoring.pot, 0);

    /* Eleven rise from 800 to 2300, and a twelfth stays there: 19350, halved at half the age. */
    for (int32_t i = 0; i < 12; i++) {
        scoring_add_to_pot(&scoring, 10, 150000);
    }
    assert_int_equal(scoring.pot_ms, 9675);
    assert_int_equal(scoring_bank_ms(&scoring, 49000), 9600);
    scoring.ends_ms = 150000 + 58000;
    assert_int_equal(scoring_bank_ms(&scoring, 150000), 2000);
    scoring_empty_pot(&scoring);
    scoring_add_to_pot(&scoring, 10, 300000);
    assert_int_equal(scoring_bank_ms(&scoring, 300000), 0);
}

static void test_the_curves(void **state) {
    (void)state;
    assert_int_equal(rush_difficulty(RUSH_LINEAR, 50 * BEAT), 250);
    assert_int_equal(rush_difficulty(RUSH_ROOT, 50 * BEAT), 500);
    /* (e - 1) / (e^2 - 1) */
    assert_int_equal(rush_difficulty(RUSH_EXPONENTIAL, 100 * BEAT), 268);
    for (RushCurve curve = 0; curve < RUSH_CURVE_COUNT; curve++) {
        assert_int_equal(rush_difficulty(curve, 0), 0);
        assert_int_equal(rush_difficulty(curve, 900 * BEAT), 1000);
        for (int32_t difficulty = 0; difficulty <= 1000; difficulty++) {
            assert_int_equal(rush_difficulty(curve, rush_climb_to(curve, difficulty)), difficulty);
        }
    }
    assert_int_equal(rush_setting(RUSH_BPM_MILLI, 250), 105000);
}

static void test_the_clock_ends_the_run_and_the_pot_does_not_count(void **state) {
    (void)state;
    start();
    add_row(4, CELL_WALL, CELL_OPEN, CELL_OPEN);
    match_advance(&match, 44999);
    assert_int_equal(match.run.status, RUN_GOING);
    match_advance(&match, 60000);
    assert_int_equal(match.run.status, RUN_WON);
    assert_int_equal(match.run.now_ms, 45000);
    assert_int_equal(rush.scoring.pot, 10);
    assert_int_equal(match.run.score, 0);
}

static void test_banking_turns_the_pot_into_score_and_time(void **state) {
    (void)state;
    start();
    add_row(3, CELL_WALL, CELL_OPEN, CELL_OPEN);
    add_row(25, CELL_WALL, CELL_OPEN, CELL_OPEN);
    track_add_coin(&match.track, &(Coin){45 * BEAT, LANE_MIDDLE, 0, COIN_GOLD, false});
    proof_run_to(&match, 46 * BEAT);
    assert_int_equal(rush.scoring.pot, 10 * 1 + 10 * 2 + 25 * 3);
    assert_int_equal(match.run.score, 0);
    proof_tap(&match, GAME_KEY_BANK);
    assert_int_equal(match.run.score, 105);
    /* At about 2, 16 and 28 s: 800 * 0.99 + 950 * 0.95 + 1100 * 0.91 = 2692, in whole tenths. */
    assert_int_equal(rush.scoring.ends_ms, 47600);
    proof_tap(&match, GAME_KEY_BANK);
    assert_int_equal(rush.events[RUSH_NOTHING_TO_BANK].count, 1);
    match_advance(&match, 60000);
    assert_int_equal(match.run.now_ms, 47600);
    assert_int_equal(match.run.score, 105);
}

static void test_a_hit_spills_the_pot_eases_off_and_lays_new_track(void **state) {
    (void)state;
    start();
    add_row(4, CELL_WALL, CELL_OPEN, CELL_OPEN);
    add_row(30, CELL_WALL, CELL_OPEN, CELL_OPEN);
    add_row(50, CELL_OPEN, CELL_WALL, CELL_OPEN);
    add_row(52, CELL_WALL, CELL_WALL, CELL_WALL);
    proof_run_to(&match, 5 * BEAT);
    proof_tap(&match, GAME_KEY_BANK);
    proof_run_to(&match, 50 * BEAT);
    assert_int_equal(match.run.status, RUN_GOING);
    assert_int_equal(match.run.score, 10);
    assert_int_equal(rush.scoring.pot, 0);
    assert_int_equal(rush.points_lost, 20);
    /* The last tick came just short of 50 beats of 200. */
    assert_int_equal(rush.difficulty, 249 - 100);
    assert_true(track_row(&match.track, 3)->at >= 55 * BEAT);
    assert_true(match.track.laid_to >= match.run.at + TRACK_AHEAD);
    proof_run_to(&match, 54 * BEAT);
    assert_between(rush.difficulty, 168, 169);
}

static void test_a_hit_costs_a_tenth_on_every_curve_and_at_the_top(void **state) {
    (void)state;
    for (RushCurve curve = 0; curve < RUSH_CURVE_COUNT; curve++) {
        start_bare((RushSetup){.curve = curve}, key_timing_exact());
        rush.scoring.ends_ms = INT32_MAX;
        add_row(400, CELL_OPEN, CELL_WALL, CELL_OPEN);
        proof_run_to(&match, 400 * BEAT + BEAT / 5);
        assert_between(rush.difficulty, 900, 903);
    }
}

static void test_a_boost_costs_energy_and_doubles_points_at_a_higher_speed(void **state) {
    (void)state;
    start();
    track_add_coin(&match.track, &(Coin){BEAT, LANE_MIDDLE, 0, COIN_ENERGY, false});
    add_row(4, CELL_WALL, CELL_OPEN, CELL_OPEN);
    add_row(19, CELL_WALL, CELL_OPEN, CELL_OPEN);
    proof_tap(&match, GAME_KEY_BOOST);
    assert_false(rush_is_boosting(&rush, &match.run));
    assert_int_equal(rush.energy, 2);
    proof_run_to(&match, 2 * BEAT);
    proof_tap(&match, GAME_KEY_BOOST);
    assert_int_equal(rush.energy, 0);
    proof_run_to(&match, 10 * BEAT);
    /* Difficulty 0.05 is 93 BPM, and a quarter more is 116.25. */
    assert_between(match.run.bpm_milli, 116100, 116250);
    proof_run_to(&match, 19 * BEAT + BEAT / 2);
    assert_int_equal(rush.scoring.pot, 20 + 10);
    proof_run_to(&match, 30 * BEAT);
    assert_between(match.run.bpm_milli, 98900, 99000);
}

static void test_drones_aim_at_the_runner_and_one_slide_escapes(void **state) {
    (void)state;
    for (int32_t i = 0; i < LANE_COUNT * 2 * 2; i++) {
        const int32_t lane = i % LANE_COUNT;
        const bool dodges = i / LANE_COUNT % 2 == 1;
        start();
        add_raid(18, 1 + i / LANE_COUNT / 2);
        proof_run_to(&match, 15 * BEAT);
        if (lane != LANE_MIDDLE) {
            proof_tap(&match, lane == 0 ? GAME_KEY_LEFT : GAME_KEY_RIGHT);
        }
        assert_false(rush.raid.has_aimed);
        proof_run_to(&match, 16 * BEAT);
        assert_int_equal(rush.raid.drones[0].aim_lane, lane);
        proof_run_to(&match, 17 * BEAT + BEAT / 2);
        if (dodges) {
            proof_tap(&match, lane == 0 ? GAME_KEY_RIGHT : GAME_KEY_LEFT);
        }
        proof_run_to(&match, 19 * BEAT);
        assert_int_equal(rush.events[RUSH_HIT].count, !dodges);
        assert_int_equal(rush.was_shot, !dodges);
        assert_int_equal(rush.scoring.pot, dodges ? 10 : 0);
    }
}

static void test_shots_take_the_nearest_drone_first(void **state) {
    (void)state;
    start();
    add_raid(18, 2);
    proof_run_to(&match, 3 * BEAT);
    proof_tap(&match, GAME_KEY_FIRE);
    assert_int_equal(rush.events[RUSH_NO_TARGET].count, 1);
    assert_int_equal(rush.energy, 2);
    proof_run_to(&match, 8 * BEAT);
    assert_true(raid_drone_place(&rush.raid, 0, match.run.at).at <
                raid_drone_place(&rush.raid, 1, match.run.at).at);
    proof_tap(&match, GAME_KEY_FIRE);
    proof_run_to(&match, 9 * BEAT);
    assert_false(rush.raid.drones[0].is_flying);
    assert_true(rush.raid.drones[1].is_flying);
    proof_tap(&match, GAME_KEY_FIRE);
    proof_run_to(&match, 19 * BEAT);
    assert_int_equal(rush.events[RUSH_HIT].count, 0);
    assert_int_equal(rush.scoring.pot, 200);
    assert_int_equal(rush.energy, 0);
}

static void test_a_shot_outlives_its_drone(void **state) {
    (void)state;
    start();
    add_raid(18, 1);
    proof_run_to(&match, 17 * BEAT);
    proof_tap(&match, GAME_KEY_FIRE);
    proof_run_to(&match, 19 * BEAT);
    assert_int_equal(rush.events[RUSH_DOWNED].count, 1);
    assert_int_equal(rush.events[RUSH_HIT].count, 1);
}

static int32_t hits_when_tapping_in_a_long_move(Cell cell, GameKey key) {
    start_bare((RushSetup){0}, key_timing_repeat(500, 30));
    add_row(4, cell, cell, cell);
    proof_run_to(&match, 4 * BEAT + move_ideal_press(PHYSICS_1, cell));
    match_stroke(&match, cell_key(cell), STROKE_BYTE, match.heard_ms);
    proof_run_to(&match, 4 * BEAT);
    match_stroke(&match, key, STROKE_BYTE, match.heard_ms);
    proof_run_to(&match, 7 * BEAT);
    return rush.events[RUSH_HIT].count;
}

static void test_a_tap_that_stops_the_repeat_does_not_drop_the_runner(void **state) {
    (void)state;
    for (GameKey key = GAME_KEY_BANK; key <= GAME_KEY_OTHER; key++) {
        const int32_t hits = key == GAME_KEY_OTHER;
        assert_int_equal(hits_when_tapping_in_a_long_move(CELL_LONG_JUMP, key), hits);
        assert_int_equal(hits_when_tapping_in_a_long_move(CELL_LONG_DUCK, key), hits);
    }
}

static void test_the_untimed_variant_rises_with_time_alone(void **state) {
    (void)state;
    rush = (Rush){.setup = {.is_untimed = true, .limit_s = 120}};
    match_begin(&match, rush_course(&rush), hold_tracker(key_timing_exact(), false), NULL);
    match_advance(&match, 60000);
    assert_true(rush.events[RUSH_HIT].count > 5);
    assert_int_equal(rush.difficulty, 250);
    match_advance(&match, 119999);
    const int64_t pot = rush.scoring.pot += 70;
    match_advance(&match, 500000);
    assert_int_equal(match.run.now_ms, 120000);
    assert_int_equal(match.run.score, pot);
}

static void test_a_setup_from_a_replay_is_checked(void **state) {
    (void)state;
    const Template level = template_default();
    int32_t values[RUSH_SETUP_COUNT];
    ModeStart opening = {MODE_RUSH, &level, 0, values, RUSH_SETUP_COUNT};
    Course course;
    Error error;
    for (int32_t i = 0; i < RUSH_SETUP_COUNT; i++) {
        rush_setup_write(&(RushSetup){.version = RUSH_NEWEST}, values);
        assert_true(mode_is_ranked(&opening));
        values[i] = i % 2 == 0 ? -1 : INT32_MAX;
        assert_false(mode_open(&opening, &course, &error));
        assert_contains(error.message, "Rush");
    }
    rush_setup_write(&(RushSetup){.is_untimed = true, .version = RUSH_NEWEST}, values);
    assert_false(mode_is_ranked(&opening));
    opening.setup_count = 0;
    assert_false(mode_open(&opening, &course, &error));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_the_scoring_pays_more_for_each_thing_and_less_with_age),
        cmocka_unit_test(test_the_curves),
        cmocka_unit_test(test_the_clock_ends_the_run_and_the_pot_does_not_count),
        cmocka_unit_test(test_banking_turns_the_pot_into_score_and_time),
        cmocka_unit_test(test_a_hit_spills_the_pot_eases_off_and_lays_new_track),
        cmocka_unit_test(test_a_hit_costs_a_tenth_on_every_curve_and_at_the_top),
        cmocka_unit_test(test_a_boost_costs_energy_and_doubles_points_at_a_higher_speed),
        cmocka_unit_test(test_drones_aim_at_the_runner_and_one_slide_escapes),
        cmocka_unit_test(test_shots_take_the_nearest_drone_first),
        cmocka_unit_test(test_a_shot_outlives_its_drone),
        cmocka_unit_test(test_a_tap_that_stops_the_repeat_does_not_drop_the_runner),
        cmocka_unit_test(test_the_untimed_variant_rises_with_time_alone),
        cmocka_unit_test(test_a_setup_from_a_replay_is_checked),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
