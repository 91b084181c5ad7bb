/* Who plays on this database: local players, known by name, and hosted ones, known by key. No two
 * share a name, as base/name.h compares them. */
#ifndef FEATURES_PROFILE_STORE_PLAYERS_H
#define FEATURES_PROFILE_STORE_PLAYERS_H

#include "store/db/db.h"

/* Nothing is ever saved for PLAYER_GUEST. */
typedef int64_t PlayerId;
enum { PLAYER_GUEST = 0, ACCOUNT_NAME_COLUMNS = 20, ACCOUNT_NAME_BYTES = 64 };

typedef struct {
    PlayerId id;
    char name[ACCOUNT_NAME_BYTES]; /* safe to show */
    bool hosted;
} Account;

Account players_guest(void);

/* Trims spaces and makes them plain. Refuses what is empty, too long, unsafe to show, invisible in
 * any part, or reserved. */
bool players_check_name(const char *typed, char name[ACCOUNT_NAME_BYTES], Error *error);

/* Whether anyone has this name, or one that looks like it. */
bool players_name_is_taken(Db *db, const char *name);
/* Whether this player, or for PLAYER_GUEST a new one, may take the account's name. */
bool players_check_free(Db *db, const Account *account, Error *error);

/* Each returns false, and leaves `*account` alone, if there is no such player. */
bool players_find(Db *db, PlayerId id, Account *account);
bool players_find_local(Db *db, const char *name, Account *account);
bool players_find_by_key(Db *db, const char *key, Account *account);
/* The local player who was last chosen, or else the oldest. */
bool players_find_usual(Db *db, Account *account);

/* Local players by name. Returns how many it wrote. */
int32_t players_list_local(Db *db, Account *accounts, int32_t capacity);

/* These are db_transact calls. `key` is NULL for a local player. If that key, or that local name,
 * is there already, players_add gives that player. */
bool players_add(Db *db, const char *name, const char *key, Account *account, Error *error);
bool players_rename(Db *db, Account *account, const char *name, Error *error);
bool players_choose(Db *db, PlayerId id, Error *error);
/* With everything that they have saved. */
bool players_remove(Db *db, PlayerId id, Error *error);

/* Inside a DbWork: removes a local player, and makes an empty one of the account's name. */
bool players_start_afresh(Db *db, Account *account);

#endif
