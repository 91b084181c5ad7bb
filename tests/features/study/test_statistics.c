#include <math.h>

#include "base/memory.h"
#include "features/study/rules/distribution.h"
#include "features/study/rules/statistics.h"
#include "support/testing.h"

#define SAMPLE(...)                                                                                \
    ((Sample){(double[]){__VA_ARGS__}, (int32_t)COUNT_OF(((double[]){__VA_ARGS__})), 0})
/* Tighter than four significant figures. */
#define assert_figures(value, expected) assert_near(value, expected, fabs(expected) * 5e-5)

/* Best scores from van der Werf's 2022 thesis. The expected figures are SciPy 1.10's. */
#define BASELINE_FIRST SAMPLE(25, 22, 28, 21, 38, 30, 26, 20, 30, 17, 18, 38)
#define BASELINE_SECOND SAMPLE(28, 22, 22, 19, 38, 38, 24, 23, 34, 23, 26, 36)
#define COACHED_FIRST                                                                              \
    SAMPLE(55, 30, 30, 10, 80, 45, 60, 20, 30, 36, 40, 10, 25, 40, 60, 85, 80, 30, 60, 15, 35, 30)
#define COACHED_SECOND                                                                             \
    SAMPLE(65, 45, 40, 15, 75, 50, 90, 25, 70, 80, 70, 25, 35, 65, 90, 100, 70, 60, 80, 50, 65, 55)

static Sample differences(Sample from, Sample less) {
    Sample result = {0};
    for (int32_t i = 0; i < from.count; i++) {
        sample_add(&result, from.values[i] - less.values[i]);
    }
    return result;
}

static void t_tests_match_the_reference(void **state) {
    (void)state;
    Sample baseline = differences(BASELINE_FIRST, BASELINE_SECOND);
    Sample coached = differences(COACHED_FIRST, COACHED_SECOND);
    Finding finding = statistics_paired_t(&baseline);
    assert_figures(finding.statistic, -1.31306);
    assert_figures(finding.degrees, 11.0);
    assert_figures(finding.p, 0.215893);
    finding = statistics_paired_t(&coached);
    assert_figures(finding.statistic, -6.17168);
    assert_figures(finding.degrees, 21.0);
    assert_figures(finding.p, 4.0138e-6);
    finding = statistics_student_t(&COACHED_FIRST, &COACHED_SECOND);
    assert_figures(finding.statistic, -2.79217);
    assert_figures(finding.p, 0.0078478);
    sample_free(&baseline);
    sample_free(&coached);
}

static void mann_whitney_matches_the_reference(void **state) {
    (void)state;
    Sample baseline = differences(BASELINE_SECOND, BASELINE_FIRST);
    Sample coached = differences(COACHED_SECOND, COACHED_FIRST);
    const Finding finding = statistics_mann_whitney(&coached, &baseline);
    assert_figures(finding.statistic, 232.0);
    assert_figures(finding.p, 0.00016112);
    assert_figures(finding.effect, 2 * 232.0 / (22 * 12) - 1);
    assert_true(statistics_mann_whitney(&baseline, &coached).p > 0.999);
    sample_free(&baseline);
    sample_free(&coached);
}

static void shapiro_wilk_matches_the_reference(void **state) {
    (void)state;
    const Finding finding = statistics_shapiro_wilk(&BASELINE_SECOND);
    assert_figures(finding.statistic, 0.86679);
    assert_near(finding.p, 0.05951, 0.000005);
}

static void shapiro_wilk_tells_small_samples_apart(void **state) {
    (void)state;
    assert_true(statistics_shapiro_wilk(&SAMPLE(1, 2, 3, 4, 5)).p > 0.9);
    assert_true(statistics_shapiro_wilk(&SAMPLE(1, 1, 1, 1, 1, 1, 2, 50)).p < 0.001);
}

static void chi_squared_matches_the_reference(void **state) {
    (void)state;
    const Finding finding =
        statistics_chi_squared((int32_t[]){1, 0, 5, 6}, (int32_t[]){1, 0, 3, 18}, 4);
    assert_figures(finding.statistic, 3.89583);
    assert_figures(finding.degrees, 2.0);
    assert_figures(finding.p, 0.142571);
    assert_figures(finding.least_expected, 2 * 12 / 34.0);
}

static void two_by_two_gets_the_continuity_correction(void **state) {
    (void)state;
    const Finding finding = statistics_chi_squared((int32_t[]){15, 5}, (int32_t[]){5, 15}, 2);
    assert_figures(finding.statistic, 4 * 4.5 * 4.5 / 10);
    assert_figures(finding.effect, 0.5);
}

static void tails_match_printed_tables(void **state) {
    (void)state;
    assert_near(distribution_normal_quantile(0.975), 1.959964, 1e-6);
    assert_near(distribution_t_beyond(1, 1), 0.5, 1e-12);
    assert_near(distribution_t_beyond(2.228139, 10), 0.05, 1e-6);
    assert_near(distribution_t_beyond(1.962339, 1000), 0.05, 1e-6);
    assert_near(distribution_t_beyond(0, 7), 1, 0);
    assert_near(distribution_chi_squared_above(3.841459, 1), 0.05, 1e-6);
    assert_near(distribution_chi_squared_above(11.070498, 5), 0.05, 1e-6);
}

static void ties_count_half_and_shrink_the_variance(void **state) {
    (void)state;
    const Finding finding =
        statistics_mann_whitney(&SAMPLE(0.3, 0.3, 0.3, 0.3, 0), &SAMPLE(0.1 + 0.2, 0, 0, 0, 0));
    assert_near(finding.statistic, 20, 0);
    assert_figures(finding.p, distribution_normal_above(7 / sqrt(25.0 / 12 * (11 - 240.0 / 90))));
}

static void assert_untested(Finding finding, FindingStatus status) {
    assert_int_equal(finding.status, status);
    assert_true(isnan(finding.p));
}

static void assert_all_untested(const Sample *sample, FindingStatus status) {
    const int32_t row[] = {sample->count, 0};
    assert_untested(statistics_paired_t(sample), status);
    assert_untested(statistics_student_t(sample, sample), status);
    assert_untested(statistics_mann_whitney(sample, sample), status);
    assert_untested(statistics_shapiro_wilk(sample), status);
    assert_untested(statistics_chi_squared(row, row, 2), status);
}

static void constant_data_one_value_and_none_get_no_p_value(void **state) {
    (void)state;
    assert_all_untested(&SAMPLE(0.1, 0.1, 0.1, 0.1, 0.1, 0.1), FINDING_NO_SPREAD);
    assert_all_untested(&SAMPLE(3), FINDING_TOO_FEW);
    Sample none = {0};
    sample_add(&none, NAN);
    assert_all_untested(&none, FINDING_TOO_FEW);
    assert_true(isnan(sample_mean(&none)));
    assert_true(isnan(sample_deviation(&SAMPLE(3))));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(t_tests_match_the_reference),
        cmocka_unit_test(mann_whitney_matches_the_reference),
        cmocka_unit_test(shapiro_wilk_matches_the_reference),
        cmocka_unit_test(shapiro_wilk_tells_small_samples_apart),
        cmocka_unit_test(chi_squared_matches_the_reference),
        cmocka_unit_test(two_by_two_gets_the_continuity_correction),
        cmocka_unit_test(tails_match_printed_tables),
        cmocka_unit_test(ties_count_half_and_shrink_the_variance),
        cmocka_unit_test(constant_data_one_value_and_none_get_no_p_value),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
