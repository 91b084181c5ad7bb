/* Runs a replay again without a screen: how a score is checked and a report is made. */
#ifndef ADAPT_RERUN_H
#define ADAPT_RERUN_H

#include "base/error.h"
#include "game/replay.h"

/* Fails if the course does not open, or the run does not end as the replay says that it did.
 * `journal` may be NULL. */
bool rerun_replay(const Replay *replay, Run *run, Journal *journal, Error *error);

#endif
