/* A player's adaptive levels. The newest is their next level for as long
 * as it is open; once it has ended, its rating gives the target of the one that follows. */
#ifndef FEATURES_PROFILE_STORE_ADAPTIVE_LEVELS_H
#define FEATURES_PROFILE_STORE_ADAPTIVE_LEVELS_H

#include "adapt/rating.h"
#include "features/profile/store/results.h"

typedef enum {
    ADAPTIVE_LEVEL_OPEN,
    ADAPTIVE_LEVEL_WON,
    ADAPTIVE_LEVEL_GIVEN_UP,
    ADAPTIVE_LEVEL_OUTCOME_COUNT
} AdaptiveLevelOutcome;

extern const char *const ADAPTIVE_LEVEL_OUTCOME_NAMES[ADAPTIVE_LEVEL_OUTCOME_COUNT];

/* A zeroed adaptive level is none. */
typedef struct {
    int32_t number; /* from 1 */
    Template level; /* owned */
    char level_key[LEVEL_KEY_BYTES];
    int32_t version; /* of adaptive play; see ADAPTIVE_VERSION */
    int32_t target_milli;
    int32_t predicted_milli;
    bool reached;     /* false where no level could hit the target */
    int32_t error_ms; /* of the player's presses until then, on average; 0 if there were none */
    int32_t deaths;
    AdaptiveLevelOutcome outcome;
    Rating rating; /* as given: either half may be RATING_SKIPPED */
} AdaptiveLevel;

void adaptive_level_free(AdaptiveLevel *adaptive_level);
bool adaptive_level_is_open(const AdaptiveLevel *adaptive_level);
/* The target that the player has while this is their newest adaptive level. */
int32_t adaptive_level_target_milli(const AdaptiveLevel *adaptive_level);

/* The newest `capacity` adaptive levels, oldest first. Returns how many it wrote; free each. */
int32_t adaptive_levels_load(Db *db, PlayerId player, AdaptiveLevel *adaptive_levels,
                             int32_t capacity);
int32_t adaptive_levels_count(Db *db, PlayerId player);

/* The rest are for use inside a DbWork. Where another copy of the game got there first, what it
 * wrote stands. */
bool adaptive_levels_add(Db *db, PlayerId player, const AdaptiveLevel *adaptive_level);
/* Counts a death or a win, if that level is the open one. */
bool adaptive_levels_note_attempt(Db *db, PlayerId player, const char *level_key, bool won);
/* Takes the outcome and the rating of an adaptive level that has ended. */
bool adaptive_levels_end(Db *db, PlayerId player, const AdaptiveLevel *adaptive_level);

#endif
