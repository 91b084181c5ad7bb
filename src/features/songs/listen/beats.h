/* Finds the time of every beat of a song. */
#ifndef FEATURES_SONGS_LISTEN_BEATS_H
#define FEATURES_SONGS_LISTEN_BEATS_H

#include "features/songs/listen/hearing.h"
#include "features/songs/rhythm.h"

/* Sets the rhythm's beats, but not their places in the bar, and its confidence. Returns false if
 * the song has no beat and the hints give no tempo. */
bool beats_find(const Hearing *hearing, RhythmHints hints, Rhythm *rhythm);

#endif
