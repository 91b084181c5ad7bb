/* A level's par: a win by a simulated player, to race when nobody else has played. */
#ifndef SIM_PAR_H
#define SIM_PAR_H

#include "game/replay.h"

/* The first win from the start by the simulated average player, on an exact keyboard; on a level
 * where that takes too many tries, by the skilled one, and then by a perfect one. It is the same
 * every time. Returns its score, or 0 if nobody wins. `replay` may be NULL; the caller frees it. */
int64_t par_run(const Template *level, Replay *replay);

#endif
