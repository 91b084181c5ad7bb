#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "features/study/null_studies.h"
#include "features/study/rules/analysis.h"
#include "features/study/rules/round.h"
#include "support/testing.h"

static Study study_of(StudyKind kind) {
    return (Study){.kind = kind,
                   .questionnaire = questionnaire_shipped(kind),
                   .participants = memory_new(64, sizeof(Participant))};
}

static Participant *add(Study *study, int32_t arm, int32_t rounds) {
    Participant *participant = &study->participants[study->participant_count++];
    *participant = (Participant){.arm = arm, .round_count = rounds};
    for (int32_t i = 0; i < rounds; i++) {
        participant->rounds[i].outcome = ROUND_FINISHED;
    }
    return participant;
}

static void rate(Participant *participant, int32_t round, int32_t question, int32_t value) {
    participant_add_answer(participant, (Asking){ASK_AFTER_EACH, round, question}, value, NULL);
}

static Comparison compare(const Study *study, const char *id) {
    Comparisons all = analysis_compare(study);
    Comparison found = {0};
    for (int32_t i = 0; i < all.count; i++) {
        found = strcmp(all.items[i].id, id) == 0 ? all.items[i] : found;
    }
    comparisons_free(&all);
    assert_string_equal(found.id, id);
    return found;
}

static void assert_says(Comparison comparison, const char *part) {
    Buffer text = {0};
    if (comparison.finding.status == FINDING_TESTED) {
        comparison_figures(&comparison, &text);
    }
    buffer_append(&text, ", ");
    comparison_counts(&comparison, &text);
    comparison_sentence(&comparison, false, &text);
    assert_contains(buffer_text(&text), part);
    buffer_free(&text);
}

static void the_training_report_reproduces_the_thesis(void **state) {
    (void)state;
    static const int32_t SCORES[][2] = {
        {25, 28},  {22, 22}, {28, 22}, {21, 19}, {38, 38}, {30, 38}, {26, 24}, {20, 23}, {30, 34},
        {17, 23},  {18, 26}, {38, 36}, {55, 65}, {30, 45}, {30, 40}, {10, 15}, {80, 75}, {45, 50},
        {60, 90},  {20, 25}, {30, 70}, {36, 80}, {40, 70}, {10, 25}, {25, 35}, {40, 65}, {60, 90},
        {85, 100}, {80, 70}, {30, 60}, {60, 80}, {15, 50}, {35, 65}, {30, 55}};
    Study study = study_of(STUDY_TRAINING);
    for (size_t i = 0; i < COUNT_OF(SCORES); i++) {
        Participant *participant = add(&study, i < 12, 2);
        participant->rounds[0].best_score = SCORES[i][0];
        participant->rounds[1].best_score = SCORES[i][1];
    }
    add(&study, 0, 1)->rounds[0].best_score = 999;
    add(&study, 0, 2)->rounds[1].outcome = ROUND_GIVEN_UP;
    assert_near(compare(&study, "baseline_best_score").finding.p, 0.215893, 1e-6);
    assert_near(compare(&study, "coach_best_score").finding.statistic, 6.17168, 1e-5);
    assert_near(compare(&study, "gain").finding.p, 0.00016112, 1e-8);
    assert_says(compare(&study, "gain"),
                "U = 232.0, one-sided p = 0.000161, rank-biserial r = 0.76, n = 22 and 12");
    assert_says(compare(&study, "gain"), "came out higher with the coach");
    assert_says(compare(&study, "baseline_best_score"), "do not show a difference");

    /* The second edition makes the same tests of the highest difficulty. */
    study.edition = EDITION_2;
    for (int32_t i = 0; i < 2 * study.participant_count; i++) {
        Round *round = &study.participants[i / 2].rounds[i % 2];
        round->coach.top_score = (int32_t)round->best_score;
        round->coach.moves[TOPIC_MOVING_WALL] = (MoveProgress){.passes = 3, .deaths = 1};
        round->best_score = 0;
    }
    assert_near(compare(&study, "coach_top_difficulty").finding.statistic, 6.17168, 1e-5);
    assert_near(compare(&study, "gain").finding.p, 0.00016112, 1e-8);
    assert_says(compare(&study, "top_difficulty"), "came out higher with the coach");
    assert_int_equal(analysis_count_topic(&study, 1, TOPIC_MOVING_WALL).deaths, 24);
    assert_int_equal(analysis_count_topic(&study, 1, TOPIC_MOVING_WALL).met, 96);
    study_free(&study);
}

static void levels_are_tested_per_participant_and_in_the_stated_direction(void **state) {
    (void)state;
    Study study = study_of(STUDY_LEVELS);
    for (int32_t i = 0; i < 10; i++) {
        Participant *participant = add(&study, i % 2, 6);
        for (int32_t round = 0; round < 6; round++) {
            participant->rounds[round].deaths = 20 * participant->arm + i;
            rate(participant, round, 0, round % 2 == 0 ? 1 : 5);
            rate(participant, round, 1, round == 0 ? ANSWER_SKIPPED : 2 + participant->arm);
        }
    }
    add(&study, 0, 3);
    assert_says(compare(&study, "deaths"),
                "U = 0.0, one-sided p = 0.00609, rank-biserial r = -1.00, n = 5 and 5");
    assert_says(compare(&study, "deaths"), "lower with adaptive levels");
    assert_says(compare(&study, "fun"), "(means 2.00 and 3.00). They point clearly the other way.");
    assert_near(compare(&study, "ideal_distance").means[0], 2, 0);
    assert_says(compare(&study, "ideal_distance"), "do not vary");
    assert_says(compare(&study, "flow"), "too little data");
    assert_int_equal(analysis_attendance(&study, 0).stopped_after[3], 1);
    study_free(&study);
}

static void rush_compares_the_variants_whichever_came_first(void **state) {
    (void)state;
    Study study = study_of(STUDY_RUSH);
    for (int32_t i = 0; i < 6; i++) {
        Participant *participant = add(&study, i % 2, 1);
        assert_int_equal(round_rush_setup(&study, participant).is_untimed, i % 2);
        participant->rounds[participant->round_count++].outcome = ROUND_FINISHED;
        rate(participant, i % 2, 1, 5);
        rate(participant, 1 - i % 2, 1, 1 + i / 3);
    }
    assert_says(compare(&study, "fun"), "higher in the timed run than in the untimed one");
    assert_near(compare(&study, "fun").means[1], 1.5, 0);
    study_free(&study);
}

static void a_score_turns_reversed_items_and_needs_half_of_them(void **state) {
    (void)state;
    Study study = study_of(STUDY_LEVELS);
    const Measure worry = {MEASURE_CLOSING, "worry", "worry"};
    Participant *participant = add(&study, 0, 6);
    study.questionnaire.lists[ASK_CLOSING].items[11].is_reversed = true;
    participant_add_answer(participant, (Asking){ASK_CLOSING, 0, 10}, 4, NULL);
    assert_true(isnan(measure_overall(&study, participant, worry)));
    participant_add_answer(participant, (Asking){ASK_CLOSING, 0, 11}, 1, NULL);
    assert_near(measure_overall(&study, participant, worry), 5.5, 0);
    study_free(&study);
}

static void press_distances_compare_like_with_like(void **state) {
    (void)state;
    static const Record RECORDS[] = {
        {.action = ACTION_LEFT, .bpm_milli = 68000, .key = RECORD_PRESSED, .press_milli = -400},
        {.action = ACTION_LEFT, .bpm_milli = 74000, .key = RECORD_PRESSED, .press_milli = -600},
        {.action = ACTION_LEFT, .bpm_milli = 80000, .key = RECORD_PRESSED, .press_milli = -2000},
        {.action = ACTION_LEFT, .bpm_milli = 90000, .key = RECORD_PRESSED, .press_milli = -700},
        {.action = ACTION_LEFT, .bpm_milli = 90000, .key = RECORD_NO_KEY, .press_milli = 300},
        {.action = ACTION_LONG_JUMP,
         .bpm_milli = 90000,
         .key = RECORD_PRESSED,
         .press_milli = -50}};
    Participant participant = {0};
    for (size_t i = 0; i < COUNT_OF(RECORDS); i++) {
        participant_add_trial(&participant, (Trial){.record = RECORDS[i]});
    }
    double slow;
    double fast;
    assert_true(measure_press_distances(&participant, &slow, &fast));
    assert_near(slow, 0.5, 1e-12);
    assert_near(fast, 0.7, 1e-12);
    participant_free(&participant);
}

/* Each try is hit with a chance of a half, and everyone stops at their first success. The mean of
 * their own shares would be 0.31. */
static void a_true_prediction_shows_no_error(void **state) {
    (void)state;
    Study study = study_of(STUDY_LEVELS);
    for (int32_t hits = 0, people = 32; people > 0; hits++, people /= 2) {
        for (int32_t i = 0; i < people; i++) {
            add(&study, 0, 1)->rounds[0] =
                (Round){.predicted_milli = 500, .hardest_reached = hits + 1, .hardest_died = hits};
        }
    }
    add(&study, 0, 1)->rounds[0] =
        (Round){.predicted_milli = 500, .hardest_reached = 6, .hardest_died = 6};
    const PredictionCheck check = analysis_check_prediction(&study, 0, 0);
    assert_int_equal(check.tries, 126);
    assert_near(check.predicted, 0.5, 1e-12);
    assert_near(check.observed, 0.5, 1e-12);
    assert_true(isnan(analysis_check_prediction(&study, 1, ALL_CONDITIONS).observed));
    assert_int_equal(analysis_check_prediction(&study, BOTH_ARMS, 1).tries, 0);
    study_free(&study);
}

static void nobody_and_one_participant_get_no_p_value(void **state) {
    (void)state;
    for (int32_t run = 0; run < 2 * STUDY_KIND_COUNT; run++) {
        Study study = study_of((StudyKind)(run / 2));
        if (run % 2 == 1) {
            add(&study, 0, STUDY_DESIGNS[study.kind].round_count);
        }
        Comparisons all = analysis_compare(&study);
        assert_true(all.count >= 6);
        for (int32_t i = 0; i < all.count; i++) {
            assert_true(isnan(all.items[i].finding.p));
            assert_says(all.items[i], "too little data");
        }
        comparisons_free(&all);
        study_free(&study);
    }
}

static void arms_are_random_and_stay_even(void **state) {
    (void)state;
    int32_t firsts = 0;
    for (uint64_t seed = 0; seed < 400; seed++) {
        const Study study = {.seed = seed};
        int32_t seconds = 0;
        for (int32_t ordinal = 0; ordinal < 12; ordinal++) {
            seconds += study_enrol(&study, ordinal).arm;
        }
        assert_int_equal(seconds, 6);
        firsts += study_enrol(&study, 0).arm;
    }
    assert_between(firsts, 160, 240);
}

static void two_studies_with_one_seed_give_different_codes(void **state) {
    (void)state;
    const Participant first = study_enrol(&(Study){.id = 1, .seed = 7}, 0);
    const Participant second = study_enrol(&(Study){.id = 2, .seed = 7}, 0);
    assert_string_not_equal(first.code, second.code);
    assert_int_equal(first.seed, second.seed);
}

static void flow_is_tested_only_if_it_was_asked(void **state) {
    (void)state;
    Study study = study_of(STUDY_LEVELS);
    study.questionnaire.lists[ASK_CLOSING].count = 0;
    Comparisons all = analysis_compare(&study);
    assert_int_equal(all.count, 8);
    for (int32_t i = 0; i < all.count; i++) {
        assert_string_not_equal(all.items[i].id, "flow");
    }
    comparisons_free(&all);
    study_free(&study);
}

/* The people are drawn from one pool, to keep this quick; bench_false_alarms makes them afresh. */
static void one_study_in_twenty_with_identical_arms_is_significant(void **state) {
    (void)state;
    enum { POOL = 40, SIZE = 24, STUDIES = 1000 };
    Study pool = null_study(1, POOL);
    Participant drawn[SIZE];
    Study study = pool;
    study.participants = drawn;
    study.participant_count = SIZE;
    Rng rng = rng_seeded(1, 0);
    int32_t alarms[NULL_STUDY_TESTS] = {0};
    for (study.seed = 0; study.seed < STUDIES; study.seed++) {
        for (int32_t i = 0; i < SIZE; i++) {
            drawn[i] = pool.participants[rng_below(&rng, POOL)];
            drawn[i].arm = study_enrol(&study, i).arm;
            drawn[i].trial_count = 0;
        }
        null_study_count_alarms(&study, alarms);
    }
    for (int32_t i = 0; i < NULL_STUDY_TESTS; i++) {
        assert_between(alarms[i], 30, 70);
    }
    study_free(&pool);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_training_report_reproduces_the_thesis),
        cmocka_unit_test(levels_are_tested_per_participant_and_in_the_stated_direction),
        cmocka_unit_test(rush_compares_the_variants_whichever_came_first),
        cmocka_unit_test(a_score_turns_reversed_items_and_needs_half_of_them),
        cmocka_unit_test(press_distances_compare_like_with_like),
        cmocka_unit_test(a_true_prediction_shows_no_error),
        cmocka_unit_test(nobody_and_one_participant_get_no_p_value),
        cmocka_unit_test(arms_are_random_and_stay_even),
        cmocka_unit_test(two_studies_with_one_seed_give_different_codes),
        cmocka_unit_test(flow_is_tested_only_if_it_was_asked),
        cmocka_unit_test(one_study_in_twenty_with_identical_arms_is_significant),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
