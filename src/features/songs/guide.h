/* A level's song as the editor uses it: how it sounds under each stretch of the timeline, and new
 * notes for one chunk. */
#ifndef FEATURES_SONGS_GUIDE_H
#define FEATURES_SONGS_GUIDE_H

#include <stdbool.h>
#include <stdint.h>

#include "base/error.h"
#include "game/level/template.h"

typedef struct SongGuide SongGuide;

/* Starts on the song. If that cannot be heard, song_guide_problem says why. */
SongGuide *song_guide_open(const char *path);
/* `guide` may be NULL. */
void song_guide_close(SongGuide *guide);
/* A few milliseconds of listening. Returns false once there is no more to do. */
bool song_guide_work(SongGuide *guide);
/* Why there is nothing to show, or that it is still listening. NULL once it is ready. */
const char *song_guide_problem(const SongGuide *guide);

/* Both run from 0 to 1. */
typedef struct {
    double loudness;
    double onset; /* the strongest start of a sound */
} SongSample;

/* Between two times of the song. It is all 0 outside the song, and until the guide is ready. */
SongSample song_guide_sample(const SongGuide *guide, double from_ms, double to_ms);

/* Writes other notes for a played chunk, counted from 0, into the written chunk behind it: about as
 * many as it has, on the song's accents. Each `variation` gives others. The chunk keeps its length
 * and the lanes in which it starts and ends, so that no other chunk changes. On failure the level
 * is as it was. */
bool song_guide_compose(const SongGuide *guide, Template *level, int32_t played, uint32_t variation,
                        Error *error);

#endif
