/* Levels for tests in real time, which no slow machine can lose. */
#ifndef PTY_EASY_LEVEL_H
#define PTY_EASY_LEVEL_H

#include "support/scratch.h"

/* Both write FOLDER/levels/easy.json, named "Easy". */

/* Gates in the middle lane, which are passed by doing nothing, for this many seconds or more. It is
 * as fast and winding as a level gets, so that every frame differs from the last. */
ScratchPath easy_level_of_gates(const ScratchPath *folder, int seconds);
/* Won by one press of Left at any time in the first two seconds, and lost without it. */
ScratchPath easy_level_of_one_step(const ScratchPath *folder);

#endif
