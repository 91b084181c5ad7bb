/* Levels that players have published for everyone on their database. */
#ifndef FEATURES_SOCIAL_STORE_PUBLISHED_H
#define FEATURES_SOCIAL_STORE_PUBLISHED_H

#include "features/social/store/boards.h"
#include "store/pack_file.h"

enum {
    PUBLISHED_MOST_EACH = 20, /* a pack counts as one */
    PUBLISHED_MOST_IN_PACK = 32,
    PUBLISHED_MOST_ROWS = 1000,
    PUBLISHED_NAME_COLUMNS = 40
};

typedef struct {
    Board board; /* its id and its name are the level's */
    Account author;
    int64_t published_s;
    int32_t difficulty_milli; /* for the average player */
    int32_t seconds;
    /* A pack is listed once, as its first level with these set. */
    char pack[TEMPLATE_NAME_BYTES];
    int32_t pack_levels;
} Published;

/* Refuses a level that is unnamed, unbeatable, too long, or there already under any name. It takes
 * the place of the author's level of the same name. */
bool published_add(Db *db, PlayerId author, const Template *level, Error *error);
/* The same for each level of a pack whose names are filled in: all are published, or none. */
bool published_add_pack(Db *db, PlayerId author, const Pack *pack, Error *error);
/* By its author, with the rest of its pack if it is in one. Its scores stay, and come back if it is
 * published again. */
bool published_withdraw(Db *db, PlayerId author, int64_t board_id, Error *error);

typedef enum {
    PUBLISHED_BY_DATE,
    PUBLISHED_BY_PLAYERS,
    PUBLISHED_BY_EASE,
    PUBLISHED_ORDER_COUNT
} PublishedOrder;

enum { PUBLISHED_PAGE = 50 };

/* Zeroed, it asks for everything, newest first. */
typedef struct {
    PublishedOrder order;
    /* Words that must all be in the title, the pack's name or the author's, or "@" and the id. */
    char search[TEMPLATE_NAME_BYTES];
    PlayerId author;   /* 0 for any */
    bool splits_packs; /* lists every level of a pack */
    int32_t page;      /* from 0 */
} PublishedQuery;

/* Writes the first `capacity` of the page, and returns how many that is. */
int32_t published_list(Db *db, const PublishedQuery *query, Published *levels, int32_t capacity);
/* Over all pages. */
int32_t published_count(Db *db, const PublishedQuery *query);
bool published_load(Db *db, int64_t board_id, Template *level, Error *error);
/* The pack that this level is in, with its publisher as its author. */
bool published_load_pack(Db *db, int64_t board_id, Pack *pack, Error *error);

#endif
