/* Listens to a song, and tells its rhythm. */
#ifndef FEATURES_SONGS_LISTEN_LISTEN_H
#define FEATURES_SONGS_LISTEN_LISTEN_H

#include "base/error.h"
#include "features/songs/listen/hearing.h"
#include "features/songs/rhythm.h"

/* Finishes `listener`, or starts one if that is NULL. On success, free the rhythm with rhythm_free.
 */
bool listen_to_song(const char *path, Listener *listener, RhythmHints hints, Rhythm *rhythm,
                    Error *error);
/* Sets the rhythm's accents and nothing else. */
void listen_for_accents(const Hearing *hearing, Rhythm *rhythm);

#endif
