#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "adapt/rerun.h"
#include "base/memory.h"
#include "sim/agent.h"
#include "store/replay_file.h"
#include "support/testing.h"

static Buffer recorded(KeyTiming timing, uint64_t seed, Run *run) {
    static Match match;
    const Template level = template_default();
    const Player player = player_built_in(SKILL_SKILLED);
    Agent agent = agent_new(finger_of(&player), timing, rng_seeded(seed, 0));
    LevelCourse course = {.template = &level};
    Journal journal = {0};
    agent_attempt(&agent, &match, level_course(&course), &journal);
    Replay replay = replay_of(&match, MODE_LEVEL, &level);
    Buffer text = {0};
    replay_file_write(&replay, &text);
    *run = match.run;
    replay_free(&replay);
    journal_free(&journal);
    return text;
}

static void a_saved_replay_runs_to_the_same_end_and_saves_the_same(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 20; seed++) {
        Run played;
        Run rerun;
        Replay replay;
        Buffer text = recorded(seed % 2 == 0 ? key_timing_exact() : key_timing_repeat(500, 30),
                               seed, &played);
        assert_true(replay_file_parse(text.data, text.length, "r.json", &replay, NULL));
        assert_true(rerun_replay(&replay, &rerun, NULL, NULL));
        assert_int_equal(rerun.score, played.score);
        assert_int_equal(rerun.status, played.status);
        Buffer again = {0};
        replay_file_write(&replay, &again);
        assert_string_equal(again.data, text.data);
        replay_free(&replay);
        buffer_free(&again);
        buffer_free(&text);
    }
}

static void assert_spoilt(const char *part, const char *instead, const char *why) {
    Run run;
    Buffer text = recorded(key_timing_exact(), 1, &run);
    const char *at = strstr(text.data, part);
    assert_non_null(at);
    Buffer spoilt = {0};
    buffer_printf(&spoilt, "%.*s%s%s", (int)(at - text.data), text.data, instead,
                  at + strlen(part));
    Replay replay;
    Error error = {""};
    assert_false(replay_file_parse(spoilt.data, spoilt.length, "r.json", &replay, &error) &&
                 rerun_replay(&replay, &run, NULL, &error));
    assert_contains(error.message, why);
    replay_free(&replay);
    buffer_free(&spoilt);
    buffer_free(&text);
}

static void a_spoilt_replay_is_refused_with_the_cause(void **state) {
    (void)state;
    assert_spoilt("\"replay_format\": 1", "\"replay_format\": 2", "r.json:2:");
    assert_spoilt("\"rules\": 1", "\"rules\": 99", "r.json:3:");
    assert_spoilt("\"mode\": \"level\"", "\"mode\": \"zen\"", "mode must be");
    assert_spoilt("\"check\"", "\"cheque\"", "check");
    assert_spoilt(" down\"", " sideways\"", "inputs[0] must be");
    assert_spoilt(" down\"", " down 1 2 3 4\"", "inputs[0] must be");
    assert_spoilt(" down\"", " up\"", "changed or damaged");
    assert_spoilt("\"setup\": []", "\"setup\": [1]", "takes no setup");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_saved_replay_runs_to_the_same_end_and_saves_the_same),
        cmocka_unit_test(a_spoilt_replay_is_refused_with_the_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
