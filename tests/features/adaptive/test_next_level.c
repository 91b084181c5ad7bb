#include <string.h>

#include "adapt/level_name.h"
#include "adapt/rating.h"
#include "features/adaptive/rules/next_level.h"
#include "sim/forecast.h"
#include "support/testing.h"

static Template last;

static NextLevelWish wish_for(Player player, int32_t target_milli) {
    last = template_default();
    last.bpm_milli = 90000;
    last.goal = (Goal){GOAL_JUMPS, 8};
    return (NextLevelWish){player, key_timing_repeat(500, 30), &last, 500, target_milli, 1, 5,
                           false};
}

static Summary judge(const NextLevelWish *wish, const Template *level) {
    Evaluator *evaluator = evaluator_new(&wish->player, wish->timing);
    const Summary summary = evaluator_level(evaluator, level);
    evaluator_free(evaluator);
    return summary;
}

static void the_next_level_takes_the_targets_tries_in_30_to_90_seconds(void **state) {
    (void)state;
    static const int32_t TARGETS[] = {500, 900, 300, 700, 900, 500};
    for (int32_t i = 0; i < 6; i++) {
        const NextLevelWish wish = wish_for(player_built_in((Skill)(i / 2)), TARGETS[i]);
        NextLevelResult next = next_level_find(&wish);
        const Summary level = judge(&wish, &next.template);
        assert_true(next.reached);
        assert_near(level.tries * (1000 - TARGETS[i]) / 1000, 1, 0.1);
        assert_near(next.predicted, tries_share_lost(level.tries), 1e-12);
        assert_between(level.seconds, 30, 90);
        assert_int_equal(next.template.generator, 2);
        assert_int_not_equal(next.template.goal.kind, last.goal.kind);
        assert_true(forecast_is_playable(&next.template, NULL));
        template_free(&next.template);
    }
}

static void the_tempo_takes_a_larger_step_to_the_second_level(void **state) {
    (void)state;
    NextLevelWish wish = wish_for(player_built_in(SKILL_AVERAGE), 700);
    last.bpm_milli = 60000;
    NextLevelResult next = next_level_find(&wish);
    assert_between(next.template.bpm_milli, 60000, 80000);
    template_free(&next.template);
    wish.number = 2;
    next = next_level_find(&wish);
    assert_between(next.template.bpm_milli, 84000, 120000);
    template_free(&next.template);
}

static void a_studys_level_hits_the_thesis_target_and_follows_from_the_last(void **state) {
    (void)state;
    for (int32_t way = -1; way <= 1; way += 2) {
        NextLevelWish wish = wish_for(player_jitter(110), 500 + 100 * way);
        wish.is_thesis = true;
        const NextLevelResult next = next_level_find(&wish);
        assert_true(next.reached);
        assert_near(judge(&wish, &next.template).difficulty, wish.target_milli / 1000.0, 0.02);
        assert_near(judge(&wish, &next.template).difficulty, next.predicted, 1e-12);
        assert_between(way * (next.template.bpm_milli - last.bpm_milli), 1, 20000);
        assert_int_not_equal(next.template.goal.kind, last.goal.kind);
        assert_int_not_equal(next.template.look.environment, last.look.environment);
        assert_int_not_equal(next.template.look.palette, last.look.palette);
        assert_contains(next.template.name, " ");
        assert_true(forecast_is_playable(&next.template, NULL));
    }
}

static void the_level_does_not_depend_on_how_the_work_was_divided(void **state) {
    (void)state;
    const NextLevelWish wish = wish_for(player_jitter(110), 550);
    const NextLevelResult whole = next_level_find(&wish);
    NextLevel *next = next_level_new(&wish);
    for (int32_t i = 0; i < 7; i++) {
        assert_true(next_level_step(next));
    }
    const NextLevelResult stepped = next_level_finish(next);
    assert_false(next_level_step(next));
    next_level_free(next);
    assert_true(template_equal(&whole.template, &stepped.template));
}

static void a_target_out_of_reach_is_said_to_be_and_gives_no_endless_level(void **state) {
    (void)state;
    const NextLevelWish wish = wish_for(player_perfect(), 900);
    const NextLevelResult next = next_level_find(&wish);
    assert_false(next.reached);
    assert_between(judge(&wish, &next.template).seconds, 30, 90);
}

static void a_name_says_what_the_runner_does_and_where(void **state) {
    (void)state;
    Rng rng = rng_seeded(1, 0);
    int32_t space_levels = 0;
    for (int32_t i = 0; i < 100; i++) {
        Template template = template_default();
        level_draw_name_and_look(&template, &(Tally){.rows = 10, .ducks = 7}, template.look, &rng);
        char *place = strchr(template.name, ' ');
        assert_non_null(place);
        *place++ = '\0';
        assert_contains("Low Sunken Crouching Hollow Hidden Stooping", template.name);
        if (template.look.environment == ENVIRONMENT_SPACE) {
            assert_contains("Orbit Nebula Comet Eclipse Starway Galaxy", place);
            space_levels++;
        }
    }
    assert_in_range(space_levels, 10, 35);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_next_level_takes_the_targets_tries_in_30_to_90_seconds),
        cmocka_unit_test(the_tempo_takes_a_larger_step_to_the_second_level),
        cmocka_unit_test(a_studys_level_hits_the_thesis_target_and_follows_from_the_last),
        cmocka_unit_test(the_level_does_not_depend_on_how_the_work_was_divided),
        cmocka_unit_test(a_target_out_of_reach_is_said_to_be_and_gives_no_endless_level),
        cmocka_unit_test(a_name_says_what_the_runner_does_and_where),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
