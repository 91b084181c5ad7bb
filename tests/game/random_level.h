/* Random format 2 templates that use everything the format has. It needs nothing but the engine, so
 * the check of other word sizes can build it too. */
#ifndef GAME_RANDOM_LEVEL_H
#define GAME_RANDOM_LEVEL_H

#include "base/rng.h"
#include "game/level/template.h"

/* Many notes are as close as they may be. Most of the levels can be won; some have a note that
 * cannot be passed. The caller frees the result. */
Template random_timed_level(Rng *rng);

#endif
