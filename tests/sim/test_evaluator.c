/* The evaluator against the agent, and the player models. bench_accuracy does it at full size. */
#include <math.h>

#include "base/memory.h"
#include "game/rig.h"
#include "sim/simulation.h"
#include "sim/trial.h"
#include "support/testing.h"

static double difficulty_of(const Player *player, const char *notes, int32_t bpm) {
    Evaluator *evaluator = evaluator_new(player, key_timing_exact());
    const Summary summary =
        evaluator_level(evaluator, &rig_start(notes, bpm, key_timing_exact())->template);
    evaluator_free(evaluator);
    return summary.difficulty;
}

static double agent_success(const Player *player, const char *notes, int32_t bpm, int32_t runs) {
    Agent agent = agent_new(finger_of(player), key_timing_exact(), rng_seeded(1, 0));
    Simulation simulation =
        simulation_run(&rig_start(notes, bpm, key_timing_exact())->template, &agent, runs);
    const double success = (double)simulation.wins / runs;
    simulation_free(&simulation);
    return success;
}

static void the_evaluator_agrees_with_the_agent_on_random_templates(void **state) {
    (void)state;
    static const char *const PLAYERS[] = {"novice", "thesis:skilled", "jitter:90", "uniform:4",
                                          "gaussian:8,0.15"};
    Rng rng = rng_seeded(7, 0);
    Gaps gaps = {0};
    for (int32_t i = 0; i < 10; i++) {
        const Player player = trial_player(PLAYERS[(size_t)i % COUNT_OF(PLAYERS)]);
        Evaluator *evaluator = evaluator_new(&player, trial_keyboard(i));
        const Template template = trial_template(&rng);
        trial_compare(&gaps, evaluator, &template, 1500, &rng);
        evaluator_free(evaluator);
    }
    assert_between(gaps_mean(&gaps), 0, 0.02);
    assert_between(gaps.worst, 0, 0.06);
}

static void it_agrees_on_rows_with_a_choice(void **state) {
    (void)state;
    Rng rng = rng_seeded(8, 0);
    Gaps gaps = {0};
    for (int32_t i = 0; i < 24; i++) {
        const Player player = trial_player(i % 5 < 2 ? "average" : "jitter:70");
        Evaluator *evaluator = evaluator_new(&player, trial_keyboard(i));
        WrittenChunk written;
        const Template template = trial_choices(&rng, &written);
        trial_compare(&gaps, evaluator, &template, 1500, &rng);
        evaluator_free(evaluator);
    }

    assert_between(gaps_mean(&gaps), 0, 0.02);
}

static Habit floating_habit(const Player *player, const Aim *aim) {
    (void)player;
    return (Habit){.press = aim->press, .press_spread = 0.1, .hold = 1.6, .hold_spread = 0.2};
}

static void a_long_float_leaves_no_time_for_the_next_jump(void **state) {
    (void)state;
    const Player floater = {.habit = floating_habit};
    const double apart = difficulty_of(&floater, "^^ . . ^^", 90);
    const double close = difficulty_of(&floater, "^^ ^^", 90);
    assert_true(close > apart + 0.2);
    assert_near(close, 1 - agent_success(&floater, "^^ ^^", 90, 4000), 0.03);
}

static void thesis_players_have_the_published_success_rates_and_do_worse_faster(void **state) {
    (void)state;
    static const int32_t TABLE[SKILL_COUNT][ACTION_COUNT] = {{0, 8, 8, 7, 6, 5, 5, 8, 7, 6},
                                                             {0, 9, 9, 9, 8, 7, 7, 9, 9, 8},
                                                             {0, 10, 10, 10, 9, 9, 9, 10, 9, 9}};
    for (Skill skill = 0; skill < SKILL_COUNT; skill++) {
        const Player player = player_thesis(skill);
        for (Action action = ACTION_LEFT; action < ACTION_COUNT; action++) {
            const char *note = ACTIONS[action].symbol;
            const double expected = TABLE[skill][action] / 10.0;
            assert_near(1 - difficulty_of(&player, note, 75), expected, 0.011);
            assert_near(agent_success(&player, note, 75, 2500), expected, 0.03);
            assert_true(difficulty_of(&player, note, 120) > difficulty_of(&player, note, 75));
        }
    }
}

static void novice_average_and_skilled_rank_in_that_order_on_every_level(void **state) {
    (void)state;
    for (int32_t keyboard = 0; keyboard < TRIAL_KEYBOARD_COUNT; keyboard++) {
        Evaluator *evaluators[SKILL_COUNT];
        for (Skill skill = 0; skill < SKILL_COUNT; skill++) {
            const Player player = player_built_in(skill);
            evaluators[skill] = evaluator_new(&player, trial_keyboard(keyboard));
        }
        Rng rng = rng_seeded(9, 0);
        for (int32_t i = 0; i < 500; i++) {
            const Template template = trial_template(&rng);
            for (Skill skill = SKILL_AVERAGE; skill < SKILL_COUNT; skill++) {
                assert_true(evaluator_level(evaluators[skill], &template).difficulty <
                            evaluator_level(evaluators[skill - 1], &template).difficulty);
            }
        }
        for (Skill skill = 0; skill < SKILL_COUNT; skill++) {
            evaluator_free(evaluators[skill]);
        }
    }
}

/* A lone dodge fails only when it is more than 0.35 beats late, so these follow by hand. */
static void noise_models_give_the_chances_of_their_formulas(void **state) {
    (void)state;
    const Player jitter = trial_player("jitter:175");
    assert_near(difficulty_of(&jitter, "<", 60), normal_below(-2), 0.001);
    assert_near(difficulty_of(&jitter, "<", 120), normal_below(-1), 0.001);
    const Player uniform = trial_player("uniform:2");
    assert_near(difficulty_of(&uniform, "<", 60), (0.505 - 0.35) / 1.01, 0.001);
    const Player gaussian = trial_player("gaussian:5,0.1");
    assert_near(difficulty_of(&gaussian, "<", 60), normal_below(-0.1 / (1.01 / (5 * sqrt(3)))),
                0.001);
    const Player resampled = trial_player("resampled:5,0.1");
    assert_near(difficulty_of(&resampled, "<", 60), 0, 0.001);
    assert_true(difficulty_of(&resampled, "^^^", 60) < difficulty_of(&gaussian, "^^^", 60));
}

static void a_bad_player_is_told_what_is_allowed(void **state) {
    (void)state;
    static const char *const CASES[][2] = {
        {"expert", "novice, average, skilled"},
        {"jitter", "0 to 1000"},
        {"jitter:", "0 to 1000"},
        {"jitter:-1", "0 to 1000"},
        {"jitter:nan", "0 to 1000"},
        {"jitter:5ms", "0 to 1000"},
        {"uniform:51", "1 to 50"},
        {"gaussian:5", "reaction time"},
        {"resampled:5,2", "0.01 to 1 s"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        Player player;
        Error error;
        assert_false(player_parse(CASES[i][0], &player, &error));
        assert_contains(error.message, CASES[i][1]);
    }
}

static void a_simulation_accounts_for_every_run_and_repeats_with_its_seed(void **state) {
    (void)state;
    const Player player = player_built_in(SKILL_SKILLED);
    const Template template = template_default();
    Simulation simulations[2];
    for (int32_t i = 0; i < 2; i++) {
        Agent agent = agent_new(finger_of(&player), trial_keyboard(0), rng_seeded(3, 0));
        simulations[i] = simulation_run(&template, &agent, 1000);
    }
    const ChunkDeaths *last = &simulations[0].chunks[simulations[0].chunk_count - 1];
    assert_int_equal(simulations[0].chunks[0].reached, 1000);
    assert_int_equal(last->reached - last->died, simulations[0].wins);
    assert_memory_equal(simulations[0].chunks, simulations[1].chunks,
                        (size_t)simulations[0].chunk_count * sizeof(ChunkDeaths));
    Evaluator *evaluator = evaluator_new(&player, trial_keyboard(0));
    assert_near(simulations[0].wins / 1000.0, evaluator_level(evaluator, &template).clear, 0.05);
    evaluator_free(evaluator);
    simulation_free(&simulations[0]);
    simulation_free(&simulations[1]);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_evaluator_agrees_with_the_agent_on_random_templates),
        cmocka_unit_test(it_agrees_on_rows_with_a_choice),
        cmocka_unit_test(a_long_float_leaves_no_time_for_the_next_jump),
        cmocka_unit_test(thesis_players_have_the_published_success_rates_and_do_worse_faster),
        cmocka_unit_test(novice_average_and_skilled_rank_in_that_order_on_every_level),
        cmocka_unit_test(noise_models_give_the_chances_of_their_formulas),
        cmocka_unit_test(a_bad_player_is_told_what_is_allowed),
        cmocka_unit_test(a_simulation_accounts_for_every_run_and_repeats_with_its_seed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
