#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "adapt/evolve.h"
#include "adapt/evolve_fitness.h"
#include "base/memory.h"
#include "support/testing.h"

static Evaluator *evaluator;

static void fitness_terms_match_figures_worked_by_hand(void **state) {
    (void)state;
    /* The length wanted is 8 + 24 * 0.5 = 20 obstacles. */
    const Summary level = {.difficulty = 0.43, .tally = {.rows = 24, .dodges = 6}};
    const FitnessTerms terms = fitness_terms(0.5, &level, -6000);
    assert_near(terms.difficulty, 0.07, 1e-12);
    assert_near(terms.bpm, 0.7, 1e-12);
    assert_near(terms.actions, 0.625, 1e-12);
    assert_near(terms.length, 0.25, 1e-12);
    assert_near(fitness_total(terms), (0.07 + 0.21 + 0.1875 + 0.0375) / 1.75, 1e-12);
}

static void fitness_terms_stay_between_0_and_1(void **state) {
    (void)state;
    const Summary ideal = {.difficulty = 0.5, .tally = {.rows = 20, .dodges = 10}};
    assert_near(fitness_total(fitness_terms(0.5, &ideal, 20000)), 0, 1e-12);
    assert_near(fitness_terms(0.5, &ideal, 50000).bpm, 0, 1e-12);
    const Summary worst = {.difficulty = 1, .tally = {.rows = 90, .dodges = 90}};
    assert_near(fitness_total(fitness_terms(0, &worst, 0)), 1, 1e-12);
    assert_near(fitness_total(fitness_terms(1, &(Summary){0}, 0)), 1, 1e-12);
}

static void ranking_weights_match_figures_worked_by_hand(void **state) {
    (void)state;
    assert_near(fitness_rank_weight(1, 20), 0.1, 1e-12);
    assert_near(fitness_rank_weight(11, 20), 0.1 + 1.8 * 10 / 19, 1e-12);
    assert_near(fitness_rank_weight(20, 20), 1.9, 1e-12);
    double total = 0;
    for (int32_t rank = 1; rank <= 20; rank++) {
        total += fitness_rank_weight(rank, 20);
    }
    assert_near(total, 20, 1e-9);
}

static void hits_targets_with_levels_of_a_fitting_shape(void **state) {
    (void)state;
    for (int32_t tenths = 2; tenths <= 9; tenths++) {
        const double target = tenths / 10.0;
        EvolveResult result = evolve(evaluator, &(EvolveRequest){.target = target, .seed = 7});
        assert_true(result.on_target);
        assert_near(evaluator_level(evaluator, &result.template).difficulty, target, 0.02);
        if (tenths >= 5) {
            assert_near(result.summary.tally.rows, 8 + 24 * target, 8);
        }
        char text[EVOLVE_TEXT_BYTES];
        assert_string_equal(evolve_shortfall(&result, &(EvolveRequest){.target = target}, text),
                            "");
        template_free(&result.template);
    }
}

static void stepping_gives_the_same_as_running_through(void **state) {
    (void)state;
    EvolveRequest request = {.target = 0.6, .seed = 3};
    Evolution *evolution = evolution_new(evaluator, &request);
    int32_t steps = 1;
    for (; evolution_step(evolution); steps++) {
        assert_int_equal(evolution_progress(evolution).generation, steps);
    }
    assert_int_equal(steps, EVOLVE_GENERATIONS);
    assert_false(evolution_step(evolution));
    EvolveResult stepped;
    evolution_results(evolution, &stepped, 1);
    evolution_free(evolution);
    const EvolveResult whole = evolve(evaluator, &request);
    assert_true(template_equal(&stepped.template, &whole.template));
    request.seed++;
    const EvolveResult other = evolve(evaluator, &request);
    assert_false(template_equal(&other.template, &whole.template));
}

static void offers_different_levels_on_target(void **state) {
    (void)state;
    Evolution *evolution = evolution_new(evaluator, &(EvolveRequest){.target = 0.6});
    while (evolution_step(evolution)) {
    }
    EvolveResult results[EVOLVE_MOST_RESULTS];
    assert_int_equal(evolution_results(evolution, results, EVOLVE_MOST_RESULTS),
                     EVOLVE_MOST_RESULTS);
    for (int32_t i = 0; i < EVOLVE_MOST_RESULTS; i++) {
        assert_near(evaluator_level(evaluator, &results[i].template).difficulty, 0.6, 0.02);
        for (int32_t j = 0; j < i; j++) {
            assert_false(template_equal(&results[i].template, &results[j].template));
        }
    }
    evolution_free(evolution);
}

static void keeps_locked_fields_and_all_that_is_no_gene(void **state) {
    (void)state;
    Template start = template_default();
    strcpy(start.name, "Canyon");
    start.bpm_milli = 151500;
    start.seed = 4000000000U;
    start.goal = (Goal){GOAL_DUCKS, 40};
    start.weights_milli[ACTION_LONG_JUMP] = 0;
    start.look.palette = PALETTE_ICE;
    EvolveRequest request = {.target = 0.9, .start = &start};
    request.locked[FIELD_BPM] = request.locked[FIELD_SEED] = request.locked[FIELD_GOAL_KIND] = true;
    const Template kind = evolve(evaluator, &request).template;
    assert_string_equal(kind.name, "Canyon");
    assert_int_equal(kind.bpm_milli, 151500);
    assert_int_equal(kind.seed, 4000000000U);
    assert_int_equal(kind.goal.kind, GOAL_DUCKS);
    assert_int_not_equal(kind.goal.amount, 40);
    assert_int_equal(kind.weights_milli[ACTION_LONG_JUMP], 0);
    assert_int_equal(kind.look.palette, PALETTE_ICE);
    request.locked[FIELD_GOAL_AMOUNT] = true;
    assert_int_equal(evolve(evaluator, &request).template.goal.amount, 40);
}

static void keeps_to_a_length_at_the_cost_of_fitness(void **state) {
    (void)state;
    EvolveRequest request = {.target = 0.8};
    assert_true(evolve(evaluator, &request).summary.tally.rows > 12);
    request.most_rows = 12;
    const EvolveResult result = evolve(evaluator, &request);
    assert_true(result.on_target);
    assert_between(result.summary.tally.rows, 1, 12);
}

static void a_hand_written_level_changes_only_in_tempo(void **state) {
    (void)state;
    Template start = template_default();
    start.chunk_count = 1;
    start.chunks = memory_new(1, sizeof *start.chunks);
    start.chunks[0] = (WrittenChunk){
        .note_count = 2, .notes = {{.action = ACTION_LONG_JUMP}, {.action = ACTION_LEFT}}};
    start.bpm_milli = 120000;
    const double target = evaluator_level(evaluator, &start).difficulty;
    start.bpm_milli = 60000;
    EvolveResult result = evolve(evaluator, &(EvolveRequest){.target = target, .start = &start});
    assert_true(result.on_target);
    result.template.bpm_milli = start.bpm_milli;
    result.template.bpm_increase_milli = start.bpm_increase_milli;
    assert_true(template_equal(&result.template, &start));
    template_free(&result.template);
    template_free(&start);
}

static void never_gives_a_template_that_contradicts_itself(void **state) {
    (void)state;
    Template start = template_default();
    start.verse.size = CHUNK_MAX_NOTES - 2;
    for (Action action = ACTION_SHORT_JUMP; action < ACTION_COUNT; action++) {
        start.weights_milli[action] = 0;
    }
    EvolveRequest request = {.target = 1, .start = &start, .locked[FIELD_VERSE_SIZE] = true};
    const EvolveResult result = evolve(evaluator, &request);
    assert_true(template_check(&result.template, NULL, NULL));
}

static void an_easy_level_is_more_than_a_few_obstacles(void **state) {
    (void)state;
    for (uint64_t seed = 1; seed <= 8; seed++) {
        const EvolveResult result =
            evolve(evaluator, &(EvolveRequest){.target = 0.3, .seed = seed});
        assert_true(result.on_target);
        assert_in_range(result.summary.tally.rows, 8, 23);
    }
}

static void says_when_a_target_is_out_of_reach(void **state) {
    (void)state;
    const Template start = template_default();
    EvolveRequest request = {.target = 1, .start = &start};
    memset(request.locked, true, sizeof request.locked);
    const EvolveResult same = evolve(evaluator, &request);
    assert_true(template_equal(&same.template, &start));
    request.locked[FIELD_BPM] = false;
    const EvolveResult nearest = evolve(evaluator, &request);
    assert_false(nearest.on_target);
    Template other = start;
    for (other.bpm_milli = 60000; other.bpm_milli <= 140000; other.bpm_milli += 2000) {
        assert_true(evaluator_level(evaluator, &other).difficulty <= nearest.summary.difficulty);
    }
    char text[EVOLVE_TEXT_BYTES];
    assert_contains(evolve_shortfall(&nearest, &request, text), "1.00 seems out of reach");
}

static void an_adaptive_level_differs_from_the_last(void **state) {
    (void)state;
    static const struct {
        int32_t bpm;
        double last_target;
        int32_t slowest;
        int32_t fastest;
    } CASES[] = {
        {91, 0.5, 92, 111}, {90, 0.7, 70, 88},    {90, 0.6, 70, 110}, {140, 0.5, 140, 140},
        {60, 0.7, 60, 60},  {180, 0.5, 180, 180}, {40, 0.5, 60, 60},  {200, 0.7, 180, 180},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        Template last = template_default();
        last.bpm_milli = CASES[i].bpm * 1000;
        last.goal = (Goal){(GoalKind)(i % 5), 10};
        const EvolveRequest request = {
            .target = 0.6, .seed = i, .last = &last, .last_target = CASES[i].last_target};
        const EvolveResult result = evolve(evaluator, &request);
        assert_between(result.template.bpm_milli / 1000.0, CASES[i].slowest, CASES[i].fastest);
        assert_int_not_equal(result.template.goal.kind, last.goal.kind);
        assert_int_not_equal(result.template.look.environment, last.look.environment);
        assert_true(result.on_target);
    }
}

int main(void) {
    const Player player = player_thesis(SKILL_AVERAGE);
    evaluator = evaluator_new(&player, key_timing_repeat(500, 30));
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(fitness_terms_match_figures_worked_by_hand),
        cmocka_unit_test(fitness_terms_stay_between_0_and_1),
        cmocka_unit_test(ranking_weights_match_figures_worked_by_hand),
        cmocka_unit_test(hits_targets_with_levels_of_a_fitting_shape),
        cmocka_unit_test(stepping_gives_the_same_as_running_through),
        cmocka_unit_test(offers_different_levels_on_target),
        cmocka_unit_test(keeps_locked_fields_and_all_that_is_no_gene),
        cmocka_unit_test(keeps_to_a_length_at_the_cost_of_fitness),
        cmocka_unit_test(a_hand_written_level_changes_only_in_tempo),
        cmocka_unit_test(never_gives_a_template_that_contradicts_itself),
        cmocka_unit_test(an_easy_level_is_more_than_a_few_obstacles),
        cmocka_unit_test(says_when_a_target_is_out_of_reach),
        cmocka_unit_test(an_adaptive_level_differs_from_the_last),
    };
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    evaluator_free(evaluator);
    return failed;
}
