#include <stdlib.h>

#include "app/mode_numbers.h"
#include "app/mode_support.h"
#include "base/memory.h"
#include "features/endless/rules/endless.h"
#include "features/endless/rules/survey.h"
#include "features/endless/rules/trial.h"
#include "support/testing.h"

static Match *start(uint32_t seed, Agent *agent) {
    Match *match = memory_new(1, sizeof *match);
    match_begin(match, endless_course(seed, &HAZARD_REFERENCES[RULES_1]),
                hold_tracker(agent->keyboard.timing, false), NULL);
    agent_begin(agent, match);
    return match;
}

static void finish(Match *match) {
    mode_close(MODE_ENDLESS, &match->course);
    free(match);
}

static void the_evaluator_finds_that_the_track_follows_the_curve(void **state) {
    (void)state;
    const Player player = player_thesis(SKILL_AVERAGE);
    Evaluator *evaluator = evaluator_new(&player, key_timing_repeat(500, 30));
    Survey survey = survey_endless(evaluator, &HAZARD_REFERENCES[RULES_1], 1, 0, 8);
    assert_between(survey.correlation, 0.97, 1);
    /* The rising base alone would give that, so each patch has to follow its own curve too. */
    double within = 0;
    double gap = 0;
    for (int32_t i = 0; i < survey.patch_count; i++) {
        within += survey.patches[i].correlation / survey.patch_count;
    }
    for (int32_t beat = 0; beat < survey.beat_count; beat++) {
        gap += (survey.achieved[beat] - survey.curve[beat]) / survey.beat_count;
    }
    assert_between(within, 0.93, 1);
    assert_near(gap, 0, 1.5);
    survey_free(&survey);
    evaluator_free(evaluator);
}

static void the_fit_only_improves_however_its_work_is_divided(void **state) {
    (void)state;
    Fit whole;
    Fit divided;
    fit_start(&whole, 5, 2, &HAZARD_REFERENCES[RULES_1]);
    fit_start(&divided, 5, 2, &HAZARD_REFERENCES[RULES_1]);
    const int64_t first_cost = whole.candidates[0].cost;
    assert_true(fit_advance(&whole, FIT_GENERATIONS));
    for (int64_t cost = first_cost; !fit_advance(&divided, 7); cost = divided.candidates[0].cost) {
        assert_true(divided.candidates[0].cost <= cost);
    }
    assert_memory_equal(&whole.patch.genome, &divided.patch.genome, sizeof(Genome));
    assert_true(whole.candidates[0].cost < first_cost / 10);
}

static void every_difficulty_can_be_beaten_on_every_keyboard(void **state) {
    (void)state;
    const Player player = player_perfect();
    for (int32_t i = 0; i < EVERY_KEYBOARD; i++) {
        Agent agent = agent_new(finger_of(&player), nth_keyboard(i), rng_seeded(1, 0));
        const EndlessTrial trial = endless_trial(&agent, (uint32_t)i, 1);
        assert_int_equal(trial.survived, 1);
        for (int32_t patch = 0; patch < ENDLESS_TRIAL_PATCHES; patch++) {
            assert_int_equal(trial.patches[patch].hits, 0);
        }
    }
    assert_int_equal(patch_bpm_milli(ENDLESS_TRIAL_PATCHES - 1), BPM_MAX_MILLI);
}

static void a_patch_is_fitted_before_it_is_needed_even_at_the_top_tempo(void **state) {
    (void)state;
    const Lapses lapses = {{0}};
    Agent agent = lapsing_agent(&lapses, key_timing_exact(), 1);
    Match *match = start(3, &agent);
    const Endless *endless = match->course.self;
    while (endless->reached < ENDLESS_TRIAL_PATCHES) {
        const int32_t index = endless->fit.patch.index;
        const int32_t generation = endless->fit.generation;
        agent_play(&agent, match, agent.now_ms + 100);
        assert_int_equal(match->run.status, RUN_GOING);
        assert_true(match->track.laid_to >= match->run.at + TRACK_AHEAD - BEAT);
        if (endless->fit.patch.index == index) {
            assert_between(endless->fit.generation - generation, 0, 12);
        } else {
            assert_int_equal(generation, FIT_GENERATIONS);
        }
    }
    finish(match);
}

static void shields_take_hits_and_leave_clear_track(void **state) {
    (void)state;
    const Lapses lapses = lapses_of(1000, ACTION_NONE, 0);
    Agent agent = lapsing_agent(&lapses, key_timing_exact(), 1);
    Match *match = start(1, &agent);
    const Endless *endless = match->course.self;
    agent_play(&agent, match, INT64_MAX);
    assert_int_equal(match->run.status, RUN_HIT);
    assert_int_equal(endless->hit_count, ENDLESS_FIRST_SHIELDS + 1);
    assert_true(endless->hits_at[1] - endless->hits_at[0] > 4 * BEAT);
    assert_true(endless->hits_at[2] - endless->hits_at[1] > 4 * BEAT);
    finish(match);
}

static void the_track_after_a_hit_can_be_beaten_too(void **state) {
    (void)state;
    Lapses lapses = {{0}};
    Agent agent = lapsing_agent(&lapses, key_timing_repeat(500, 30), 1);
    Match *match = start(2, &agent);
    Endless *endless = match->course.self;
    for (int32_t hits = 1; hits <= 40; hits++) {
        endless->shields = 1;
        while (endless->hit_count < hits) {
            agent.intent_count = 0;
            agent_play(&agent, match, agent.now_ms + 10);
        }
        agent_play(&agent, match, agent.now_ms + 8000);
        assert_int_equal(endless->hit_count, hits);
    }
    assert_true(endless->reached >= 5);
    finish(match);
}

static void a_patch_pays_and_brings_a_shield_and_a_faster_tempo(void **state) {
    (void)state;
    const Lapses lapses = {{0}};
    Agent agent = lapsing_agent(&lapses, key_timing_exact(), 1);
    Match *match = start(1, &agent);
    const Endless *endless = match->course.self;
    const Run *run = &match->run;
    while (run->tally.rows == 0) {
        agent_play(&agent, match, agent.now_ms + 10);
    }
    const int32_t beat = (int32_t)(track_row(&match->track, 0)->at / BEAT) - OPENING_BEATS;
    assert_int_equal(run->last_points,
                     ROW_POINTS + PERFECT_POINTS + patch_curve_milli(&endless->first, beat) / 1000);
    /* 104 beats at 80 BPM take 78 s. */
    agent_play(&agent, match, 77990);
    const int64_t score = run->score;
    assert_int_equal(run->bpm_milli, 80000);
    assert_int_equal(endless->shields, 2);
    agent_play(&agent, match, 78000);
    assert_between(run->score - score, ENDLESS_PATCH_POINTS, ENDLESS_PATCH_POINTS + COIN_POINTS);
    assert_int_equal(run->bpm_milli, 88000);
    assert_int_equal(endless->shields, 3);
    agent_play(&agent, match, 150000);
    assert_int_equal(endless->reached, 2);
    assert_int_equal(endless->shields, ENDLESS_MOST_SHIELDS);
    finish(match);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_evaluator_finds_that_the_track_follows_the_curve),
        cmocka_unit_test(the_fit_only_improves_however_its_work_is_divided),
        cmocka_unit_test(every_difficulty_can_be_beaten_on_every_keyboard),
        cmocka_unit_test(a_patch_is_fitted_before_it_is_needed_even_at_the_top_tempo),
        cmocka_unit_test(shields_take_hits_and_leave_clear_track),
        cmocka_unit_test(the_track_after_a_hit_can_be_beaten_too),
        cmocka_unit_test(a_patch_pays_and_brings_a_shield_and_a_faster_tempo),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
