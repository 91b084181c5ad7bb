#include "features/social/rivals.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/text.h"
#include "sim/agent.h"
#include "store/replay_file.h"
#include "store/template_file.h"
#include "support/scratch.h"
#include "support/testing.h"

typedef struct {
    Result *result;
    const char *replay;
} Saving;

PlayerId rivals_add(Db *db, const char *name) {
    Account account = {0};
    assert_true(players_add(db, name, NULL, &account, NULL));
    return account.id;
}

Submission rivals_play(PlayerId player, const Template *level, Player model, KeyTiming timing,
                       uint64_t seed) {
    Agent agent = agent_new(finger_of(&model), timing, rng_seeded(seed, 0));
    LevelCourse course = {.template = level};
    Journal journal = {0};
    Match *match = memory_new(1, sizeof *match);
    agent_attempt(&agent, match, level_course(&course), &journal);
    Submission submission = {
        .result = {.player = player,
                   .played_s = db_now_s(),
                   .ranked = true,
                   .won = match->run.status == RUN_WON,
                   .score = match->run.score},
        .replay = replay_of(match, MODE_LEVEL, level),
    };
    results_level_key(level, submission.result.level_key);
    text_copy(submission.result.level_name, sizeof submission.result.level_name, level->name);
    key_timing_format(timing, submission.result.input);
    journal_free(&journal);
    free(match);
    return submission;
}

Submission rivals_perfect(PlayerId player, const Template *level) {
    const Submission submission =
        rivals_play(player, level, player_perfect(), key_timing_exact(), 1);
    assert_true(submission.result.won);
    return submission;
}

Submission rivals_sloppy(PlayerId player, const Template *level) {
    Submission best = rivals_perfect(player, level);
    replay_free(&best.replay);
    for (uint64_t seed = 1;; seed++) {
        Submission tried =
            rivals_play(player, level, player_jitter(80), key_timing_repeat(500, 30), seed);
        if (tried.result.won && tried.result.score < best.result.score) {
            return tried;
        }
        replay_free(&tried.replay);
        assert_true(seed < 1000);
    }
}

static bool save(Db *db, void *context) {
    const Saving *saving = context;
    return results_insert(db, saving->result, saving->replay) &&
           PROFILE_HOOKS.credit_result(db, saving->result, saving->replay);
}

int64_t rivals_submit(Db *db, Submission submission) {
    Buffer text = {0};
    replay_file_write(&submission.replay, &text);
    PROFILE_HOOKS.check_result(db, &submission.result, buffer_text(&text));
    Error error = {""};
    db_transact(db, save, &(Saving){&submission.result, buffer_text(&text)}, &error);
    assert_string_equal(error.message, "");
    buffer_free(&text);
    replay_free(&submission.replay);
    return submission.result.score;
}

Template rivals_shipped_level(void) {
    Template level;
    assert_true(
        template_file_load(scratch_source("levels/1-first-steps.json").text, &level, NULL, NULL));
    return level;
}
