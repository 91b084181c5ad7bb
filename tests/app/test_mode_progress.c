#include "base/memory.h"
#include "features/profile/store/mode_progress.h"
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
        mode_progress_save_coach(db, player, &coach);
        mode_progress_save_endless(db, player, &progress);
        Coach loaded;
        EndlessProgress endless;
        assert_true(mode_progress_load_coach(db, player, &loaded, NULL));
        assert_true(mode_progress_load_endless(db, player, &endless, NULL));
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
        assert_false(mode_progress_load_endless(db, account.id, &progress, &error));
        assert_contains(error.message, "endless is damaged");
        assert_int_equal(progress.runs, 0);
    }
    Coach coach = coach_new();
    coach.known = DRILL_COUNT + 1;
    mode_progress_save_coach(db, account.id, &coach);
    assert_false(mode_progress_load_coach(db, account.id, &coach, NULL));
    assert_int_equal(coach.known, 0);
}

static void a_later_release_keeps_its_progress(void **state) {
    (void)state;
    state_save(db, account.id, "training", 2, "something new");
    Coach coach;
    Error error;
    assert_false(mode_progress_load_coach(db, account.id, &coach, &error));
    assert_contains(error.message, "later release");
    mode_progress_save_coach(db, account.id, &coach);
    Buffer text = {0};
    assert_int_equal(state_load(db, account.id, "training", &text), 2);
    assert_string_equal(buffer_text(&text), "something new");
    buffer_free(&text);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(progress_comes_back_to_its_own_player, open_db, close_db),
        cmocka_unit_test_setup_teardown(damaged_progress_is_told_and_starts_afresh, open_db,
                                        close_db),
        cmocka_unit_test_setup_teardown(a_later_release_keeps_its_progress, open_db, close_db),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
