/* Recognises, by their content, the levels that everyone has. */
#ifndef FEATURES_SOCIAL_STORE_OFFICIAL_H
#define FEATURES_SOCIAL_STORE_OFFICIAL_H

#include "features/social/store/boards.h"
#include "store/paths.h"

typedef struct {
    Template *levels; /* owned */
    int32_t count;
} ShippedLevels;

/* Those that can be read, in order. */
ShippedLevels official_shipped(const Paths *paths);
void official_free(ShippedLevels *shipped);

/* The name of the shipped level with this content, if it has no board yet; else empty. This reads
 * files, so call it before a transaction and not inside one. */
void official_shipped_name(Db *db, const Template *level, char name[TEMPLATE_NAME_BYTES]);

/* boards_of, except that a shipped level or a challenge of that day or the one before gets its
 * true kind and name, whatever the level at hand is called. */
Board official_board(Db *db, Mode mode, const Template *level, int32_t day,
                     const char *shipped_name);

/* Makes the scores on a shipped level count, where it was played before it was known to be one: in
 * an earlier release, or on a system that cannot say where the program is. Never waits. */
void official_adopt_shipped(Db *db, const Paths *paths);

/* A day's challenge. A day that was begun here with generator 1, before an upgrade, keeps those
 * challenges and their boards. The template owns nothing. */
Template official_daily(Db *db, int32_t day, int32_t grade);

#endif
