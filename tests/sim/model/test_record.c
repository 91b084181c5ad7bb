/* Records of what a finger did, and the player that is fitted to them. */
#include "base/memory.h"
#include "game/rig.h"
#include "sim/agent.h"
#include "sim/model/record.h"
#include "sim/trial.h"
#include "support/testing.h"

static KeyTiming gnome(void) {
    return key_timing_repeat(500, 30);
}

static Record record_in(const Rig *rig, size_t encounter) {
    Record record;
    assert_true(record_of(&rig->journal, encounter, rig->keyboard.timing, &record));
    return record;
}

static Record record_of_try(const char *note, KeyTiming timing, int64_t off_ms, int64_t hold_ms) {
    Rig *rig = rig_start(note, 60, timing);
    rig_try(rig, off_ms, hold_ms);
    return record_in(rig, 0);
}

static void a_record_has_the_press_the_hold_the_tempo_and_the_outcome(void **state) {
    (void)state;
    const Record record = record_of_try("vvv", key_timing_exact(), -50, 2200);
    assert_int_equal(record.action, ACTION_LONG_DUCK);
    assert_int_equal(record.bpm_milli, 60000);
    assert_int_equal(record.press_milli, -500);
    assert_int_equal(record_error_ms(&record), -50);
    assert_int_equal(record.hold, RECORD_HOLD_KNOWN);
    assert_int_equal(record.hold_ms, 2200);
    assert_true(record.passed);
}

static void a_hold_is_stored_only_as_far_as_it_is_known(void **state) {
    (void)state;
    Record record = record_of_try("vvv", gnome(), 0, 300);
    assert_int_equal(record.hold, RECORD_HOLD_UNDER);
    assert_int_equal(record.hold_ms, 500);
    assert_int_equal(record.cause, HIT_LET_GO);
    record = record_of_try("vvv", gnome(), 0, 1200);
    assert_int_equal(record.hold, RECORD_HOLD_KNOWN);
    assert_near(record.hold_ms, 1200, 30);

    Rig *rig = rig_start("vvv", 60, gnome());
    rig_press(rig, GAME_KEY_DUCK, rig_ideal_ms(rig, 0) + 400, 2000);
    rig_wait(rig, rig_ideal_ms(rig, 0) + 1100);
    record = record_in(rig, 0);
    assert_int_equal(record.hold, RECORD_HOLD_OVER);
    assert_near(record.hold_ms, 700, 30);
}

static void no_key_and_a_wrong_key_are_records_too(void **state) {
    (void)state;
    Rig *rig = rig_start("^", 60, gnome());
    rig_wait(rig, rig_front_ms(rig, 0) + 100);
    assert_int_equal(record_in(rig, 0).key, RECORD_NO_KEY);
    assert_int_equal(record_in(rig, 0).press_milli, 100);
    rig = rig_start("^", 60, gnome());
    rig_press(rig, GAME_KEY_DUCK, rig_ideal_ms(rig, 0), 60);
    rig_finish(rig);
    assert_int_equal(record_in(rig, 0).key, RECORD_WRONG_KEY);
}

static void one_press_is_not_counted_for_two_rows(void **state) {
    (void)state;
    Rig *rig = rig_start("v v", 60, key_timing_exact());
    rig_try(rig, 250, 60);
    assert_int_equal(record_in(rig, 0).key, RECORD_PRESSED);
    assert_int_equal(record_in(rig, 1).key, RECORD_NO_KEY);
}

static void a_row_with_a_choice_is_not_recorded(void **state) {
    (void)state;
    Rig *rig = rig_start("[.^v]", 60, gnome());
    rig_finish(rig);
    RecordBook book = {0};
    assert_int_equal(rig->journal.encounter_count, 1);
    assert_int_equal(record_book_add_journal(&book, &rig->journal, gnome()), 0);
}

static void a_book_keeps_the_newest_records_of_each_action_and_nothing_invalid(void **state) {
    (void)state;
    RecordBook book = {0};
    Record record = record_of_try("^", gnome(), 0, 60);
    for (record.hold_ms = 0; record.hold_ms < RECORDS_KEPT + 5; record.hold_ms++) {
        record_book_add(&book, &record);
    }
    assert_int_equal(book.records[ACTION_SHORT_JUMP][0].hold_ms, 5);
    assert_int_equal(book.records[ACTION_SHORT_JUMP][RECORDS_KEPT - 1].hold_ms, RECORDS_KEPT + 4);
    for (int32_t i = RECORDS_KEPT - RECORDS_SHOWN; i < RECORDS_KEPT; i++) {
        book.records[ACTION_SHORT_JUMP][i].passed = false;
    }
    const RecordSummary newest = record_summary(&book, ACTION_SHORT_JUMP);
    assert_true(record.passed && newest.passed == 0 && newest.count == RECORDS_SHOWN);
    record.action = ACTION_COUNT;
    record_book_add(&book, &record);
    record.action = ACTION_LEFT;
    record.bpm_milli = 0;
    record_book_add(&book, &record);
    assert_int_equal(record_book_count(&book), RECORDS_KEPT);
}

static void a_summary_sorts_the_failures(void **state) {
    (void)state;
    static const int64_t TRIES[][2] = {{0, 1800}, {-700, 3000}, {400, 1800}, {500, 1800}, {0, 900}};
    RecordBook book = {0};
    for (size_t i = 0; i < COUNT_OF(TRIES); i++) {
        const Record record = record_of_try("^^^", gnome(), TRIES[i][0], TRIES[i][1]);
        record_book_add(&book, &record);
    }
    const RecordSummary summary = record_summary(&book, ACTION_LONG_JUMP);
    assert_int_equal(summary.passed, 1);
    assert_int_equal(summary.early, 1);
    assert_int_equal(summary.late, 2);
    assert_int_equal(summary.too_short, 1);
    assert_near(summary.mean_error_ms, 40, 1);
    assert_near(summary.spread_ms, 472, 1);
}

static Habit habit_of(const Player *player, Action action, int32_t bpm, KeyTiming timing) {
    const Aim aim = window_aim(PHYSICS_1, action, bpm * 1000, timing);
    return player->habit(player, &aim);
}

static void a_new_player_is_a_novice_and_that_guess_fades_quickly(void **state) {
    (void)state;
    RecordBook book = {0};
    const Player novice = player_built_in(SKILL_NOVICE);
    Player me = player_recorded(&book);
    Gaps gaps = {0};
    Rng rng = rng_seeded(1, 0);
    trial_differ(&gaps, &me, &novice, gnome(), &rng);
    assert_near(gaps.worst, 0, 1e-6);

    const Player steady = player_jitter(40);
    book = trial_book(&steady, gnome(), 15, &rng);
    me = player_recorded(&book);
    for (Action action = ACTION_LEFT; action < ACTION_COUNT; action++) {
        assert_between(habit_of(&me, action, 75, gnome()).lapse, 0.001, 0.025);
    }
}

static void ninety_ms_of_jitter_is_learnt_from_60_obstacles(void **state) {
    (void)state;
    const Player truth = player_jitter(90);
    Rng rng = rng_seeded(2, 0);
    Gaps gaps = {0};
    for (int32_t i = 0; i < 24; i++) {
        const RecordBook book = trial_book(&truth, trial_keyboard(i), 60, &rng);
        const Player me = player_recorded(&book);
        trial_differ(&gaps, &me, &truth, trial_keyboard(i), &rng);
    }
    assert_between(gaps_mean(&gaps), 0, 0.10);
}

/* Always 80 ms early, and taps long ducks. */
static Habit quirky_habit(const Player *player, const Aim *aim) {
    (void)player;
    return (Habit){.press = aim->press - 80 / aim->beat_ms,
                   .press_spread = 0.06,
                   .hold = aim->hold,
                   .hold_spread = 0.06,
                   .coupling = 1,
                   .fumble = aim->action == ACTION_LONG_DUCK};
}

static void a_bias_carries_over_to_other_tempos_and_a_weakness_stays_with_its_action(void **state) {
    (void)state;
    const Player quirky = {.habit = quirky_habit};
    Rng rng = rng_seeded(3, 0);
    const RecordBook book = trial_book(&quirky, gnome(), 200, &rng);
    const Player me = player_recorded(&book);
    for (int32_t bpm = 60; bpm <= 140; bpm += 80) {
        assert_near(habit_of(&me, ACTION_LEFT, bpm, gnome()).press,
                    habit_of(&quirky, ACTION_LEFT, bpm, gnome()).press, 0.035);
    }
    assert_between(habit_of(&me, ACTION_LONG_DUCK, 90, gnome()).fumble, 0.7, 1);
    assert_between(habit_of(&me, ACTION_LONG_JUMP, 90, gnome()).fumble, 0, 0.1);
}

static void the_evaluator_agrees_with_the_agent_for_a_recorded_player(void **state) {
    (void)state;
    const Player average = player_built_in(SKILL_AVERAGE);
    Rng rng = rng_seeded(4, 0);
    Gaps gaps = {0};
    for (int32_t i = 0; i < TRIAL_KEYBOARD_COUNT; i++) {
        const RecordBook book = trial_book(&average, trial_keyboard(i), 100, &rng);
        const Player me = player_recorded(&book);
        Evaluator *evaluator = evaluator_new(&me, trial_keyboard(i));
        const Template template = trial_template(&rng);
        trial_compare(&gaps, evaluator, &template, 1500, &rng);
        evaluator_free(evaluator);
    }
    assert_between(gaps_mean(&gaps), 0, 0.02);
}

static void any_valid_records_give_a_player_with_proper_chances(void **state) {
    (void)state;
    Rng rng = rng_seeded(5, 0);
    for (int32_t round = 0; round < 18; round++) {
        RecordBook book = {0};
        /* Half of the books repeat one record, which leaves no spread at all. */
        for (int32_t i = 0; i < 300; i++) {
            Rng draw = rng_seeded(round % 2 == 0 ? (uint64_t)round : rng_next(&rng), 0);
            const Record record = {.action = (Action)(1 + i % (ACTION_COUNT - 1)),
                                   .bpm_milli = rng_between(&draw, 10000, 200000),
                                   .key = (RecordKey)(round % RECORD_KEY_COUNT),
                                   .press_milli =
                                       rng_between(&draw, -4000, 4000) / (1 + round) - 500,
                                   .hold = (RecordHold)rng_below(&draw, RECORD_HOLD_COUNT),
                                   .hold_ms = rng_below(&draw, 60000) / (1 + 4 * round)};
            record_book_add(&book, &record);
        }
        const Player me = player_recorded(&book);
        Evaluator *evaluator = evaluator_new(&me, trial_keyboard(round));
        const Template template = trial_template(&rng);
        const double clear = evaluator_level(evaluator, &template).clear;
        assert_true(clear >= 0 && clear <= 1);
        evaluator_free(evaluator);
    }
}

static void a_player_who_never_presses_is_predicted_to_fail(void **state) {
    (void)state;
    Rig *rig = rig_start("^", 60, gnome());
    rig_finish(rig);
    RecordBook book = {0};
    for (int32_t i = 0; i < RECORDS_KEPT; i++) {
        record_book_add_journal(&book, &rig->journal, gnome());
    }
    const Player me = player_recorded(&book);
    Evaluator *evaluator = evaluator_new(&me, gnome());
    assert_between(evaluator_level(evaluator, &rig->template).difficulty, 0.6, 1);
    evaluator_free(evaluator);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_record_has_the_press_the_hold_the_tempo_and_the_outcome),
        cmocka_unit_test(a_hold_is_stored_only_as_far_as_it_is_known),
        cmocka_unit_test(no_key_and_a_wrong_key_are_records_too),
        cmocka_unit_test(one_press_is_not_counted_for_two_rows),
        cmocka_unit_test(a_row_with_a_choice_is_not_recorded),
        cmocka_unit_test(a_book_keeps_the_newest_records_of_each_action_and_nothing_invalid),
        cmocka_unit_test(a_summary_sorts_the_failures),
        cmocka_unit_test(a_new_player_is_a_novice_and_that_guess_fades_quickly),
        cmocka_unit_test(ninety_ms_of_jitter_is_learnt_from_60_obstacles),
        cmocka_unit_test(a_bias_carries_over_to_other_tempos_and_a_weakness_stays_with_its_action),
        cmocka_unit_test(the_evaluator_agrees_with_the_agent_for_a_recorded_player),
        cmocka_unit_test(any_valid_records_give_a_player_with_proper_chances),
        cmocka_unit_test(a_player_who_never_presses_is_predicted_to_fail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
