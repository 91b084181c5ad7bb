/* Published levels in the order of the tries that their list shows. Tries depend on the player's
 * keyboard, so the database cannot sort by them. */
#ifndef FEATURES_SOCIAL_SCREEN_EASIEST_H
#define FEATURES_SOCIAL_SCREEN_EASIEST_H

#include "features/social/store/published.h"

typedef struct {
    int64_t board_id;
    double tries;
} KnownTries;

/* Starts zeroed, and spares working a level out twice. The caller frees `known`. */
typedef struct {
    KnownTries *known;
    int32_t count;
} TriesMemo;

/* As published_list, for a whole page, with the fewest tries for an average player first. */
int32_t easiest_page(Db *db, KeyTiming timing, TriesMemo *memo, const PublishedQuery *query,
                     Published page[PUBLISHED_PAGE]);

#endif
