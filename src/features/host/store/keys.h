/* The SSH keys by which a hosted player is known, and the codes that let a new key in.
 *
 * A code is random, works once, and is stored only as a digest. */
#ifndef FEATURES_HOST_STORE_KEYS_H
#define FEATURES_HOST_STORE_KEYS_H

#include "features/profile/profile.h"

/* Stored by number. */
typedef enum {
    CODE_LINK,     /* adds a key, within CODE_LINK_S of being made */
    CODE_RECOVERY, /* takes the place of all the player's keys, at any time */
} CodeKind;

enum {
    KEYS_MOST = 8,
    CODE_LINK_S = 10 * 60,
    CODE_TEXT_BYTES = 32,
    WRONG_CODES_S = 15 * 60,
    WRONG_CODES_PER_KEY = 5,
    WRONG_CODES_PER_NETWORK = 10,
};

/* For a query: every key, with its player_id. */
#define ALL_KEYS                                                                                   \
    "(SELECT key, id AS player_id FROM players WHERE key IS NOT NULL"                              \
    " UNION ALL SELECT key, player_id FROM linked_keys)"

int32_t keys_count(Db *db, PlayerId player);
/* Makes this the player's only key, and cancels their codes. Refuses another player's key. */
bool keys_replace(Db *db, PlayerId player, const char *key, Error *error);

/* Takes the place of the player's last code of that kind. */
bool keys_make_code(Db *db, PlayerId player, CodeKind kind, char code[CODE_TEXT_BYTES],
                    Error *error);
bool keys_has_code(Db *db, PlayerId player, CodeKind kind);

typedef struct {
    const char *typed; /* case, spaces and dashes do not matter */
    const char *key;
    const char *network; /* where they connect from; may be empty */
    int64_t now_s;

    Account account; /* these two are set on success */
    CodeKind kind;
} CodeEntry;

bool keys_enter_code(Db *db, CodeEntry *entry, Error *error);

#endif
