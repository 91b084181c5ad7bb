/* Follows a song's tempo from second to second, by how its onsets repeat. */
#ifndef FEATURES_SONGS_LISTEN_TEMPO_H
#define FEATURES_SONGS_LISTEN_TEMPO_H

#include <stdint.h>

#include "features/songs/listen/hearing.h"

enum { TEMPO_BLOCK_FRAMES = 200 };

typedef struct {
    double *periods; /* the length of a beat in frames, for each block of TEMPO_BLOCK_FRAMES */
    int32_t count;
    /* How well the onsets repeat at these tempos: about 0 for noise, and 1 for a metronome. */
    double clarity;
} TempoCurve;

/* The caller frees `periods`. */
TempoCurve tempo_follow(const Hearing *hearing);

#endif
