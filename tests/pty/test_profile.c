/* The adaptive loop, profiles and settings, in the real program. */
#include <signal.h>
#include <sqlite3.h>
#include <stdlib.h>
#include <string.h>

#include "pty/press.h"
#include "pty/pty.h"
#include "store/played.h"
#include "support/outcome.h"
#include "support/testing.h"

/* Won, and lost, by doing nothing for a second or two. */
static const char STROLL[] =
    "{\"name\": \"Stroll\", \"bpm\": 200, \"chunks\": [{\"notes\": [\"none\"]}]}";
static const char HURDLE[] =
    "{\"name\": \"Hurdle\", \"bpm\": 200, \"chunks\": [{\"notes\": [\"short-jump\"]}]}";

/* A player who knows the game, with that as their next level. */
static ScratchPath home_with_next(const char *json) {
    const ScratchPath home = scratch_folder();
    Db *db = db_open(scratch_join(&home, "data").text, DB_WRITE);
    Profile *profile = profile_claim(db, "First", NULL);
    Template level = played_level(json);
    profile_set_taught(profile);
    profile_save_keyboard(profile, (SavedKeyboard){.repeat = key_timing_repeat(250, 33)});
    profile_add_adaptive_level(profile, &level, 0.5, true);
    template_free(&level);
    profile_free(profile);
    assert_true(db_close(db, NULL));
    return home;
}

static Pty *start(const ScratchPath *home, const char *const *args, const char *first_words) {
    Pty *pty = pty_start((PtyOptions){.command = {.args = args, .home = home->text}});
    pty_expect(pty, first_words);
    return pty;
}

static void press(Pty *pty, const char *key, const char *then_shows) {
    pty_key(pty, key);
    pty_expect(pty, then_shows);
}

static void assert_profile_has(const ScratchPath *home, const char *part) {
    outcome_expect(home, ARGS("profile", "--json"), 0, part);
}

static void a_win_is_rated_and_leads_to_a_new_level(void **state) {
    (void)state;
    const ScratchPath home = home_with_next(STROLL);
    Pty *pty = start(&home, ARGS("play"), "Stroll");
    press(pty, "Enter", "R again");
    press(pty, "Enter", "How hard was it?");
    press(pty, "-", "It was dull.");
    press(pty, "1", "Level 2");
    pty_expect(pty, "aiming higher");
    Db *db = db_open(scratch_join(&home, "data").text, DB_READ);
    Profile *profile = profile_find(db, NULL, NULL);
    assert_int_equal(profile->adaptive_level.number, 2);
    pty_expect(pty, profile->adaptive_level.level.name);
    press_to_leave(pty, "Ctrl-C");
    assert_profile_has(&home, "\"outcome\": \"won\", \"difficulty_rating\": 1, \"fun_rating\": 1");

    pty = start(&home, ARGS("play"), profile->adaptive_level.level.name);
    press(pty, "e", "Template");
    pty_expect(pty, profile->adaptive_level.level.name);
    pty_free(pty);
    profile_free(profile);
    db_close(db, NULL);
}

static void a_level_stays_until_it_is_given_up(void **state) {
    (void)state;
    const ScratchPath home = home_with_next(HURDLE);
    Pty *pty = start(&home, ARGS("play", "next", "--once"), "Hurdle");
    pty_key(pty, "Enter");
    pty_key(pty, "Down");
    assert_int_equal(pty_wait_exit(pty), 0);
    pty_free(pty);
    assert_profile_has(&home, "\"records\": 1,\n");

    pty = start(&home, ARGS("play"), "Try 2");
    press(pty, "Enter", "Score");
    press(pty, "p", "Give up");
    press(pty, "g", "Not this time");
    press(pty, "Enter", "How hard was it?");
    press(pty, "Enter", "Level 2");
    pty_signal(pty, SIGKILL);
    pty_free(pty);
    assert_profile_has(&home, "\"outcome\": \"given-up\", \"difficulty_rating\": null");
}

static void a_win_outlives_a_kill_before_the_rating(void **state) {
    (void)state;
    const ScratchPath home = home_with_next(STROLL);
    Pty *pty = start(&home, ARGS("play"), "Stroll");
    press(pty, "Enter", "R again");
    pty_signal(pty, SIGKILL);
    pty_free(pty);
    assert_profile_has(&home, "\"wins\": 1");
    outcome_expect(&home, ARGS("inspect", "next", "--json"), 0, "\"input\": \"repeat:250,33\"");
    assert_profile_has(&home, "\"number\": 2");
}

static void play_goes_on_under_a_lock_and_is_saved_after(void **state) {
    (void)state;
    const ScratchPath home = home_with_next(STROLL);
    sqlite3 *other;
    sqlite3_open(scratch_join(&home, "data/" DB_FILE_NAME).text, &other);
    assert_int_equal(sqlite3_exec(other, "BEGIN IMMEDIATE", NULL, NULL, NULL), SQLITE_OK);
    Pty *pty = start(&home, ARGS("play"), "Stroll");
    press(pty, "Enter", "locked by another program");
    press_at(pty, "Accuracy", "Enter");
    press_at(pty, "How hard was it?", "Enter");
    pty_expect(pty, "Level 2");
    sqlite3_close(other);
    pty_expect(pty, "Saving works again");
    press_to_leave(pty, "Ctrl-C");
    assert_profile_has(&home, "\"outcome\": \"won\"");
}

static void damaged_data_is_told_of_and_kept(void **state) {
    (void)state;
    static const char NOTES[] = "This is no database, but it may matter to someone.";
    const ScratchPath home = scratch_folder();
    const ScratchPath file = scratch_write(&home, "data/" DB_FILE_NAME, NOTES);
    scratch_write(&home, "stroll.json", STROLL);
    Pty *pty = start(&home, ARGS("play", "stroll.json", "--once"), "Saved data is damaged");
    pty_key(pty, "Enter");
    assert_int_equal(pty_wait_exit(pty), 0);
    assert_contains(buffer_text(&pty->transcript), DB_FILE_NAME ": saved data is damaged");
    pty_free(pty);
    char *text = scratch_read(file.text);
    assert_string_equal(text, NOTES);
    free(text);
}

static void profiles_are_added_renamed_and_deleted(void **state) {
    (void)state;
    const ScratchPath home = home_with_next(STROLL);
    Pty *pty = start(&home, NULL, "Leaderboards");
    press(pty, "o", "[Timing]");
    press(pty, "Tab", "Stroll");
    press(pty, "p", "playing");
    press(pty, "a", "New profile");
    press(pty, "Enter", "1 to 20 characters");
    pty_type(pty, "Second");
    press(pty, "Enter", "Playing as Second");
    pty_expect_gone(pty, "Stroll");
    press(pty, "r", "New name");
    pty_type(pty, " go");
    press(pty, "Enter", "Second go");
    press(pty, "p", "playing");
    press(pty, "d", "Switch to another profile");
    outcome_expect(&home, ARGS("profile", "list"), 0, "  First\n* Second go\n");
    pty_key(pty, "Up");
    press(pty, "d", "gone for good");
    pty_key(pty, "y");
    pty_expect_gone(pty, "First");
    press_to_leave(pty, "Ctrl-C");
}

static void settings_are_saved_and_used(void **state) {
    (void)state;
    const ScratchPath home = home_with_next(HURDLE);
    const ScratchPath file =
        scratch_write(&home, "data/settings.json", "{\"fps\": 30, // mine\n \"_note\": 7}");
    Pty *pty = start(&home, NULL, "Leaderboards");
    press(pty, "s", "< 30 a second >");
    pty_key(pty, "Down");
    press(pty, "Left", "< 20 a second >");
    pty_key(pty, "End");
    pty_key(pty, "Up");
    pty_key(pty, "Up");
    press(pty, "Enter", "Press the key for pause");
    press(pty, "r", "the only key for restart");
    press(pty, "Enter", "Press the key for pause");
    press(pty, "z", "no longer a key for bank");
    press_to_leave(pty, "Ctrl-C");
    char *text = scratch_read(file.text);
    assert_contains(text, "\"_note\": 7");
    assert_contains(text, "\"fps\": 20");
    free(text);
    text = scratch_read(scratch_join(&home, "data/settings.json.bak").text);
    assert_contains(text, "// mine");
    free(text);

    pty = start(&home, ARGS("play"), "Hurdle");
    press(pty, "Enter", "Score");
    press(pty, "z", "Paused");
    press_to_leave(pty, "Ctrl-C");
}

static void a_broken_settings_file_is_not_overwritten(void **state) {
    (void)state;
    const ScratchPath home = home_with_next(HURDLE);
    const ScratchPath file = scratch_write(&home, "data/settings.json", "{\"fps\": 30");
    Pty *pty = start(&home, NULL, "settings.json:1:");
    press(pty, "s", "< 60 a second >");
    press(pty, "Right", "this visit only");
    press_to_leave(pty, "Ctrl-C");
    char *text = scratch_read(file.text);
    assert_string_equal(text, "{\"fps\": 30");
    free(text);
}

static Pty *visit(const ScratchPath *home, const char *first_words) {
    scratch_write(home, "auth",
                  "publickey ssh-ed25519 "
                  "AAAAC3NzaC1lZDI1NTE5AAAAIAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA\n");
    Pty *pty = pty_start((PtyOptions){
        .command = {.args = ARGS("host"), .env = ARGS("SSH_USER_AUTH=auth"), .home = home->text}});
    pty_expect(pty, first_words);
    return pty;
}

static void a_hosted_player_has_settings_of_their_own(void **state) {
    (void)state;
    static const char OPERATORS[] = "{\"music_volume\": 10}";
    const ScratchPath home = home_with_next(STROLL);
    const ScratchPath file = scratch_write(&home, "data/settings.json", OPERATORS);
    Pty *pty = visit(&home, "What is your name?");
    pty_type(pty, "Visitor");
    pty_key(pty, "Enter");
    pty_expect_gone(pty, "What is your name?");
    press_to_leave(pty, "Ctrl-C");
    Db *db = db_open(scratch_join(&home, "data").text, DB_WRITE);
    Account account;
    assert_true(players_find(db, 2, &account));
    Profile *profile = profile_load(db, account);
    profile_set_taught(profile);
    profile_save_keyboard(profile, (SavedKeyboard){.repeat = key_timing_repeat(250, 33)});
    profile_free(profile);
    db_close(db, NULL);

    pty = visit(&home, "Leaderboards");
    press(pty, "s", "< 50% >");
    press(pty, "Right", "< none >");
    press_to_leave(pty, "Ctrl-C");
    pty = visit(&home, "Leaderboards");
    press(pty, "s", "< none >");
    press(pty, "q", "Leaderboards");
    press(pty, "o", "[Timing]");
    pty_key(pty, "p");
    press(pty, "Tab", "[Progress]");
    press_to_leave(pty, "Ctrl-C");
    char *text = scratch_read(file.text);
    assert_string_equal(text, OPERATORS);
    free(text);
}

static void eight_first_runs_make_one_profile(void **state) {
    (void)state;
    enum { COPIES = 8, PATIENCE_MS = 60000 };
    const ScratchPath home = scratch_folder();
    scratch_write(&home, "hurdle.json", HURDLE);
    const PtyOptions options = {
        .command = {.args = ARGS("play", "hurdle.json", "--once"), .home = home.text}};
    Pty *ptys[COPIES];
    for (int32_t i = 0; i < COPIES; i++) {
        ptys[i] = pty_start(options);
    }
    for (int32_t i = 0; i < COPIES; i++) {
        pty_expect(ptys[i], "Hurdle");
    }
    /* Enter starts a run, and resumes one that a busy machine has made pause. */
    const int64_t deadline_ms = pty_now_ms() + PATIENCE_MS;
    for (int32_t running = COPIES; running > 0 && pty_now_ms() < deadline_ms;) {
        running = 0;
        for (int32_t i = 0; i < COPIES; i++) {
            pty_run_for(ptys[i], 2);
            if (!ptys[i]->exited &&
                (pty_shows(ptys[i], "Enter to") || pty_shows(ptys[i], "Resume"))) {
                pty_key(ptys[i], "Enter");
            }
            running += !ptys[i]->exited;
        }
    }
    for (int32_t i = 0; i < COPIES; i++) {
        assert_int_equal(pty_wait_exit(ptys[i]), 0);
        pty_free(ptys[i]);
    }
    assert_profile_has(&home, "\"attempts\": 8,");
}

static void every_page_takes_every_size(void **state) {
    (void)state;
    static const int32_t SIZES[][2] = {{1, 1}, {60, 18}, {500, 200}, {80, 24}};
    static const char *const PAGES[] = {"[Progress]", "[Best scores]", "[Recent]", "[Timing]"};
    const ScratchPath home = home_with_next(STROLL);
    Db *db = db_open(scratch_join(&home, "data").text, DB_WRITE);
    Profile *profile = profile_claim(db, NULL, NULL);
    played_adaptive_levels(profile, player_jitter(120), 2);
    profile_free(profile);
    db_close(db, NULL);
    Pty *pty = start(&home, NULL, "Leaderboards");
    press(pty, "o", "[Timing]");
    for (size_t page = 0; page < sizeof PAGES / sizeof *PAGES; page++) {
        press(pty, "Tab", PAGES[page]);
        for (size_t i = 0; i < sizeof SIZES / sizeof *SIZES; i++) {
            pty_resize(pty, SIZES[i][0], SIZES[i][1]);
            pty_settle(pty, 60);
            pty_expect(pty, SIZES[i][0] > 1 ? PAGES[page] : "");
        }
    }
    press_to_leave(pty, "Ctrl-C");
}

static void walking_away_pauses_the_game_and_teaches_nothing(void **state) {
    (void)state;
    const ScratchPath home = home_with_next(HURDLE);
    Pty *pty = start(&home, ARGS("play"), "Hurdle");
    press(pty, "Enter", "No key was pressed");
    assert_true(pty_shows(pty, "try 3"));
    press_to_leave(pty, "Ctrl-C");
    assert_profile_has(&home, "\"attempts\": 2,");
    assert_profile_has(&home, "\"records\": 0,\n");
    assert_profile_has(&home, "\"deaths\": 0");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_win_is_rated_and_leads_to_a_new_level),
        cmocka_unit_test(a_level_stays_until_it_is_given_up),
        cmocka_unit_test(a_win_outlives_a_kill_before_the_rating),
        cmocka_unit_test(play_goes_on_under_a_lock_and_is_saved_after),
        cmocka_unit_test(damaged_data_is_told_of_and_kept),
        cmocka_unit_test(profiles_are_added_renamed_and_deleted),
        cmocka_unit_test(settings_are_saved_and_used),
        cmocka_unit_test(a_broken_settings_file_is_not_overwritten),
        cmocka_unit_test(a_hosted_player_has_settings_of_their_own),
        cmocka_unit_test(eight_first_runs_make_one_profile),
        cmocka_unit_test(every_page_takes_every_size),
        cmocka_unit_test(walking_away_pauses_the_game_and_teaches_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
