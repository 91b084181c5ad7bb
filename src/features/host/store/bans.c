#include "features/host/store/bans.h"

#include "base/text.h"
#include "features/host/store/keys.h"

static bool add(Db *db, void *context) {
    const Ban *ban = context;
    const DbValue reason = db_text(ban->reason);
    if (ban->player == PLAYER_GUEST) {
        return db_run(db,
                      "INSERT INTO bans VALUES (?1, NULL, NULL, ?2, ?3)"
                      " ON CONFLICT (key) DO UPDATE SET reason = ?2",
                      DB_ARGS(db_text(ban->key), reason, db_int(db_now_s())));
    }
    return db_run(db,
                  "INSERT OR REPLACE INTO bans SELECT own.key, id, name, ?, ? FROM " ALL_KEYS
                  " AS own JOIN players ON id = player_id WHERE id = ?",
                  DB_ARGS(reason, db_int(db_now_s()), db_int(ban->player))) &&
           (db_changed_rows(db) > 0 || db_refuse(db, "that is a local player, who has no key"));
}

bool bans_add(Db *db, Ban ban, Error *error) {
    return db_transact(db, add, &ban, error);
}

static bool lift(Db *db, void *context) {
    const char *who = *(const char **)context;
    char shown[TEXT_EXCERPT_BYTES];
    return db_run(db,
                  "DELETE FROM bans WHERE key = ?1 OR same_name(name, ?1) OR player_id IN"
                  " (SELECT id FROM players WHERE same_name(name, ?1)"
                  "  UNION SELECT player_id FROM bans WHERE key = ?1)",
                  DB_ARGS(db_text(who))) &&
           (db_changed_rows(db) > 0 ||
            db_refuse(db, "\"%s\" is not banned; `admin bans` lists who is",
                      text_excerpt(shown, who)));
}

bool bans_lift(Db *db, const char *name_or_key, Error *error) {
    return db_transact(db, lift, (void *)&name_or_key, error);
}

void bans_describe(const char *reason, Error *text) {
    error_set(text, "the operator has banned you from this server%s%s",
              reason[0] != '\0' ? ": " : "", reason);
}

bool bans_admit(Db *db, const char *key, Error *error) {
    Account account = players_guest();
    players_find_by_key(db, key, &account);
    DbRows rows = db_query(db, "SELECT reason FROM bans WHERE key = ? OR player_id = ?",
                           DB_ARGS(db_text(key), db_int(account.id)));
    const bool is_banned = db_next(&rows);
    if (is_banned) {
        bans_describe(db_column_text(&rows, 0), error);
    }
    db_finish(&rows);
    return !is_banned;
}

bool bans_has_player(Db *db, PlayerId player) {
    return db_query_int(db, "SELECT 1 FROM bans WHERE player_id = ?", DB_ARGS(db_int(player)), 0) !=
           0;
}
