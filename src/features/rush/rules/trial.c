#include "features/rush/rules/trial.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/number.h"
#include "features/rush/rules/pilot.h"

static double settled_difficulty(const Rush *rush) {
    const int32_t first = rush->history_count * 2 / 3;
    double sum = 0;
    for (int32_t i = first; i < rush->history_count; i++) {
        sum += rush->history[i];
    }
    return sum / (rush->history_count - first) / RUSH_HARDEST;
}

static void add_run(RushTrial *trial, const Rush *rush, const Run *run) {
    const double share = 1.0 / trial->runs;
    trial->best_score = max_i64(trial->best_score, run->score);
    trial->score += share * (double)run->score;
    trial->seconds += share * (double)run->now_ms / 1000;
    trial->settled += share * settled_difficulty(rush);
    trial->top_difficulty += share * rush->top_difficulty / RUSH_HARDEST;
    trial->spilt += share * (double)rush->spilt;
    for (int32_t kind = 0; kind < RUSH_EVENT_KINDS; kind++) {
        trial->events[kind] += share * rush->events[kind].count;
    }
}

RushTrial rush_trial(RushSetup setup, Agent *agent, int32_t runs) {
    RushTrial trial = {.runs = runs};
    Match *match = memory_new(1, sizeof *match);
    Rush rush = {.setup = setup};
    for (int32_t i = 0; i < runs; i++, rush.setup.seed++) {
        agent->keyboard = (Keyboard){.timing = agent->keyboard.timing};
        match_begin(match, rush_course(&rush), hold_tracker(agent->keyboard.timing, false), NULL);
        agent_begin(agent, match);
        rush_pilot_play(agent, match, INT64_MAX);
        add_run(&trial, &rush, &match->run);
    }
    free(match);
    return trial;
}
