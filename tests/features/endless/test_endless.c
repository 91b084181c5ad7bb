#include <stdlib.h>

#include "app/mode_numbers.h"
#include "app/mode_support.h"
#include "base/memory.h"
#include "features/endless/rules/endless.h"
#include "features/endless/rules/survey.h"
#include "features/endless/rules/trial.h"
#include "support/testing.h"

static EndlessPlan plan_of(uint32_t seed) {
    return (EndlessPlan){.version = ENDLESS_NEWEST, .seed = seed};
}

static Match *start(uint32_t seed, Agent *agent) {
    Match *match = memory_new(1, sizeof *match);
    const EndlessPlan plan = plan_of(seed);
    match_begin(match, endless_course(&plan), hold_tracker(agent->keyboard.timing, false), NULL);
    agent_begin(agent, match);
    return match;
}

static void finish(Match *match) {
    mode_close(MODE_ENDLESS, &match->course);
    free(match);
}

static void the_evaluator_finds_that_the_track_follows_the_curve(void **state) {
    (void)state;
    const Player player = player_built_in(SKILL_AVERAGE);
    Evaluator *evaluator = evaluator_new(&player, key_timing_repeat(500, 30));
    const EndlessPlan plan = plan_of(1);
    Survey survey = survey_endless(evaluator, &plan, 0, 8);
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
    const EndlessPlan plan = plan_of(5);
    fit_start(&whole, &plan, 2);
    fit_start(&divided, &plan, 2);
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
    for (int32_t i = 0; i < EVERY_KEYBOARD * ENDLESS_VERSION_COUNT; i++) {
        const EndlessPlan plan = {.version = (EndlessId)(i / EVERY_KEYBOARD), .seed = (uint32_t)i};
        assert_int_equal(patch_draw(&plan, ENDLESS_TRIAL_PATCHES - 1).bpm_milli, BPM_MAX_MILLI);
        Agent agent =
            agent_new(finger_of(&player), nth_keyboard(i % EVERY_KEYBOARD), rng_seeded(1, 0));
        const EndlessTrial trial = endless_trial(&agent, &plan, 1);
        assert_int_equal(trial.survived, 1);
        for (int32_t patch = 0; patch < ENDLESS_TRIAL_PATCHES; patch++) {
            assert_int_equal(trial.patches[patch].hits, 0);
        }
    }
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
    /* 104 beats at 95 BPM take 65.7 s. */
    agent_play(&agent, match, 65680);
    const int64_t score = run->score;
    assert_int_equal(run->bpm_milli, 95000);
    assert_int_equal(endless->shields, 2);
    agent_play(&agent, match, 65700);
    assert_between(run->score - score, ENDLESS_PATCH_POINTS, ENDLESS_PATCH_POINTS + COIN_POINTS);
    assert_int_equal(run->bpm_milli, 102000);
    assert_int_equal(endless->shields, 3);
    agent_play(&agent, match, 150000);
    assert_int_equal(endless->reached, 2);
    assert_int_equal(endless->shields, ENDLESS_MOST_SHIELDS);
    finish(match);
}

static void a_later_start_is_on_the_beat_and_scores_only_what_it_runs(void **state) {
    (void)state;
    EndlessPlan plan = plan_of(4);
    plan.first = 5;
    const Lapses lapses = {{0}};
    Agent agent = lapsing_agent(&lapses, key_timing_repeat(500, 30), 1);
    Match *match = memory_new(1, sizeof *match);
    match_begin(match, endless_course(&plan), hold_tracker(agent.keyboard.timing, false), NULL);
    agent_begin(&agent, match);
    agent_play(&agent, match, 1000);
    assert_int_equal(match->run.bpm_milli, 130000);
    assert_int_equal(match->run.score, 0);
    agent_play(&agent, match, 60000);
    assert_int_equal(((const Endless *)match->course.self)->reached, 6);
    assert_int_equal(match->run.revivals, 0);
    assert_true(match->track.row_count > 50);
    for (int32_t i = 0; i < match->track.row_count; i++) {
        const Row *row = track_row(&match->track, i);
        assert_int_equal(row_press_at(row, row->lane) % BEAT, 0);
    }
    finish(match);
}

static void a_better_player_is_suited_to_a_later_stage(void **state) {
    (void)state;
    static const int32_t SUITED[SKILL_COUNT][2] = {{0, 0}, {1, 3}, {6, 7}};
    for (Skill skill = 0; skill < SKILL_COUNT; skill++) {
        const Player player = player_built_in(skill);
        Evaluator *evaluator = evaluator_new(&player, key_timing_repeat(500, 30));
        const HazardTable table = hazard_measure(evaluator, RULES_2);
        assert_between(patch_suited_to(&ENDLESS_VERSIONS[ENDLESS_2], &table), SUITED[skill][0],
                       SUITED[skill][1]);
        evaluator_free(evaluator);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_evaluator_finds_that_the_track_follows_the_curve),
        cmocka_unit_test(the_fit_only_improves_however_its_work_is_divided),
        cmocka_unit_test(every_difficulty_can_be_beaten_on_every_keyboard),
        cmocka_unit_test(a_patch_is_fitted_before_it_is_needed_even_at_the_top_tempo),
        cmocka_unit_test(a_later_start_is_on_the_beat_and_scores_only_what_it_runs),
        cmocka_unit_test(a_better_player_is_suited_to_a_later_stage),
        cmocka_unit_test(shields_take_hits_and_leave_clear_track),
        cmocka_unit_test(the_track_after_a_hit_can_be_beaten_too),
        cmocka_unit_test(a_patch_pays_and_brings_a_shield_and_a_faster_tempo),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
