/* Every cause of a hit, and what is said about it. At 60 BPM a beat is 1000 ms. */
#include "game/rig.h"
#include "game/rules/hit.h"
#include "support/testing.h"

static Rig *start(const char *notes) {
    return rig_start(notes, 60, key_timing_exact());
}

static void expect(Rig *rig, HitCause cause, const char *phrase) {
    assert_int_equal(rig_finish(rig), RUN_HIT);
    char text[128];
    hit_describe(&rig->match.run.hit, text, sizeof text);
    assert_string_equal(text, phrase);
    assert_int_equal(rig->match.run.hit.cause, cause);
    assert_int_equal(rig->journal.encounters[rig->journal.encounter_count - 1].cause, cause);
}

static void expect_try(const char *notes, int64_t off_ms, int64_t hold_ms, HitCause cause,
                       const char *phrase) {
    Rig *rig = start(notes);
    rig_try(rig, off_ms, hold_ms);
    expect(rig, cause, phrase);
}

static void no_move(void **state) {
    (void)state;
    expect(start("^"), HIT_NO_MOVE, "did not jump");
    expect(start("vv"), HIT_NO_MOVE, "did not duck");
    expect(start("<"), HIT_NO_MOVE, "did not move left");
}

static void late(void **state) {
    (void)state;
    expect_try("^", 380, 60, HIT_LATE, "jumped 80 ms late");
    expect_try("v", 350, 60, HIT_LATE, "ducked 50 ms late");
    expect_try(">", 450, 60, HIT_LATE, "moved right 100 ms late");
}

static void a_press_after_the_hit_shows_how_late_it_was(void **state) {
    (void)state;
    expect_try("^", 600, 60, HIT_LATE, "jumped 300 ms late");
    expect_try("^", 2000, 60, HIT_NO_MOVE, "did not jump");
}

static void early(void **state) {
    (void)state;
    expect_try("^", -500, 60, HIT_EARLY, "jumped 200 ms early");
    expect_try("^", -1000, 60, HIT_EARLY, "jumped 700 ms early");
    expect_try("vvv", -700, 5000, HIT_EARLY, "ducked 400 ms early");
    Rig *rig = start("< >");
    rig_press(rig, GAME_KEY_LEFT, rig_ideal_ms(rig, 0), 60);
    rig_press(rig, GAME_KEY_RIGHT, rig_front_ms(rig, 0) + 40, 60);
    expect(rig, HIT_EARLY, "moved right 60 ms early");
}

static void let_go_too_soon(void **state) {
    (void)state;
    expect_try("vvv", 0, 1750, HIT_LET_GO, "let go too soon: hold the duck 300 ms longer");
    assert_int_equal(rig_try(start("vvv"), 0, 1750 + 300), RUN_WON);
    expect_try("^^^", 0, 1000, HIT_LET_GO, "let go too soon: hold the jump 520 ms longer");
    assert_int_equal(rig_try(start("^^^"), 0, 1000 + 520), RUN_WON);
}

static void a_tap_on_a_plain_terminal_is_not_given_a_figure_that_nobody_measured(void **state) {
    (void)state;
    Rig *rig = rig_start("^^^", 60, key_timing_repeat(500, 30));
    rig_try(rig, 0, 60);
    expect(rig, HIT_LET_GO, "let go too soon: hold the key all through the jump");
}

static void held_on(void **state) {
    (void)state;
    expect_try("^", 0, 1000, HIT_HELD_ON, "held on 160 ms too long and caught the wire");
    assert_int_equal(rig_try(start("^"), 0, 1000 - 170), RUN_WON);
}

static void in_the_air(void **state) {
    (void)state;
    Rig *rig = start("^^ ^");
    rig_press(rig, GAME_KEY_JUMP, rig_ideal_ms(rig, 0), 1900);
    rig_press(rig, GAME_KEY_JUMP, rig_ideal_ms(rig, 1), 60);
    expect(rig, HIT_IN_THE_AIR, "still in the air: let go of the last jump sooner");
}

static void a_stray_press_in_the_air_is_not_blamed_for_a_later_row(void **state) {
    (void)state;
    Rig *rig = start("^ . . ^");
    rig_press(rig, GAME_KEY_JUMP, rig_ideal_ms(rig, 0), 60);
    rig_press(rig, GAME_KEY_JUMP, rig_ideal_ms(rig, 0) + 200, 60);
    expect(rig, HIT_NO_MOVE, "did not jump");
}

static void the_move_for_the_last_row_is_not_blamed_for_this_one(void **state) {
    (void)state;
    expect_try("v ^", 250, 60, HIT_NO_MOVE, "did not jump");
}

static void cut_short(void **state) {
    (void)state;
    Rig *rig = rig_start("^^^", 60, key_timing_repeat(500, 30));
    rig_press(rig, GAME_KEY_JUMP, rig_ideal_ms(rig, 0), 2000);
    rig_press(rig, GAME_KEY_OTHER, rig_ideal_ms(rig, 0) + 900, 60);
    expect(rig, HIT_CUT_SHORT, "the next key came too soon and ended the jump");
    rig = start("vvv ^");
    match_stroke(&rig->match, GAME_KEY_DUCK, STROKE_PRESS, rig_ideal_ms(rig, 0));
    match_stroke(&rig->match, GAME_KEY_JUMP, STROKE_PRESS, rig_front_ms(rig, 0) + 1400);
    expect(rig, HIT_CUT_SHORT, "the next key came too soon and ended the duck");
}

static void wrong_move(void **state) {
    (void)state;
    Rig *rig = start("^");
    rig_press(rig, GAME_KEY_DUCK, rig_ideal_ms(rig, 0), 60);
    expect(rig, HIT_WRONG_MOVE, "wrong move: that one takes a jump");
}

static void wrong_lane(void **state) {
    (void)state;
    Rig *rig = start("<");
    rig_press(rig, GAME_KEY_RIGHT, rig_ideal_ms(rig, 0), 60);
    expect(rig, HIT_WRONG_LANE, "wrong lane: a wall cannot be jumped or ducked");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_move),
        cmocka_unit_test(late),
        cmocka_unit_test(a_press_after_the_hit_shows_how_late_it_was),
        cmocka_unit_test(early),
        cmocka_unit_test(let_go_too_soon),
        cmocka_unit_test(a_tap_on_a_plain_terminal_is_not_given_a_figure_that_nobody_measured),
        cmocka_unit_test(held_on),
        cmocka_unit_test(in_the_air),
        cmocka_unit_test(a_stray_press_in_the_air_is_not_blamed_for_a_later_row),
        cmocka_unit_test(the_move_for_the_last_row_is_not_blamed_for_this_one),
        cmocka_unit_test(cut_short),
        cmocka_unit_test(wrong_move),
        cmocka_unit_test(wrong_lane),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
