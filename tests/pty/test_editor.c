/* A designer's tasks, by keys and screens. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "features/editor/model/figure.h"
#include "features/social/store/published.h"
#include "pty/editor_kit.h"
#include "store/json.h"
#include "support/testing.h"

static const char CANYON[] = "{\"name\": \"Canyon\", \"seed\": 412, \"bpm\": 90, \"verse\": "
                             "{\"size\": 3}, \"author\": \"kept\"}";
static const char WRITTEN[] = "{\"bpm\": 180, \"chunks\": [{\"notes\": [\"left\", "
                              "\"short-jump\"]}, {\"notes\": [\"long-duck\", \"right\"]}]}";

static double inspected(const ScratchPath *home, const char *player, const char *input) {
    CommandResult result = command_run((Command){
        .args = ARGS("inspect", "level.json", "--json", "--player", player, "--input", input),
        .home = home->text});
    JsonDocument *document = json_parse(result.out, strlen(result.out), "inspect", NULL);
    assert_non_null(document);
    double difficulty = -1;
    assert_true(text_parse_double(json_literal(json_get(json_root(document), "difficulty")), 0, 1,
                                  &difficulty));
    json_free(document);
    command_free(&result);
    return difficulty;
}

static void expect_figure(Pty *pty, const char *label, double chance) {
    char text[64];
    snprintf(text, sizeof text, "%s %s", label, figure_chance(chance).text);
    pty_expect(pty, text);
}

static void tuning_shows_the_figures_of_inspect(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    Pty *pty = editing_open(&home, CANYON);
    const double before = inspected(&home, "average", "repeat:500,30");
    expect_figure(pty, "hardest", before);
    editing_keys(pty, "1 3 0 Enter Down Down Right");
    pty_expect(pty, "Verse size 3 to 4");
    pty_expect(pty, "level.json *");
    editing_save(pty);
    editing_assert_file_has(&home, "level.json", "\"bpm\": 130");
    editing_assert_file_has(&home, "level.json", "\"author\": \"kept\"");
    const double after = inspected(&home, "average", "repeat:500,30");
    assert_true(after > 1.2 * before);
    expect_figure(pty, "hardest", after);
    pty_expect(pty, " to skilled ");

    editing_keys(pty, "k e m g Enter");
    pty_expect(pty, "gaussian:4,0.25");
    expect_figure(pty, "hardest", inspected(&home, "gaussian:4,0.25", "exact"));
    editing_keys(pty, "u u");
    pty_expect(pty, "Undid Tempo 90 to 130");
    editing_keys(pty, "r r");
    pty_expect_gone(pty, "level.json *");
    editing_quit(pty);
}

static void a_bad_value_is_refused_and_can_be_mended(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    Pty *pty = editing_open(&home, CANYON);
    editing_keys(pty, "9 5 0 Enter");
    pty_expect(pty, "from 40 to 200, not 950");
    editing_keys(pty, "Backspace Enter");
    pty_expect(pty, "Tempo 90 to 95");
    editing_keys(pty, "x");
    pty_expect_gone(pty, "level.json *");
    editing_quit(pty);
}

static void a_chunk_is_frozen_and_edited_by_hand(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    Pty *pty = editing_open(&home, CANYON);
    editing_keys(pty, "Tab f");
    pty_expect(pty, "Frozen up to chunk 1");
    editing_keys(pty, "Enter Home I 5");
    pty_expect(pty, "Long jump: what gets through");
    editing_keys(pty, "Down Down Down 1 Up Up 1 Down 1");
    pty_expect(pty, "chunk 1, note 1 cannot be passed");
    pty_expect(pty, "IMPOSSIBLE");
    editing_keys(pty, "Enter 8");
    pty_expect(pty, "beatable");
    editing_save(pty);
    editing_assert_file_has(&home, "level.json", "[\"wall\", \"medium-duck\", \"wall\"]");
    pty_key(pty, "g");
    pty_expect(pty, "at least as easy");
    pty_key(pty, "Escape");
    pty_expect(pty, "Chance of dying");
    editing_quit(pty);
}

static void playing_returns_to_the_same_place_with_the_tries(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    Pty *pty = editing_open(&home, WRITTEN);
    editing_keys(pty, "Tab Down p");
    /* An attempt without a key would not be counted. */
    pty_expect(pty, "Esc goes back to the editor");
    pty_key(pty, "Up");
    pty_expect(pty, "Did not duck");
    pty_key(pty, "Escape");
    pty_expect(pty, "[Chance of dying");
    pty_expect(pty, "Chunk 2, from above");
    pty_expect(pty, "│ died ");
    pty_expect(pty, "misordered");
    pty_key(pty, "w");
    pty_expect(pty, "Simulated: average");
    pty_key(pty, "x");
    pty_expect(pty, "Chunk 2, from above");
    editing_quit(pty);
}

static void evolving_hits_the_target_and_keeps_locked_fields(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    Pty *pty = editing_open(&home, CANYON);
    editing_keys(pty, "l e");
    pty_expect(pty, "Locked: Tempo.");
    editing_keys(pty, ". 3 Enter");
    pty_expect(pty, "choose one");
    pty_key(pty, "Escape");
    pty_expect(pty, "the level is as it was");
    assert_false(pty_shows(pty, "level.json *"));
    editing_keys(pty, "e Enter");
    pty_expect(pty, "Evolved to .30");
    editing_keys(pty, "Down Enter");
    pty_expect(pty, "Evolved: ");
    editing_save(pty);
    editing_assert_file_has(&home, "level.json", "\"bpm\": 90,");
    editing_assert_file_has(&home, "level.json", "\"author\": \"kept\"");
    assert_near(inspected(&home, "average", "repeat:500,30"), 0.3, 0.02);
    editing_quit(pty);
}

static void a_tweak_is_one_change_and_spares_locked_fields(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    Pty *pty = editing_open(&home, WRITTEN);
    editing_keys(pty, "t . 0 6 Enter");
    pty_expect(pty, "towards .06: choose one");
    pty_expect(pty, "Tempo 180 to");
    editing_keys(pty, "q l t");
    pty_expect(pty, "Locked: Tempo");
    pty_key(pty, "Enter");
    pty_expect(pty, "> Chunk 2, note");
    assert_false(pty_shows(pty, "Tempo 180 to"));
    pty_key(pty, "Enter");
    pty_expect(pty, "[Chunk 2, from above]");
    pty_expect(pty, "level.json *");
    pty_key(pty, "u");
    pty_expect_gone(pty, "level.json *");
    editing_quit(pty);
}

static void a_drawn_ramp_sets_each_chunk(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    Pty *pty =
        editing_open(&home, "{\"format\": 2, \"bpm\": 120, \"goal\": {\"kind\": \"chunks\"}}");
    editing_keys(pty, "e r Enter");
    pty_expect(pty, "Draw each chunk");
    editing_keys(pty, "1 1 1 4 s");
    pty_expect(pty, ".10     .20     .30     .40");
    pty_key(pty, "Enter");
    pty_expect(pty, "Every chunk written out");
    pty_key(pty, "Enter");
    pty_expect(pty, "level.json *");
    editing_save(pty);
    editing_quit(pty);
    assert_near(inspected(&home, "average", "repeat:500,30"), 0.4, 0.03);
}

static void a_note_becomes_a_row(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    Pty *pty = editing_open(&home, WRITTEN);
    editing_keys(pty, "Tab Tab Home = 7");
    pty_expect(pty, "Middle lane to short-duck");
    editing_save(pty);
    editing_assert_file_has(&home, "level.json", "[\"open\", \"short-duck\", \"wall\"]");
    editing_quit(pty);
}

static void a_playtester_is_loaded_with_their_keyboard(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    char *export = scratch_read(scratch_source("tests/store/fixtures/profile-1.json").text);
    scratch_write(&home, "tester.json", export);
    free(export);
    Pty *pty = editing_open(&home, CANYON);
    editing_keys(pty, "m t");
    pty_type(pty, "tester.jsonx\r");
    pty_expect(pty, "tester.jsonx:");
    editing_keys(pty, "Backspace Enter");
    pty_expect(pty, "K input: repeat:660,40");
    const double difficulty = inspected(&home, "tester.json", "repeat:660,40");
    assert_true(fabs(difficulty - inspected(&home, "average", "repeat:660,40")) > 0.02);
    expect_figure(pty, "hardest", difficulty);
    editing_quit(pty);
}

static void only_a_level_that_can_be_beaten_is_published(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    Pty *pty = editing_open(&home, WRITTEN);
    editing_keys(pty, "Tab Tab Home Down 1 b");
    pty_expect(pty, "Not published: chunk 1, note 1");
    editing_keys(pty, "u b");
    pty_expect(pty, "Publish it as");
    pty_type(pty, " one\r");
    pty_expect(pty, "Published \"level one\"");
    editing_quit(pty);

    Db *db = db_open(scratch_join(&home, "data").text, DB_READ);
    Published listed[2];
    Template level;
    assert_int_equal(published_list(db, &(PublishedQuery){.order = PUBLISHED_BY_DATE}, listed, 2),
                     1);
    assert_true(published_load(db, listed[0].board.id, &level, NULL));
    assert_string_equal(level.name, "level one");
    assert_int_equal(level.chunk_count, 2);
    assert_false(level.chunks[0].notes[0].is_row);
    template_free(&level);
    db_close(db, NULL);
}

static void the_curve_of_endless_is_that_of_the_seed_and_the_player(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    Pty *pty = editing_open(&home, CANYON);
    editing_keys(pty, "m s c");
    pty_expect(pty, "The curve of Endless");
    pty_expect(pty, "seed 412");
    pty_expect(pty, "skilled");
    editing_keys(pty, "Up Right");
    pty_expect(pty, "Stage 2");
    pty_expect(pty, "seed 413");
    pty_key(pty, "Escape");
    pty_expect(pty, "│ Seed               412 │");
    editing_quit(pty);
}

static void a_long_search_shows_progress_and_can_be_cancelled(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    Pty *pty = editing_open(&home, "{\"goal\": {\"kind\": \"distance\", \"amount\": 20000}}");
    editing_keys(pty, "PageDown Up l e Enter");
    pty_expect(pty, "of 100: best");
    pty_key(pty, "q");
    pty_expect(pty, "the level is as it was");
    editing_quit(pty);
}

static void a_new_level_with_a_wide_name_goes_into_the_library(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    Pty *pty = editing_start(&home, NULL);
    pty_expect(pty, "Edit a level");
    editing_keys(pty, "n Home Enter");
    pty_expect(pty, "Esc cancel");
    pty_paste(pty, "Caf\xc3\xa9 \xe5\xb3\xa1\xe8\xb0\xb7");
    editing_keys(pty, "Enter Down");
    pty_expect(pty, "│ Name         Caf\xc3\xa9 \xe5\xb3\xa1\xe8\xb0\xb7 │");
    editing_keys(pty, "s Enter");
    pty_expect(pty, "Saved ");
    editing_assert_file_has(&home, "data/levels/caf\xc3\xa9-\xe5\xb3\xa1\xe8\xb0\xb7.json",
                            "Caf\xc3\xa9");
    editing_keys(pty, "o End");
    pty_expect(pty, "yours");
    editing_keys(pty, "x d");
    pty_expect_gone(pty, "yours");
    editing_keys(pty, "Home Down Enter");
    pty_expect(pty, "1-first-steps.json");
    editing_quit(pty);
}

static void the_mouse_selects_steps_and_scrolls(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    Pty *pty = editing_open(&home, WRITTEN);
    pty_mouse(pty, MOUSE_CLICK, 5, 4);
    pty_expect(pty, ">Speed-up");
    pty_mouse(pty, MOUSE_WHEEL_UP, 5, 4);
    pty_expect(pty, ">Tempo");
    pty_mouse(pty, MOUSE_CLICK, 24, 3);
    pty_expect(pty, "Tempo 180 to 182");
    pty_mouse(pty, MOUSE_CLICK, 31, 19);
    pty_expect(pty, "Tempo 182 to 40");
    pty_mouse(pty, MOUSE_CLICK, 40, 4);
    pty_expect(pty, "Chunk 2, from above");
    pty_mouse(pty, MOUSE_WHEEL_DOWN, 40, 12);
    pty_expect(pty, "Right: what gets through");
    pty_mouse(pty, MOUSE_CLICK, 35, 12);
    pty_expect(pty, "Type a cell");
    pty_expect(pty, "Long duck: what gets through");
    editing_keys(pty, "u u");
    editing_quit(pty);
}

static void it_follows_the_window_has_help_and_sleeps(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    Pty *pty = editing_open(&home, CANYON);
    pty_resize(pty, 10, 3);
    pty_expect_gone(pty, "Template");
    pty_resize(pty, 200, 50);
    pty_expect(pty, "at least as easy");
    pty_expect(pty, "as played");
    pty_expect_gone(pty, "working");
    pty_settle(pty, 300);
    const size_t written = pty->transcript.length;
    pty_run_for(pty, 300);
    assert_int_equal(pty->transcript.length, written);
    pty_key(pty, "?");
    pty_expect(pty, "Evolve the level to a number");
    pty_key(pty, "q");
    pty_expect(pty, "Template");
    editing_quit(pty);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tuning_shows_the_figures_of_inspect),
        cmocka_unit_test(a_bad_value_is_refused_and_can_be_mended),
        cmocka_unit_test(a_chunk_is_frozen_and_edited_by_hand),
        cmocka_unit_test(playing_returns_to_the_same_place_with_the_tries),
        cmocka_unit_test(evolving_hits_the_target_and_keeps_locked_fields),
        cmocka_unit_test(a_tweak_is_one_change_and_spares_locked_fields),
        cmocka_unit_test(a_drawn_ramp_sets_each_chunk),
        cmocka_unit_test(a_note_becomes_a_row),
        cmocka_unit_test(a_playtester_is_loaded_with_their_keyboard),
        cmocka_unit_test(only_a_level_that_can_be_beaten_is_published),
        cmocka_unit_test(the_curve_of_endless_is_that_of_the_seed_and_the_player),
        cmocka_unit_test(a_long_search_shows_progress_and_can_be_cancelled),
        cmocka_unit_test(a_new_level_with_a_wide_name_goes_into_the_library),
        cmocka_unit_test(the_mouse_selects_steps_and_scrolls),
        cmocka_unit_test(it_follows_the_window_has_help_and_sleeps),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
