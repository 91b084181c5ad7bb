/* Grades and coins, on the database that the first release stored. */
#include "adapt/rerun.h"
#include "features/rewards/outfit.h"
#include "features/rewards/rewards.h"
#include "store/replay_file.h"
#include "support/scratch.h"
#include "support/testing.h"

static App open_released_profile(void) {
    const ScratchPath home = scratch_folder();
    Buffer bytes = {0};
    assert_true(file_read(scratch_source("tests/release/files/data/tempolane.db").text,
                          JSON_MAX_BYTES, &bytes, NULL));
    assert_true(file_save(scratch_join(&home, DB_FILE_NAME).text, bytes.data, bytes.length, NULL));
    buffer_free(&bytes);
    const App app = {.profile = profile_find(db_open(home.text, DB_WRITE), NULL, NULL)};
    assert_non_null(app.profile);
    return app;
}

static void close_profile(App *app) {
    Db *db = app->profile->db;
    profile_free(app->profile);
    assert_true(db_close(db, NULL));
}

static Replay best_win(const App *app) {
    Buffer text = {0};
    Replay replay;
    const int64_t id = db_query_int(app->profile->db,
                                    "SELECT id FROM results WHERE player_id = ? AND won AND ranked "
                                    "AND mode = 'level' ORDER BY score DESC, id",
                                    DB_ARGS(db_int(app->profile->account.id)), 0);
    assert_true(results_load_replay(app->profile->db, id, &text));
    assert_true(replay_file_parse(text.data, text.length, "best", &replay, NULL));
    buffer_free(&text);
    return replay;
}

static void an_old_win_has_its_grade_and_a_worse_one_does_not_lower_it(void **state) {
    (void)state;
    App app = open_released_profile();
    Replay replay = best_win(&app);
    Run run;
    assert_true(rerun_replay(&replay, &run, NULL, NULL));
    const Grade earned = grade_of_run(&run, true);
    assert_true(earned.stars >= 2);
    assert_int_equal(rewards_best_grade(&app, &replay.level).accuracy_milli, earned.accuracy_milli);

    run.timing_points = 0;
    rewards_note_attempt(&app, &(Attempt){.replay = &replay, .run = &run});
    assert_int_equal(rewards_best_grade(&app, &replay.level).stars, earned.stars);

    replay.level.bpm_milli++;
    rewards_note_attempt(&app, &(Attempt){.replay = &replay, .run = &run, .is_unranked = true});
    assert_int_equal(rewards_best_grade(&app, &replay.level).stars, 0);
    rewards_note_attempt(&app, &(Attempt){.replay = &replay, .run = &run});
    assert_int_equal(rewards_best_grade(&app, &replay.level).stars, 1);
    replay_free(&replay);
    close_profile(&app);
}

static void old_coins_buy_an_item_once(void **state) {
    (void)state;
    App app = open_released_profile();
    Db *db = app.profile->db;
    const PlayerId player = app.profile->account.id;
    const int32_t dust = RUNNER_STYLE_COUNT + TRAIL_DUST;
    const int64_t coins = db_query_int(db, "SELECT sum(coins) FROM results WHERE player_id = ?",
                                       DB_ARGS(db_int(player)), 0);
    assert_between(coins, item_price(dust), item_price(RUNNER_WIZARD) - 1);
    assert_int_equal(rewards_coins(&app), coins);

    Error error;
    assert_false(outfit_choose(db, player, RUNNER_WIZARD, &error));
    assert_contains(error.message, "more coins");
    assert_true(outfit_choose(db, player, dust, NULL));
    assert_true(outfit_choose(db, player, RUNNER_STYLE_COUNT + TRAIL_NONE, NULL));
    assert_int_equal(outfit_load(db, player).trail, TRAIL_NONE);
    assert_true(outfit_choose(db, player, dust, NULL));
    assert_int_equal(rewards_coins(&app), coins - item_price(dust));
    rewards_put_on_outfit(&app);
    assert_int_equal(app.preferences.trail, TRAIL_DUST);
    assert_int_equal(app.preferences.runner, RUNNER_CLASSIC);
    close_profile(&app);
}

static void an_item_is_announced_only_by_the_coins_that_reach_its_price(void **state) {
    (void)state;
    App app = open_released_profile();
    Outfit outfit = outfit_load(app.profile->db, app.profile->account.id);
    const int32_t item = outfit_dearest_affordable(&outfit);
    const int32_t spare = (int32_t)outfit.coins - item_price(item);
    char name[48];
    assert_false(rewards_name_newly_affordable(&app, spare, name, sizeof name));
    assert_true(rewards_name_newly_affordable(&app, spare + 1, name, sizeof name));
    assert_contains(name, item_name(item));

    outfit.coins = item_price(RUNNER_ROBOT);
    assert_int_equal(outfit_dearest_affordable(&outfit), RUNNER_ROBOT);
    outfit.is_owned[RUNNER_ROBOT] = true;
    assert_int_equal(outfit_dearest_affordable(&outfit), RUNNER_STYLE_COUNT + TRAIL_SPARKS);
    outfit.coins = 0;
    assert_int_equal(outfit_dearest_affordable(&outfit), -1);
    close_profile(&app);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_old_win_has_its_grade_and_a_worse_one_does_not_lower_it),
        cmocka_unit_test(old_coins_buy_an_item_once),
        cmocka_unit_test(an_item_is_announced_only_by_the_coins_that_reach_its_price),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
