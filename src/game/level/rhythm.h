/* The rhythms of one bar from which generator 2 builds its phrases. Stored seeds depend on them. */
#ifndef GAME_LEVEL_RHYTHM_H
#define GAME_LEVEL_RHYTHM_H

#include <stdbool.h>
#include <stdint.h>

#include "base/rng.h"

enum { BAR_MOST_NOTES = 8 };

typedef enum {
    BAR_STRAIGHT, /* on the beats, or in pairs that start on one */
    BAR_OFF_BEAT, /* with a stress between two beats, or on a weak beat */
    BAR_CROSS,    /* dotted notes or triplets, which run across the beats */
    BAR_PULSE,    /* even, and twice as quick in its second half if it must be */
    BAR_FILL,     /* quickens towards the next bar */
    BAR_CLOSE,    /* ends early, on a long note */
} BarKind;

typedef struct {
    int32_t count;
    int32_t ticks[BAR_MOST_NOTES];
} BarRhythm;

/* A rhythm of that kind with as near to `count` notes as there is. With `is_gentle`, no two notes
 * are less than a beat apart. It takes one draw. */
BarRhythm rhythm_draw(Rng *rng, BarKind kind, int32_t count, bool is_gentle);

#endif
