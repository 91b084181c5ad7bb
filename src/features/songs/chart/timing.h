/* The time of every row of a StepMania chart, from its offset, tempos, stops, delays and warps. */
#ifndef FEATURES_SONGS_CHART_TIMING_H
#define FEATURES_SONGS_CHART_TIMING_H

#include <stdbool.h>
#include <stdint.h>

#include "base/error.h"
#include "features/songs/chart/tags.h"

/* StepMania rounds every position to one of these rows. */
enum { ROWS_PER_BEAT = 48 };

typedef enum {
    TIMING_TAG_OFFSET,
    TIMING_TAG_BPMS,
    TIMING_TAG_STOPS,  /* a pause just after a row */
    TIMING_TAG_DELAYS, /* a pause just before a row */
    TIMING_TAG_WARPS,  /* beats that take no time */
    TIMING_TAG_FAKES,  /* beats whose steps are only for show */
    TIMING_TAG_COUNT,
} TimingTagKind;

/* Each may be NULL. */
typedef struct {
    const Tag *tags[TIMING_TAG_COUNT];
} TimingTags;

typedef struct {
    double seconds;
    bool is_skipped; /* a step here is never judged */
} RowTime;

/* Keeps the tag if it is about timing, and says whether it was. */
bool timing_tags_take(TimingTags *timing, const Tag *tag);
/* Fills `rows`, whose times never go back. Errors name `path` and the tag's place. */
bool timing_of_rows(const TimingTags *timing, const char *path, RowTime *rows, int32_t count,
                    Error *error);

#endif
