/* Cuts a rhythm into the stretches that become a level's chunks. Each has one tempo, chosen so that
 * the level's clock keeps to the music however its tempo moves. */
#ifndef FEATURES_SONGS_ARRANGE_SPANS_H
#define FEATURES_SONGS_ARRANGE_SPANS_H

#include <stdint.h>

#include "features/songs/rhythm.h"

typedef struct {
    double seconds;     /* when it starts in the song, by the level's clock */
    int32_t first_tick; /* from the start of the first span */
    int32_t ticks;
    int32_t bpm_milli;
    int32_t first_beat; /* of the rhythm */
    int32_t beat_count; /* likewise */
    int32_t section;
} TempoSpan;

typedef struct {
    TempoSpan *spans;
    int32_t count;
} SpanList;

/* Starts at the bar of the first accent, on a whole millisecond. In half time, one beat of the
 * level is two of the music's. The caller frees `spans`. */
SpanList spans_of_rhythm(const Rhythm *rhythm, bool in_half_time);
double span_tick_seconds(const TempoSpan *span);
/* The span that holds a time; the first or last for a time outside them all. */
int32_t spans_find(const SpanList *list, double seconds);

#endif
