#include "support/testing.h"

#include "app/mode_numbers.h"
#include "app/mode_support.h"
#include "features/demo/ledger.h"
#include "features/endless/rules/endless.h"
#include "features/rush/rules/pilot.h"
#include "features/rush/rules/rush.h"
#include "features/training/rules/pupil.h"

enum { RUNS = 60, TURN_MS = 50000 };

static void play_turn(Mode mode, uint32_t seed, Agent *agent, Journal *journal) {
    static Match match;
    Rush rush = {.setup = {.seed = seed, .version = RUSH_NEWEST}};
    const Coach coach = seasoned_coach(25);
    const TrainingPlan plan = training_visit(TRAINING_NEWEST, &coach);
    Course course = mode == MODE_RUSH ? rush_course(&rush)
                    : mode == MODE_ENDLESS
                        ? endless_course(&(EndlessPlan){.version = ENDLESS_NEWEST, .seed = seed})
                        : training_course(seed, &plan);
    match_begin(&match, course, hold_tracker(key_timing_exact(), false), journal);
    agent_begin(agent, &match);
    if (mode == MODE_RUSH) {
        rush_pilot_play(agent, &match, TURN_MS);
        return;
    }
    if (mode == MODE_ENDLESS) {
        agent_play(agent, &match, TURN_MS);
    } else {
        pupil_play(agent, &match, STYLE_COLLECTOR, TURN_MS);
    }
    mode_close(mode, &course);
}

static Count count_hits(Mode mode, Player player) {
    Evaluator *evaluator = evaluator_new(&player, key_timing_exact());
    Ledger ledger = {0};
    Journal journal = {0};
    for (uint32_t seed = 0; seed < RUNS; seed++) {
        Agent agent = agent_new(finger_of(&player), key_timing_exact(), rng_seeded(seed, 1));
        play_turn(mode, seed, &agent, &journal);
        const size_t counted = ledger_add_obstacles(&ledger, mode, evaluator, &journal, 0);
        const int64_t trials = ledger.counts[mode].trials;
        ledger_add_obstacles(&ledger, mode, evaluator, &journal, counted);
        assert_int_equal(ledger.counts[mode].trials, trials);
    }
    journal_free(&journal);
    evaluator_free(evaluator);
    return ledger.counts[mode];
}

static void hits_in_every_mode_come_near_the_prediction(void **state) {
    (void)state;
    for (Mode mode = MODE_ENDLESS; mode < MODE_COUNT; mode++) {
        const Count average = count_hits(mode, player_thesis(SKILL_AVERAGE));
        assert_true(average.actual > 100);
        assert_near(average.predicted / (double)average.actual, 1, 0.15);
        const Count perfect = count_hits(mode, player_perfect());
        assert_int_equal(perfect.actual, 0);
        assert_near(perfect.predicted, 0, 0.05);
    }
}

static void a_count_is_put_in_words_once_there_is_one(void **state) {
    (void)state;
    Ledger ledger = {0};
    char text[64];
    ledger_add_attempt(&ledger, true, 0.75);
    ledger_add_attempt(&ledger, false, 0.45);
    ledger_write(&ledger, MODE_LEVEL, text, sizeof text);
    assert_string_equal(text, "Won 1 of 2, expected about 1");
    ledger_write(&ledger, MODE_RUSH, text, sizeof text);
    assert_string_equal(text, "");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(hits_in_every_mode_come_near_the_prediction),
        cmocka_unit_test(a_count_is_put_in_words_once_there_is_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
