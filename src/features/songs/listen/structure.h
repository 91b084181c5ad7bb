/* Finds a song's bars, and the sections that they form. */
#ifndef FEATURES_SONGS_LISTEN_STRUCTURE_H
#define FEATURES_SONGS_LISTEN_STRUCTURE_H

#include "features/songs/listen/hearing.h"
#include "features/songs/rhythm.h"

/* For a rhythm that has its beats. Sets each beat's place in its bar, and the sections. */
void structure_find(const Hearing *hearing, RhythmHints hints, Rhythm *rhythm);

#endif
