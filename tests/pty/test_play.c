#include <stdlib.h>
#include <string.h>

#include "adapt/rerun.h"
#include "base/memory.h"
#include "pty/press.h"
#include "pty/pty.h"
#include "store/replay_file.h"
#include "support/testing.h"
#include "term/term.h"

static const char HURDLE[] =
    "{\"name\": \"Hurdle\", \"bpm\": 200, \"chunks\": [{\"notes\": [\"short-jump\"]}]}";
static const char SLOW[] = "{\"name\": \"Slow\", \"bpm\": 40}";
static const char CLEAR_ROAD[] = "{\"name\": \"Clear Road\", \"bpm\": 200, \"chunks\": "
                                 "[{\"notes\": [{\"lanes\": [\"wall\", \"open\", \"wall\"]}]}]}";

static ScratchPath home;

static Pty *start(const char *const *args) {
    return pty_start((PtyOptions){.command = {.args = args, .home = home.text}});
}

static Pty *play(const char *level) {
    home = scratch_folder();
    scratch_write(&home, "level.json", level);
    return start(ARGS("play", "level.json", "--input", "repeat:500,30", "--fps", "20", "--record",
                      "replay.json"));
}

static void a_hit_says_why_and_starts_again_until_the_player_gives_up(void **state) {
    (void)state;
    Pty *pty = play(HURDLE);
    pty_expect(pty, "Did not jump");
    pty_expect(pty, "try 2");
    pty_key(pty, "p");
    pty_expect(pty, "Paused");
    pty_key(pty, "g");
    pty_expect(pty, "Not this time");
    pty_expect(pty, "with no key: press as");
    pty_key(pty, "r");
    pty_expect(pty, "Score 0");
    press_to_leave(pty, "Ctrl-C");
}

static void a_hit_after_a_checkpoint_starts_again_from_there(void **state) {
    (void)state;
    Pty *pty = play("{\"format\": 2, \"bpm\": 200, \"chunks\": [{\"beats\": 1},"
                    "{\"checkpoint\": true, \"bpm\": 150, \"pattern\": \". . ^\"}]}");
    pty_expect(pty, "try 2");
    pty_key(pty, "p");
    pty_expect(pty, "Back to the checkpoint");
    pty_key(pty, "Escape");
    pty_expect(pty, "try 3");
    press_to_leave(pty, "Ctrl-C");
    Replay replay;
    assert_true(replay_file_load(scratch_join(&home, "replay.json").text, &replay, NULL));
    assert_int_equal(replay.first_chunk, 1);
    Run run;
    assert_true(rerun_replay(&replay, &run, NULL, NULL));
    assert_int_equal(run.bpm_milli, 150000);
    replay_free(&replay);
}

static void a_pause_stops_the_clock_and_resumes_after_a_count_in(void **state) {
    (void)state;
    Pty *pty = play(SLOW);
    pty_expect(pty, "Distance  1/60");
    pty_key(pty, "Escape");
    pty_expect(pty, "Resume");
    pty_settle(pty, 200);
    const size_t written = pty->transcript.length;
    pty_run_for(pty, 1000);
    assert_int_equal(pty->transcript.length, written);
    pty_key(pty, "?");
    pty_expect(pty, "Slide one lane left");
    pty_key(pty, "Escape");
    pty_expect(pty, "Resume");
    pty_key(pty, "Enter");
    pty_expect(pty, "######");
    pty_expect_gone(pty, "Resume");
    pty_expect(pty, "Distance  3/60");
    pty_key(pty, "q");
    pty_expect(pty, "Quit for now");
    press_to_leave(pty, "q");
}

static void a_window_that_is_too_small_pauses_and_says_so(void **state) {
    (void)state;
    Pty *pty = play(SLOW);
    pty_expect(pty, "Distance");
    pty_resize(pty, 59, 24);
    pty_expect(pty, "needs 60x18");
    pty_resize(pty, 60, 18);
    pty_expect(pty, "Paused");
    press_to_leave(pty, "Ctrl-C");
}

static void a_win_is_shown_kept_and_can_be_watched(void **state) {
    (void)state;
    Pty *pty = play(CLEAR_ROAD);
    pty_expect(pty, "Level clear, without a hit!");
    press_to_leave(pty, "Enter");
    pty = start(ARGS("replay", "replay.json", "--fps", "20"));
    pty_expect(pty, "Clear Road");
    pty_expect(pty, "Level clear!");
    press_await_exit(pty);
    CommandResult result =
        command_run((Command){.args = ARGS("replay", "replay.json", "--json"), .home = home.text});
    assert_contains(result.out, "\"won\": true");
    assert_contains(result.out, "\"obstacles_passed\": 1");
    command_free(&result);
}

static void the_demo_counts_its_results_and_stops_on_time_or_on_a_key(void **state) {
    (void)state;
    home = scratch_folder();
    scratch_write(&home, "level.json", HURDLE);
    Pty *pty = start(ARGS("demo", "level.json", "--player", "perfect", "--fps", "20"));
    pty_expect(pty, "Simulated perfect, 100% to clear");
    pty_expect(pty, "Won 1 of 1, expected about 1");
    press_to_leave(pty, "x");
    pty = start(ARGS("demo", "--seconds", "1", "--thrift"));
    pty_expect(pty, "Simulated");
    press_await_exit(pty);
    assert_false(scratch_exists(scratch_join(&home, "data").text));
}

static void the_leanest_picture_keeps_to_80x24_in_a_large_window(void **state) {
    (void)state;
    home = scratch_folder();
    Pty *pty = pty_start((PtyOptions){
        {.args = ARGS("demo", "--thrift"), .home = home.text}, .width = 120, .height = 40});
    pty_expect(pty, "Simulated");
    const char *screen = pty_screen(pty);
    const char *score = strstr(screen, "Score");
    const char *line = screen;
    for (int32_t row = 0; row < 8; row++) {
        line = strchr(line, '\n') + 1;
    }
    assert_int_equal(score - line, 21);
    assert_int_equal(strspn(screen, " \n"), score - screen);
    press_to_leave(pty, "x");
}

static int run_out_of_memory(void) {
    size_t capacity = 0;
    if (term_open(&(TermOptions){0}, NULL) != NULL) {
        free(memory_reserve(NULL, &capacity, SIZE_MAX, 2));
    }
    return 0;
}

static void running_out_of_memory_is_told_on_the_restored_screen(void **state) {
    (void)state;
    Pty *pty = pty_start((PtyOptions){.command = {.function = run_out_of_memory}});
    assert_int_equal(pty_wait_exit(pty), 1);
    pty_assert_restored(pty);
    assert_true(pty_shows(pty, "out of memory"));
    pty_free(pty);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_hit_says_why_and_starts_again_until_the_player_gives_up),
        cmocka_unit_test(a_hit_after_a_checkpoint_starts_again_from_there),
        cmocka_unit_test(a_pause_stops_the_clock_and_resumes_after_a_count_in),
        cmocka_unit_test(a_window_that_is_too_small_pauses_and_says_so),
        cmocka_unit_test(a_win_is_shown_kept_and_can_be_watched),
        cmocka_unit_test(the_demo_counts_its_results_and_stops_on_time_or_on_a_key),
        cmocka_unit_test(the_leanest_picture_keeps_to_80x24_in_a_large_window),
        cmocka_unit_test(running_out_of_memory_is_told_on_the_restored_screen),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
