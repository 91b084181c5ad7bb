/* Reads a StepMania chart, from an .sm or .ssc file, as a rhythm. */
#ifndef FEATURES_SONGS_CHART_CHART_H
#define FEATURES_SONGS_CHART_CHART_H

#include <stddef.h>

#include "base/error.h"
#include "features/songs/rhythm.h"

enum { CHART_MOST_BYTES = 8 << 20 };

/* By the end of its name or, for a descriptor such as "/dev/stdin", by its tags. */
bool chart_is_named(const char *path);
/* `path` is only for messages. On success, free the rhythm with rhythm_free. */
bool chart_parse(const char *bytes, size_t length, const char *path, RhythmHints hints,
                 Rhythm *rhythm, Error *error);
bool chart_read(const char *path, RhythmHints hints, Rhythm *rhythm, Error *error);

#endif
