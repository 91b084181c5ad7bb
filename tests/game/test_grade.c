#include "game/grade.h"
#include "support/testing.h"

/* Of 100 obstacles. */
static Grade grade(int64_t points, int32_t hits, bool is_from_start) {
    const Run run = {
        .status = RUN_WON, .timed_rows = 100 - hits, .timing_points = points, .hit_count = hits};
    return grade_of_run(&run, is_from_start);
}

static void accuracy_gives_the_letter_and_the_stars(void **state) {
    (void)state;
    static const int32_t CASES[][3] = {{0, LETTER_D, 1},   {550, LETTER_C, 1}, {719, LETTER_C, 1},
                                       {720, LETTER_B, 2}, {849, LETTER_B, 2}, {850, LETTER_A, 3},
                                       {1000, LETTER_S, 3}};
    for (size_t i = 0; i < sizeof CASES / sizeof CASES[0]; i++) {
        assert_int_equal(grade(CASES[i][0], 0, true).accuracy_milli, CASES[i][0]);
        assert_int_equal(grade_letter(grade(CASES[i][0], 0, true)), CASES[i][1]);
        assert_int_equal(grade(CASES[i][0], 0, true).stars, CASES[i][2]);
    }
}

static void a_hit_or_a_checkpoint_costs_the_third_star(void **state) {
    (void)state;
    assert_int_equal(grade(990, 1, true).accuracy_milli, 990);
    assert_int_equal(grade(990, 1, true).stars, 2);
    assert_int_equal(grade(1000, 0, false).stars, 2);
    assert_int_equal(
        grade_of_run(&(Run){.status = RUN_HIT, .timed_rows = 9, .timing_points = 90}, true).stars,
        0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(accuracy_gives_the_letter_and_the_stars),
        cmocka_unit_test(a_hit_or_a_checkpoint_costs_the_third_star),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
