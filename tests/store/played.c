#include "store/played.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "features/adaptive/adaptive.h"
#include "sim/agent.h"
#include "store/replay_file.h"
#include "store/template_file.h"
#include "support/scratch.h"
#include "support/testing.h"

enum { MOST_TRIES = 4 };

Template played_level(const char *json) {
    Template level;
    Error error = {""};
    template_file_parse(json, strlen(json), "level", &level, NULL, &error);
    assert_string_equal(error.message, "");
    return level;
}

static void save(Profile *profile, const Template *level, const Match *match) {
    Replay replay = replay_of(match, MODE_LEVEL, level);
    Buffer text = {0};
    replay_file_write(&replay, &text);
    ProfileAttempt attempt = {
        .result = {.input = "exact",
                   .ranked = true,
                   .won = match->run.status == RUN_WON,
                   .score = match->run.score,
                   .obstacles = match->run.tally.rows,
                   .coins = match->run.tally.coins,
                   .duration_ms = match->run.now_ms},
        .replay = buffer_text(&text),
        .journal = match->journal,
        .timing = key_timing_exact(),
        .is_decided = true,
    };
    results_level_key(level, attempt.result.level_key);
    text_copy(attempt.result.level_name, sizeof attempt.result.level_name, level->name);
    profile_save_attempt(profile, &attempt);
    buffer_free(&text);
    replay_free(&replay);
}

bool played_attempt(Profile *profile, const Template *level, Player player, uint64_t seed) {
    Agent agent = agent_new(finger_of(&player), key_timing_exact(), rng_seeded(seed, 0));
    LevelCourse course = {.template = level};
    Journal journal = {0};
    Match *match = memory_new(1, sizeof *match);
    agent_attempt(&agent, match, level_course(&course), &journal);
    save(profile, level, match);
    const bool won = match->run.status == RUN_WON;
    journal_free(&journal);
    free(match);
    return won;
}

void played_adaptive_levels(Profile *profile, Player player, int32_t count) {
    Paths paths = {0};
    text_copy(paths.shipped, sizeof paths.shipped, scratch_source("levels").text);
    uint64_t seed = 0;
    for (int32_t i = 0; i < count; i++) {
        Template level = template_copy(next_settle(profile, &paths, key_timing_exact()));
        int32_t tries = 1;
        while (!played_attempt(profile, &level, player, ++seed) && tries < MOST_TRIES) {
            tries++;
        }
        profile_end_adaptive_level(profile, (Rating){.difficulty = tries, .fun = 4});
        template_free(&level);
    }
}
