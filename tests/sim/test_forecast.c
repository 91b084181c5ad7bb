/* What a forecast promises holds under the real rules. bench_fairness does it at full size. */
#include <stdio.h>

#include "game/rig.h"
#include "sim/forecast.h"
#include "sim/trial.h"
#include "support/testing.h"

static Forecast forecast_of(const Template *template, KeyTiming timing) {
    const Player player = player_jitter(80);
    Evaluator *evaluator = evaluator_new(&player, timing);
    const Forecast forecast = forecast_level(evaluator, template);
    evaluator_free(evaluator);
    return forecast;
}

/* Plays every best, but for one obstacle. */
static RunStatus play(const Template *template, KeyTiming timing, const Forecast *forecast,
                      size_t odd, int64_t press_ms, int32_t hold_ms) {
    Rig *rig = rig_start_template(template, timing);
    for (size_t i = 0; i < forecast->obstacle_count; i++) {
        const Obstacle *obstacle = &forecast->obstacles[i];
        if (obstacle->has_best) {
            rig_press(rig, ACTIONS[obstacle->step.action].key,
                      i == odd ? press_ms : obstacle->best_press_ms,
                      i == odd ? hold_ms : obstacle->best_hold_ms);
        }
    }
    return rig_finish(rig);
}

static void random_templates_are_beatable_with_100_ms_windows_on_every_keyboard(void **state) {
    (void)state;
    const Player player = player_perfect();
    for (int32_t keyboard = 0; keyboard < TRIAL_KEYBOARD_COUNT; keyboard++) {
        Evaluator *evaluator = evaluator_new(&player, trial_keyboard(keyboard));
        Rng rng = rng_seeded(2, (uint64_t)keyboard);
        int64_t narrowest_ms = INT64_MAX;
        for (int32_t i = 0; i < 300; i++) {
            const Template template = trial_template(&rng);
            assert_true(trial_is_fair(evaluator, &template, &narrowest_ms));
            assert_true(evaluator_level(evaluator, &template).difficulty == 0);
        }
        assert_between(narrowest_ms, 100, 500);
        evaluator_free(evaluator);
    }
}

static void check_ranges(const Template *template, KeyTiming timing) {
    Forecast forecast = forecast_of(template, timing);
    for (size_t i = 0; i < forecast.obstacle_count && i < 16; i++) {
        const Obstacle *it = &forecast.obstacles[i];
        for (int32_t end = 0; end < 2; end++) {
            if (play(template, timing, &forecast, i, it->press_ms[end], it->best_hold_ms) !=
                    RUN_WON ||
                play(template, timing, &forecast, i, it->best_press_ms, it->hold_ms[end]) !=
                    RUN_WON) {
                fail_msg("seed %u, obstacle %zu, end %d", template->seed, i, end);
            }
        }
        /* One duck can serve two bars. */
        if (i == 0 || it[-1].step.action < ACTION_SHORT_DUCK ||
            it->step.action < ACTION_SHORT_DUCK) {
            assert_int_equal(
                play(template, timing, &forecast, i, it->press_ms[1] + 8, it->best_hold_ms),
                RUN_HIT);
        }
    }
    forecast_free(&forecast);
}

static void both_ends_of_every_range_get_through_and_a_later_press_does_not(void **state) {
    (void)state;
    Rng rng = rng_seeded(3, 0);
    for (int32_t i = 0; i < 120; i++) {
        const Template template = trial_template(&rng);
        check_ranges(&template, trial_keyboard(i));
    }
}

static void every_pair_of_actions_is_beatable_at_any_tempo_on_odd_keyboards_too(void **state) {
    (void)state;
    const KeyTiming timings[] = {key_timing_exact(), key_timing_unknown(),
                                 key_timing_repeat(150, 15), key_timing_repeat(200, 120),
                                 key_timing_repeat(1000, 100)};
    const Player player = player_perfect();
    for (size_t i = 0; i < sizeof timings / sizeof *timings; i++) {
        Evaluator *evaluator = evaluator_new(&player, timings[i]);
        for (int32_t pair = 0; pair < ACTION_COUNT * ACTION_COUNT * 9; pair++) {
            const Action first = (Action)(pair % ACTION_COUNT);
            char notes[32];
            snprintf(notes, sizeof notes, "%s %s %s",
                     first == ACTION_LEFT    ? ">"
                     : first == ACTION_RIGHT ? "<"
                                             : ".",
                     ACTIONS[first].symbol, ACTIONS[pair / ACTION_COUNT % ACTION_COUNT].symbol);
            const Rig *rig =
                rig_start(notes, 40 + 20 * (pair / (ACTION_COUNT * ACTION_COUNT)), timings[i]);
            int64_t narrowest_ms = 0;
            if (!trial_is_fair(evaluator, &rig->template, &narrowest_ms)) {
                fail_msg("%s at %d on keyboard %zu", notes, rig->template.bpm_milli, i);
            }
        }
        evaluator_free(evaluator);
    }
}

static void rows_with_a_choice_are_beatable_wherever_one_lane_is_not_a_wall(void **state) {
    (void)state;
    Rng rng = rng_seeded(4, 0);
    const Player player = player_perfect();
    for (int32_t keyboard = 0; keyboard < TRIAL_KEYBOARD_COUNT; keyboard++) {
        Evaluator *evaluator = evaluator_new(&player, trial_keyboard(keyboard));
        for (int32_t i = 0; i < 300; i++) {
            WrittenChunk written;
            const Template template = trial_choices(&rng, &written);
            int64_t narrowest_ms = 0;
            assert_true(trial_is_fair(evaluator, &template, &narrowest_ms));
        }
        evaluator_free(evaluator);
    }
}

static void a_level_that_cannot_be_beaten_is_told_by_chunk_and_note(void **state) {
    (void)state;
    static const char *const CASES[][2] = {
        {"^ < <", "chunk 1, note 3 cannot be passed: it says left, but the runner is already in "
                  "the left lane"},
        {". [###] ^", "chunk 1, note 2 cannot be passed: every lane is a wall"},
        {"[..#] > > >", "chunk 1, note 4 cannot be passed"},
    };
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        const Rig *rig = rig_start(CASES[i][0], 60, key_timing_exact());
        Forecast forecast = forecast_of(&rig->template, key_timing_exact());
        assert_false(forecast.beatable);
        assert_contains(forecast.flaw.message, CASES[i][1]);
        assert_true(forecast.difficulty == 1 && forecast.clear == 0);
        Error error;
        assert_false(forecast_is_playable(&rig->template, &error));
        assert_string_equal(error.message, forecast.flaw.message);
        forecast_free(&forecast);
    }
}

static void a_goal_that_takes_too_long_is_refused(void **state) {
    (void)state;
    Template template = template_default();
    template.goal = (Goal){GOAL_JUMPS, 100000};
    Error error;
    assert_false(forecast_is_playable(&template, &error));
    assert_contains(error.message, "too long");
}

static void a_forecast_has_the_length_of_the_real_run_and_the_figures_of_a_summary(void **state) {
    (void)state;
    Rng rng = rng_seeded(5, 0);
    const Player player = player_jitter(80);
    Evaluator *evaluator = evaluator_new(&player, key_timing_exact());
    for (int32_t i = 0; i < 50; i++) {
        const Template template = trial_template(&rng);
        Forecast forecast = forecast_level(evaluator, &template);
        const Summary summary = evaluator_level(evaluator, &template);
        assert_near(forecast.difficulty, summary.difficulty, 1e-12);
        assert_near(forecast.clear, summary.clear, 1e-12);
        const Rig *rig = rig_start_template(&template, key_timing_exact());
        assert_int_equal(play(&template, key_timing_exact(), &forecast, SIZE_MAX, 0, 0), RUN_WON);
        assert_near(forecast.seconds * 1000, (double)rig->match.run.now_ms, 0.5);
        forecast_free(&forecast);
    }
    evaluator_free(evaluator);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_templates_are_beatable_with_100_ms_windows_on_every_keyboard),
        cmocka_unit_test(both_ends_of_every_range_get_through_and_a_later_press_does_not),
        cmocka_unit_test(every_pair_of_actions_is_beatable_at_any_tempo_on_odd_keyboards_too),
        cmocka_unit_test(rows_with_a_choice_are_beatable_wherever_one_lane_is_not_a_wall),
        cmocka_unit_test(a_level_that_cannot_be_beaten_is_told_by_chunk_and_note),
        cmocka_unit_test(a_goal_that_takes_too_long_is_refused),
        cmocka_unit_test(a_forecast_has_the_length_of_the_real_run_and_the_figures_of_a_summary),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
