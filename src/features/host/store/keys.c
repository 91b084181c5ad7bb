#include "features/host/store/keys.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "base/sha256.h"
#include "features/host/store/bans.h"

/* Five bits a character, and none that is easily read as another. */
static const char ALPHABET[] = "0123456789ABCDEFGHJKMNPQRSTVWXYZ";
static const size_t CODE_LENGTHS[] = {[CODE_LINK] = 12, [CODE_RECOVERY] = 20};

enum { GROUP_LENGTH = 4, DIGEST_TEXT_BYTES = 2 * SHA256_BYTES + 1 };

typedef struct {
    PlayerId player;
    const char *key;
    CodeKind kind;
    char digest[DIGEST_TEXT_BYTES];
} KeyChange;

int32_t keys_count(Db *db, PlayerId player) {
    return (int32_t)db_query_int(db, "SELECT count(*) FROM " ALL_KEYS " WHERE player_id = ?",
                                 DB_ARGS(db_int(player)), 0);
}

static bool check_unused(Db *db, const KeyChange *change) {
    Account owner;
    return !players_find_by_key(db, change->key, &owner) || owner.id == change->player ||
           db_refuse(db, "that key belongs to %s, who would have to be deleted first", owner.name);
}

static bool replace(Db *db, void *context) {
    const KeyChange *change = context;
    const DbValue player = db_int(change->player);
    return check_unused(db, change) &&
           db_run(db, "DELETE FROM linked_keys WHERE player_id = ?", DB_ARGS(player)) &&
           db_run(db, "DELETE FROM codes WHERE player_id = ?", DB_ARGS(player)) &&
           db_run(db, "UPDATE players SET key = ? WHERE id = ?",
                  DB_ARGS(db_text(change->key), player));
}

bool keys_replace(Db *db, PlayerId player, const char *key, Error *error) {
    return db_transact(db, replace, &(KeyChange){.player = player, .key = key}, error);
}

/* Codes are long and random, so a digest needs neither salt nor stretching. */
static void digest_of(const char *typed, char text[DIGEST_TEXT_BYTES]) {
    Buffer plain = {0};
    for (; *typed != '\0'; typed++) {
        const int letter = toupper((unsigned char)*typed);
        if (letter == 'I' || letter == 'L' || letter == 'O') {
            buffer_append(&plain, letter == 'O' ? "0" : "1");
        } else if (letter != '-' && letter != ' ') {
            buffer_repeat(&plain, (char)letter, 1);
        }
    }
    uint8_t digest[SHA256_BYTES];
    sha256((const uint8_t *)buffer_text(&plain), plain.length, digest);
    for (size_t i = 0; i < SHA256_BYTES; i++) {
        snprintf(text + 2 * i, 3, "%02x", digest[i]);
    }
    buffer_free(&plain);
}

static bool draw_code(size_t length, char *code) {
    uint8_t bytes[CODE_TEXT_BYTES];
    FILE *source = fopen("/dev/urandom", "rb");
    const bool is_read = source != NULL && fread(bytes, 1, length, source) == length;
    if (source != NULL) {
        (void)fclose(source);
    }
    for (size_t i = 0; is_read && i < length; i++) {
        if (i > 0 && i % GROUP_LENGTH == 0) {
            *code++ = '-';
        }
        *code++ = ALPHABET[bytes[i] % (sizeof ALPHABET - 1)];
    }
    *code = '\0';
    return is_read;
}

static bool check_room(Db *db, PlayerId player) {
    return keys_count(db, player) < KEYS_MOST ||
           db_refuse(db, "A player can have %d keys. Remove the others first.", KEYS_MOST);
}

static bool store_code(Db *db, void *context) {
    const KeyChange *change = context;
    return (change->kind != CODE_LINK || check_room(db, change->player)) &&
           db_run(db, "INSERT OR REPLACE INTO codes VALUES (?, ?, ?, ?)",
                  DB_ARGS(db_int(change->player), db_int(change->kind), db_text(change->digest),
                          db_int(db_now_s())));
}

bool keys_make_code(Db *db, PlayerId player, CodeKind kind, char code[CODE_TEXT_BYTES],
                    Error *error) {
    if (!draw_code(CODE_LENGTHS[kind], code)) {
        return error_set(error, "This server has no source of random numbers.");
    }
    KeyChange change = {.player = player, .kind = kind};
    digest_of(code, change.digest);
    return db_transact(db, store_code, &change, error);
}

bool keys_has_code(Db *db, PlayerId player, CodeKind kind) {
    return db_query_int(db, "SELECT 1 FROM codes WHERE player_id = ? AND kind = ?",
                        DB_ARGS(db_int(player), db_int(kind)), 0) != 0;
}

static bool find_code(Db *db, const CodeEntry *entry, KeyChange *change) {
    digest_of(entry->typed, change->digest);
    DbRows rows = db_query(
        db, "SELECT player_id, kind FROM codes WHERE digest = ? AND (kind != ? OR made_s >= ?)",
        DB_ARGS(db_text(change->digest), db_int(CODE_LINK), db_int(entry->now_s - CODE_LINK_S)));
    const bool found = db_next(&rows);
    if (found) {
        change->player = db_column_int(&rows, 0);
        change->kind = db_column_int(&rows, 1) == CODE_LINK ? CODE_LINK : CODE_RECOVERY;
    }
    db_finish(&rows);
    return found;
}

static bool use_code(Db *db, KeyChange *change) {
    if (bans_has_player(db, change->player)) {
        return db_refuse(db, "That player is banned from this server.");
    }
    if (change->kind == CODE_RECOVERY) {
        return replace(db, change);
    }
    return check_unused(db, change) && check_room(db, change->player) &&
           db_run(db, "DELETE FROM codes WHERE digest = ?", DB_ARGS(db_text(change->digest))) &&
           db_run(db, "INSERT OR IGNORE INTO linked_keys VALUES (?, ?)",
                  DB_ARGS(db_text(change->key), db_int(change->player)));
}

/* Succeeds for a wrong code too, so that the wrong try is kept. The account is then left a guest.
 */
static bool enter_code(Db *db, void *context) {
    CodeEntry *entry = context;
    const DbValue key = db_text(entry->key);
    const DbValue network = db_int((int64_t)(sha256_short(entry->network) & UINT16_MAX));
    entry->account = players_guest();
    db_run(db, "DELETE FROM wrong_codes WHERE tried_s <= ?",
           DB_ARGS(db_int(entry->now_s - WRONG_CODES_S)));
    if (db_query_int(
            db, "SELECT total(key = ?) >= ? OR total(network = ?) >= ? FROM wrong_codes",
            DB_ARGS(key, db_int(WRONG_CODES_PER_KEY), network, db_int(WRONG_CODES_PER_NETWORK)),
            1) != 0) {
        return db_refuse(db, "Too many wrong codes. Try again in %d minutes.", WRONG_CODES_S / 60);
    }
    KeyChange change = {.key = entry->key};
    if (!find_code(db, entry, &change)) {
        return db_run(db, "INSERT INTO wrong_codes VALUES (?, ?, ?)",
                      DB_ARGS(key, network, db_int(entry->now_s)));
    }
    entry->kind = change.kind;
    return use_code(db, &change) && players_find(db, change.player, &entry->account);
}

bool keys_enter_code(Db *db, CodeEntry *entry, Error *error) {
    return db_transact(db, enter_code, entry, error) &&
           (entry->account.id != PLAYER_GUEST ||
            error_set(error, "That code is wrong, or has been used, or has run out."));
}
