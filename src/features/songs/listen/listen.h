/* Listens to a song, and tells its rhythm. */
#ifndef FEATURES_SONGS_LISTEN_LISTEN_H
#define FEATURES_SONGS_LISTEN_LISTEN_H

#include "base/error.h"
#include "features/songs/listen/hearing.h"
#include "features/songs/rhythm.h"

/* On success, free the rhythm with rhythm_free. */
bool listen_to_song(const char *path, RhythmHints hints, ListenProgress progress, Rhythm *rhythm,
                    Error *error);

#endif
