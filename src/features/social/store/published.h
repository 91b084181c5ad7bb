/* Levels that players have published for everyone on their database. */
#ifndef FEATURES_SOCIAL_STORE_PUBLISHED_H
#define FEATURES_SOCIAL_STORE_PUBLISHED_H

#include "features/social/store/boards.h"

enum { PUBLISHED_MOST_EACH = 20, PUBLISHED_MOST_ROWS = 1000, PUBLISHED_NAME_COLUMNS = 40 };

typedef struct {
    Board board; /* its id and its name are the level's */
    Account author;
    int64_t published_s;
    int32_t difficulty_milli; /* for the average player */
    int32_t seconds;
} Published;

/* Refuses a level that is unnamed, unbeatable, too long, or there already under any name. It takes
 * the place of the author's level of the same name. */
bool published_add(Db *db, PlayerId author, const Template *level, Error *error);
/* By its author. Its scores stay, and come back if it is published again. */
bool published_withdraw(Db *db, PlayerId author, int64_t board_id, Error *error);

typedef enum {
    PUBLISHED_BY_DATE,
    PUBLISHED_BY_PLAYERS,
    PUBLISHED_BY_EASE,
    PUBLISHED_ORDER_COUNT
} PublishedOrder;

/* Returns how many it wrote. */
int32_t published_list(Db *db, PublishedOrder order, Published *levels, int32_t capacity);
bool published_load(Db *db, int64_t board_id, Template *level, Error *error);

#endif
