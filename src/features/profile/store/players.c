#include "features/profile/store/players.h"

#include <inttypes.h>

#include "base/buffer.h"
#include "base/name.h"
#include "base/text.h"
#include "features/profile/store/barred_names.h"
#include "features/profile/store/results.h"

#define SELECT_ACCOUNT "SELECT id, name, key IS NOT NULL FROM players "

static const char GUEST_NAME[] = "Guest";

typedef struct {
    Account account;
    const char *key;
} Request;

Account players_guest(void) {
    Account account = {.id = PLAYER_GUEST};
    text_copy(account.name, sizeof account.name, GUEST_NAME);
    return account;
}

/* Makes every space a plain one, and leaves out those at either end. */
static bool tidy_name(const char *typed, Buffer *name, Error *error) {
    int32_t spaces = 0;
    for (uint32_t code = text_decode(&typed); code != 0; code = text_decode(&typed)) {
        if (name_char_is_space(code)) {
            if (name->length > 0) {
                spaces++;
            }
            continue;
        }
        if (!text_char_is_safe(code)) {
            return error_set(error, "a name must be plain text, with no control characters");
        }
        /* An accent shows only on a letter. */
        const bool is_stray = text_char_width(code) == 0 && (name->length == 0 || spaces > 0);
        if (is_stray || text_char_is_invisible(code)) {
            return error_set(error, "a name cannot have the invisible character U+%04" PRIX32,
                             code);
        }
        buffer_repeat(name, ' ', spaces);
        buffer_append_char(name, code);
        spaces = 0;
    }
    return true;
}

static bool check_unreserved(const char *name, Error *error) {
    if (text_matches(name, GUEST_NAME)) {
        return error_set(error, "the name \"%s\" is for visitors; choose another", name);
    }
    return text_find_word(name, PROFILE_HOOKS.reserved_names, PROFILE_HOOKS.reserved_name_count) <
               0 ||
           error_set(error, "the name \"%s\" is for messages in the inbox; choose another", name);
}

bool players_check_name(const char *typed, char name[ACCOUNT_NAME_BYTES], Error *error) {
    Buffer tidied = {0};
    const bool is_plain = tidy_name(typed, &tidied, error);
    const bool fits = is_plain && text_copy(name, ACCOUNT_NAME_BYTES, buffer_text(&tidied));
    buffer_free(&tidied);
    if (!is_plain) {
        return false;
    }
    if (!fits || name[0] == '\0' || text_width(name) > ACCOUNT_NAME_COLUMNS) {
        return error_set(error, "a name must have 1 to %d characters", ACCOUNT_NAME_COLUMNS);
    }
    return check_unreserved(name, error);
}

bool players_name_is_taken(Db *db, const char *name) {
    return db_query_int(db, "SELECT 1 FROM players WHERE looks_like(name, ?)",
                        DB_ARGS(db_text(name)), 0) != 0;
}

static Account read_account(const DbRows *rows) {
    Account account = {.id = db_column_int(rows, 0), .hosted = db_column_int(rows, 2) != 0};
    db_column_copy(rows, 1, account.name, sizeof account.name);
    return account;
}

static bool find_one(Db *db, const char *sql, const DbValue *values, Account *account) {
    DbRows rows = db_query(db, sql, values);
    bool found = db_next(&rows);
    if (found) {
        *account = read_account(&rows);
    }
    db_finish(&rows);
    return found;
}

bool players_find(Db *db, PlayerId id, Account *account) {
    return find_one(db, SELECT_ACCOUNT "WHERE id = ?", DB_ARGS(db_int(id)), account);
}

bool players_find_local(Db *db, const char *name, Account *account) {
    return find_one(
        db, SELECT_ACCOUNT "WHERE same_name(name, ?1) AND key IS NULL ORDER BY name = ?1 DESC",
        DB_ARGS(db_text(name)), account);
}

bool players_find_by_key(Db *db, const char *key, Account *account) {
    return find_one(db,
                    SELECT_ACCOUNT
                    "WHERE key = ?1 OR id = (SELECT player_id FROM linked_keys WHERE key = ?1)",
                    DB_ARGS(db_text(key)), account);
}

bool players_find_usual(Db *db, Account *account) {
    return find_one(db, SELECT_ACCOUNT "WHERE key IS NULL ORDER BY chosen DESC, id LIMIT 1", NULL,
                    account);
}

int32_t players_list_local(Db *db, Account *accounts, int32_t capacity) {
    DbRows rows = db_query(db, SELECT_ACCOUNT "WHERE key IS NULL ORDER BY name LIMIT ?",
                           DB_ARGS(db_int(capacity)));
    int32_t count = 0;
    while (db_next(&rows)) {
        accounts[count++] = read_account(&rows);
    }
    return count;
}

static bool looks_reserved(const char *name) {
    for (int32_t i = 0; i < PROFILE_HOOKS.reserved_name_count; i++) {
        if (name_looks_like(name, PROFILE_HOOKS.reserved_names[i])) {
            return true;
        }
    }
    return name_looks_like(name, GUEST_NAME);
}

bool players_check_free(Db *db, const Account *account, Error *error) {
    Account other;
    if (find_one(db, SELECT_ACCOUNT "WHERE same_name(name, ?) AND id != ?",
                 DB_ARGS(db_text(account->name), db_int(account->id)), &other)) {
        return error_set(error, "the name \"%s\" is taken; choose another", account->name);
    }
    /* Whoever has such a name from before keeps it. */
    Account before;
    if (players_find(db, account->id, &before) && name_is_same(before.name, account->name)) {
        return true;
    }
    if (find_one(db, SELECT_ACCOUNT "WHERE looks_like(name, ?) AND id != ?",
                 DB_ARGS(db_text(account->name), db_int(account->id)), &other)) {
        return error_set(error, "the name \"%s\" looks like one that is taken; choose another",
                         account->name);
    }
    if (barred_names_has(db, account->name)) {
        return error_set(error, "the name \"%s\" is taken out of use here; choose another",
                         account->name);
    }
    return !looks_reserved(account->name) ||
           error_set(error, "the name \"%s\" looks like one that the game uses; choose another",
                     account->name);
}

static bool check_free(Db *db, const Account *account) {
    Error error;
    return players_check_free(db, account, &error) || db_refuse(db, "%s", error.message);
}

static bool insert(Db *db, Account *account, const char *key) {
    const bool ok = db_run(db, "INSERT INTO players (name, key, created_s) VALUES (?, ?, ?)",
                           DB_ARGS(db_text(account->name), db_text(key), db_int(db_now_s())));
    account->id = db_last_id(db);
    return ok;
}

static bool add(Db *db, void *context) {
    Request *request = context;
    Account *account = &request->account;
    if (account->hosted ? players_find_by_key(db, request->key, account)
                        : players_find_local(db, account->name, account)) {
        return true;
    }
    return check_free(db, account) && insert(db, account, request->key);
}

static bool apply(Db *db, DbWork work, Request request, const char *name, Account *account,
                  Error *error) {
    if (!players_check_name(name, request.account.name, error) ||
        !db_transact(db, work, &request, error)) {
        return false;
    }
    *account = request.account;
    return true;
}

bool players_add(Db *db, const char *name, const char *key, Account *account, Error *error) {
    Request request = {.account = {.hosted = key != NULL}, .key = key};
    return apply(db, add, request, name, account, error);
}

static bool rename_player(Db *db, void *context) {
    const Account *account = &((const Request *)context)->account;
    return check_free(db, account) &&
           db_run(db, "UPDATE players SET name = ? WHERE id = ?",
                  DB_ARGS(db_text(account->name), db_int(account->id))) &&
           (db_changed_rows(db) == 1 || db_refuse(db, "this player is not saved"));
}

bool players_rename(Db *db, Account *account, const char *name, Error *error) {
    return apply(db, rename_player, (Request){.account = *account}, name, account, error);
}

static bool choose(Db *db, void *context) {
    return db_run(db, "UPDATE players SET chosen = (id = ?) WHERE key IS NULL",
                  DB_ARGS(db_int(*(const PlayerId *)context)));
}

bool players_choose(Db *db, PlayerId id, Error *error) {
    return db_transact(db, choose, &id, error);
}

static bool remove_player(Db *db, void *context) {
    return db_run(db, "DELETE FROM players WHERE id = ?",
                  DB_ARGS(db_int(*(const PlayerId *)context)));
}

bool players_remove(Db *db, PlayerId id, Error *error) {
    return db_transact(db, remove_player, &id, error);
}

bool players_start_afresh(Db *db, Account *account) {
    return remove_player(db, &account->id) && insert(db, account, NULL);
}
