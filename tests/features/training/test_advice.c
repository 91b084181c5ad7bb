#include <stdlib.h>
#include <string.h>

#include "app/mode_numbers.h"
#include "app/mode_support.h"
#include "base/memory.h"
#include "base/number.h"
#include "features/training/rules/advice.h"
#include "support/testing.h"

enum { FRAME_MS = 10 };

typedef struct {
    double press; /* beats after the ideal */
    double hold;  /* beats; 0 for the ideal */
    bool lapsed;
} Fault;

static Gesture draw_fault(const void *self, const Aim *aim, const Moment *moment, Rng *rng) {
    (void)moment;
    (void)rng;
    const Fault *fault = self;
    return (Gesture){fault->lapsed, aim->press + fault->press,
                     fault->hold > 0 ? fault->hold : aim->hold};
}

/* The tip one beat after the first hit in that lesson. */
static void assert_tip(int32_t lesson, Fault fault, const char *mistake, const char *remedy) {
    TrainingPlan plan = {.coach = coach_new(), .chunks = 1, .version = TRAINING_NEWEST};
    plan.coach.known = min_i32(lesson, LESSON_COUNT);
    plan.coach.late_lessons = lesson - plan.coach.known;
    Agent agent = agent_new((Finger){.draw = draw_fault, .self = &fault}, key_timing_exact(),
                            rng_seeded(1, 0));
    Match *match = memory_new(1, sizeof *match);
    match_begin(match, training_course(1, &plan), hold_tracker(key_timing_exact(), false), NULL);
    agent_begin(&agent, match);
    const Training *training = match->course.self;
    while (match->run.revivals == 0) {
        assert_int_equal(match->run.status, RUN_GOING);
        agent_play(&agent, match, agent.now_ms + FRAME_MS);
    }
    agent_play(&agent, match, agent.now_ms + 800);
    char tip[ADVICE_BYTES];
    tip_for_hit(&training->hit, match->run.physics, training->hit_action, KEYS_EXACT, tip);
    assert_contains(tip, mistake);
    assert_contains(tip, remedy);
    mode_close(MODE_TRAINING, &match->course);
    free(match);
}

static void a_tip_is_about_the_actual_mistake(void **state) {
    (void)state;
    assert_tip(0, (Fault){.lapsed = true}, "Did not move left", "gap");
    assert_tip(1, (Fault){.press = 0.35}, "late", "as soon as");
    assert_tip(2, (Fault){.press = 0.4}, "ms late", "Press as the strip");

    assert_tip(3, (Fault){.press = -0.7}, "early", "Wait for the strip");
    assert_tip(4, (Fault){.hold = 0.5}, "Let go too soon", "Keep the key down");
    assert_tip(5, (Fault){.lapsed = true}, "Did not duck", "hold the duck for 2 beats");
    assert_tip(6, (Fault){.lapsed = true}, "Did not jump", "high fence");
    assert_tip(7, (Fault){.lapsed = true}, "", "step on the beat");
    assert_tip(8, (Fault){.lapsed = true}, "", "cracked floor");
}

static void the_advised_hold_gets_through_under_every_version_of_the_rules(void **state) {
    (void)state;
    for (RulesId rules = 0; rules < RULES_COUNT; rules++) {
        const Physics physics = {.rules = (uint8_t)rules};
        for (Action action = ACTION_SHORT_JUMP; action < ACTION_COUNT; action++) {
            char tip[TIP_BYTES];
            tip_for_action(physics, action, tip);
            const char *length = strstr(tip, " for ");
            assert_int_equal(length != NULL, advice_is_held(action));
            if (length != NULL) {
                const Cell cell = ACTIONS[action].cell;
                const int64_t press = move_ideal_press(physics, cell);
                assert_between(strtod(length + strlen(" for "), NULL) * BEAT,
                               move_needed_hold(physics, cell, press) + BEAT / 10,
                               move_allowed_hold(physics, cell, press));
            }
        }
    }
}

static void a_lane_change_after_the_hit_counts_as_late_and_is_undone(void **state) {
    (void)state;
    const TrainingPlan plan = training_tutorial(LESSON_COUNT);
    Match *match = memory_new(1, sizeof *match);
    match_begin(match, training_course(1, &plan), hold_tracker(key_timing_exact(), false), NULL);
    const Training *training = match->course.self;
    /* The first wall is five beats off at 72 BPM. */
    match_advance(match, 4700);
    assert_int_equal(training->hit.cause, HIT_NO_MOVE);
    match_input(match, &(Input){.at_ms = 4700, .key = GAME_KEY_LEFT, .kind = INPUT_DOWN});
    match_advance(match, 6000);
    assert_int_equal(training->hit.cause, HIT_LATE);
    assert_int_equal(match->run.lane, LANE_MIDDLE);
    mode_close(MODE_TRAINING, &match->course);
    free(match);
}

/* Someone who looks only at the prompt, and does what it says `reaction_ms` later. */
typedef struct {
    Keyboard keyboard;
    int32_t reaction_ms;
    PromptPhase seen;
    int64_t press_ms; /* 0 for none due */
    Action action;
} Reader;

static void read_prompt(Reader *reader, Match *match, int64_t now_ms) {
    const Run run = match_preview(match, now_ms, true);
    const Prompt prompt = advice_prompt(match->course.self, &match->track, &run);
    if (prompt.phase == PROMPT_PRESS && reader->seen != PROMPT_PRESS) {
        reader->press_ms = now_ms + reader->reaction_ms;
        reader->action = prompt.action;
    } else if (prompt.phase == PROMPT_LET_GO && reader->seen != PROMPT_LET_GO) {
        reader->keyboard.release_ms = now_ms + reader->reaction_ms;
    }
    reader->seen = prompt.phase;
}

static void use_keys(Reader *reader, Match *match, int64_t now_ms) {
    KeyStroke strokes[2];
    while (keyboard_poll(&reader->keyboard, now_ms, &strokes[0])) {
        match_stroke(match, strokes[0].key, strokes[0].stroke, strokes[0].at_ms);
    }
    if (reader->press_ms == now_ms) {
        const int32_t count =
            keyboard_press(&reader->keyboard, ACTIONS[reader->action].key, now_ms,
                           advice_is_held(reader->action) ? 60000 : TAP_MS, strokes);
        for (int32_t i = 0; i < count; i++) {
            match_stroke(match, strokes[i].key, strokes[i].stroke, strokes[i].at_ms);
        }
    }
    match_advance(match, now_ms);
}

static void doing_what_the_prompt_says_passes_the_tutorial(void **state) {
    (void)state;
    Match *match = memory_new(1, sizeof *match);
    for (int32_t i = 0; i < EVERY_KEYBOARD * 5; i++) {
        Reader reader = {.keyboard = {.timing = nth_keyboard(i % EVERY_KEYBOARD)},
                         .reaction_ms = 10 + 100 * (i % 5)};
        /* The high fence, a late lesson, has too narrow a window for the slowest reaction. */
        const TrainingPlan plan =
            training_tutorial(LESSON_COUNT + (reader.reaction_ms < 400 ? LATE_LESSON_COUNT : 0));
        match_begin(match, training_course((uint32_t)i, &plan),
                    hold_tracker(reader.keyboard.timing, false), NULL);
        for (int64_t now_ms = FRAME_MS; match->run.status == RUN_GOING; now_ms += FRAME_MS) {
            read_prompt(&reader, match, now_ms);
            use_keys(&reader, match, now_ms);
        }
        assert_int_equal(match->run.revivals, 0);
        assert_true(reader.keyboard.release_ms < match->run.now_ms);
        mode_close(MODE_TRAINING, &match->course);
    }
    free(match);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_tip_is_about_the_actual_mistake),
        cmocka_unit_test(the_advised_hold_gets_through_under_every_version_of_the_rules),
        cmocka_unit_test(a_lane_change_after_the_hit_counts_as_late_and_is_undone),
        cmocka_unit_test(doing_what_the_prompt_says_passes_the_tutorial),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
