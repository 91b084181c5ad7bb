/* The accents that lie on a level's grid, ranked for becoming notes. */
#ifndef FEATURES_SONGS_ARRANGE_CANDIDATES_H
#define FEATURES_SONGS_ARRANGE_CANDIDATES_H

#include <stdbool.h>
#include <stdint.h>

#include "features/songs/arrange/spans.h"
#include "features/songs/rhythm.h"

typedef struct {
    int32_t tick; /* from the start of the first span */
    int32_t span;
    int32_t held_ticks; /* how long its sound lasts */
    Direction direction;
    double strength;
    /* It becomes a note once the level has this many a second in its loudest section. */
    double density;
} NoteCandidate;

typedef struct {
    NoteCandidate *candidates; /* in order of time, at most one on a tick */
    int32_t count;
    bool is_swung; /* most of the song divides its beats in three */
} CandidateList;

/* A section that comes back gets the candidates that it had before. The caller frees the array. */
CandidateList candidates_find(const Rhythm *rhythm, const SpanList *spans);

#endif
