/* Endless and Training, played through the real program. */
#include "pty/press.h"
#include "pty/pty.h"
#include "support/outcome.h"
#include "support/testing.h"

#define KEYBOARD "--input", "repeat:500,30"

static Pty *start(const ScratchPath *home, const char *const *args) {
    return pty_start((PtyOptions){.command = {.args = args, .home = home->text}});
}

static void survive_every_size(Pty *pty, const char *words) {
    static const int32_t SIZES[][2] = {{1, 1}, {60, 18}, {500, 200}, {80, 24}};
    for (size_t i = 0; i < sizeof SIZES / sizeof SIZES[0]; i++) {
        pty_resize(pty, SIZES[i][0], SIZES[i][1]);
        pty_run_for(pty, 150);
    }
    pty_expect(pty, words);
}

/* A lane can be changed well ahead of its wall, so nothing here needs a timed key. */
static void a_first_run_teaches_and_training_goes_on_from_there(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    Pty *pty = start(&home, ARGS(KEYBOARD));
    pty_expect(pty, "A few short lessons");
    pty_key(pty, "Enter");
    pty_expect(pty, "Ready to tap [Left]");
    pty_key(pty, "Left");
    pty_expect(pty, "Lesson 2/6");
    pty_expect(pty, "Did not move right. Steer into the gap.");
    pty_key(pty, "Escape");
    pty_expect(pty, "Leaderboards");
    press_to_leave(pty, "Ctrl-C");

    pty = start(&home, ARGS("play", "--mode", "training", KEYBOARD, "--record", "visit.json"));
    pty_expect(pty, "To work on: right");
    survive_every_size(pty, "A coach drills your weakest moves");
    pty_key(pty, "Enter");
    pty_expect(pty, "Lesson 1/3");
    pty_expect(pty, "Did not jump");
    press_to_leave(pty, "Ctrl-C");
    outcome_expect(&home, ARGS("replay", "visit.json", "--json"), 0, "\"training\"");
}

static void endless_ends_on_its_curve_and_is_remembered(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    Pty *pty = start(
        &home, ARGS("play", "--mode", "endless", "--seed", "17", KEYBOARD, "--record", "run.json"));
    pty_expect(pty, "A hit costs a shield");
    pty_expect(pty, "Shields (#)(#)( )");
    pty_key(pty, "Enter");
    /* This track opens with a gap on the right. */
    pty_key(pty, "Right");
    pty_expect(pty, "Shields (#)( )( )");
    pty_expect(pty, "No shields left!");
    pty_expect(pty, "The run ended");
    survive_every_size(pty, "you got here");
    pty_settle(pty, 600);
    pty_key(pty, "w");
    pty_expect(pty, "Replay");
    press_to_leave(pty, "Ctrl-C");
    outcome_expect(&home, ARGS("replay", "run.json", "--json"), 0, "\"endless\"");
    outcome_expect(&home, ARGS("scores", "endless"), 0, " 1 player");

    pty = start(&home, ARGS("play", "--mode", "endless", KEYBOARD));
    pty_expect(pty, "Stage 1: Warm-up");
    assert_false(pty_shows(pty, "Press Enter"));
    press_to_leave(pty, "Ctrl-C");
}

static void the_agent_shows_both_modes(void **state) {
    (void)state;
    static const char *const MODES[][2] = {{"endless", "Shields"}, {"training", "Drill"}};
    const ScratchPath home = scratch_folder();
    for (size_t i = 0; i < 2; i++) {
        Pty *pty =
            start(&home, ARGS("demo", "--mode", MODES[i][0], "--player", "perfect", "--seed", "1"));
        pty_expect(pty, "Simulated perfect");
        survive_every_size(pty, MODES[i][1]);
        pty_expect_gone(pty, "Score 0 ");
        press_to_leave(pty, "Ctrl-C");
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_first_run_teaches_and_training_goes_on_from_there),
        cmocka_unit_test(endless_ends_on_its_curve_and_is_remembered),
        cmocka_unit_test(the_agent_shows_both_modes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
