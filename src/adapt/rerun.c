#include "adapt/rerun.h"

#include <stdlib.h>

#include "base/memory.h"
#include "game/mode.h"

bool rerun_replay(const Replay *replay, Run *run, Journal *journal, Error *error) {
    const ModeStart start = mode_start_of(replay);
    Course course;
    if (!mode_open(&start, &course, error)) {
        return false;
    }
    Match *match = memory_new(1, sizeof *match);
    match_begin(match, course, hold_tracker(replay->timing, false), journal);
    size_t next = 0;
    replay_play(replay, match, &next, replay->end_ms);
    const bool matches = replay_matches(replay, match);
    *run = match->run;
    free(match);
    mode_close(replay->mode, &course);
    return matches ||
           error_set(error, "the replay does not end as it says it did: it was changed or damaged");
}
