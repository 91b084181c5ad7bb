#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "support/testing.h"
#include "view/chart.h"
#include "view/draw.h"
#include "view/hud.h"
#include "view/lines.h"
#include "view/theme.h"

static Grid grid;

static void start(int32_t width, int32_t height) {
    grid_resize(&grid, width, height);
    draw_clear(&grid);
}

static void assert_shows(const char *expected) {
    char *text = draw_to_text(&grid);
    assert_string_equal(text, expected);
    free(text);
}

static void assert_has(const char *part, bool wanted) {
    char *text = draw_to_text(&grid);
    if ((strstr(text, part) != NULL) != wanted) {
        fail_msg("\"%s\" in:\n%s", part, text);
    }
    free(text);
}

static void controls_and_broken_bytes_never_reach_a_cell(void **state) {
    (void)state;
    start(12, 1);
    draw_text(&grid, 0, 0, THEME_PLAIN, "a\x1b[2J\xff\tb");
    assert_shows("a?[2J? b\n");
}

static void wide_text_is_measured_and_cut_in_columns(void **state) {
    (void)state;
    start(10, 2);
    assert_int_equal(draw_text(&grid, 0, 0, THEME_PLAIN, "山道é"), 5);
    draw_text_cut(&grid, 0, 1, 8, THEME_PLAIN, "山道山道山道");
    assert_shows("山道é\n山道...\n");
    draw_put(&grid, 1, 0, 'x', THEME_PLAIN);
    assert_shows(" x道é\n山道...\n");
}

static void text_wraps_at_spaces_and_counts_what_does_not_fit(void **state) {
    (void)state;
    start(9, 2);
    assert_int_equal(draw_text_wrapped(&grid, rect_of_grid(&grid), ALIGN_LEFT, THEME_PLAIN,
                                       "one two three\nfour"),
                     3);
    assert_has("one two\n", true);
    assert_has("four", false);
}

static void a_bar_is_empty_and_full_only_at_its_ends(void **state) {
    (void)state;
    static const int32_t SHARES[] = {0, 1, 999, 1000};
    start(6, 4);
    for (int32_t i = 0; i < 4; i++) {
        draw_progress(&grid, 0, i, 6, SHARES[i], THEME_PLAIN, THEME_PLAIN);
    }
    assert_shows("[....]\n[#...]\n[###.]\n[####]\n");
}

static void a_meter_moves_by_eighths_and_is_empty_or_full_only_at_its_ends(void **state) {
    (void)state;
    static const int32_t SHARES[] = {0, 1, 375, 999, 1000};
    start(4, 5);
    for (int32_t i = 0; i < 5; i++) {
        draw_meter(&grid, 0, i, 4, SHARES[i], THEME_PLAIN, THEME_PLAIN);
    }
    assert_shows("····\n▏···\n█▌··\n███▉\n████\n");
}

static void borders_that_meet_are_joined(void **state) {
    (void)state;
    static const Rect PANES[] = {{1, 1, 2, 3}, {4, 1, 2, 1}, {4, 3, 2, 1}};
    start(7, 5);
    for (int32_t i = 0; i < 3; i++) {
        draw_border(&grid, PANES[i], THEME_PLAIN);
    }
    assert_shows("┌──┬──┐\n│  │  │\n│  ├──┤\n│  │  │\n└──┴──┘\n");
    draw_reduce_to_ascii(&grid);
    assert_shows("+--+--+\n|  |  |\n|  +--+\n|  |  |\n+--+--+\n");
}

static void a_figure_that_is_missing_does_not_show_as_zero(void **state) {
    (void)state;
    const ChartBar bars[] = {{"known", 0.5, NULL, THEME_PLAIN}, {"lost", NAN, NULL, THEME_PLAIN}};
    start(40, 2);
    chart_bars(&grid, rect_of_grid(&grid), bars, 2, 1);
    char *text = draw_to_text(&grid);
    assert_contains(text, "███");
    assert_null(strpbrk(strstr(text, "lost"), "0█"));
    free(text);
}

static void a_plot_puts_larger_values_higher(void **state) {
    (void)state;
    const double low[] = {1, 1, 1};
    const double high[] = {9, NAN, 9};
    const ChartSeries series[] = {{NULL, NULL, low, 3, 'o', false, THEME_PLAIN},
                                  {NULL, NULL, high, 3, 'x', false, THEME_PLAIN}};
    start(30, 10);
    chart_plot(&grid, rect_of_grid(&grid), &(Chart){.series = series, .series_count = 2});
    char *text = draw_to_text(&grid);
    assert_true(strchr(text, 'x') != NULL && strrchr(text, 'x') < strchr(text, 'o'));
    assert_ptr_equal(strchr(strchr(text, 'x') + 1, 'x'), strrchr(text, 'x'));
    free(text);
}

static void the_goal_stays_on_the_narrowest_display(void **state) {
    (void)state;
    const HudTop top = {.score = 123456,
                        .coins = 12,
                        .goal_label = "Distance",
                        .goal_done = 12,
                        .goal_amount = 300,
                        .level_name = "A very long name for a level",
                        .bpm = 90};
    start(60, 1);
    hud_top(&grid, rect_of_grid(&grid), &top);
    assert_has("Score 123456", true);
    assert_has("Distance  12/300 [#", true);
    start(120, 1);
    hud_top(&grid, rect_of_grid(&grid), &top);
    assert_has("90 BPM  A very long name for a level", true);
}

static void monochrome_keeps_the_selection_and_errors_visible(void **state) {
    (void)state;
    start(2, 1);
    draw_put(&grid, 0, 0, 'a', THEME_SELECTED);
    draw_put(&grid, 1, 0, 'b', THEME_BAD);
    theme_to_monochrome(&grid);
    for (int32_t i = 0; i < 2; i++) {
        assert_int_equal(grid.cells[i].style.foreground, COLOUR_DEFAULT);
        assert_int_not_equal(grid.cells[i].style.attributes, 0);
    }
    assert_int_not_equal(grid.cells[0].style.attributes, grid.cells[1].style.attributes);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(controls_and_broken_bytes_never_reach_a_cell),
        cmocka_unit_test(wide_text_is_measured_and_cut_in_columns),
        cmocka_unit_test(text_wraps_at_spaces_and_counts_what_does_not_fit),
        cmocka_unit_test(a_bar_is_empty_and_full_only_at_its_ends),
        cmocka_unit_test(a_meter_moves_by_eighths_and_is_empty_or_full_only_at_its_ends),
        cmocka_unit_test(borders_that_meet_are_joined),
        cmocka_unit_test(a_figure_that_is_missing_does_not_show_as_zero),
        cmocka_unit_test(a_plot_puts_larger_values_higher),
        cmocka_unit_test(the_goal_stays_on_the_narrowest_display),
        cmocka_unit_test(monochrome_keeps_the_selection_and_errors_visible),
    };
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    grid_free(&grid);
    return failed;
}
