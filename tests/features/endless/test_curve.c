#include <stdbool.h>
#include <stdlib.h>

#include "base/number.h"
#include "features/endless/rules/curve.h"
#include "support/testing.h"

enum { PATCHES = 10000 };

static DifficultyCurve nth_curve(int32_t index) {
    return curve_draw((uint32_t)index / 20, index % 20);
}

static int32_t count_of(const DifficultyCurve *curve, PointKind kind) {
    int32_t count = 0;
    for (int32_t i = 0; i < CURVE_POINTS; i++) {
        count += curve->kinds[i] == kind;
    }
    return count;
}

static void assert_counts(PointKind kind, PointKind great_kind, const double shares[3],
                          double great_share) {
    int32_t patches_with[4] = {0};
    int32_t all = 0;
    int32_t great = 0;
    for (int32_t i = 0; i < PATCHES; i++) {
        const DifficultyCurve curve = nth_curve(i);
        const int32_t count = count_of(&curve, kind) + count_of(&curve, great_kind);
        assert_between(count, 1, 3);
        patches_with[count]++;
        all += count;
        great += count_of(&curve, great_kind);
    }
    for (int32_t count = 1; count <= 3; count++) {
        assert_near((double)patches_with[count] / PATCHES, shares[count - 1], 0.015);
    }
    assert_near((double)great / all, great_share, 0.01);
}

static void peaks_and_breaks_come_as_often_as_the_table_says(void **state) {
    (void)state;
    assert_counts(POINT_PEAK, POINT_GREAT_PEAK, (const double[]){0.2, 0.6, 0.2}, 0.2);
    assert_counts(POINT_BREAK, POINT_GREAT_BREAK, (const double[]){0.25, 0.5, 0.25}, 0.3);
}

static void every_kind_of_point_fills_its_range(void **state) {
    (void)state;
    static const int32_t RANGES[POINT_KIND_COUNT][2] = {
        [POINT_ORDINARY] = {-5, 5},       [POINT_RISING] = {-5, 5},      [POINT_FALLING] = {-5, 5},
        [POINT_PEAK] = {5, 15},           [POINT_GREAT_PEAK] = {10, 30}, [POINT_BREAK] = {-15, -5},
        [POINT_GREAT_BREAK] = {-30, -10},
    };
    struct {
        int32_t least;
        int32_t most;
        int64_t sum;
        int32_t count;
    } seen[POINT_KIND_COUNT] = {{0}};
    for (int32_t i = 0; i < PATCHES; i++) {
        const DifficultyCurve curve = nth_curve(i);
        for (int32_t point = 0; point < CURVE_POINTS; point++) {
            const int32_t offset = curve.points_milli[point] - curve.base_milli;
            const PointKind kind = curve.kinds[point];
            const bool is_first = seen[kind].count++ == 0;
            seen[kind].least = is_first ? offset : min_i32(seen[kind].least, offset);
            seen[kind].most = is_first ? offset : max_i32(seen[kind].most, offset);
            seen[kind].sum += offset;
        }
    }
    for (int32_t kind = 0; kind < POINT_KIND_COUNT; kind++) {
        const int32_t low = RANGES[kind][0] * 1000;
        const int32_t high = RANGES[kind][1] * 1000;
        assert_between(seen[kind].least, low, low + 100);
        assert_between(seen[kind].most, high - 100, high);
        assert_near((double)seen[kind].sum / seen[kind].count, (low + high) / 2.0, 300);
    }
}

static void assert_run(const DifficultyCurve *curve, PointKind kind, int32_t sign) {
    const int32_t length = count_of(curve, kind);
    assert_true(length == 3 || length == 5);
    int32_t first = 0;
    while (curve->kinds[first] != kind) {
        first++;
    }
    for (int32_t i = first + 1; i < first + length; i++) {
        assert_int_equal(curve->kinds[i], kind);
        assert_true(sign * (curve->points_milli[i] - curve->points_milli[i - 1]) > 0);
    }
}

static void a_patch_starts_at_its_base_and_has_both_runs_unbroken(void **state) {
    (void)state;
    for (int32_t i = 0; i < PATCHES; i++) {
        const DifficultyCurve curve = nth_curve(i);
        assert_int_equal(curve.points_milli[0], min_i32(20 + 5 * (i % 20), CURVE_TOP_BASE) * 1000);
        assert_run(&curve, POINT_RISING, 1);
        assert_run(&curve, POINT_FALLING, -1);
    }
    assert_int_equal(curve_base(INT32_MAX), CURVE_TOP_BASE);
}

static void the_spline_passes_through_its_points_without_a_kink(void **state) {
    (void)state;
    for (int32_t i = 0; i < PATCHES; i++) {
        const DifficultyCurve curve = nth_curve(i);
        for (int32_t point = 0; point < CURVE_POINTS; point++) {
            const int32_t units = point * CURVE_POINT_UNITS;
            assert_int_equal(curve_milli_at(&curve, units), curve.points_milli[point]);
            if (point > 0 && point < CURVE_POINTS - 1) {
                /* Straight lines would turn by 100 or more at every peak. */
                const int32_t turn = curve_milli_at(&curve, units + 1) -
                                     2 * curve.points_milli[point] +
                                     curve_milli_at(&curve, units - 1);
                assert_true(abs(turn) < 40);
            }
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(peaks_and_breaks_come_as_often_as_the_table_says),
        cmocka_unit_test(every_kind_of_point_fills_its_range),
        cmocka_unit_test(a_patch_starts_at_its_base_and_has_both_runs_unbroken),
        cmocka_unit_test(the_spline_passes_through_its_points_without_a_kink),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
