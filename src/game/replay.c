#include "game/replay.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/number.h"

Replay replay_of(const Match *match, Mode mode, const Template *level) {
    const Journal *journal = match->journal;
    return (Replay){
        .rules = rules_of(match->run.physics)->version,
        .mode = mode,
        .level = template_copy(level),
        .timing = match->tracker.timing,
        .inputs = memory_copy(journal->inputs, journal->input_count, sizeof(Input)),
        .input_count = journal->input_count,
        .end_ms = match->run.now_ms,
        .check = match_check_value(match),
    };
}

void replay_free(Replay *replay) {
    template_free(&replay->level);
    free(replay->setup);
    free(replay->inputs);
    *replay = (Replay){0};
}

bool replay_play(const Replay *replay, Match *match, size_t *next, int64_t now_ms) {
    const bool over = now_ms >= replay->end_ms;
    for (; *next < replay->input_count; ++*next) {
        const Input *input = &replay->inputs[*next];
        if (input->at_ms > min_i64(now_ms, replay->end_ms)) {
            break;
        }
        match_input(match, input);
    }
    match_advance(match, min_i64(now_ms, replay->end_ms));
    /* What was pressed after a hit only adds to the report. */
    for (; over && match->run.status != RUN_GOING && *next < replay->input_count; ++*next) {
        match_input(match, &replay->inputs[*next]);
    }
    return !over;
}

bool replay_matches(const Replay *replay, const Match *match) {
    return rules_of(match->run.physics)->version == replay->rules &&
           match_check_value(match) == replay->check;
}
