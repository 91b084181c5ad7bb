#include "base/memory.h"
#include "features/social/rivals.h"
#include "features/social/rules/daily.h"
#include "pty/easy_level.h"
#include "pty/press.h"
#include "support/outcome.h"
#include "support/testing.h"

static Pty *return_as(const ScratchPath *home, const char *name) {
    return pty_start((PtyOptions){
        .command = {.args = ARGS("--profile", name, "--input", "repeat:500,30", "--fps", "10"),
                    .home = home->text}});
}

static Pty *start_as(const ScratchPath *home, const char *name) {
    Pty *pty = return_as(home, name);
    press_at(pty, "Esc skip", "Escape");
    pty_expect(pty, "Watch a demo");
    return pty;
}

static void back_to_menu(Pty *pty) {
    pty_key(pty, "Escape");
    pty_expect(pty, "Watch a demo");
}

static void one_player_publishes_and_another_wins_and_is_watched(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    const ScratchPath level = easy_level_of_gates(&home, 3);
    press_to_leave(start_as(&home, "Player 1"), "Ctrl-C");
    Pty *pty =
        pty_start((PtyOptions){.command = {.args = ARGS("edit", level.text, "--profile", "Player 1",
                                                        "--input", "repeat:500,30"),
                                           .home = home.text}});
    press_at(pty, "Tempo", "b");
    press_at(pty, "Publish it as", "Enter");
    pty_expect(pty, "Published \"Easy\"");
    press_to_leave(pty, "Ctrl-C");

    pty = start_as(&home, "Player 2");
    pty_key(pty, "c");
    press_at(pty, "By Player 1. Played by 0.", "Enter");
    press_at(pty, "R again", "Enter");
    pty_expect(pty, "Played by 1.");
    back_to_menu(pty);
    pty_key(pty, "a");
    pty_expect(pty, "1/5");
    press_to_leave(pty, "Ctrl-C");

    pty = return_as(&home, "Player 1");
    press_at(pty, "Inbox (3)", "i");
    pty_expect(pty, "New challenges");
    press_at(pty, "Player 2 won your level Easy", "Enter");
    press_at(pty, "key repeat", "w");
    pty_expect(pty, "Player 2 on Easy");
    press_to_leave(pty, "Ctrl-C");
}

static void the_screens_show_the_leaders_at_any_size(void **state) {
    (void)state;
    static const char *const SCREENS[][2] = {{"d", "1 x');--"},
                                             {"b", "exact"},
                                             {"a", "Off the Mark"},
                                             {"i", "a?[2Jb"},
                                             {"c", "Nobody has"}};
    const ScratchPath home = scratch_folder();
    Db *db = db_open(scratch_join(&home, "data").text, DB_WRITE);
    const PlayerId rival = rivals_add(db, "x');--");
    for (int32_t day = 0; day < 2; day++) {
        const Template daily = daily_level(daily_day(db_now_s()) + day, 0);
        Submission submission = rivals_perfect(rival, &daily);
        submission.result.played_s += day * DAY_S;
        rivals_submit(db, submission);
    }
    db_close(db, NULL);
    outcome_expect(&home, ARGS("admin", "message", "a\033[2Jb"), 0, "everybody");
    Pty *pty = start_as(&home, "Player 1");
    for (size_t i = 0; i < COUNT_OF(SCREENS); i++) {
        static const int32_t SIZES[][2] = {{1, 1}, {60, 18}, {500, 200}, {80, 24}};
        pty_key(pty, SCREENS[i][0]);
        pty_expect(pty, SCREENS[i][1]);
        for (size_t j = 0; j < COUNT_OF(SIZES); j++) {
            pty_resize(pty, SIZES[j][0], SIZES[j][1]);
            pty_settle(pty, 40);
        }
        pty_expect(pty, SCREENS[i][1]);
        back_to_menu(pty);
    }
    press_to_leave(pty, "Ctrl-C");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_player_publishes_and_another_wins_and_is_watched),
        cmocka_unit_test(the_screens_show_the_leaders_at_any_size),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
