#include <stdlib.h>

#include "app/mode_numbers.h"
#include "app/mode_support.h"
#include "base/memory.h"
#include "base/number.h"
#include "features/training/rules/advice.h"
#include "support/testing.h"

static Match *start(const TrainingPlan *plan, Agent *agent, uint32_t seed) {
    Match *match = memory_new(1, sizeof *match);
    match_begin(match, training_course(seed, plan), hold_tracker(agent->keyboard.timing, false),
                NULL);
    agent_begin(agent, match);
    return match;
}

static void finish(Match *match) {
    mode_close(MODE_TRAINING, &match->course);
    free(match);
}

/* What has been laid so far, told from the rows alone. A pair is two rows with no empty beat
 * between, where left and right are mirror images. */
typedef struct {
    bool moves[TOPIC_COUNT];
    bool pairs[CELL_COUNT][CELL_COUNT];
    int32_t new_in[TRAINING_MOST_CHUNKS];
    int32_t total;
} Seen;

static void see(Seen *seen, bool *thing, int32_t chunk) {
    seen->new_in[chunk] += !*thing;
    seen->total += !*thing;
    *thing = true;
}

static void see_track(Seen *seen, const Track *track, int32_t first) {
    for (int32_t i = first; i < track->row_count; i++) {
        const Row *row = track_row(track, i);
        const Row *before = i > first ? track_row(track, i - 1) : NULL;
        const ActionInfo *info = &ACTIONS[row->action];
        see(seen, &seen->moves[topic_of_row(row)], row->chunk);
        if (before != NULL && !before->is_choice && !row->is_choice &&
            row->at - before->at ==
                sequence_note_beats(RULES_2, &(Note){.action = before->action}) * BEAT) {
            see(seen, &seen->pairs[ACTIONS[before->action].cell][info->cell], row->chunk);
        }
    }
}

static void no_chunk_brings_more_than_one_new_thing(void **state) {
    (void)state;
    for (uint32_t seed = 0; seed < 24; seed++) {
        const Lapses lapses =
            lapses_of((const int32_t[]){0, 60, 300, 1000}[seed % 4], ACTION_NONE, 0);
        Agent agent = lapsing_agent(&lapses, key_timing_repeat(500, 30), seed);
        const TrainingPlan plan = {.coach = coach_new(), .chunks = 30, .version = TRAINING_NEWEST};
        Match *match = start(&plan, &agent, seed);
        const Training *training = match->course.self;
        Seen seen = {0};
        while (match->run.status == RUN_GOING) {
            see_track(&seen, &match->track, training->first_row);
            pupil_play(&agent, match, STYLE_COLLECTOR, agent.now_ms + 1000);
        }
        for (int32_t chunk = 0; chunk < plan.chunks; chunk++) {
            assert_between(seen.new_in[chunk], chunk < LESSON_COUNT + LATE_LESSON_COUNT, 1);
        }
        int32_t known = 0;
        for (int32_t drill = 0; drill < DRILL_COUNT; drill++) {
            known += coach_knows_drill(&training->coach, drill);
        }
        assert_int_equal(seen.total, seed % 4 == 0 ? DRILL_COUNT : known);
        finish(match);
    }
}

static void a_weak_move_is_met_at_least_twice_as_often(void **state) {
    (void)state;
    for (int32_t action = ACTION_LEFT; action < ACTION_COUNT; action++) {
        assert_between(weak_move_ratio((Action)action, false, 200, 1), 2, 10);
    }
    assert_between(weak_move_ratio(ACTION_LONG_DUCK, true, 200, 1), 0.5, 1.5);
}

static void an_expert_needs_at_most_half_the_chunks_of_the_baseline(void **state) {
    (void)state;
    for (int32_t style = 0; style < STYLE_COUNT; style++) {
        const int32_t baseline = chunks_to_the_top((PlayStyle)style, true, 1);
        assert_int_equal(baseline, 50);
        assert_between(chunks_to_the_top((PlayStyle)style, false, 1), LESSON_COUNT, baseline / 2.0);
    }
}

static void failing_brings_a_retry_then_an_easier_chunk_then_a_fresh_one(void **state) {
    (void)state;
    static const TrainingNews STEPS[] = {NEWS_RETRY,  NEWS_RETRY,  NEWS_EASIER,
                                         NEWS_EASIER, NEWS_EASIER, NEWS_FRESH};
    const Lapses lapses = lapses_of(1000, ACTION_NONE, 0);
    Agent agent = lapsing_agent(&lapses, key_timing_exact(), 1);
    const TrainingPlan plan = {
        .coach = seasoned_coach(80), .chunks = 2, .version = TRAINING_NEWEST};
    Match *match = start(&plan, &agent, 1);
    const Training *training = match->course.self;
    for (int32_t deaths = 0; deaths < (int32_t)COUNT_OF(STEPS); deaths++) {
        const Exercise before = training->exercise;
        assert_int_equal(training->report_count, 0);
        while (match->run.revivals == deaths) {
            agent_play(&agent, match, agent.now_ms + 50);
        }
        assert_int_equal(training->news, STEPS[deaths]);
        if (STEPS[deaths] == NEWS_RETRY) {
            assert_memory_equal(before.drills, training->exercise.drills, sizeof before.drills);
        } else if (STEPS[deaths] == NEWS_EASIER) {
            assert_true(training->exercise.count < before.count);
            assert_true(match->run.bpm_milli < before.bpm_milli);
            assert_true(exercise_has(&training->exercise, training->hit_topic));
        }
    }
    assert_int_equal(training->report_count, 1);
    assert_true(training->coach.score <= 80 - 15);
    finish(match);
}

static void a_player_who_fails_everything_is_never_stuck(void **state) {
    (void)state;
    const Lapses lapses = lapses_of(1000, ACTION_NONE, 0);
    Agent agent = lapsing_agent(&lapses, key_timing_exact(), 1);
    const TrainingPlan plan = {.coach = coach_new(), .chunks = 50, .version = TRAINING_NEWEST};
    Training after;
    const Run run = pupil_visit(&agent, STYLE_CASUAL, 1, &plan, NULL, &after);
    assert_int_equal(run.status, RUN_WON);
    assert_int_equal(run.score, 0);
    for (int32_t i = 0; i < plan.chunks; i++) {
        assert_between(after.reports[i].outcome.deaths, 1, TRAINING_MOST_DEATHS);
        assert_between(after.reports[i].outcome.time_ms, 1, 45000);
    }
    assert_int_equal(after.coach.score, COACH_LEAST_SCORE);
    assert_true(after.coach.known > LESSON_COUNT);
}

static void every_chunk_can_be_beaten_on_every_keyboard_in_both_feels(void **state) {
    (void)state;
    enum { CASES = EVERY_KEYBOARD * FEEL_COUNT * STYLE_COUNT };
    const Player player = player_perfect();
    for (int32_t i = 0; i < TRAINING_VERSION_COUNT * CASES; i++) {
        Agent agent =
            agent_new(finger_of(&player), nth_keyboard(i % EVERY_KEYBOARD), rng_seeded(1, 0));
        const TrainingPlan plan = {coach_new(), 28, i < CASES,
                                   (Feel)(i / EVERY_KEYBOARD % FEEL_COUNT),
                                   (TrainingId)(i / CASES)};
        const PlayStyle style = (PlayStyle)(i / (EVERY_KEYBOARD * FEEL_COUNT) % STYLE_COUNT);
        Training after;
        const Run run = pupil_visit(&agent, style, (uint32_t)i, &plan, NULL, &after);
        assert_int_equal(run.revivals, 0);
        assert_int_equal(run.physics.feel, plan.feel);
        assert_int_equal(after.coach.known, DRILLS_IN_TURN);
        assert_int_equal(after.coach.score, COACH_MOST_SCORE);
        assert_int_equal(coach_style(&after.coach), style);
    }
}

static void every_easier_chunk_can_be_beaten_too(void **state) {
    (void)state;
    const Lapses lapses = {{0}};
    for (int32_t i = 0; i < EVERY_KEYBOARD * 5 * 8; i++) {
        const int32_t deaths = 1 + i % 5;
        Agent agent = lapsing_agent(&lapses, nth_keyboard(i % EVERY_KEYBOARD), 1);
        const TrainingPlan plan = {seasoned_coach(1 + i * 7 % 100), 1, false,
                                   (Feel)(i % FEEL_COUNT), TRAINING_NEWEST};
        Match *match = start(&plan, &agent, (uint32_t)i);
        while (match->run.revivals < deaths) {
            agent.intent_count = 0;
            agent_play(&agent, match, agent.now_ms + 50);
        }
        agent_play(&agent, match, INT64_MAX);
        assert_int_equal(match->run.revivals, deaths);
        finish(match);
    }
}

static void the_tutorial_takes_under_a_minute(void **state) {
    (void)state;
    const Lapses lapses = {{0}};
    Agent agent = lapsing_agent(&lapses, key_timing_repeat(660, 40), 1);
    const TrainingPlan plan = training_tutorial(LESSON_COUNT);
    Training after;
    assert_between(pupil_visit(&agent, STYLE_CASUAL, 1, &plan, NULL, &after).now_ms, 30000, 59000);
    assert_int_equal(after.coach.known, LESSON_COUNT);
    for (uint64_t seed = 0; seed < 40; seed++) {
        const Lapses many = lapses_of(300 + 100 * (int32_t)(seed % 8), ACTION_NONE, 0);
        agent = lapsing_agent(&many, key_timing_repeat(660, 40), seed);
        assert_between(pupil_visit(&agent, STYLE_CASUAL, 1, &plan, NULL, &after).now_ms, 30000,
                       75000);
    }
}

static void the_baseline_steps_on_finishing_within_three_deaths_and_never_helps(void **state) {
    (void)state;
    const Lapses lapses = lapses_of(200, ACTION_NONE, 0);
    Agent agent = lapsing_agent(&lapses, key_timing_exact(), 1);
    const TrainingPlan plan = {coach_new(), 60, true, FEEL_STANDARD, TRAINING_2};
    Match *match = start(&plan, &agent, 1);
    const Training *training = match->course.self;
    while (match->run.status == RUN_GOING) {
        assert_int_equal(advice_prompt(training, &match->track, &match->run).phase, PROMPT_NONE);
        assert_int_equal(training->exercise.easings, 0);
        agent_play(&agent, match, agent.now_ms + 500);
    }
    int32_t downs = 0;
    int32_t top = 0;
    for (int32_t i = 0; i < plan.chunks; i++) {
        const ChunkReport *report = &training->reports[i];
        const int32_t next = i + 1 < plan.chunks ? report[1].score : training->coach.score;
        assert_int_equal(report->new_drill, NO_NEW_DRILL);
        assert_between(report->outcome.deaths, 0, 4);
        assert_int_equal(next,
                         clamp_i32(report->score + (report->outcome.deaths <= 3 ? 2 : -2), 1, 100));
        downs += next < report->score;
        top = max_i32(top, report->score);
    }
    assert_between(downs, 5, 40);
    assert_int_equal(training->coach.top_score, top);
    finish(match);
}

static void stepping_back_into_a_fallen_floor_breaks_nothing(void **state) {
    (void)state;
    for (int32_t i = 0; i < 80; i++) {
        TrainingPlan plan = {
            .coach = seasoned_coach(10), .chunks = 1 + i % 2, .version = TRAINING_2};
        plan.coach.late_lessons = LATE_LESSON_COUNT - 1;
        const Lapses lapses = {{0}};
        Agent agent = lapsing_agent(&lapses, key_timing_exact(), 1);
        Match *match = start(&plan, &agent, 1);
        const Training *training = match->course.self;
        while (training->report_count == 0) {
            agent_play(&agent, match, agent.now_ms + 20);
        }
        agent_play(&agent, match, agent.now_ms + i / 2 * 40);
        const bool is_left = match->run.floor_back_at[0] > match->run.at;
        agent_press(&agent, match, is_left ? GAME_KEY_LEFT : GAME_KEY_RIGHT, TAP_MS);
        agent_play(&agent, match, agent.now_ms + 60000);
        assert_int_equal(match->run.status, RUN_WON);
        assert_int_equal(match->run.revivals, 1);
        assert_int_equal(training->report_count, plan.chunks);
        finish(match);
    }
}

static void a_speed_runner_comes_back_to_the_faster_tempo(void **state) {
    (void)state;
    const Lapses lapses = {{0}};
    Agent agent = lapsing_agent(&lapses, key_timing_exact(), 1);
    TrainingPlan plan = {.coach = seasoned_coach(50), .chunks = 1};
    plan.coach.hurrying_milli = 900;
    Match *match = start(&plan, &agent, 1);
    assert_int_equal(match->run.bpm_milli, 125000);
    match_input(match, &(Input){.key = GAME_KEY_BOOST, .kind = INPUT_DOWN});
    assert_int_equal(match->run.bpm_milli, 100000);
    finish(match);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_chunk_brings_more_than_one_new_thing),
        cmocka_unit_test(a_weak_move_is_met_at_least_twice_as_often),
        cmocka_unit_test(an_expert_needs_at_most_half_the_chunks_of_the_baseline),
        cmocka_unit_test(failing_brings_a_retry_then_an_easier_chunk_then_a_fresh_one),
        cmocka_unit_test(a_player_who_fails_everything_is_never_stuck),
        cmocka_unit_test(every_chunk_can_be_beaten_on_every_keyboard_in_both_feels),
        cmocka_unit_test(every_easier_chunk_can_be_beaten_too),
        cmocka_unit_test(the_tutorial_takes_under_a_minute),
        cmocka_unit_test(the_baseline_steps_on_finishing_within_three_deaths_and_never_helps),
        cmocka_unit_test(stepping_back_into_a_fallen_floor_breaks_nothing),
        cmocka_unit_test(a_speed_runner_comes_back_to_the_faster_tempo),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
