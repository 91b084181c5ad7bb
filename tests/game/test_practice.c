/* Practice as a level's setup: its tempo, its checkpoints, its replay and its song. */
#include <stdlib.h>

#include "adapt/rerun.h"
#include "audio/song_clock.h"
#include "base/memory.h"
#include "game/mode.h"
#include "sim/agent.h"
#include "store/played.h"
#include "support/testing.h"

static const char *const LEVELS[] = {
    "{\"bpm\": 100, \"bpm_increase\": 2, \"chunks\": [{\"notes\": [\"left\", \"short-jump\"]},"
    " {\"notes\": [\"right\", \"long-duck\"]}, {\"notes\": [\"long-jump\"]}]}",
    "{\"format\": 2, \"bpm\": 100, \"chunks\": [{\"pattern\": \"< . ^ .\"},"
    " {\"bpm\": 140, \"pattern\": \"> . v .\"}, {\"pattern\": \"^ . ^ .\"}]}",
};

/* A perfect player's run. Its replay must re-run. */
static Run play(const Template *level, int32_t part, int32_t percent, bool loops) {
    const int32_t setup[] = {percent, loops};
    const ModeStart start = {MODE_LEVEL, level, part, setup, percent > 0 ? COUNT_OF(setup) : 0};
    Course course;
    assert_true(mode_open(&start, &course, NULL));
    assert_true(percent == 0 || !mode_is_ranked(&start));
    const Player player = player_perfect();
    Agent agent = agent_new(finger_of(&player), key_timing_exact(), rng_seeded(1, 0));
    Match *match = memory_new(1, sizeof *match);
    Journal journal = {0};
    agent_attempt(&agent, match, course, &journal);
    Replay replay = mode_replay_of(match, &start);
    Run run;
    assert_true(rerun_replay(&replay, &run, NULL, NULL));
    assert_int_equal(run.status, RUN_WON);
    replay_free(&replay);
    journal_free(&journal);
    free(match);
    mode_close(MODE_LEVEL, &course);
    return run;
}

static void half_speed_takes_twice_as_long_over_the_same_track(void **state) {
    (void)state;
    for (size_t i = 0; i < COUNT_OF(LEVELS); i++) {
        Template level = played_level(LEVELS[i]);
        const Run real = play(&level, 0, 0, false);
        const Run slow = play(&level, 0, 50, false);
        assert_near((double)slow.now_ms / (double)real.now_ms, 2, 0.005);
        assert_int_equal(slow.score, real.score);
        assert_int_equal(real.checkpoint, -1);
        assert_int_equal(slow.checkpoint, 2);
        template_free(&level);
    }
}

static void a_loop_is_one_part_at_its_own_tempo(void **state) {
    (void)state;
    for (size_t i = 0; i < COUNT_OF(LEVELS); i++) {
        Template level = played_level(LEVELS[i]);
        const Run full = play(&level, 1, 100, true);
        const Run slow = play(&level, 1, 70, true);
        assert_int_equal(slow.next_row, 2);
        assert_int_equal(slow.checkpoint, 1);
        assert_near((double)full.now_ms / (double)slow.now_ms, 0.7, 0.005);
        template_free(&level);
    }
}

static void a_setup_out_of_range_is_refused(void **state) {
    (void)state;
    static const int32_t SETUPS[][PRACTICE_SETUP_COUNT] = {{0, 0}, {49, 0}, {101, 0}, {80, 2}};
    Template level = played_level(LEVELS[0]);
    for (size_t i = 0; i < COUNT_OF(SETUPS); i++) {
        Course course;
        Error error;
        assert_false(mode_open(&(ModeStart){MODE_LEVEL, &level, 0, SETUPS[i], PRACTICE_SETUP_COUNT},
                               &course, &error));
        assert_contains(error.message, "a speed from 50 to 100");
    }
    template_free(&level);
}

static void the_song_slows_with_the_run_and_keeps_its_place(void **state) {
    (void)state;
    Template level = played_level(LEVELS[1]);
    LevelCourse course = {.template = &level, .first_chunk = 1, .practice_percent = 60};
    Match *match = memory_new(1, sizeof *match);
    match_begin(match, level_course(&course), hold_tracker(key_timing_exact(), false), NULL);
    SongClock clock = song_clock_of(&level);
    assert_near(song_clock_place(&clock, &match->run, 0).speed, 0.6, 0.001);
    /* The second part starts after 4 beats at 84 BPM, and 4 beats at 100 BPM into the song. */
    match_advance(match, 2857);
    const SongPlace place = song_clock_place(&clock, &match->run, 2857);
    assert_near(place.song_ms, 2400, 2);
    assert_near(place.speed, 0.6, 0.001);
    song_clock_free(&clock);
    free(match);
    template_free(&level);
}

static void a_run_from_a_later_part_owns_only_the_coins_that_it_picks_up(void **state) {
    (void)state;
    Template level = played_level(
        "{\"format\": 2, \"chunks\": [{\"pattern\": \". . ^ .\", \"coins\": [{\"at\": 0}, {\"at\": "
        "1}]},"
        " {\"checkpoint\": true, \"pattern\": \". . v .\", \"coins\": [{\"at\": 1}]}]}");
    const Run whole = play(&level, 0, 0, false);
    const Run late = play(&level, 1, 0, false);
    assert_int_equal(run_own_tally(&whole).coins, 3);
    assert_int_equal(late.tally.coins, 3);
    assert_int_equal(run_own_tally(&late).coins, 1);
    assert_int_equal(run_own_tally(&late).rows, 1);
    template_free(&level);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(half_speed_takes_twice_as_long_over_the_same_track),
        cmocka_unit_test(a_loop_is_one_part_at_its_own_tempo),
        cmocka_unit_test(a_run_from_a_later_part_owns_only_the_coins_that_it_picks_up),
        cmocka_unit_test(a_setup_out_of_range_is_refused),
        cmocka_unit_test(the_song_slows_with_the_run_and_keeps_its_place),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
