/* Lays Rush's track: slices, moving pieces, coins, energy cells, and room for the drones' shots.
 * Stored replays depend on every draw made here. */
#ifndef FEATURES_RUSH_RULES_BUILDER_H
#define FEATURES_RUSH_RULES_BUILDER_H

#include <stdint.h>

#include "base/rng.h"
#include "features/rush/rules/difficulty.h"
#include "game/level/sequence.h"
#include "game/rules/run.h"

/* An energy cell lies in the first still row after each multiple of this. */
#define BUILDER_ENERGY_APART (10 * BEAT)

typedef struct {
    const RushVersion *version;
    Rng rng;
    Layout layout;
    int64_t energy_at;
    int64_t raid_at;
} Builder;

Builder builder_start(RushId version, uint32_t seed);

/* Lays one more slice or raid, from `layout.at` on. */
void builder_lay(Builder *builder, Track *track, int32_t difficulty);

/* After a hit: removes the track ahead, and leaves room to recover before what comes next. */
void builder_clear_ahead(Builder *builder, Track *track, const Run *run);

#endif
