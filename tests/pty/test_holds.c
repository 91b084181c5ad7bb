/* Holds through the real program, in real time. */
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "pty/tryout.h"
#include "support/testing.h"

static const char EVERY_ACTION[] = "\"left\", \"short-jump\", \"right\", \"right\", "
                                   "\"short-duck\", \"long-jump\", \"medium-duck\", "
                                   "\"high-jump\", \"left\", \"medium-jump\", \"long-duck\"";

static bool is_won(const Tryout *tryout) {
    return strcmp(tryout_says(tryout, "won"), "true") == 0;
}

static bool is_won_press_for_press(const Tryout *tryout) {
    return is_won(tryout) && tryout_action_count(tryout) == (int32_t)tryout->press_count;
}

static bool let_go_too_soon(const Tryout *tryout) {
    const JsonValue *hit = json_get(json_root(tryout->report), "hit");
    return !is_won(tryout) && strstr(json_literal(json_get(hit, "why")), "let go too soon") != NULL;
}

static bool is_one_measured_hold(const Tryout *tryout) {
    return tryout_action_count(tryout) == 1 &&
           llabs(tryout_action_ms(tryout, 0, "hold_ms") - tryout->presses[0].hold_ms) <=
               tryout->keyboard.interval_ms + 20;
}

static bool is_two_presses(const Tryout *tryout) {
    return tryout_action_count(tryout) == 2;
}

static void assert_replay_agrees(const Tryout *tryout) {
    CommandResult result = command_run(
        (Command){.args = ARGS("replay", "replay.json", "--json"), .home = tryout->home.text});
    char *report = scratch_read(scratch_join(&tryout->home, "report.json").text);
    assert_string_equal(result.out, report);
    free(report);
    command_free(&result);
}

static void run_all(Tryout *tryouts, size_t count) {
    tryout_run(tryouts, count);
    for (size_t i = 0; i < count; i++) {
        assert_replay_agrees(&tryouts[i]);
        tryout_free(&tryouts[i]);
    }
    free(tryouts);
}

static void every_best_wins_on_every_keyboard_at_every_tempo(void **state) {
    (void)state;
    /* The last is played without telling the game the keyboard. */
    static const int32_t TEMPOS[] = {60, 91, 120, 140, 100};
    const size_t count = KEYBOARD_COUNT * COUNT_OF(TEMPOS);
    Tryout *tryouts = memory_new(count, sizeof *tryouts);
    for (size_t i = 0; i < count; i++) {
        tryouts[i] =
            tryout_of((KeyboardKind)(i % KEYBOARD_COUNT), TEMPOS[i / KEYBOARD_COUNT], EVERY_ACTION);
        tryouts[i].is_uncalibrated = i / KEYBOARD_COUNT == COUNT_OF(TEMPOS) - 1;
        tryouts[i].is_right = tryouts[i].is_uncalibrated ? is_won : is_won_press_for_press;
        tryout_press_best(&tryouts[i]);
        assert_int_equal(tryouts[i].press_count, 11);
    }
    run_all(tryouts, count);
}

static Tryout tapped(KeyboardKind keyboard, const char *note) {
    Tryout tryout = tryout_of(keyboard, 60, note);
    tryout_press_best(&tryout);
    tryout.presses[0].hold_ms = 60;
    tryout.is_right = let_go_too_soon;
    return tryout;
}

/* Far longer than a jump at this tempo, on empty track. */
static Tryout held_through_a_landing(KeyboardKind keyboard, int32_t tick_ms) {
    Tryout tryout = tryout_of(keyboard, 140,
                              "\"none\", \"none\", \"none\", \"none\", \"none\", \"short-duck\"");
    tryout.keyboard.tick_ms = tick_ms;
    tryout.presses[tryout.press_count++] = (Keypress){"Space", 300, 2400};
    tryout.is_right = is_one_measured_hold;
    return tryout;
}

static Tryout tapped_twice(KeyboardKind keyboard) {
    Tryout tryout = tryout_of(keyboard, 120, "\"none\", \"none\", \"short-jump\"");
    tryout.presses[tryout.press_count++] = (Keypress){"Left", 400, 50};
    tryout.presses[tryout.press_count++] = (Keypress){"Left", 400 + tryout.keyboard.delay_ms, 50};
    tryout.is_right = is_two_presses;
    return tryout;
}

static void taps_and_holds_are_told_apart(void **state) {
    (void)state;
    Tryout *tryouts = memory_new((size_t)KEYBOARD_COUNT * 5, sizeof *tryouts);
    size_t count = 0;
    for (KeyboardKind keyboard = 0; keyboard < KEYBOARD_COUNT; keyboard++) {
        tryouts[count++] = tapped(keyboard, "\"long-jump\"");
        tryouts[count++] = tapped(keyboard, "\"long-duck\"");
        tryouts[count++] = held_through_a_landing(keyboard, 0);
        tryouts[count++] = held_through_a_landing(keyboard, 20);
        tryouts[count++] = tapped_twice(keyboard);
    }
    run_all(tryouts, count);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_best_wins_on_every_keyboard_at_every_tempo),
        cmocka_unit_test(taps_and_holds_are_told_apart),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
