/* What the operator of a shared database can do to it, while people play. */
#ifndef FEATURES_SOCIAL_STORE_OPERATOR_H
#define FEATURES_SOCIAL_STORE_OPERATOR_H

#include "features/social/store/boards.h"

/* By name, local or hosted. */
bool operator_find_player(Db *db, const char *name, Account *account, Error *error);

enum { PLAYER_KEY_BYTES = 128 };

typedef struct {
    char name[ACCOUNT_NAME_BYTES]; /* safe to show */
    char key[PLAYER_KEY_BYTES];    /* safe to show; empty for a local player */
    int64_t joined_s;
    int64_t played_s; /* of the newest result; 0 if there is none */
} PlayerListing;

/* Everybody, in order of name: pass the rows to operator_next_player until it returns false. */
DbRows operator_list_players(Db *db);
bool operator_next_player(DbRows *rows, PlayerListing *player);

/* To PLAYER_GUEST means to everybody. */
bool operator_send(Db *db, PlayerId to, const char *text, Error *error);
bool operator_remove_message(Db *db, int64_t id, Error *error);

/* Gives the player a neutral name, which it writes to `account`. They keep their scores, and nobody
 * can take the old name again. */
bool operator_remove_name(Db *db, Account *account, Error *error);
/* With its scores. The same track cannot be published or scored on again, and its title is
 * barred. */
bool operator_remove_level(Db *db, const Board *board, Error *error);
/* Bars the title, and leaves the levels of each such pack published one by one. */
bool operator_remove_pack_title(Db *db, const char *title, Error *error);
/* From one board, or with the overall one from all. Writes how many went. */
bool operator_remove_scores(Db *db, PlayerId player, const Board *board, int32_t *count,
                            Error *error);

#endif
