#include <stdlib.h>
#include <string.h>

#include "features/endless/chart.h"
#include "support/testing.h"
#include "view/draw.h"

static char *chart_of_run(int32_t width, int32_t height, const Endless *endless, int64_t at) {
    Grid grid = {0};
    grid_resize(&grid, width, height);
    endless_chart_run(&grid, rect_of_grid(&grid), endless, at);
    char *text = draw_to_text(&grid);
    grid_free(&grid);
    return text;
}

static int32_t column_of(const char *text, char glyph) {
    const char *found = strchr(text, glyph);
    assert_non_null(found);
    int32_t column = 0;
    for (; found > text && found[-1] != '\n'; found--) {
        column++;
    }
    return column;
}

static void a_run_is_marked_where_it_ended_and_where_it_was_hit(void **state) {
    (void)state;
    const Endless endless = {
        .plan.seed = 1, .hit_count = 1, .hits_at = {patch_start(0) + 50 * BEAT}};
    /* Three patches on 90 columns, after the four of the axis. */
    char *text = chart_of_run(94, 14, &endless, patch_start(1) + 50 * BEAT);
    assert_int_equal(column_of(text, 'x'), 4 + 15);
    assert_int_equal(column_of(text, 'X'), 4 + 45);
    assert_contains(text, "############################################.....");
    assert_contains(text, "|1 Warm-up");
    assert_contains(text, "|3 ");
    free(text);
}

static void a_long_run_shows_its_end_at_any_size(void **state) {
    (void)state;
    const Endless endless = {.plan.seed = 1, .hit_count = 100};
    for (int32_t width = 1; width <= 500; width += 7) {
        for (int32_t height = 1; height <= 200; height = height * 2 + 1) {
            char *text = chart_of_run(width, height, &endless, patch_start(1000) + BEAT);
            assert_int_equal(strstr(text, "|1001") != NULL, width >= 18 && height >= 5);
            free(text);
        }
    }
}

static void the_line_ahead_shows_peaks_and_breaks_in_their_places(void **state) {
    (void)state;
    Grid grid = {0};
    grid_resize(&grid, PATCH_BEATS, 1);
    int32_t marked = 0;
    for (uint32_t seed = 0; seed < 20; seed++) {
        const DifficultyCurve curve = curve_draw(seed, 2);
        endless_chart_ahead(&grid, 0, 0, PATCH_BEATS, &(Endless){.plan.seed = seed}, patch_start(2),
                            true);
        for (int32_t point = 0; point < CURVE_POINTS - 1; point++) {
            const uint32_t glyph = grid.cells[(size_t)point * PATCH_POINT_BEATS].glyph;
            const PointKind kind = curve.kinds[point];
            if (kind != POINT_PEAK && kind != POINT_BREAK) {
                assert_int_equal(glyph, kind == POINT_GREAT_PEAK    ? '^'
                                        : kind == POINT_GREAT_BREAK ? '_'
                                                                    : '-');
                marked += glyph != '-';
            }
        }
    }
    assert_true(marked > 5);
    grid_free(&grid);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_run_is_marked_where_it_ended_and_where_it_was_hit),
        cmocka_unit_test(a_long_run_shows_its_end_at_any_size),
        cmocka_unit_test(the_line_ahead_shows_peaks_and_breaks_in_their_places),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
