#include "adapt/rating.h"
#include "support/testing.h"

static void every_rating_moves_the_target_as_published(void **state) {
    (void)state;
    static const int32_t FROM_500[5][5] = {{700, 650, 600, 550, 550},
                                           {650, 600, 550, 540, 530},
                                           {600, 550, 550, 530, 520},
                                           {450, 450, 450, 480, 485},
                                           {300, 350, 400, 450, 450}};
    for (int32_t difficulty = 1; difficulty <= 5; difficulty++) {
        for (int32_t fun = 1; fun <= 5; fun++) {
            assert_int_equal(rating_next_target_milli(500, (Rating){difficulty, fun}),
                             FROM_500[difficulty - 1][fun - 1]);
        }
    }
}

static void the_target_stays_within_0_and_1(void **state) {
    (void)state;
    assert_int_equal(rating_next_target_milli(900, (Rating){1, 1}), 1000);
    assert_int_equal(rating_next_target_milli(100, (Rating){5, 1}), 0);
}

static void a_skipped_rating_is_inferred_from_deaths(void **state) {
    (void)state;
    static const int32_t MARKS[] = {1, 2, 2, 3, 3, 3, 4, 4, 4, 4, 4, 5, 5};
    for (int32_t deaths = 0; deaths <= 12; deaths++) {
        const Rating rating = rating_complete((Rating){0}, deaths, true);
        assert_int_equal(rating.difficulty, MARKS[deaths]);
        assert_int_equal(rating.fun, 3);
        assert_true(rating_step_milli(rating_complete((Rating){0}, deaths, false)) < 0);
    }
}

static void what_the_player_said_stands(void **state) {
    (void)state;
    assert_int_equal(rating_complete((Rating){1, RATING_SKIPPED}, 30, false).difficulty, 1);
    assert_int_equal(rating_complete((Rating){RATING_SKIPPED, 5}, 30, false).fun, 5);
}

static void a_target_is_the_share_of_attempts_lost(void **state) {
    (void)state;
    assert_near(target_tries(500), 2, 1e-9);
    assert_near(target_tries(900), 10, 1e-9);
    assert_near(target_tries(1000), 20, 1e-9);
    assert_near(tries_share_lost(target_tries(730)), 0.73, 1e-9);
}

static void the_first_levels_take_larger_steps_but_a_stored_level_keeps_its_own(void **state) {
    (void)state;
    static const int32_t TARGETS[] = {700, 650, 625, 600, 600};
    RatedLevel level = {ADAPTIVE_VERSION, 1, 500, 0, true, {1, 3}};
    for (; level.number <= 5; level.number++) {
        assert_int_equal(rating_target_after(&level), TARGETS[level.number - 1]);
    }
    assert_int_equal(rating_target_after(&(RatedLevel){1, 1, 500, 0, true, {1, 3}}), 600);
    /* From two tries to six at most, and never beyond twenty. */
    assert_int_equal(rating_target_after(&(RatedLevel){2, 1, 500, 0, true, {1, 1}}), 834);
    assert_int_equal(rating_target_after(&(RatedLevel){2, 9, 940, 0, true, {1, 1}}), 950);
    assert_int_equal(rating_target_after(&(RatedLevel){2, 9, 900, 9, true, {0, 0}}), 800);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_rating_moves_the_target_as_published),
        cmocka_unit_test(the_target_stays_within_0_and_1),
        cmocka_unit_test(a_skipped_rating_is_inferred_from_deaths),
        cmocka_unit_test(what_the_player_said_stands),
        cmocka_unit_test(a_target_is_the_share_of_attempts_lost),
        cmocka_unit_test(the_first_levels_take_larger_steps_but_a_stored_level_keeps_its_own),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
