/* Rush's unit of track: a full row of pieces, of which a share is switched on and then spread along
 * the track. Stored replays depend on every draw made here. */
#ifndef FEATURES_RUSH_RULES_SLICE_H
#define FEATURES_RUSH_RULES_SLICE_H

#include <stdint.h>

#include "base/rng.h"
#include "game/level/template.h"

/* Writes from one to LANE_COUNT rows, each with a way through, and returns how many. The first has
 * a piece in `lane`, so that a runner who stays there has something to do. */
int32_t slice_compose(Rng *rng, int32_t difficulty, int32_t lane, Note *notes);

/* Notes a beat or two apart, for a runner who is known to be in `lane`. Returns how many. */
int32_t slice_flurry(Rng *rng, int32_t difficulty, int32_t lane, Note *notes);

#endif
