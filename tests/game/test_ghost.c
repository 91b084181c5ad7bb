/* Ghosts, and the simulated par that is one of them. */
#include <stdlib.h>

#include "base/memory.h"
#include "base/number.h"
#include "game/ghost.h"
#include "game/mode.h"
#include "sim/agent.h"
#include "sim/par.h"
#include "store/played.h"
#include "support/testing.h"

static const char LEVEL[] =
    "{\"format\": 2, \"bpm\": 100, \"chunks\": [{\"pattern\": \"< . ^ . v . ^ .\"},"
    " {\"checkpoint\": true, \"bpm\": 130, \"pattern\": \"> . ^ . > . v . < . ^ .\"}]}";

typedef struct {
    Replay replay;
    int64_t score;
    int64_t widest_gap;
    int32_t frames_shown;
    GhostRace race;
} Raced;

/* Frame by frame. The caller frees the replay. */
static Raced race(const Template *level, Player player, int32_t part, const GhostTrace *trace) {
    LevelCourse course = {.template = level, .first_chunk = part};
    Agent agent = agent_new(finger_of(&player), key_timing_exact(), rng_seeded(1, 0));
    Match *match = memory_new(1, sizeof *match);
    Journal journal = {0};
    match_begin(match, level_course(&course), hold_tracker(key_timing_exact(), false), &journal);
    agent_begin(&agent, match);
    Raced raced = {.race = ghost_race_begin(trace, &match->run, part == 0)};
    for (int64_t ms = 0; match->run.status == RUN_GOING; ms += 17) {
        agent_play(&agent, match, ms);
        Pose pose;
        raced.frames_shown += ghost_race_follow(&raced.race, &match->run, &pose);
        raced.widest_gap = max_i64(raced.widest_gap, llabs(raced.race.gap));
    }
    assert_int_equal(match->run.status, RUN_WON);
    raced.score = match->run.score;
    raced.replay = mode_replay_of(match, &(ModeStart){.level = level, .first_chunk = part});
    journal_free(&journal);
    free(match);
    return raced;
}

static GhostTrace trace_of(const Template *level, Player player, int32_t part, int64_t *score) {
    Raced raced = race(level, player, part, &(GhostTrace){0});
    assert_int_equal(raced.frames_shown, 0);
    const GhostTrace trace = ghost_trace_of(&raced.replay);
    *score = raced.score;
    replay_free(&raced.replay);
    return trace;
}

static void the_same_play_stays_level_with_its_ghost(void **state) {
    (void)state;
    Template level = played_level(LEVEL);
    for (int32_t part = 0; part < 2; part++) {
        int64_t score;
        GhostTrace trace = trace_of(&level, player_perfect(), part, &score);
        Raced raced = race(&level, player_perfect(), part, &trace);
        assert_true(raced.frames_shown > 400);
        assert_int_equal(raced.widest_gap, 0);
        replay_free(&raced.replay);
        ghost_trace_free(&trace);
    }
    template_free(&level);
}

static void a_ghost_leads_by_its_points(void **state) {
    (void)state;
    Template level = played_level(LEVEL);
    int64_t score;
    GhostTrace trace = trace_of(&level, player_perfect(), 0, &score);
    Raced raced = race(&level, player_jitter(45), 0, &trace);
    assert_true(raced.score < score);
    assert_int_equal(raced.race.gap, score - raced.score);
    assert_true(raced.race.lead > BEAT / 2);
    replay_free(&raced.replay);
    ghost_trace_free(&trace);
    template_free(&level);
}

static void after_a_checkpoint_only_what_follows_it_counts(void **state) {
    (void)state;
    Template level = played_level(LEVEL);
    int64_t score;
    GhostTrace trace = trace_of(&level, player_perfect(), 0, &score);
    Raced raced = race(&level, player_perfect(), 1, &trace);
    assert_true(score - raced.score > 80);
    /* The ghost comes with a combo of 4, which adds 4 to each of the 6 obstacles. */
    assert_int_equal(raced.race.gap, 4 * 6);
    replay_free(&raced.replay);
    ghost_trace_free(&trace);
    template_free(&level);
}

static void the_par_is_a_win_that_never_changes_and_a_spoilt_replay_is_no_ghost(void **state) {
    (void)state;
    Template level = played_level(LEVEL);
    Replay replay;
    const int64_t par = par_run(&level, &replay);
    assert_int_equal(par_run(&level, NULL), par);
    GhostTrace trace = ghost_trace_of(&replay);
    assert_int_equal(trace.samples[trace.count - 1].score, par);
    assert_int_equal(trace.samples[trace.count - 1].stance, STANCE_WON);
    ghost_trace_free(&trace);
    replay.check++;
    assert_int_equal(ghost_trace_of(&replay).count, 0);
    replay_free(&replay);
    template_free(&level);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_same_play_stays_level_with_its_ghost),
        cmocka_unit_test(a_ghost_leads_by_its_points),
        cmocka_unit_test(after_a_checkpoint_only_what_follows_it_counts),
        cmocka_unit_test(the_par_is_a_win_that_never_changes_and_a_spoilt_replay_is_no_ghost),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
