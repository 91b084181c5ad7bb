#include "sim/par.h"

#include <stdlib.h>

#include "base/memory.h"
#include "sim/agent.h"

enum { MOST_TRIES = 20, PAR_SEED = 1 };

static bool wins(const Player *player, int32_t most_tries, Course course, Match *match,
                 Journal *journal) {
    Agent agent = agent_new(finger_of(player), key_timing_exact(), rng_seeded(PAR_SEED, 0));
    for (; agent.restarts < most_tries; agent.restarts++) {
        agent_attempt(&agent, match, course, journal);
        if (match->run.status == RUN_WON) {
            return true;
        }
    }
    return false;
}

int64_t par_run(const Template *level, Replay *replay) {
    const Player average = player_built_in(SKILL_AVERAGE);
    const Player skilled = player_built_in(SKILL_SKILLED);
    const Player perfect = player_perfect();
    LevelCourse state = {.template = level};
    const Course course = level_course(&state);
    Match *match = memory_new(1, sizeof *match);
    Journal journal = {0};
    const bool is_won = wins(&average, MOST_TRIES, course, match, &journal) ||
                        wins(&skilled, MOST_TRIES, course, match, &journal) ||
                        wins(&perfect, 1, course, match, &journal);
    const int64_t score = is_won ? match->run.score : 0;
    if (replay != NULL) {
        *replay = is_won ? replay_of(match, MODE_LEVEL, level) : (Replay){0};
    }
    journal_free(&journal);
    free(match);
    return score;
}
