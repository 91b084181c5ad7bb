/* Ghosts, the furthest marker, practice and the words on players' screens, in the real program. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "adapt/rerun.h"
#include "base/memory.h"
#include "features/profile/profile.h"
#include "pty/press.h"
#include "store/played.h"
#include "store/replay_file.h"
#include "store/template_file.h"
#include "support/outcome.h"
#include "support/testing.h"

/* Without a move, the gate of the first part is passed and the hurdle of the second is hit. */
static const char GATE_AND_HURDLE[] =
    "{\"name\": \"Two\", \"bpm\": 200, \"bpm_increase\": 0, \"chunks\":"
    " [{\"notes\": [{\"lanes\": [\"wall\", \"open\", \"wall\"]}]}, {\"notes\": [\"short-jump\"]}]}";
static const char GATES[] = "{\"name\": \"Gates\", \"bpm\": 200, \"chunks\":"
                            " [{\"notes\": [{\"lanes\": [\"wall\", \"open\", \"wall\"]}]}]}";

static ScratchPath home_with(const char *level) {
    const ScratchPath home = scratch_folder();
    Db *db = db_open(scratch_join(&home, "data").text, DB_WRITE);
    Profile *profile = profile_claim(db, "First", NULL);
    profile_set_taught(profile);
    profile_save_keyboard(profile, (SavedKeyboard){.repeat = key_timing_repeat(250, 33)});
    profile_free(profile);
    assert_true(db_close(db, NULL));
    scratch_write(&home, "level.json", level);
    return home;
}

static Pty *start(const ScratchPath *home, const char *const *args) {
    return pty_start((PtyOptions){.command = {.args = args, .home = home->text}});
}

static void practice_is_looped_and_slowed_and_leaves_only_a_replay(void **state) {
    (void)state;
    const ScratchPath home = home_with(GATE_AND_HURDLE);
    Pty *pty = start(&home, ARGS("play", "level.json", "--practice", "--fps", "20", "--record",
                                 "run.json", "--report", "report.json"));
    press_at(pty, "part 1 of 2", "Down");
    pty_key(pty, "Left");
    press_at(pty, "< 90% >", "Down");
    pty_key(pty, "Right");
    press_at(pty, "loop this part", "Enter");
    pty_expect(pty, "180 BPM");
    pty_expect(pty, "Cleared, 1 in a row");
    press_to_leave(pty, "Ctrl-C");

    outcome_expect(&home, ARGS("profile", "--json"), 0, "\"attempts\": 0");
    char *report = scratch_read(scratch_join(&home, "report.json").text);
    assert_contains(report, "\"grade\": null");
    free(report);
    Replay replay;
    Run run;
    assert_true(replay_file_load(scratch_join(&home, "run.json").text, &replay, NULL));
    assert_true(rerun_replay(&replay, &run, NULL, NULL));
    assert_int_equal(run.bpm_milli, 180000);
    replay_free(&replay);
    outcome_expect(&home, ARGS("play", "--mode", "rush", "--practice"), 2, "for a level");
}

static void hits_at_one_place_leave_a_marker_and_bring_an_offer_of_practice(void **state) {
    (void)state;
    const ScratchPath home =
        home_with("{\"format\": 2, \"name\": \"A level with a very long name\","
                  " \"bpm\": 200, \"chunks\": [{\"pattern\": \"<\"},"
                  " {\"pattern\": \". ^\"}]}");
    Pty *pty = start(&home, ARGS("play", "level.json", "--fps", "20"));
    for (char tries[] = "try 2"; tries[4] <= '4'; tries[4]++) {
        pty_expect(pty, "Parts 0/2");
        pty_key(pty, "Left");
        pty_expect(pty, tries);
    }
    pty_expect(pty, "200 BPM");
    pty_expect(pty, "furthest yet");
    press_at(pty, "T practise", "t");
    press_at(pty, "part 2 of 2", "Escape");
    pty_expect(pty, "Back from practice");
    press_to_leave(pty, "Ctrl-C");

    pty = start(&home, ARGS("play", "level.json", "--fps", "20"));
    pty_expect(pty, "furthest yet");
    press_to_leave(pty, "Ctrl-C");
}

/* A menu over a run ignores the keys of play at first. */
static void choose_at(Pty *pty, const char *text, const char *key) {
    pty_expect(pty, text);
    pty_run_for(pty, 600);
    pty_key(pty, key);
}

static void a_win_becomes_a_ghost_and_the_choice_of_ghost_is_kept(void **state) {
    (void)state;
    const ScratchPath home = home_with(GATES);
    Pty *pty = start(&home, ARGS("play", "level.json", "--fps", "20"));
    press_at(pty, "The simulated par is", "r");
    press_at(pty, "your best", "p");
    choose_at(pty, "Choose a ghost", "c");
    choose_at(pty, "Leader of the board", "p");
    pty_expect_gone(pty, "Leader of the board");
    press_to_leave(pty, "Ctrl-C");

    pty = start(&home, ARGS("play", "level.json", "--fps", "20"));
    pty_expect(pty, "simulated par");
    assert_false(pty_shows(pty, "The simulated par"));
    press_to_leave(pty, "Ctrl-C");
}

static void assert_players_words(Pty *pty) {
    static const char *const DESIGNERS_WORDS[] = {
        "chunk", "target", "repeat:", "predicted 0", "predicted 1", "1st of 1"};
    char *screen = memory_copy_text(pty_screen(pty));
    for (char *at = screen; *at != '\0'; at++) {
        *at = (char)tolower((unsigned char)*at);
    }
    for (size_t i = 0; i < COUNT_OF(DESIGNERS_WORDS); i++) {
        if (strstr(screen, DESIGNERS_WORDS[i]) != NULL) {
            fail_msg("\"%s\" is on this screen:\n%s", DESIGNERS_WORDS[i], screen);
        }
    }
    free(screen);
}

/* Checks the screen that shows `text`, and its help. */
static void sweep(Pty *pty, const char *text) {
    pty_expect(pty, text);
    assert_players_words(pty);
    char *before = memory_copy_text(pty_screen(pty));
    pty_key(pty, "?");
    for (int32_t waits = 0; waits < 200 && strcmp(pty_screen(pty), before) == 0; waits++) {
        pty_run_for(pty, 50);
    }
    free(before);
    pty_settle(pty, 50);
    assert_players_words(pty);
    pty_key(pty, "Escape");
    pty_run_for(pty, 150);
    pty_expect(pty, text);
}

static void no_screen_for_players_has_a_designers_word(void **state) {
    (void)state;
    static const char *const SCREENS[][2] = {
        {"g", "Foothills"},        {"p", "players start here"}, {"l", "First clear"},
        {"d", "Daily challenges"}, {"b", "added up"},           {"a", "1/5"},
        {"o", "Progress"},         {"s", "Recalibrate"},
    };
    const ScratchPath home = home_with(GATES);
    const PtyOptions kitty = {.command = {.args = ARGS("--fps", "20"), .home = home.text},
                              .emulation = EMULATE_KITTY};
    Pty *pty = start(&home, ARGS("play", "level.json", "--fps", "20"));
    pty_expect(pty, "Score");
    assert_players_words(pty);
    sweep(pty, "R again");
    pty_key(pty, "t");
    sweep(pty, "Start at");
    press_to_leave(pty, "Ctrl-C");

    pty = pty_start(kitty);
    for (size_t i = 0; i < COUNT_OF(SCREENS); i++) {
        press_at(pty, "Watch a demo", SCREENS[i][0]);
        sweep(pty, SCREENS[i][1]);
        /* The profile's other pages, and the player's own board, which is listed last. */
        for (int32_t page = 0; page < 3 && strchr("bo", SCREENS[i][0][0]) != NULL; page++) {
            pty_key(pty, SCREENS[i][0][0] == 'o' ? "Tab" : "End");
            pty_settle(pty, 100);
            assert_players_words(pty);
        }
        pty_key(pty, "Escape");
    }
    press_to_leave(pty, "Ctrl-C");
}

static void a_setting_hides_predicted_difficulty(void **state) {
    (void)state;
    static const char *const SCREENS[][2] = {
        {"p", "players start here"}, {"l", "obstacles in"}, {"d", "Not played yet"}};
    const ScratchPath home = home_with(GATES);
    scratch_write(&home, "data/settings.json", "{\"format\": 1, \"predictions\": false}");
    Pty *pty = start(&home, ARGS("--fps", "20"));
    for (size_t i = 0; i < COUNT_OF(SCREENS); i++) {
        press_at(pty, "Watch a demo", SCREENS[i][0]);
        pty_expect(pty, SCREENS[i][1]);
        pty_settle(pty, 50);
        assert_false(pty_shows(pty, "tries") || pty_shows(pty, "novice"));
        pty_key(pty, "Escape");
    }
    press_to_leave(pty, "Ctrl-C");
}

static void
a_player_who_is_known_gets_a_fitted_level_first_and_a_place_on_the_ladder(void **state) {
    (void)state;
    const ScratchPath home = home_with(GATES);
    Db *db = db_open(scratch_join(&home, "data").text, DB_WRITE);
    Profile *profile = profile_claim(db, "First", NULL);
    Template level;
    assert_true(
        template_file_load(scratch_source("levels/1-first-steps.json").text, &level, NULL, NULL));
    for (uint64_t seed = 1; seed <= 10; seed++) {
        assert_true(played_attempt(profile, &level, player_perfect(), seed));
    }
    template_free(&level);
    profile_free(profile);
    assert_true(db_close(db, NULL));

    Pty *pty = start(&home, ARGS("--fps", "20"));
    press_at(pty, "Watch a demo", "l");
    pty_expect(pty, "Won 1/10   Stars 3/30");
    pty_expect(pty, ">  2 Forest Hop");
    press_at(pty, "next", "Escape");
    press_at(pty, "Watch a demo", "p");
    pty_expect(pty, "from how you have played so far");
    assert_false(pty_shows(pty, "First Steps"));
    press_to_leave(pty, "Ctrl-C");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(practice_is_looped_and_slowed_and_leaves_only_a_replay),
        cmocka_unit_test(hits_at_one_place_leave_a_marker_and_bring_an_offer_of_practice),
        cmocka_unit_test(a_win_becomes_a_ghost_and_the_choice_of_ghost_is_kept),
        cmocka_unit_test(no_screen_for_players_has_a_designers_word),
        cmocka_unit_test(a_setting_hides_predicted_difficulty),
        cmocka_unit_test(a_player_who_is_known_gets_a_fitted_level_first_and_a_place_on_the_ladder),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
