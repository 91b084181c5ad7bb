/* What a profile's history adds up to, for its screen and its command. */
#ifndef FEATURES_PROFILE_STORE_PROGRESS_H
#define FEATURES_PROFILE_STORE_PROGRESS_H

#include "features/profile/store/profile.h"

enum { PROGRESS_MOST_ADAPTIVE_LEVELS = 40, PROGRESS_MOST_BESTS = 50 };

typedef struct {
    int64_t attempts;
    int64_t wins;
    int64_t obstacles;
    int64_t coins;
    int64_t played_ms;
    AdaptiveLevel adaptive_levels[PROGRESS_MOST_ADAPTIVE_LEVELS]; /* the newest, oldest first */
    int32_t adaptive_level_count;
    Result bests[PROGRESS_MOST_BESTS]; /* of each mode and of each level won, newest first */
    int32_t best_count;
} Progress;

Progress *progress_load(const Profile *profile);
/* Takes NULL. */
void progress_free(Progress *progress);

/* What most often goes wrong with an action, in a few words: "late", "lets go too soon". */
const char *progress_verdict(const RecordSummary *summary);

#endif
