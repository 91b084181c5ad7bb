/* `simulate --mode rush`. */
#ifndef CLI_SIMULATE_RUSH_H
#define CLI_SIMULATE_RUSH_H

#include <stdint.h>

#include "game/key_timing.h"
#include "sim/player.h"
#include "store/json_writer.h"

/* Adds its members to the object that is open in `json`, or for NULL prints a table. */
void simulate_rush(const Player *player, KeyTiming timing, uint32_t seed, int32_t runs,
                   JsonWriter *json);

#endif
