/* The boards of the modes, whose replays carry a setup that anyone could edit. */
#include "app/mode_numbers.h"
#include "features/rush/rules/pilot.h"
#include "features/rush/rules/rush.h"
#include "features/social/rivals.h"
#include "features/social/store/catalogue.h"
#include "features/training/rules/pupil.h"
#include "support/testing.h"

enum { RUSH_MS = 60000, TRAINING_MS = 600000 };

static Db *db;
static PlayerId player;

static int set_up(void **state) {
    (void)state;
    db = db_open_in_memory();
    player = rivals_add(db, "Player 1");
    return 0;
}

static int tear_down(void **state) {
    (void)state;
    return db_close(db, NULL) ? 0 : 1;
}

static Submission play(Mode mode, const int32_t *setup, size_t setup_count) {
    static Match match;
    const Template level = template_default();
    const ModeStart start = {mode, &level, 0, setup, setup_count};
    const Player model = player_built_in(SKILL_SKILLED);
    Agent agent = agent_new(finger_of(&model), key_timing_exact(), rng_seeded(1, 0));
    Course course;
    Journal journal = {0};
    assert_true(mode_open(&start, &course, NULL));
    match_begin(&match, course, hold_tracker(key_timing_exact(), false), &journal);
    agent_begin(&agent, &match);
    if (mode == MODE_RUSH) {
        rush_pilot_play(&agent, &match, RUSH_MS);
    } else {
        pupil_play(&agent, &match, STYLE_CASUAL, TRAINING_MS);
    }
    const Submission submission = {
        {.player = player, .mode = mode, .ranked = true, .score = match.run.score},
        mode_replay_of(&match, &start)};
    mode_close(mode, &course);
    journal_free(&journal);
    assert_true(submission.result.score > 0);
    return submission;
}

static Submission play_rush(RushSetup setup) {
    int32_t values[RUSH_SETUP_COUNT];
    setup.version = RUSH_NEWEST;
    rush_setup_write(&setup, values);
    return play(MODE_RUSH, values, RUSH_SETUP_COUNT);
}

static Submission play_training(TrainingPlan plan) {
    int32_t values[TRAINING_MOST_SETUP];
    return play(MODE_TRAINING, values, training_setup(&plan, values));
}

static int64_t score_on(Board board) {
    Standing standing = {0};
    boards_standing(db, &board, player, &standing);
    return standing.score;
}

static void rush_has_a_board_for_its_ranked_runs(void **state) {
    (void)state;
    rivals_submit(db, play_rush((RushSetup){.is_untimed = true}));
    assert_int_equal(boards_of(db, MODE_RUSH, NULL).players, 0);
    const int64_t score = rivals_submit(db, play_rush((RushSetup){0}));
    assert_int_equal(score_on(boards_of(db, MODE_RUSH, NULL)), score);
    assert_between(score_on(boards_overall(db)), 1, BOARD_MOST_POINTS);
}

static void the_coachs_notes_cannot_pass_an_easy_track_off_as_a_hard_one(void **state) {
    (void)state;
    Coach low = coach_new();
    coach_skip_lessons(&low);
    Coach high = low;
    high.score = COACH_MOST_SCORE;
    const TrainingPlan hard = training_visit(TRAINING_NEWEST, &high);

    Submission forged = play_training(training_visit(TRAINING_NEWEST, &low));
    const int64_t easy_score = forged.result.score;
    training_setup(&hard, forged.replay.setup);
    rivals_submit(db, forged);
    TrainingPlan longer = training_visit(TRAINING_NEWEST, &low);
    longer.chunks++;
    rivals_submit(db, play_training(longer));
    assert_int_equal(boards_of(db, MODE_TRAINING, NULL).players, 0);

    /* Notes that were never earned do count, for someone who really plays their track. */
    const int64_t score = rivals_submit(db, play_training(hard));
    assert_true(score > easy_score && score > BOARD_MOST_POINTS);
    assert_int_equal(score_on(boards_of(db, MODE_TRAINING, NULL)), score);
    assert_int_equal(score_on(boards_overall(db)), BOARD_MOST_POINTS);
}

static void an_earlier_version_keeps_its_board_and_counts_once_in_overall(void **state) {
    (void)state;
    const Coach coach = coach_new();
    const TrainingPlan plan = training_visit(TRAINING_NEWEST, &coach);
    Submission imported = play_training(training_visit(TRAINING_1, &coach));
    imported.result.imported = true;
    const int64_t old_score = rivals_submit(db, imported);
    const Board old = boards_of_version(db, MODE_TRAINING, 1);
    assert_true(board_is_superseded(&old));
    char name[TEMPLATE_NAME_BYTES];
    catalogue_short_name(&old, 0, name);
    assert_string_equal(name, "Training, version 1");

    rivals_submit(db, play_training(training_visit(TRAINING_1, &coach)));
    assert_int_equal(boards_of(db, MODE_TRAINING, NULL).players, 0);
    const int64_t new_score = rivals_submit(db, play_training(plan));
    const Board newest = boards_of(db, MODE_TRAINING, NULL);
    assert_false(board_is_superseded(&newest));
    assert_int_equal(score_on(newest), new_score);
    assert_int_equal(score_on(old), old_score);
    assert_int_equal(score_on(boards_overall(db)),
                     board_points(&old, old_score > new_score ? old_score : new_score));
}

#define CASE(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

int main(void) {
    const struct CMUnitTest tests[] = {
        CASE(an_earlier_version_keeps_its_board_and_counts_once_in_overall),
        CASE(rush_has_a_board_for_its_ranked_runs),
        CASE(the_coachs_notes_cannot_pass_an_easy_track_off_as_a_hard_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
