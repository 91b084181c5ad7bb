#include <stdio.h>
#include <string.h>

#include "pty/press.h"
#include "support/outcome.h"
#include "support/testing.h"

static Pty *connect_to(const ScratchPath *home) {
    return pty_start((PtyOptions){
        .command = {.args = ARGS("--input", "repeat:500,30", "--fps", "10"), .home = home->text}});
}

/* A first visit, up to the question of consent. */
static Pty *arrive(const ScratchPath *home, const char *kind) {
    outcome_expect(home, ARGS("study", "start", kind, "--seed", "1"), 0, "is open");
    Pty *pty = connect_to(home);
    press_at(pty, "Esc skip", "Escape");
    pty_expect(pty, "Will you take part in a study?");
    pty_expect(pty, "What is recorded");
    return pty;
}

static void leave(Pty *pty) {
    pty_expect(pty, "Leaderboards");
    press_to_leave(pty, "q");
}

static void hang_up(Pty *pty) {
    pty_hang_up(pty);
    pty_wait_exit(pty);
    pty_free(pty);
}

static void answer(Pty *pty, int32_t first, int32_t last, int32_t count, const char *key) {
    for (int32_t number = first; number <= last; number++) {
        char text[48];
        snprintf(text, sizeof text, "Question %d of %d", number, count);
        press_at(pty, text, key);
    }
}

static void start_round(Pty *pty, const char *noun, int32_t number) {
    char title[32];
    snprintf(title, sizeof title, "%s %d of", noun, number);
    pty_expect(pty, "Press Enter to start");
    press_at(pty, title, "Enter");
    pty_expect_gone(pty, "Press Enter to start");
}

static void give_up(Pty *pty) {
    pty_key(pty, "p");
    press_at(pty, "Give up", "g");
}

static void play_levels(Pty *pty, int32_t first, int32_t last) {
    for (int32_t level = first; level <= last; level++) {
        start_round(pty, "Level", level);
        assert_false(pty_shows(pty, "BPM"));
        give_up(pty);
        press_at(pty, "How hard was that level?", "4");
        press_at(pty, "How much fun was it?", "2");
    }
}

static void a_participant_goes_through_the_levels_study_across_dropped_connections(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    Pty *pty = arrive(&home, "levels");
    pty_key(pty, "y");
    answer(pty, 1, 1, 3, "4");
    answer(pty, 2, 2, 3, "Backspace");
    answer(pty, 1, 3, 3, "2");
    play_levels(pty, 1, 2);
    start_round(pty, "Level", 3);
    pty_key(pty, "Down");
    pty_expect(pty, "try 2");
    assert_null(strstr(buffer_text(&pty->transcript), "adaptive"));
    hang_up(pty);
    outcome_expect(&home, ARGS("study", "export"), 0,
                   "adaptive,FALSE,3,level 3,unfinished,\"repeat:500,30\",");
    outcome_expect(&home, ARGS("study", "report"), 0, "with 2 played");

    pty = connect_to(&home);
    press_at(pty, "You have played 2 of 6", "Enter");
    play_levels(pty, 3, 6);
    answer(pty, 1, 5, 14, "7");
    pty_expect(pty, "Question 6 of 14");
    hang_up(pty);

    pty = connect_to(&home);
    press_at(pty, "You have played 6 of 6", "Enter");
    answer(pty, 6, 13, 14, "3");
    answer(pty, 14, 14, 14, "Tab");
    press_at(pty, "You have finished the study", "Enter");
    leave(pty);
    outcome_expect(&home, ARGS("study", "export", "--table", "participants"), 0,
                   "adaptive,FALSE,6,TRUE\n");
    outcome_expect(&home, ARGS("study", "export", "--table", "answers"), 0, "age,2,25 to 34\n");
    outcome_expect(&home, ARGS("study", "export", "--table", "scores"), 0, ",flow,TRUE,5\n");
    outcome_expect(&home, ARGS("study", "export", "--table", "presses"), 0, ",3,level 3,1,");
    outcome_expect(&home, ARGS("study", "report"), 0, "too little data");
    leave(connect_to(&home));
}

static void someone_who_declines_is_left_alone_and_may_join_and_withdraw(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    Pty *pty = arrive(&home, "training");
    pty_key(pty, "Enter");
    pty_key(pty, "n");
    leave(pty);
    outcome_expect(&home, ARGS("study", "report"), 0, "1 declined, and 0 had");

    pty = connect_to(&home);
    press_at(pty, "Leaderboards", "y");
    press_at(pty, "Will you take part", "y");
    answer(pty, 1, 3, 3, "1");
    start_round(pty, "Part", 1);
    pty_expect(pty, "/300");
    give_up(pty);
    pty_expect(pty, "The runner is heavier");
    pty_key(pty, "Escape");
    press_at(pty, "Leaderboards", "y");
    press_at(pty, "You have played 1 of 2", "x");
    press_at(pty, "Erase my data", "e");
    pty_expect(pty, "Your study data is erased");
    pty_expect(pty, "> Campaign");
    leave(pty);
    outcome_expect(&home, ARGS("study", "report"), 0, "0 declined, and 1 had");
}

static void the_rush_study_plays_both_kinds_and_takes_a_comment(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    Pty *pty = arrive(&home, "rush");
    pty_key(pty, "y");
    answer(pty, 1, 3, 3, "Tab");
    for (int32_t run = 1; run <= 2; run++) {
        pty_expect(pty, run == 1 ? "Banking also" : "has no");
        start_round(pty, "Run", run);
        give_up(pty);
        answer(pty, 1, 3, 3, "5");
    }
    pty_expect(pty, "like to add?");
    pty_type(pty, "=1+1 quite fun?");
    pty_key(pty, "Enter");
    press_at(pty, "You have finished the study", "Enter");
    leave(pty);
    outcome_expect(&home, ARGS("study", "export", "--table", "answers"), 0, "'=1+1 quite fun?");
    outcome_expect(&home, ARGS("study", "report"), 0, "(see the export)                  1");
    outcome_expect(&home, ARGS("study", "report", "--json"), 0,
                   "\"counts\": [0, 0, 0, 0], \"skipped\": 1");
}

static void someone_whose_data_the_operator_erases_is_told_so(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    outcome_expect(&home, ARGS("profile", "use", "One"), 0, "One");
    Pty *pty = arrive(&home, "rush");
    pty_key(pty, "y");
    pty_expect(pty, "Question 1 of 3");
    outcome_expect(&home, ARGS("study", "remove", "One"), 0, "erased");
    pty_key(pty, "1");
    press_at(pty, "Your study data has been erased", "Enter");
    leave(pty);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_participant_goes_through_the_levels_study_across_dropped_connections),
        cmocka_unit_test(someone_who_declines_is_left_alone_and_may_join_and_withdraw),
        cmocka_unit_test(the_rush_study_plays_both_kinds_and_takes_a_comment),
        cmocka_unit_test(someone_whose_data_the_operator_erases_is_told_so),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
