#include "features/endless/rules/trial.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/number.h"
#include "features/endless/rules/endless.h"

/* Shorter than the clear track after a hit, so that no step holds two. */
enum { STEP_MS = 250 };

static void play(Agent *agent, Match *match, EndlessTrial *trial) {
    const Endless *endless = match->course.self;
    const Run *run = &match->run;
    /* The last beat of a patch is empty, so stopping there leaves no obstacle out. */
    const int64_t limit = patch_start(ENDLESS_TRIAL_PATCHES) - BEAT / 2;
    for (int32_t counted = 0; run->status == RUN_GOING && run->at < limit;) {
        agent_play(agent, match, agent->now_ms + STEP_MS);
        for (; counted < endless->hit_count; counted++) {
            const int32_t index = patch_index_at(endless->hits_at[counted % ENDLESS_KEPT_HITS]);
            trial->patches[min_i32(index, ENDLESS_TRIAL_PATCHES - 1)].hits++;
        }
    }
    const int32_t last = patch_index_at(min_i64(run->at, limit));
    for (int32_t i = 0; i <= last; i++) {
        trial->patches[i].reached++;
    }
    trial->patches[last].died += run->status == RUN_HIT;
    trial->survived += run->status != RUN_HIT;
    trial->total_score += run->score;
    trial->best_score = max_i64(trial->best_score, run->score);
    trial->total_beats += run->at / BEAT;
    trial->total_ms += run->now_ms;
}

EndlessTrial endless_trial(Agent *agent, const EndlessPlan *plan, int32_t runs) {
    EndlessPlan each = *plan;
    EndlessTrial trial = {.runs = runs};
    Match *match = memory_new(1, sizeof *match);
    for (int32_t i = 0; i < runs; i++, each.seed++) {
        const Course course = endless_course(&each);
        match_begin(match, course, hold_tracker(agent->keyboard.timing, false), NULL);
        agent_begin(agent, match);
        play(agent, match, &trial);
        free(course.self);
        meter_step(agent->meter);
    }
    free(match);
    return trial;
}
