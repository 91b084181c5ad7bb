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

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_rating_moves_the_target_as_published),
        cmocka_unit_test(the_target_stays_within_0_and_1),
        cmocka_unit_test(a_skipped_rating_is_inferred_from_deaths),
        cmocka_unit_test(what_the_player_said_stands),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
