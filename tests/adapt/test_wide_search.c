/* The wide search and the ramp, for the measured players. */
#include "adapt/evolve.h"
#include "adapt/ramp.h"
#include "base/memory.h"
#include "sim/tries_range.h"
#include "store/played.h"
#include "support/testing.h"

static SkillPanel panel;

static Forecast evolved(Skill skill, EvolveRequest request, Template *level) {
    const EvolveResult result = evolve(panel.by_skill[skill], &request);
    assert_true(result.on_target);
    *level = result.template;
    const Forecast forecast = forecast_level(panel.by_skill[skill], level);
    assert_true(forecast.beatable);
    return forecast;
}

static void tries_are_hit_within_a_tenth(void **state) {
    (void)state;
    static const double TRIES[] = {1.2, 3, 20};
    for (Skill skill = 0; skill < SKILL_COUNT; skill++) {
        for (size_t i = 0; i < COUNT_OF(TRIES); i++) {
            Template level;
            Forecast forecast =
                evolved(skill, (EvolveRequest){.tries = TRIES[i], .seed = i}, &level);
            assert_near(forecast.tries, TRIES[i], TRIES[i] / 10);
            forecast_free(&forecast);
        }
    }
}

static void a_novice_gets_a_full_level_of_two_tries(void **state) {
    (void)state;
    for (uint64_t seed = 1; seed <= 3; seed++) {
        Template level;
        Forecast forecast = evolved(
            SKILL_NOVICE,
            (EvolveRequest){.tries = 2, .least_seconds = 60, .most_seconds = 90, .seed = seed},
            &level);
        assert_near(forecast.tries, 2, 0.2);
        assert_between(forecast.seconds, 60, 90);
        const Tally tally = evaluator_level(panel.by_skill[SKILL_NOVICE], &level).tally;
        assert_true(tally.rows >= 40 && tally.jumps >= 4 && tally.ducks >= 4 && tally.dodges >= 4);
        assert_between(level.lives, 1, 5);
        forecast_free(&forecast);
    }
}

static void every_difficulty_is_in_reach_of_the_average_player(void **state) {
    (void)state;
    for (int32_t tenths = 1; tenths <= 9; tenths += 2) {
        Template level;
        Forecast forecast = evolved(
            SKILL_AVERAGE, (EvolveRequest){.target = tenths / 10.0, .is_wide = true}, &level);
        assert_near(forecast.difficulty, tenths / 10.0, EVOLVE_TOLERANCE);
        forecast_free(&forecast);
    }
}

static void a_level_that_is_on_target_keeps_its_own_values(void **state) {
    (void)state;
    Template start = played_level("{\"bpm\": 163.3, \"bpm_increase\": 0, \"chunks\": "
                                  "[{\"notes\": [\"left\", \"long-jump\", \"long-duck\"]}]}");
    const double target = evaluator_level(panel.by_skill[SKILL_AVERAGE], &start).difficulty;
    Template level;
    Forecast forecast = evolved(
        SKILL_AVERAGE, (EvolveRequest){.target = target, .is_wide = true, .start = &start}, &level);
    assert_true(template_equal(&level, &start));
    forecast_free(&forecast);
    template_free(&level);
    template_free(&start);
}

static void locks_and_a_song_hold_their_fields(void **state) {
    (void)state;
    const Template start = played_level(
        "{\"format\": 2, \"bpm\": 111, \"music\": {\"file\": \"song.ogg\"}, \"seed\": 77777}");
    EvolveRequest request = {.tries = 4, .start = &start};
    request.locked[FIELD_SEED] = true;
    request.locked[FIELD_LIVES] = true;
    Template level;
    Forecast forecast = evolved(SKILL_AVERAGE, request, &level);
    assert_int_equal(level.bpm_milli, 111000);
    assert_int_equal(level.seed, 77777);
    assert_int_equal(level.lives, 1);
    forecast_free(&forecast);
}

static void chunks_of_either_format_follow_a_ramp(void **state) {
    (void)state;
    static const char *const LEVELS[] = {
        "{\"bpm\": 110, \"goal\": {\"kind\": \"distance\", \"amount\": 110}}",
        "{\"format\": 2, \"lives\": 3, \"goal\": {\"kind\": \"seconds\", \"amount\": 49}}",
        "{\"format\": 2, \"chunks\": [{\"name\": \"a\", \"repeat\": 3, \"checkpoint\": true,"
        " \"pattern\": \"< . > . ^ . v . < . > . ^ . v .\"}, {\"same\": \"a\"}]}",
    };
    Ramp ramp;
    assert_true(ramp_parse("0.05, 0.3,0.1", &ramp, NULL));
    for (size_t i = 0; i < COUNT_OF(LEVELS); i++) {
        Template level = played_level(LEVELS[i]);
        RampFit fit;
        assert_true(ramp_fit_start(&fit, panel.by_skill[SKILL_AVERAGE], &level, &ramp, i, NULL));
        while (ramp_fit_step(&fit)) {
        }
        Forecast forecast = forecast_level(panel.by_skill[SKILL_AVERAGE], &fit.level);
        Error error = {""};
        ramp_check(&ramp, &forecast, &error);
        assert_string_equal(error.message, "");
        assert_true(forecast.beatable && template_check(&fit.level, NULL, NULL));
        assert_int_equal(forecast.chunk_count, level_chunk_count(&level));
        assert_int_equal(fit.level.bpm_milli, level.bpm_milli);
        forecast_free(&forecast);
        template_free(&fit.level);
        template_free(&level);
    }
    assert_false(ramp_parse("0.1,2", &ramp, NULL));
    assert_false(ramp_parse(",", &ramp, NULL));
}

int main(void) {
    panel = skill_panel_new(key_timing_repeat(500, 30));
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tries_are_hit_within_a_tenth),
        cmocka_unit_test(a_novice_gets_a_full_level_of_two_tries),
        cmocka_unit_test(every_difficulty_is_in_reach_of_the_average_player),
        cmocka_unit_test(a_level_that_is_on_target_keeps_its_own_values),
        cmocka_unit_test(locks_and_a_song_hold_their_fields),
        cmocka_unit_test(chunks_of_either_format_follow_a_ramp),
    };
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    skill_panel_free(&panel);
    return failed;
}
