/* What must hold of the predicted tries, on random levels. bench_tries has the large samples. */
#include <math.h>

#include "sim/forecast.h"
#include "sim/simulation.h"
#include "sim/trial.h"
#include "sim/tries_text.h"
#include "sim/tune.h"
#include "support/testing.h"

enum { LEVELS = 90, KEYBOARDS = 2 };

static const double ROUNDING = 1e-6;

/* The built-in players with exact input, and then on a keyboard that repeats. */
static Evaluator *evaluators[KEYBOARDS * SKILL_COUNT];

static Evaluator *any_evaluator(int32_t index) {
    return evaluators[index % (KEYBOARDS * SKILL_COUNT)];
}

static double tries_of(Evaluator *evaluator, const Tune *tune) {
    Template level = tune_template(tune);
    const double tries = evaluator_level(evaluator, &level).tries;
    template_free(&level);
    assert_true(isfinite(tries));
    return tries;
}

static Tune draw_tune(Rng *rng) {
    Tune tune = tune_random(rng, rng_between(rng, 8, 48));
    tune.lives = rng_between(rng, 1, 3);
    tune.checkpoint_chunks = rng_between(rng, 0, 2);
    return tune;
}

static void adding_obstacles_at_the_end_never_lowers_the_tries(void **state) {
    (void)state;
    Rng rng = rng_seeded(1, 0);
    for (int32_t i = 0; i < LEVELS; i++) {
        Tune tune = draw_tune(&rng);
        double longer = tries_of(any_evaluator(i), &tune);
        while (--tune.count > 0) {
            const double tries = tries_of(any_evaluator(i), &tune);
            assert_true(tries <= longer * (1 + ROUNDING));
            longer = tries;
        }
        Template level = trial_template(&rng);
        level.goal = (Goal){GOAL_DISTANCE, 50};
        const double shorter = evaluator_level(any_evaluator(i), &level).tries;
        level.goal.amount += 20;
        assert_true(evaluator_level(any_evaluator(i), &level).tries > shorter);
    }
}

static void a_higher_tempo_never_lowers_them_with_exact_input(void **state) {
    (void)state;
    Rng rng = rng_seeded(2, 0);
    for (int32_t i = 0; i < LEVELS; i++) {
        const Tune tune = draw_tune(&rng);
        Template level = i % 2 == 0 ? tune_template(&tune) : trial_template(&rng);
        double slower = 1;
        for (level.bpm_milli = 40000; level.bpm_milli <= 200000; level.bpm_milli += 2000) {
            const double tries = evaluator_level(evaluators[i % SKILL_COUNT], &level).tries;
            assert_between(tries, slower * (1 - ROUNDING), INFINITY);
            slower = tries;
        }
        template_free(&level);
    }
}

static void a_repeated_pattern_is_easier_than_the_same_notes_shuffled(void **state) {
    (void)state;
    Rng rng = rng_seeded(3, 0);
    for (int32_t i = 0; i < LEVELS; i++) {
        const int32_t period = rng_between(&rng, 4, 8);
        Tune tune = tune_random(&rng, 6 * period);
        /* Left and right alternate in the pattern, so that it can repeat. The notes are three beats
         * apart, which no order of them needs to widen. */
        tune.actions[0] = ACTION_LEFT;
        tune.actions[period / 2] = ACTION_RIGHT;
        for (int32_t note = 0; note < tune.count; note++) {
            const bool is_drawn = note < period && note % period != 0 && note != period / 2;
            tune.actions[note] =
                is_drawn ? (Action)rng_between(&rng, ACTION_SHORT_JUMP, ACTION_LONG_DUCK)
                         : tune.actions[note % period];
            tune.gaps[note] = 3 * TICKS_PER_BEAT;
        }
        const double repeated = tries_of(any_evaluator(i), &tune);
        for (int32_t note = tune.count - 1; note > 0; note--) {
            const int32_t other = rng_below(&rng, note + 1);
            const Action action = tune.actions[note];
            tune.actions[note] = tune.actions[other];
            tune.actions[other] = action;
        }
        assert_between(repeated, 1, tries_of(any_evaluator(i), &tune) * (1 - ROUNDING));
    }
}

static void crowded_notes_are_harder_than_spaced_ones(void **state) {
    (void)state;
    Rng rng = rng_seeded(4, 0);
    for (int32_t i = 0; i < LEVELS; i++) {
        Tune tune = tune_random(&rng, 24);
        double tries[3];
        for (int32_t beats = 0; beats < 3; beats++) {
            for (int32_t note = 0; note < tune.count; note++) {
                tune.gaps[note] = (1 + beats * beats) * TICKS_PER_BEAT / 2;
            }
            tries[beats] = tries_of(any_evaluator(i), &tune);
        }
        assert_true(tries[0] > tries[1] && tries[1] > tries[2]);
    }
}

static void other_chunks_change_the_tries_only_through_the_rests(void **state) {
    (void)state;
    Rng rng = rng_seeded(5, 0);
    for (int32_t i = 0; i < LEVELS; i++) {
        Tune tune = draw_tune(&rng);
        tune.checkpoint_chunks = 0;
        const double tries = tries_of(any_evaluator(i), &tune);
        tune.chunk_beats = rng_between(&rng, 1, 30);
        assert_near(tries_of(any_evaluator(i), &tune), tries, ROUNDING * tries);
    }
}

static void lives_and_checkpoints_help_and_the_restarts_add_up(void **state) {
    (void)state;
    Rng rng = rng_seeded(6, 0);
    for (int32_t i = 0; i < LEVELS; i++) {
        Tune tune = tune_random(&rng, 40);
        const double plain = tries_of(any_evaluator(i), &tune);
        tune.checkpoint_chunks = 1;
        const double with_checkpoints = tries_of(any_evaluator(i), &tune);
        tune.lives = 2;
        Template level = tune_template(&tune);
        Forecast forecast = forecast_level(any_evaluator(i), &level);
        assert_true(forecast.tries < with_checkpoints && with_checkpoints < plain);
        double restarts = 0;
        for (size_t chunk = 0; chunk < forecast.chunk_count; chunk++) {
            restarts += forecast.chunks[chunk].restarts;
        }
        assert_near(restarts, forecast.tries - 1, ROUNDING * forecast.tries);
        assert_true(60 * forecast.minutes > forecast.seconds);
        forecast_free(&forecast);
        template_free(&level);
    }
}

static void simulated_people_take_the_predicted_tries_and_minutes(void **state) {
    (void)state;
    Rng rng = rng_seeded(7, 0);
    for (int32_t i = 0; i < TRIAL_KEYBOARD_COUNT; i++) {
        const Player player = player_built_in(i % 2 == 0 ? SKILL_NOVICE : SKILL_AVERAGE);
        Evaluator *evaluator = evaluator_new(&player, trial_keyboard(i));
        Template level = i < 2 ? trial_template(&rng) : trial_generated(&rng);
        if (i >= 2) {
            level.goal.amount = 4;
            level.lives = 1 + i % 3;
        }
        while (evaluator_level(evaluator, &level).tries > 8) {
            level.bpm_milli -= 10000;
            level.lives += i >= 2;
        }
        const Summary predicted = evaluator_level(evaluator, &level);
        Agent agent = agent_new(finger_of(&player), trial_keyboard(i), rng_seeded(1, 0));
        Simulation simulation = simulation_until_clear(&level, &agent, 300);
        const double allowed = 0.03 + 3 * simulation.tries_error / simulation.tries;
        assert_near(predicted.tries / simulation.tries, 1, allowed);
        assert_near(predicted.minutes / simulation.minutes, 1, allowed);
        simulation_free(&simulation);
        evaluator_free(evaluator);
    }
}

static void accuracy_is_the_share_of_timing_points_that_the_agent_wins(void **state) {
    (void)state;
    for (Skill skill = 0; skill < SKILL_COUNT; skill++) {
        const Player *player = evaluator_player(evaluators[skill]);
        const Aim aim = window_aim(PHYSICS_2, ACTION_LEFT, 120000, key_timing_exact());
        const Habit habit = player->habit(player, &aim);
        Rng rng = rng_seeded(8, 0);
        double points = 0;
        int32_t presses = 0;
        while (presses < 20000) {
            const Moment moment = {.situation = {INFINITY, INFINITY, 0}, .form = form_draw(&rng)};
            const Gesture gesture = human_draw(player->human, &habit, &moment, &rng);
            if (!gesture.lapsed && gesture.press <= aim.latest_press) {
                points += run_timing_points(from_beats(gesture.press - aim.press));
                presses++;
            }
        }
        Template level = tune_template(&(Tune){120, 1, 4, 0, 1, {ACTION_LEFT}, {0}});
        assert_near(evaluator_level(evaluators[skill], &level).accuracy,
                    points / presses / PERFECT_POINTS, 0.015);
        template_free(&level);
    }
}

static void figures_are_rounded_to_what_they_can_support(void **state) {
    (void)state;
    char text[TRIES_TEXT_BYTES];
    assert_string_equal(tries_text(1.01, text), "1 try");
    assert_string_equal(tries_text(1 / 0.67, text), "1.5 tries");
    assert_string_equal(tries_text(9.97, text), "10 tries");
    assert_string_equal(tries_text(750722, text), "over 100 tries");
    assert_string_equal(tries_text(INFINITY, text), "no way through");
    assert_string_equal(minutes_text(0.5, text), "30 s");
    assert_string_equal(minutes_text(0.999, text), "1.0 min");
    assert_string_equal(minutes_text(1e6, text), "over 2 hours");
}

int main(void) {
    for (int32_t i = 0; i < KEYBOARDS * SKILL_COUNT; i++) {
        const Player player = player_built_in((Skill)(i % SKILL_COUNT));
        evaluators[i] = evaluator_new(&player, i < SKILL_COUNT ? key_timing_exact()
                                                               : key_timing_repeat(500, 30));
    }
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(adding_obstacles_at_the_end_never_lowers_the_tries),
        cmocka_unit_test(a_higher_tempo_never_lowers_them_with_exact_input),
        cmocka_unit_test(a_repeated_pattern_is_easier_than_the_same_notes_shuffled),
        cmocka_unit_test(crowded_notes_are_harder_than_spaced_ones),
        cmocka_unit_test(other_chunks_change_the_tries_only_through_the_rests),
        cmocka_unit_test(lives_and_checkpoints_help_and_the_restarts_add_up),
        cmocka_unit_test(simulated_people_take_the_predicted_tries_and_minutes),
        cmocka_unit_test(accuracy_is_the_share_of_timing_points_that_the_agent_wins),
        cmocka_unit_test(figures_are_rounded_to_what_they_can_support),
    };
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    for (int32_t i = 0; i < KEYBOARDS * SKILL_COUNT; i++) {
        evaluator_free(evaluators[i]);
    }
    return failures;
}
