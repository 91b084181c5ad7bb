/* The leaderboards that there are to choose from, and finding one by what someone types. */
#ifndef FEATURES_SOCIAL_STORE_CATALOGUE_H
#define FEATURES_SOCIAL_STORE_CATALOGUE_H

#include <stddef.h>

#include "features/social/store/boards.h"
#include "store/paths.h"

/* For the operator, who sees the unpublished levels of every player. */
enum { CATALOGUE_ANYONE = -1 };

typedef struct {
    Board *boards; /* owned */
    int32_t count;
    size_t capacity;
} Catalogue;

/* The overall board, the day's challenges, the modes, the shipped levels, the most played published
 * ones, the challenges of the day before, and the viewer's latest other levels. */
Catalogue catalogue_list(Db *db, const Paths *paths, PlayerId viewer, int32_t day);
/* Adds the boards that earlier versions of this board's mode had, if it is that of a mode. */
void catalogue_include_earlier(Catalogue *catalogue, Db *db, const Board *board);
void catalogue_free(Catalogue *catalogue);
/* Returns its index, adding it if it is not there. */
int32_t catalogue_include(Catalogue *catalogue, const Board *board);

Board catalogue_daily(Db *db, int32_t day, int32_t grade);
/* The name for a narrow list on that day, without a challenge's date. */
void catalogue_short_name(const Board *board, int32_t day, char out[TEMPLATE_NAME_BYTES]);
/* What to play to get onto the board. The caller frees the level. */
bool catalogue_open(Db *db, const Paths *paths, const Board *board, Mode *mode, Template *level,
                    Error *error);

/* "overall", a mode, "daily-easy" and so on, "@" and an id, a level as other commands take it, or
 * the name of a board. */
bool catalogue_find(Db *db, const Paths *paths, const char *typed, int32_t day, Board *board,
                    Error *error);
/* The same for taking a level down: a published level's title comes before any other meaning. */
bool catalogue_find_published(Db *db, const Paths *paths, const char *typed, int32_t day,
                              Board *board, Error *error);
/* Whether catalogue_find gives this text a meaning of its own, so that it will not do as a title.
 */
bool catalogue_is_word(const char *text);

#endif
