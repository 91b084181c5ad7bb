#include "adapt/hazard.h"
#include "app/mode_support.h"
#include "base/memory.h"
#include "support/testing.h"

static const Pace *const FIRST_PACE = &TRAINING_VERSIONS[TRAINING_1].pace;

static void the_score_moves_as_worked_out_by_hand(void **state) {
    (void)state;
    static const struct {
        Outcome outcome;
        bool is_met;
        int32_t change;
    } CASES[] = {
        {{.finished = true, .deaths = 1, .time_ms = 2, .par_ms = 1}, true, 5},
        {{.finished = true, .time_ms = 2, .par_ms = 1}, true, 10},
        {{.finished = true}, true, 15},
        {{.finished = true, .all_coins = true}, true, 20},
        {{.finished = true, .all_coins = true, .is_fast = true}, true, 30},
        {{.finished = true, .deaths = 2, .is_fast = true}, true, 10},
        {{.finished = true, .deaths = 2, .time_ms = 30000}, false, 0},
        {{.finished = true, .deaths = 3, .is_fast = true, .time_ms = 30001}, false, -5},
        {{.is_lesson = true, .finished = true}, true, 4},
        {{.is_lesson = true, .finished = true, .is_precise = true}, true, 7},
        {{.is_lesson = true, .deaths = 3}, false, 0},
        {{.deaths = 5}, false, -5},
        {{.deaths = 6}, false, -15},
        {{.deaths = 6, .all_coins = true, .time_ms = 30001}, false, -20},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        assert_int_equal(outcome_is_met(&CASES[i].outcome), CASES[i].is_met);
        assert_int_equal(outcome_score_change(FIRST_PACE, &CASES[i].outcome), CASES[i].change);
    }
}

static void the_score_stays_in_range_and_the_baseline_ignores_the_outcome(void **state) {
    (void)state;
    Coach coach = seasoned_coach(10);
    coach_note_chunk(&coach, FIRST_PACE, &(Outcome){.deaths = 6}, STEPS_UP);
    assert_int_equal(coach.score, 15);
    coach_note_chunk(&coach, FIRST_PACE, &(Outcome){.deaths = 6}, STEPS_COACHED);
    assert_int_equal(coach.score, 1);
    coach.score = 95;
    coach_note_chunk(&coach, FIRST_PACE, &(Outcome){.finished = true}, STEPS_COACHED);
    assert_int_equal(coach.score, 100);
}

static void a_weight_has_a_floor_a_ceiling_and_a_memory_of_five_chunks(void **state) {
    (void)state;
    Coach coach = seasoned_coach(50);
    const int32_t least = coach_weight(&coach, ACTION_HIGH_JUMP);
    assert_true(least > 0);
    assert_int_equal(coach_most_drilled(&coach), ACTION_NONE);
    for (int32_t i = 0; i < 100; i++) {
        coach_note_move(&coach, ACTION_HIGH_JUMP, false);
    }
    for (int32_t chunk = 0; chunk < COACH_RECENT_CHUNKS; chunk++) {
        assert_int_equal(coach_most_drilled(&coach), ACTION_HIGH_JUMP);
        assert_between(coach_weight(&coach, ACTION_HIGH_JUMP), 2 * least, 8 * least);
        coach_begin_chunk(&coach);
    }
    assert_int_equal(coach_weight(&coach, ACTION_HIGH_JUMP), least);
}

static void the_notes_survive_being_numbers(void **state) {
    (void)state;
    int32_t numbers[COACH_NUMBERS];
    int32_t again[COACH_NUMBERS];
    for (int32_t i = 0; i < COACH_NUMBERS; i++) {
        numbers[i] = i + 1;
    }
    numbers[COACH_NUMBERS - 2] = LATE_LESSON_COUNT;
    Coach coach;
    assert_true(coach_from_numbers(numbers, &coach, NULL));
    assert_int_equal(coach.known, 2);
    assert_int_equal(coach.moves[ACTION_LEFT].deaths, 8);
    coach_to_numbers(&coach, again);
    assert_memory_equal(numbers, again, sizeof numbers);
    Error error;
    numbers[1] = DRILLS_IN_TURN + 1;
    assert_false(coach_from_numbers(numbers, &coach, &error));
    assert_contains(error.message, "number 2");
}

static void assert_no_spikes(const TrainingVersion *version, Player player, int32_t least_hazard) {
    Evaluator *evaluator = evaluator_new(&player, key_timing_repeat(500, 30));
    Rng rng = rng_seeded(1, 0);
    int32_t short_of_score = 0;
    for (int32_t i = 0; i < 2000; i++) {
        Coach coach = seasoned_coach(1 + i % COACH_MOST_SCORE);
        coach.late_lessons = version->late_lessons;
        coach.moves[1 + i % (ACTION_COUNT - 1)].recent_deaths[0] = i % 7;
        const Exercise exercise = exercise_draw(version, &coach, false, &rng);
        short_of_score += exercise_cost(&exercise) < coach.score;
        assert_true(exercise.count <= 3 || exercise_cost(&exercise) < coach.score + 10);
        Layout layout = sequence_start(version->rules, 0);
        Chunk chunk;
        layout.lane = i % LANE_COUNT;
        exercise_lay(&exercise, &layout, &chunk);
        assert_int_equal(chunk.flaw, FLAW_NONE);
        chunk_set_tempo(&chunk, exercise.bpm_milli, 0);
        const double difficulty = evaluator_chunk(evaluator, &chunk);
        assert_between(hazard_from_chance(1 - difficulty), least_hazard,
                       1.1 * exercise_hazard_limit(version, coach.score));
    }
    /* The limit is for the odd chunk, not the usual one. */
    assert_between(short_of_score, 1, 400);
    evaluator_free(evaluator);
}

static void drills_add_up_to_the_score_and_no_chunk_is_a_spike(void **state) {
    (void)state;
    assert_no_spikes(&TRAINING_VERSIONS[TRAINING_1], player_thesis(SKILL_AVERAGE), 200);
    assert_no_spikes(&TRAINING_VERSIONS[TRAINING_2], player_built_in(SKILL_AVERAGE), 30);
}

static void notes_from_version_1_keep_their_tempo_and_are_converted_once(void **state) {
    (void)state;
    Coach coach = {.score = 100, .known = DRILLS_IN_TURN, .chunks = 40};
    for (int32_t turn = 0; turn < 2; turn++) {
        training_carry_over(&coach);
        assert_int_equal(coach.score, 40);
    }
    const TrainingPlan plan = training_visit(TRAINING_NEWEST, &coach);
    assert_int_equal(training_lessons_due(&plan), LATE_LESSON_COUNT);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_score_moves_as_worked_out_by_hand),
        cmocka_unit_test(the_score_stays_in_range_and_the_baseline_ignores_the_outcome),
        cmocka_unit_test(a_weight_has_a_floor_a_ceiling_and_a_memory_of_five_chunks),
        cmocka_unit_test(the_notes_survive_being_numbers),
        cmocka_unit_test(notes_from_version_1_keep_their_tempo_and_are_converted_once),
        cmocka_unit_test(drills_add_up_to_the_score_and_no_chunk_is_a_spike),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
