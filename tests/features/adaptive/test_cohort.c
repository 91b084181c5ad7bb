/* Simulated people, and adaptive play on a few of them. bench_cohort does it at full size. */
#include <stdlib.h>

#include "features/adaptive/adaptive.h"
#include "features/adaptive/shipped_levels.h"
#include "support/testing.h"

static Person first_with_skill(double low, double high) {
    for (int32_t index = 0;; index++) {
        const Person person = person_new(1, index);
        if (person.traits.skill >= low && person.traits.skill <= high) {
            return person;
        }
    }
}

static Template brisk_level(void) {
    Template level = template_default();
    level.bpm_milli = 100000;
    return level;
}

static void people_range_from_clumsy_to_expert_and_get_better_with_practice(void **state) {
    (void)state;
    const Template level = brisk_level();
    Person clumsy = first_with_skill(0, 0.1);
    const Person expert = first_with_skill(0.9, 1);
    assert_between(person_true_tries(&expert, &level, 400), 1.001, 1.3);
    clumsy.traits.beginner_excess = 0.4;
    const double raw = person_true_tries(&clumsy, &level, 2000);
    assert_between(raw, 2, 50);
    for (int32_t i = 0; i < 12; i++) {
        person_play(&clumsy, &level, NULL);
    }
    assert_true(person_true_tries(&clumsy, &level, 2000) < 0.85 * raw);
}

static void a_copy_of_a_person_lives_the_same_life_whoever_measures_it(void **state) {
    (void)state;
    const Template level = brisk_level();
    Person people[2] = {person_new(3, 4), person_new(3, 4)};
    person_true_tries(&people[0], &level, 20);
    RecordBook book = {0};
    const LevelPlay play = person_play(&people[0], &level, &book);
    assert_int_equal(person_play(&people[1], &level, NULL).played_ms, play.played_ms);
    assert_in_range(record_book_count(&book), 1, play.obstacles);
}

static void ratings_follow_what_happened(void **state) {
    (void)state;
    int32_t difficulty[3] = {0};
    int32_t fun[3] = {0};
    const LevelPlay plays[] = {{.won = true}, {.won = true, .deaths = 3}, {.deaths = 20}};
    for (int32_t i = 0; i < 300; i++) {
        Person person = person_new(2, i / 3);
        const Rating rating = person_rate(&person, &plays[i % 3]);
        difficulty[i % 3] += rating.difficulty;
        fun[i % 3] += rating.fun;
    }
    assert_true(difficulty[0] < 200 && abs(difficulty[1] - 300) < 40 && difficulty[2] > 450);
    assert_true(fun[1] > fun[0] && fun[0] > fun[2]);
}

static void adaptive_levels_are_nearer_to_the_target_and_the_report_says_simulated(void **state) {
    (void)state;
    Template fixed[CAREER_LEVELS];
    shipped_levels_load(fixed);
    const Cohort cohort = cohort_run(fixed, 6, 1, (Meter){0});
    fixed_levels_free(fixed);
    const CohortArm *adaptive = &cohort.arms[CAREER_ADAPTIVE];
    assert_between(adaptive->judged_error, 0.01, 0.15);
    assert_true(cohort.out_of_reach < 0.1);
    assert_true(cohort.least_seconds >= 30 && cohort.most_seconds <= 90);
    assert_true(cohort_closeness(&cohort) > 1.5);
    assert_near(adaptive->levels[0].truth, cohort.arms[CAREER_FIXED].levels[0].truth, 0);

    Buffer text = {0};
    cohort_describe(&cohort, &text);
    assert_contains(buffer_text(&text), "6 simulated players");
    buffer_clear(&text);
    JsonWriter writer = json_writer(&text);
    cohort_write_json(&writer, NULL, &cohort);
    assert_contains(buffer_text(&text), "\"simulated\": true");
    buffer_free(&text);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(people_range_from_clumsy_to_expert_and_get_better_with_practice),
        cmocka_unit_test(a_copy_of_a_person_lives_the_same_life_whoever_measures_it),
        cmocka_unit_test(ratings_follow_what_happened),
        cmocka_unit_test(adaptive_levels_are_nearer_to_the_target_and_the_report_says_simulated),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
