#include <math.h>
#include <stdlib.h>

#include "app/mode_numbers.h"
#include "app/mode_support.h"
#include "base/memory.h"
#include "features/endless/rules/endless.h"
#include "support/testing.h"

typedef struct {
    Template level;
    int32_t setup[ENDLESS_MOST_SETUP];
    ModeStart start;
} Sample;

static void make_version(Sample *sample, Mode mode, int32_t version) {
    *sample = (Sample){0};
    sample->level = template_default();
    sample->level.seed = 7;
    sample->start = (ModeStart){mode, &sample->level, 0, sample->setup, 0};
    if (mode == MODE_ENDLESS) {
        sample->start.setup_count =
            plan_write(&(EndlessPlan){.version = (EndlessId)(version - 1)}, sample->setup);
    } else if (mode == MODE_TRAINING) {
        const Coach coach = seasoned_coach(40);
        const TrainingPlan plan = training_visit((TrainingId)(version - 1), &coach);
        sample->start.setup_count = training_setup(&plan, sample->setup);
    }
}

static void make_sample(Sample *sample, Mode mode) {
    make_version(sample, mode, mode < MODE_COUNT ? MODES[mode]->version_count : 1);
}

static void assert_refused(const ModeStart *start, const char *words) {
    Course course;
    Error error;
    assert_false(mode_open(start, &course, &error));
    assert_contains(error.message, words);
    mode_close(start->mode, &course);
}

static void a_bad_start_is_refused_with_its_cause(void **state) {
    (void)state;
    Sample sample;
    make_sample(&sample, MODE_COUNT);
    assert_refused(&sample.start, "no mode");
    make_sample(&sample, MODE_LEVEL);
    sample.start.first_chunk = -1;
    assert_refused(&sample.start, "first chunk");
    for (Mode mode = MODE_ENDLESS; mode <= MODE_TRAINING; mode++) {
        make_sample(&sample, mode);
        sample.start.first_chunk = 1;
        assert_refused(&sample.start, "later chunk");
        make_sample(&sample, mode);
        sample.setup[0] = MODES[mode]->version_count + 1;
        assert_refused(&sample.start, "plays only version");
        sample.start.setup_count = 0;
        assert_refused(&sample.start, "plays only version");
        make_sample(&sample, mode);
        sample.start.setup_count = 2;
        assert_refused(&sample.start, "numbers");
    }
}

/* Whatever opens must also play without a fault, which is for the sanitizers to see. */
static void extreme_setups_are_refused_or_play(void **state) {
    (void)state;
    static const int32_t VALUES[] = {INT32_MIN, -1, 0, 1, 18, 100, 1000, 1000000000, INT32_MAX};
    Match *match = memory_new(1, sizeof *match);
    int32_t opened = 0;
    for (size_t i = 1; i < TRAINING_MOST_SETUP * COUNT_OF(VALUES); i++) {
        Sample sample;
        make_sample(&sample, MODE_TRAINING);
        const int32_t value = sample.setup[i / COUNT_OF(VALUES)] = VALUES[i % COUNT_OF(VALUES)];
        Course course;
        if (mode_open(&sample.start, &course, NULL)) {
            assert_between(value, 0, 1000000000);
            match_begin(match, course, hold_tracker(key_timing_exact(), false), NULL);
            match_advance(match, 60000);
            assert_true(match->run.revivals > 0);
            mode_close(MODE_TRAINING, &course);
            opened++;
        }
    }
    assert_true(opened > TRAINING_MOST_SETUP);
    free(match);
}

static void modes_share_no_name_key_or_counter(void **state) {
    (void)state;
    for (Mode mode = MODE_LEVEL + 1; mode < MODE_COUNT; mode++) {
        const ModeAchievement *own = MODES[mode]->achievement;
        if (own != NULL) {
            assert_between(own->counter, MODE_FIRST_COUNTER, MODE_LAST_COUNTER);
        }
        for (Mode other = MODE_LEVEL + 1; other < mode; other++) {
            const ModeAchievement *theirs = MODES[other]->achievement;
            assert_string_not_equal(MODES[mode]->name, MODES[other]->name);
            assert_string_not_equal(MODES[mode]->screens->menu_key,
                                    MODES[other]->screens->menu_key);
            assert_true(own == NULL || theirs == NULL || own->counter != theirs->counter);
        }
    }
}

static void only_the_reference_track_of_endless_is_ranked(void **state) {
    (void)state;
    Sample sample;
    make_sample(&sample, MODE_ENDLESS);
    assert_true(mode_is_ranked(&sample.start));
    EndlessPlan plan = {.version = ENDLESS_NEWEST, .first = ENDLESS_LAST_START};
    sample.start.setup_count = plan_write(&plan, sample.setup);
    assert_true(mode_is_ranked(&sample.start));
    plan.own_count = 1;
    sample.start.setup_count = plan_write(&plan, sample.setup);
    assert_false(mode_is_ranked(&sample.start));
    plan = (EndlessPlan){.version = ENDLESS_NEWEST, .is_personal = true};
    sample.start.setup_count = plan_write(&plan, sample.setup);
    assert_false(mode_is_ranked(&sample.start));
    sample.setup[5] = HAZARD_MOST + 1;
    assert_refused(&sample.start, "number 6");
}

static void only_an_ordinary_visit_of_training_is_ranked(void **state) {
    (void)state;
    Sample sample;
    make_sample(&sample, MODE_TRAINING);
    assert_true(mode_is_ranked(&sample.start));
    const Coach coach = seasoned_coach(50);
    const TrainingPlan others[] = {
        training_tutorial(LESSON_COUNT),
        {coach, TRAINING_VISIT_CHUNKS + 1, false, FEEL_STANDARD, TRAINING_NEWEST},
        {coach, TRAINING_VISIT_CHUNKS, true, FEEL_STANDARD, TRAINING_NEWEST},
        {coach, TRAINING_VISIT_CHUNKS, false, FEEL_HEAVY, TRAINING_NEWEST},
    };
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        training_setup(&others[i], sample.setup);
        assert_false(mode_is_ranked(&sample.start));
    }
}

static Replay record(const ModeStart *start, Match *match) {
    const Lapses lapses = lapses_of(25, ACTION_NONE, 0);
    Agent agent = lapsing_agent(&lapses, key_timing_repeat(500, 30), 3);
    Journal journal = {0};
    Course course;
    assert_true(mode_open(start, &course, NULL));
    match_begin(match, course, hold_tracker(agent.keyboard.timing, false), &journal);
    agent_begin(&agent, match);
    if (start->mode == MODE_TRAINING) {
        pupil_play(&agent, match, STYLE_SPEED_RUNNER, INT64_MAX);
    } else {
        agent_play(&agent, match, INT64_MAX);
    }
    const Replay replay = mode_replay_of(match, start);
    mode_close(start->mode, &course);
    journal_free(&journal);
    return replay;
}

static void a_replay_gives_the_same_run_at_any_frame_rate_and_again(void **state) {
    (void)state;
    Match *match = memory_new(1, sizeof *match);
    for (Mode mode = MODE_LEVEL; mode <= MODE_TRAINING; mode++) {
        Sample sample;
        make_sample(&sample, mode);
        Replay replay = record(&sample.start, match);
        assert_true(mode == MODE_LEVEL || match->run.revivals > 1);
        const ModeStart start = mode_start_of(&replay);
        Course course;
        assert_true(mode_open(&start, &course, NULL));
        for (int64_t frame_ms = 7; frame_ms < 100000; frame_ms *= 97) {
            match_begin(match, course, hold_tracker(replay.timing, false), NULL);
            size_t next = 0;
            for (int64_t now_ms = 0; replay_play(&replay, match, &next, now_ms);) {
                now_ms += frame_ms;
            }
            assert_true(replay_matches(&replay, match));
        }
        mode_close(mode, &course);
        replay_free(&replay);
    }
    free(match);
}

/* Taps lanes and the faster tempo by the clock, so that nothing but integers decides the run. */
static uint32_t fingerprint(const ModeStart *start) {
    Match *match = memory_new(1, sizeof *match);
    Course course;
    assert_true(mode_open(start, &course, NULL));
    match_begin(match, course, hold_tracker(key_timing_exact(), false), NULL);
    uint64_t hash = 0;
    Rng rng = rng_seeded(1, 1);
    for (int64_t now_ms = 0; now_ms < 600000; now_ms += 400) {
        if (start->mode == MODE_ENDLESS) {
            ((Endless *)course.self)->shields = 1;
        }
        match_input(
            match, &(Input){now_ms, (GameKey)rng_below(&rng, GAME_KEY_FIRE), INPUT_TAP, 300, 0, 0});
        const Row *row = track_row(&match->track, match->track.row_count - 1);
        hash = rng_hash(hash + match_check_value(match) + (uint64_t)row->at + row->action +
                        row->cells[0]);
    }
    mode_close(start->mode, &course);
    free(match);
    return (uint32_t)hash;
}

/* If this fails, stored replays have stopped working: the change needs a new version. */
static void each_version_still_lays_the_same_track(void **state) {
    (void)state;
    Sample sample;
    make_version(&sample, MODE_ENDLESS, 1);
    const uint32_t endless = fingerprint(&sample.start);
    make_version(&sample, MODE_TRAINING, 1);
    const uint32_t training = fingerprint(&sample.start);
    assert_int_equal(endless, 0x33fe64e4);
    assert_int_equal(training, 0x2af92d0);
    make_version(&sample, MODE_TRAINING, 2);
    assert_int_equal(fingerprint(&sample.start), 0x8017090d);
    make_version(&sample, MODE_ENDLESS, 2);
    assert_int_equal(fingerprint(&sample.start), 0x929047da);
}

static void assert_close_to_the_evaluator(RulesId rules, Player player) {
    Evaluator *evaluator = evaluator_new(&player, key_timing_repeat(500, 30));
    const HazardTable table = hazard_measure(evaluator, rules);
    for (int32_t tempo = 0; tempo < HAZARD_TEMPOS; tempo++) {
        const Hazards *frozen = &HAZARD_REFERENCES[rules].at[tempo];
        for (int32_t action = ACTION_LEFT; action < ACTION_COUNT; action++) {
            assert_near(table.at[tempo].alone[action], frozen->alone[action],
                        0.15 * frozen->alone[action]);
        }
        assert_near(table.at[tempo].crowded, frozen->crowded, fmax(2, 0.15 * frozen->crowded));
    }
    evaluator_free(evaluator);
}

static void the_frozen_table_is_close_to_the_evaluator(void **state) {
    (void)state;
    assert_close_to_the_evaluator(RULES_1, player_thesis(SKILL_AVERAGE));
    assert_close_to_the_evaluator(RULES_2, player_built_in(SKILL_AVERAGE));
}

static void a_personal_table_keeps_its_shape_at_the_reference_level(void **state) {
    (void)state;
    HazardTable table = {0};
    for (int32_t tempo = 0; tempo < HAZARD_TEMPOS; tempo++) {
        table.at[tempo].alone[ACTION_SHORT_DUCK] = HAZARD_MOST;
        table.at[tempo].crowded = HAZARD_MOST;
    }
    hazard_match_reference(&table, RULES_1);
    assert_true(table.at[2].alone[ACTION_SHORT_DUCK] > 10 * table.at[2].alone[ACTION_LONG_JUMP]);
    assert_between(table.at[2].alone[ACTION_SHORT_DUCK], 1400, 1530);
    Sample sample;
    make_sample(&sample, MODE_ENDLESS);
    sample.start.setup_count =
        plan_write(&(EndlessPlan){.is_personal = true, .table = table}, sample.setup);
    Course course;
    assert_true(mode_open(&sample.start, &course, NULL));
    assert_memory_equal(&((const Endless *)course.self)->plan.table, &table, sizeof table);
    mode_close(MODE_ENDLESS, &course);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_bad_start_is_refused_with_its_cause),
        cmocka_unit_test(extreme_setups_are_refused_or_play),
        cmocka_unit_test(modes_share_no_name_key_or_counter),
        cmocka_unit_test(only_the_reference_track_of_endless_is_ranked),
        cmocka_unit_test(only_an_ordinary_visit_of_training_is_ranked),
        cmocka_unit_test(a_replay_gives_the_same_run_at_any_frame_rate_and_again),
        cmocka_unit_test(each_version_still_lays_the_same_track),
        cmocka_unit_test(the_frozen_table_is_close_to_the_evaluator),
        cmocka_unit_test(a_personal_table_keeps_its_shape_at_the_reference_level),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
