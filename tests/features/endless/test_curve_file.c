#include <string.h>

#include "app/mode_support.h"
#include "base/memory.h"
#include "features/endless/curve_file.h"
#include "features/endless/rules/survey.h"
#include "features/endless/rules/trial.h"
#include "support/testing.h"

static bool parse(const char *text, EndlessPlan *plan, Error *error) {
    *plan = (EndlessPlan){.version = ENDLESS_NEWEST, .seed = 1};
    JsonDocument *document = json_parse(text, strlen(text), "curve.json", error);
    const bool ok = document != NULL && curve_file_read(json_root(document), plan, error);
    json_free(document);
    return ok;
}

static void the_track_follows_a_designers_curve_and_its_last_stage_repeats(void **state) {
    (void)state;
    EndlessPlan plan;
    assert_true(
        parse("{\"stages\": [{\"points\": [10, 50, 10], \"bpm\": 128, \"theme\": \"big-air\"},"
              " {\"points\": [\"35\"], \"x-note\": 1}]}",
              &plan, NULL));
    const Patch first = patch_draw(&plan, 0);
    assert_string_equal(first.theme->name, "Big air");
    assert_int_equal(first.bpm_milli, 128000);
    assert_int_equal(patch_curve_milli(&first, 25), 30000);
    assert_int_equal(patch_curve_milli(&first, 50), 50000);
    assert_int_equal(patch_draw(&plan, 9).bpm_milli, 116000);
    const Player player = player_built_in(SKILL_AVERAGE);
    Evaluator *evaluator = evaluator_new(&player, key_timing_repeat(500, 30));
    Survey survey = survey_endless(evaluator, &plan, 0, 1);
    assert_between(survey.correlation, 0.95, 1);
    survey_free(&survey);
    evaluator_free(evaluator);

    int32_t setup[ENDLESS_MOST_SETUP];
    const Template level = {.seed = 1};
    EndlessPlan again;
    assert_true(
        plan_read(&(ModeStart){0, &level, 0, setup, plan_write(&plan, setup)}, &again, NULL));
    assert_memory_equal(again.own, plan.own, sizeof plan.own);
}

static void the_most_extreme_curve_can_be_beaten(void **state) {
    (void)state;
    EndlessPlan plan;
    assert_true(
        parse("{\"stages\": [{\"points\": [150], \"bpm\": 60}, {\"points\": [150]},"
              " {\"points\": [150, 0, 150], \"bpm\": 60}, {\"points\": [0], \"bpm\": 200}]}",
              &plan, NULL));
    const Player player = player_perfect();
    for (int32_t i = 0; i < EVERY_KEYBOARD; i++, plan.seed++) {
        Agent agent = agent_new(finger_of(&player), nth_keyboard(i), rng_seeded(1, 0));
        const EndlessTrial trial = endless_trial(&agent, &plan, 1);
        for (int32_t patch = 0; patch < ENDLESS_TRIAL_PATCHES; patch++) {
            assert_int_equal(trial.patches[patch].hits, 0);
        }
    }
}

static void a_bad_curve_is_refused_with_its_place_and_cause(void **state) {
    (void)state;
    static const char *const CASES[][2] = {
        {"[]", "object"},
        {"{}", "stages"},
        {"{\"format\": 2, \"stages\": []}", "format"},
        {"{\"stages\": [{}]}", "points"},
        {"{\"stages\": [{\"points\": []}]}", "points"},
        {"{\"stages\": [{\"points\": [151]}]}", "from 0 to 150"},
        {"{\"stages\": [{\"points\": [null]}]}", "from 0 to 150"},
        {"{\"stages\": [{\"points\": [9], \"bpm\": 20}]}", "from 60 to 200"},
        {"{\"stages\": [{\"points\": [9], \"theme\": \"jazz\"}]}", "Slalom"},
        {"{\"stages\": [{\"points\": [9], \"bmp\": 90}]}", "points, bpm and theme"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        EndlessPlan plan;
        Error error;
        assert_false(parse(CASES[i][0], &plan, &error));
        assert_contains(error.message, "curve.json:1:");
        assert_contains(error.message, CASES[i][1]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_track_follows_a_designers_curve_and_its_last_stage_repeats),
        cmocka_unit_test(the_most_extreme_curve_can_be_beaten),
        cmocka_unit_test(a_bad_curve_is_refused_with_its_place_and_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
