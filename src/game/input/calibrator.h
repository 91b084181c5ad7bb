/* Measures a keyboard's repeat from the bytes of one held key. Taps before the hold do no harm. */
#ifndef GAME_INPUT_CALIBRATOR_H
#define GAME_INPUT_CALIBRATOR_H

#include <stdbool.h>
#include <stdint.h>

#include "game/input/key_timing.h"

enum { CALIBRATOR_REPEATS = 12 };

/* Zeroed is ready. */
typedef struct {
    uint32_t key;
    int32_t count;
    int64_t times_ms[CALIBRATOR_REPEATS + 1]; /* the newest, oldest first */
} Calibrator;

/* Returns true, and sets `timing`, when the newest bytes are a press and its first repeats. */
bool calibrator_add(Calibrator *calibrator, uint32_t key, int64_t at_ms, KeyTiming *timing);

/* How many of the newest bytes look like repeats, for a progress bar. */
int32_t calibrator_repeats(const Calibrator *calibrator);

#endif
