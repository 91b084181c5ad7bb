/* inspect --mode and simulate --mode, through the real program. */
#include <string.h>

#include "base/text.h"
#include "store/json.h"
#include "support/command.h"
#include "support/testing.h"

static JsonDocument *run_json(const char *const *args) {
    CommandResult result = command_run((Command){.args = args});
    assert_int_equal(result.status, 0);
    JsonDocument *document = json_parse(result.out, strlen(result.out), "output", NULL);
    assert_non_null(document);
    command_free(&result);
    return document;
}

static double number(const JsonValue *object, const char *key) {
    double value = 0;
    assert_non_null(json_get(object, key));
    assert_true(text_parse_double(json_literal(json_get(object, key)), -1e18, 1e18, &value));
    return value;
}

static void assert_says(const char *const *args, int status, const char *words) {
    CommandResult result = command_run((Command){.args = args});
    assert_int_equal(result.status, status);
    assert_contains(status == 0 ? result.out : result.err, words);
    command_free(&result);
}

static void inspect_shows_the_curve_against_what_is_achieved(void **state) {
    (void)state;
    JsonDocument *document =
        run_json(ARGS("inspect", "--mode", "endless", "--stages", "2", "--json"));
    const JsonValue *stages = json_get(json_root(document), "stages");
    assert_between(number(json_root(document), "correlation"), 0.9, 1);
    assert_int_equal(json_count(stages), 2);
    assert_near(number(json_at(stages, 1), "base"), 25, 0);
    assert_int_equal(json_count(json_get(json_at(stages, 1), "points")), 21);
    assert_int_equal(json_count(json_get(json_at(stages, 1), "achieved")), 100);
    json_free(document);
    assert_says(ARGS("inspect", "--mode", "endless", "--stages", "1"), 0, ". curve  * achieved");
    assert_says(ARGS("inspect", "--mode", "endless", "--stages", "1", "--csv"), 0, "\n1,0,20.00,");
    assert_says(ARGS("inspect", "--mode", "endless", "--stages", "1", "--player", "perfect"), 0,
                "no correlation");
    assert_says(ARGS("inspect", "--mode", "training"), 2, "only endless has a curve");
    assert_says(ARGS("inspect", "--mode", "endless", "--stages", "0"), 2, "stages");
}

static double endless_beats(const char *player) {
    JsonDocument *document = run_json(
        ARGS("simulate", "--mode", "endless", "--runs", "5", "--json", "--player", player));
    const JsonValue *stages = json_get(json_root(document), "stages");
    double alive = 5;
    for (int32_t i = 0; i < json_count(stages); i++) {
        assert_near(number(json_at(stages, i), "reached"), alive, 0);
        alive -= number(json_at(stages, i), "died");
    }
    assert_near(number(json_root(document), "survived"), alive, 0);
    const double beats = number(json_root(document), "mean_beats");
    json_free(document);
    return beats;
}

static void a_better_player_gets_further_in_endless(void **state) {
    (void)state;
    assert_true(endless_beats("skilled") > 2 * endless_beats("novice"));
}

static double training_level(const char *player) {
    JsonDocument *document = run_json(
        ARGS("simulate", "--mode", "training", "--runs", "3", "--json", "--player", player));
    assert_int_equal(json_count(json_get(json_root(document), "moves")), 11);
    const double level = number(json_at(json_get(json_root(document), "visits"), 2), "level");
    json_free(document);
    return level;
}

static void training_finds_the_level_of_each_player(void **state) {
    (void)state;
    assert_between(training_level("thesis:novice"), 1, 40);
    assert_near(training_level("perfect"), 100, 0);
}

static void every_mode_has_a_table_and_json(void **state) {
    (void)state;
    assert_says(ARGS("simulate", "--mode", "endless", "--runs", "1"), 0, "reached");
    assert_says(ARGS("simulate", "--mode", "training", "--runs", "1"), 0, "mastery");
    JsonDocument *document = run_json(ARGS("simulate", "--mode", "rush", "--runs", "1", "--json"));
    assert_true(json_unique(json_root(document), NULL));
    json_free(document);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(inspect_shows_the_curve_against_what_is_achieved),
        cmocka_unit_test(a_better_player_gets_further_in_endless),
        cmocka_unit_test(training_finds_the_level_of_each_player),
        cmocka_unit_test(every_mode_has_a_table_and_json),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
