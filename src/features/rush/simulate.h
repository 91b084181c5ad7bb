/* `simulate --mode rush`. */
#ifndef FEATURES_RUSH_SIMULATE_H
#define FEATURES_RUSH_SIMULATE_H

#include <stdint.h>

#include "game/input/key_timing.h"
#include "sim/model/player.h"
#include "store/json_writer.h"

/* Adds its members to the object that is open in `json`, or for NULL prints a table. */
void simulate_rush(const Player *player, KeyTiming timing, uint32_t seed, int32_t runs,
                   JsonWriter *json);

#endif
