#include "app/mode_numbers.h"
#include "base/memory.h"
#include "features/profile/store/mode_progress.h"
#include "features/rush/rush.h"
#include "features/rush/screen/progress.h"
#include "support/testing.h"

static Db *db;
static Account account;

static int open_db(void **state) {
    (void)state;
    db = db_open_in_memory();
    return players_add(db, "runner", NULL, &account, NULL) ? 0 : -1;
}

static int close_db(void **state) {
    (void)state;
    return db_close(db, NULL) ? 0 : -1;
}

static void progress_comes_back_to_its_own_player(void **state) {
    (void)state;
    Coach coach = coach_new();
    coach.score = 42;
    coach.hurrying_milli = 800;
    coach_note_move(&coach, ACTION_LONG_DUCK, false);
    const EndlessProgress progress = {3, INT64_C(5000000000), 250};
    for (int32_t turn = 0; turn < 2; turn++) {
        const PlayerId player = turn == 0 ? account.id : PLAYER_GUEST;
        training_coach_save(db, player, &coach);
        endless_progress_save(db, player, &progress);
        Coach loaded;
        EndlessProgress endless;
        assert_true(training_coach_load(db, player, &loaded, NULL));
        assert_true(endless_progress_load(db, player, &endless, NULL));
        const Coach fresh = coach_new();
        assert_memory_equal(&loaded, turn == 0 ? &coach : &fresh, sizeof coach);
        assert_int_equal(endless.best_score, turn == 0 ? progress.best_score : 0);
    }
}

static void damaged_progress_is_told_and_starts_afresh(void **state) {
    (void)state;
    static const char *const TEXTS[] = {"",       "1 2",   "1 2 3 4",
                                        "1 -2 3", "1 2 x", "1 99999999999999999999 3"};
    for (size_t i = 0; i < COUNT_OF(TEXTS); i++) {
        state_save(db, account.id, "endless", 1, TEXTS[i]);
        EndlessProgress progress;
        Error error;
        assert_false(endless_progress_load(db, account.id, &progress, &error));
        assert_contains(error.message, "endless is damaged");
        assert_int_equal(progress.runs, 0);
    }
    Coach coach = coach_new();
    state_save(db, account.id, "training", 2, "{\"score\": 9, \"known\": 19}");
    assert_false(training_coach_load(db, account.id, &coach, NULL));
    assert_int_equal(coach.known, 0);
}

static void unnamed_progress_is_read_and_then_saved_by_name(void **state) {
    (void)state;
    Buffer text = {0};
    buffer_append(&text, "42 7");
    for (int32_t i = 2; i < 78; i++) {
        buffer_printf(&text, " %d", (int)i);
    }
    state_save(db, account.id, "training", 1, buffer_text(&text));
    Coach old;
    assert_true(training_coach_load(db, account.id, &old, NULL));
    assert_int_equal(old.score, 42);
    assert_int_equal(old.moves[ACTION_LEFT].passes, 6);
    assert_int_equal(old.moves[ACTION_LONG_DUCK].recent_deaths[4], 77);

    training_coach_save(db, account.id, &old);
    assert_int_equal(state_load(db, account.id, "training", &text), 2);
    assert_contains(buffer_text(&text), "\"left.passes\": 6");
    Coach migrated;
    assert_true(training_coach_load(db, account.id, &migrated, NULL));
    assert_memory_equal(&migrated, &old, sizeof old);
    buffer_free(&text);
}

static void named_progress_may_have_more_fields_or_fewer(void **state) {
    (void)state;
    state_save(db, account.id, "endless", 2, "{\"medals\": 5, \"best_score\": 900}");
    EndlessProgress progress;
    assert_true(endless_progress_load(db, account.id, &progress, NULL));
    assert_int_equal(progress.best_score, 900);
    assert_int_equal(progress.runs, 0);
}

static void a_later_release_keeps_its_progress(void **state) {
    (void)state;
    state_save(db, account.id, "training", 3, "something new");
    Coach coach;
    Error error;
    assert_false(training_coach_load(db, account.id, &coach, &error));
    assert_contains(error.message, "later release");
    training_coach_save(db, account.id, &coach);
    Buffer text = {0};
    assert_int_equal(state_load(db, account.id, "training", &text), 3);
    assert_string_equal(buffer_text(&text), "something new");
    buffer_free(&text);
}

static void two_games_of_one_player_add_up_and_keep_the_best(void **state) {
    (void)state;
    endless_progress_save(db, account.id, &(EndlessProgress){1, 900, 40});
    endless_progress_save(db, account.id, &(EndlessProgress){1, 300, 70});
    EndlessProgress endless;
    assert_true(endless_progress_load(db, account.id, &endless, NULL));
    assert_memory_equal(&endless, &((EndlessProgress){2, 900, 70}), sizeof endless);

    const RushProgress first = {
        {[PROGRESS_BEST_SCORE] = 900, [PROGRESS_BANKS] = 3, [PROGRESS_UNTIMED] = 1}};
    RushProgress rush = {{[PROGRESS_BEST_SCORE] = 300, [PROGRESS_BANKS] = 2}};
    mode_progress_save(db, account.id, &RUSH_MODE, first.figures);
    mode_progress_save(db, account.id, &RUSH_MODE, rush.figures);
    assert_true(mode_progress_load(db, account.id, &RUSH_MODE, rush.figures, NULL));
    assert_int_equal(rush.figures[PROGRESS_BEST_SCORE], 900);
    assert_int_equal(rush.figures[PROGRESS_BANKS], 5);
    assert_int_equal(rush.figures[PROGRESS_UNTIMED], 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(progress_comes_back_to_its_own_player, open_db, close_db),
        cmocka_unit_test_setup_teardown(damaged_progress_is_told_and_starts_afresh, open_db,
                                        close_db),
        cmocka_unit_test_setup_teardown(unnamed_progress_is_read_and_then_saved_by_name, open_db,
                                        close_db),
        cmocka_unit_test_setup_teardown(named_progress_may_have_more_fields_or_fewer, open_db,
                                        close_db),
        cmocka_unit_test_setup_teardown(a_later_release_keeps_its_progress, open_db, close_db),
        cmocka_unit_test_setup_teardown(two_games_of_one_player_add_up_and_keep_the_best, open_db,
                                        close_db),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
