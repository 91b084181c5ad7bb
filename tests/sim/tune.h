/* Random format 2 levels, kept as one list of notes so that tests can rearrange them. */
#ifndef SIM_TUNE_H
#define SIM_TUNE_H

#include "base/rng.h"
#include "game/level/template.h"

enum { TUNE_MOST_NOTES = 160 };

typedef struct {
    int32_t bpm;
    int32_t lives;
    int32_t chunk_beats;
    int32_t checkpoint_chunks; /* from one checkpoint to the next; 0 for none */
    int32_t count;
    Action actions[TUNE_MOST_NOTES];
    int32_t gaps[TUNE_MOST_NOTES]; /* ticks to the next note; widened where the rules need more */
} Tune;

/* It has one life, no checkpoints, and chunks of 16 beats. Some notes are as close as can be. */
Tune tune_random(Rng *rng, int32_t count);
/* A dodge that would leave the track goes the other way. The caller frees the template. */
Template tune_template(const Tune *tune);

#endif
