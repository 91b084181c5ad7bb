#include <string.h>

#include "support/testing.h"
#include "ui/verdict.h"

static void the_next_star_names_only_what_is_lacking(void **state) {
    (void)state;
    static const struct {
        Grade grade;
        const char *text;
    } CASES[] = {
        {{600, 1, false}, "Grade C, 1 star. The next takes 72% accuracy."},
        {{790, 2, true}, "Grade B, 2 stars. The next takes 85% accuracy."},
        {{890, 2, false}, "Grade A, 2 stars. The next takes a whole run with no hit."},
        {{790, 2, false},
         "Grade B, 2 stars. The next takes 85% accuracy and a whole run with no hit."},
        {{960, 3, true}, "Grade S, 3 stars."},
    };
    char text[VERDICT_BYTES];
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        assert_string_equal(verdict_on_grade(CASES[i].grade, text), CASES[i].text);
    }
}

static void advice_counts_the_hits_and_fits_a_line(void **state) {
    (void)state;
    char text[VERDICT_BYTES];
    assert_string_equal(verdict_on_hits(&(PlayResult){0}, text), "");
    PlayResult result = {.deaths = 1, .causes[HIT_LATE] = 1};
    assert_contains(verdict_on_hits(&result, text), "Hit once, after a late press");
    result.causes[HIT_EARLY] = 1;
    result.deaths = 2;
    assert_contains(verdict_on_hits(&result, text), "Hit 2 times, partly after a late press");
    result.causes[HIT_EARLY] = 2;
    result.deaths = 3;
    assert_contains(verdict_on_hits(&result, text), "Hit 3 times, mostly after an early press");
    for (HitCause cause = 0; cause < HIT_CAUSE_COUNT; cause++) {
        result = (PlayResult){.deaths = 1000};
        result.causes[cause] = 1000;
        assert_contains(verdict_on_hits(&result, text), "Hit 1000 times, always ");
        assert_between(strlen(text), 40, 78);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_next_star_names_only_what_is_lacking),
        cmocka_unit_test(advice_counts_the_hits_and_fits_a_line),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
