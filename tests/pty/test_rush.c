/* Rush through the real program. */
#include "support/testing.h"

#include <stdio.h>
#include <string.h>

#include "base/text.h"
#include "features/rush/proof.h"
#include "pty/pty.h"
#include "store/json.h"

/* A runner who goes left and stays there soon has a pot, and keeps it for two seconds. */
static const char *quiet_seed(void) {
    static Match match;
    static char text[16];
    for (uint32_t seed = 0; seed < 1000; seed++) {
        Rush rush = {.setup = {.seed = seed, .version = RUSH_NEWEST}};
        match_begin(&match, rush_course(&rush), hold_tracker(key_timing_exact(), false), NULL);
        match_stroke(&match, GAME_KEY_LEFT, STROKE_PRESS, 0);
        match_advance(&match, 3400);
        const bool has_pot = rush.scoring.pot > 0;
        const int32_t hits = match.run.revivals;
        match_advance(&match, 5400);
        if (has_pot && match.run.revivals == hits) {
            snprintf(text, sizeof text, "%u", (unsigned)seed);
            return text;
        }
    }
    fail_msg("no seed lets the runner be");
    return NULL;
}

static int64_t json_figure(const char *const *args, const char *home, const char *key) {
    CommandResult result = command_run((Command){.args = args, .home = home});
    assert_string_equal(result.err, "");
    JsonDocument *document = json_parse(result.out, strlen(result.out), "output", NULL);
    assert_non_null(document);
    double figure = -1;
    assert_true(
        text_parse_double(json_literal(json_get(json_root(document), key)), 0, 1e9, &figure));
    json_free(document);
    command_free(&result);
    return (int64_t)figure;
}

static void test_a_run_is_explained_banked_saved_and_replayed(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    const PtyOptions options = {
        .command = {.args = ARGS("play", "--mode", "rush", "--seed", quiet_seed(), "--input",
                                 "repeat:500,30", "--record", "run.json"),
                    .home = home.text}};
    Pty *pty = pty_start(options);
    pty_expect(pty, "Only what you bank counts");
    pty_key(pty, "Enter");
    pty_expect(pty, "Pass obstacles to fill the pot");
    pty_key(pty, "Left");
    pty_expect(pty, "Energy [++....]");
    pty_key(pty, "e");
    pty_expect(pty, "That takes 3 energy");
    pty_key(pty, "f");
    pty_expect(pty, "No drone in range");
    pty_expect(pty, "B banks it");
    pty_key(pty, "b");
    pty_expect(pty, "Banked: +");
    int score = 0;
    assert_int_equal(sscanf(strstr(pty_screen(pty), "Banked: +"), "Banked: +%d", &score), 1);
    assert_true(score >= ROW_POINTS);
    pty_key(pty, "p");
    pty_expect(pty, "Give up");
    pty_key(pty, "g");
    char text[64];
    snprintf(text, sizeof text, "You banked %d, a new best!", score);
    pty_expect(pty, text);
    pty_key(pty, "Ctrl-C");
    assert_int_equal(pty_wait_exit(pty), 0);
    pty_assert_restored(pty);
    pty_free(pty);

    assert_int_equal(json_figure(ARGS("replay", "run.json", "--json"), home.text, "score"), score);
    CommandResult board = command_run((Command){.args = ARGS("scores", "rush"), .home = home.text});
    snprintf(text, sizeof text, " %d ", score);
    assert_contains(board.out, text);
    command_free(&board);
    pty = pty_start(options);
    snprintf(text, sizeof text, "Best %d ", score);
    pty_expect(pty, text);
    pty_free(pty);
}

static void test_the_untimed_game_counts_up_and_is_not_ranked(void **state) {
    (void)state;
    Pty *pty = pty_start((PtyOptions){
        .command = {.args = ARGS("play", "--mode", "rush", "--input", "repeat:500,30")},
        .width = 60,
        .height = 18});
    pty_expect(pty, "Clock:  on");
    pty_key(pty, "Down");
    pty_key(pty, "Right");
    pty_expect(pty, "Records count only with the clock on and a steady climb.");
    pty_key(pty, "Up");
    pty_key(pty, "Enter");
    pty_expect(pty, "Time 0:0");
    pty_expect(pty, "Energy [++....]");
    pty_key(pty, "p");
    pty_expect(pty, "Give up");
    pty_key(pty, "g");
    pty_expect(pty, "Not a ranked run");
    pty_free(pty);
}

static void test_a_replay_runs_out_of_time_with_its_score(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    const Player player = player_built_in(SKILL_AVERAGE);
    const ScratchPath path = scratch_join(&home, "run.json");
    char text[32];
    snprintf(text, sizeof text, "Score %d ", (int)proof_save_replay(&player, 2, path.text));
    Pty *pty = pty_start((PtyOptions){.command = {.args = ARGS("replay", path.text)}});
    pty_expect(pty, "Pot 0");
    for (int32_t i = 0; i < 200 && !pty_wait_for(pty, "Time is up", 100); i++) {
        pty_key(pty, "Right");
    }
    assert_contains(pty_screen(pty), "Time 0.0");
    assert_contains(pty_screen(pty), text);
    pty_free(pty);
}

static void test_the_agent_plays_with_a_screen_and_without(void **state) {
    (void)state;
    Pty *pty = pty_start((PtyOptions){
        .command = {.args = ARGS("demo", "--mode", "rush", "--player", "perfect", "--seed", "1")}});
    pty_expect(pty, "banks it: +");
    pty_key(pty, "Space");
    assert_int_equal(pty_wait_exit(pty), 0);
    pty_free(pty);

    const char *const *args = ARGS("simulate", "--mode", "rush", "--player", "perfect", "--runs",
                                   "2", "--seed", "1", "--json");
    assert_int_equal(json_figure(args, NULL, "hits"), 0);
    assert_true(json_figure(args, NULL, "drones") > 5);
    assert_true(json_figure(args, NULL, "score") > 50000);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_a_run_is_explained_banked_saved_and_replayed),
        cmocka_unit_test(test_the_untimed_game_counts_up_and_is_not_ranked),
        cmocka_unit_test(test_a_replay_runs_out_of_time_with_its_score),
        cmocka_unit_test(test_the_agent_plays_with_a_screen_and_without),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
