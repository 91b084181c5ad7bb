/* A run is a function of its level and its keys, whatever the frame rate. */
#include "base/memory.h"
#include "game/replay.h"
#include "game/rig.h"
#include "sim/forecast.h"
#include "sim/trial.h"
#include "support/testing.h"

enum { MOST_STROKES = 8000, END_MS = 90000 };

static const int64_t FRAMES_MS[] = {1, 16, 33, 250, END_MS};

typedef struct {
    Template template;
    KeyTiming timing;
    int32_t count;
    KeyStroke strokes[MOST_STROKES];
} Script;

static Script script;

static void add_press(Keyboard *keyboard, GameKey key, int64_t at_ms, int32_t hold_ms) {
    while (keyboard_poll(keyboard, at_ms, &script.strokes[script.count])) {
        script.count++;
    }
    script.count += keyboard_press(keyboard, key, at_ms, hold_ms, &script.strokes[script.count]);
}

/* Sloppy play with stray keys, so that holds, doubts and hits all come up. */
static void write_script(int32_t number) {
    Rng rng = rng_seeded((uint64_t)number, 0);
    script = (Script){.template = trial_template(&rng), .timing = trial_keyboard(number)};
    const Player player = player_perfect();
    Evaluator *evaluator = evaluator_new(&player, script.timing);
    Forecast forecast = forecast_level(evaluator, &script.template);
    Keyboard keyboard = {.timing = script.timing, .tick_ms = number % 2 * 20};
    for (size_t i = 0; i < forecast.obstacle_count && i < 40; i++) {
        const Obstacle *obstacle = &forecast.obstacles[i];
        const int64_t at_ms = obstacle->best_press_ms + rng_between(&rng, -70, 70);
        add_press(&keyboard, ACTIONS[obstacle->step.action].key, at_ms,
                  obstacle->best_hold_ms + rng_below(&rng, 300));
        if (rng_chance_milli(&rng, 40)) {
            add_press(&keyboard, (GameKey)rng_below(&rng, GAME_KEY_COUNT), at_ms + 100, 600);
        }
    }
    forecast_free(&forecast);
    evaluator_free(evaluator);
}

static Rig *play_script(int64_t frame_ms) {
    Rig *rig = rig_start_template(&script.template, script.timing);
    rig->match.tracker.learns = true;
    int32_t next = 0;
    for (int64_t now_ms = 0; now_ms < END_MS && rig->match.run.status == RUN_GOING;) {
        now_ms = now_ms + frame_ms < END_MS ? now_ms + frame_ms : END_MS;
        for (; next < script.count && script.strokes[next].at_ms <= now_ms; next++) {
            const KeyStroke *stroke = &script.strokes[next];
            match_stroke(&rig->match, stroke->key, stroke->stroke, stroke->at_ms);
        }
        match_advance(&rig->match, now_ms);
    }
    return rig;
}

static bool plays_back(const Replay *replay, int64_t frame_ms) {
    Rig *rig = rig_start_template(&replay->level, replay->timing);
    size_t next = 0;
    for (int64_t now_ms = 0; replay_play(replay, &rig->match, &next, now_ms); now_ms += frame_ms) {
    }
    return replay_matches(replay, &rig->match);
}

static void play_and_its_replay_are_the_same_at_any_frame_rate(void **state) {
    (void)state;
    int32_t ends[3] = {0};
    for (int32_t number = 0; number < 60; number++) {
        write_script(number);
        const Rig *rig = play_script(7);
        ends[rig->match.run.status]++;
        Replay replay = replay_of(&rig->match, MODE_LEVEL, &script.template);
        for (size_t i = 0; i < COUNT_OF(FRAMES_MS); i++) {
            assert_int_equal(match_check_value(&play_script(FRAMES_MS[i])->match), replay.check);
            assert_true(plays_back(&replay, FRAMES_MS[i]));
        }
        replay_free(&replay);
    }
    assert_true(ends[RUN_WON] >= 10 && ends[RUN_HIT] >= 10);
}

static void a_replay_of_an_attempt_given_up_at_any_moment_plays_back(void **state) {
    (void)state;
    for (int32_t number = 0; number < 300; number++) {
        Rng rng = rng_seeded((uint64_t)number, 1);
        Rig *rig = rig_start(". . . . . . . . ^^", 140, trial_keyboard(number));
        int64_t now_ms = 0;
        while (now_ms < 3000 + 10 * number) {
            rig_press(rig, (GameKey)rng_below(&rng, GAME_KEY_BANK), now_ms, rng_below(&rng, 900));
            now_ms += rng_below(&rng, 2) == 0 ? rng_below(&rng, 5) : rng_below(&rng, 900);
        }
        rig_wait(rig, now_ms);
        Replay replay = replay_of(&rig->match, MODE_LEVEL, &rig->template);
        assert_true(plays_back(&replay, 16));
        replay_free(&replay);
    }
}

static void a_replay_that_was_tampered_with_does_not_match(void **state) {
    (void)state;
    Rig *rig = rig_start("^", 60, key_timing_exact());
    assert_int_equal(rig_try(rig, 0, 60), RUN_WON);
    Replay replay = replay_of(&rig->match, MODE_LEVEL, &rig->template);
    assert_true(plays_back(&replay, 16));
    replay.inputs[0].at_ms -= 150;
    assert_false(plays_back(&replay, 16));
    replay_free(&replay);
}

/* People store replays. If this fails, the change needs a new row of RULES. */
static void the_rules_give_the_results_in_the_catalog(void **state) {
    (void)state;
    uint64_t hash = 0;
    for (uint32_t seed = 0; seed < 400; seed++) {
        Template template = template_default();
        template.seed = seed;
        template.bpm_milli = 60000 + 350 * (int32_t)seed;
        Rig *rig = rig_start_template(&template, trial_keyboard((int32_t)seed));
        Rng rng = rng_seeded(seed, 2);
        const Run *run = &rig->match.run;
        for (int32_t index = 0; run->status == RUN_GOING && index < rig->match.track.row_count;
             index++) {
            const Row *row = track_row(&rig->match.track, index);
            const int64_t at = row->at - rng_between(&rng, 20, 75) * CENTIBEAT;
            const int64_t hold = cell_length(PHYSICS_1, row->cells[row->lane]) +
                                 rng_between(&rng, 30, 90) * CENTIBEAT;
            rig_press(rig, ACTIONS[row->action].key, run->now_ms + (at - run->at) / run->bpm_milli,
                      hold / run->bpm_milli);
        }
        rig_finish(rig);
        hash = rng_hash(hash + match_check_value(&rig->match));
    }
    assert_int_equal(hash, 0xB5334FCBF0CD443BU);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(play_and_its_replay_are_the_same_at_any_frame_rate),
        cmocka_unit_test(a_replay_of_an_attempt_given_up_at_any_moment_plays_back),
        cmocka_unit_test(a_replay_that_was_tampered_with_does_not_match),
        cmocka_unit_test(the_rules_give_the_results_in_the_catalog),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
