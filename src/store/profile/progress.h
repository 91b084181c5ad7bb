/* What a profile's history adds up to, for its screen and its command. */
#ifndef STORE_PROFILE_PROGRESS_H
#define STORE_PROFILE_PROGRESS_H

#include "store/profile.h"

enum { PROGRESS_MOST_RUNGS = 40, PROGRESS_MOST_BESTS = 50 };

typedef struct {
    int64_t attempts;
    int64_t wins;
    int64_t obstacles;
    int64_t coins;
    int64_t played_ms;
    Rung rungs[PROGRESS_MOST_RUNGS]; /* the newest, oldest first */
    int32_t rung_count;
    Result bests[PROGRESS_MOST_BESTS]; /* of each mode and of each level won, newest first */
    int32_t best_count;
} Progress;

Progress *progress_load(const Profile *profile);
/* Takes NULL. */
void progress_free(Progress *progress);

/* What most often goes wrong with an action, in a few words: "late", "lets go too soon". */
const char *progress_verdict(const RecordSummary *summary);

#endif
