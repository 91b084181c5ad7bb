/* The operator's logs in the data folder: visits.log, and faults.log for trouble with saved data.
 * A log that cannot be written is no concern of the player's, so nothing here fails. */
#ifndef FEATURES_HOST_STORE_LOGS_H
#define FEATURES_HOST_STORE_LOGS_H

#include <stdint.h>

#include "store/paths.h"

typedef struct {
    const char *key; /* NULL for a guest */
    int64_t seconds;
    int64_t frames;
    int64_t late_frames;
    int32_t round_trip_ms;
} VisitRecord;

void logs_add_visit(const Paths *paths, const VisitRecord *record);
void logs_add_fault(const Paths *paths, const char *fault);
/* The newest line of faults.log, safe to show; empty if there is none. */
void logs_last_fault(const Paths *paths, Error *line);

#endif
