/* The operator's record of a server: a line in the data folder for each visit. */
#ifndef FEATURES_HOST_STORE_VISIT_LOG_H
#define FEATURES_HOST_STORE_VISIT_LOG_H

#include <stdint.h>

#include "store/paths.h"

#define VISIT_LOG_NAME "visits.log"

typedef struct {
    const char *key; /* NULL for a guest */
    int64_t seconds;
    int64_t frames;
    int64_t late_frames;
    int32_t round_trip_ms;
} VisitRecord;

/* A log that cannot be written is no concern of the player's, so this does not fail. */
void visit_log_add(const Paths *paths, const VisitRecord *record);

#endif
