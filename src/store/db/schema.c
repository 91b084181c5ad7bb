#include "store/db/schema.h"

#include <stdio.h>

#include "base/memory.h"
#include "store/db/connection.h"

/* "Tmpl" in the file's header. */
enum { APPLICATION_ID = 0x546d706c };

static const char *const ADAPTIVE_LEVEL_VERSIONS[] = {
    "ALTER TABLE rungs ADD COLUMN version INTEGER NOT NULL DEFAULT 1", NULL};

/* How often each player reached each obstacle of a level, and died there. Attempts from before this
 * step are counted from their replays when a level is looked at. Only each player's 30 newest are,
 * because an older replay is kept for being a best, and so is no fair sample. */
static const char *const ADD_NOTE_COUNTS[] = {
    "CREATE TABLE note_counts ("
    " player_id INTEGER NOT NULL REFERENCES players ON DELETE CASCADE,"
    " level_key TEXT NOT NULL,"
    " chunk INTEGER NOT NULL,"
    " note INTEGER NOT NULL,"
    " reached INTEGER NOT NULL,"
    " died INTEGER NOT NULL,"
    " PRIMARY KEY (level_key, player_id, chunk, note)) WITHOUT ROWID",
    "CREATE INDEX note_counts_by_player ON note_counts (player_id)",
    "CREATE TABLE uncounted_replays ("
    " result_id INTEGER PRIMARY KEY REFERENCES replays ON DELETE CASCADE,"
    " level_key TEXT NOT NULL)",
    "CREATE INDEX uncounted_replays_by_level ON uncounted_replays (level_key)",
    "INSERT INTO uncounted_replays SELECT id, level_key FROM (SELECT id, level_key, mode,"
    " row_number() OVER (PARTITION BY player_id ORDER BY id DESC) AS age FROM results)"
    " JOIN replays ON result_id = id WHERE mode = 'level' AND age <= 30",
    NULL,
};

/* A published pack is its levels, each with a board of its own, under one name and in order. `pack`
 * is empty for a level that was published by itself. */
static const char *const PUBLISHED_PACKS[] = {
    "ALTER TABLE published ADD COLUMN pack TEXT NOT NULL DEFAULT '' COLLATE NOCASE",
    "ALTER TABLE published ADD COLUMN pack_number INTEGER NOT NULL DEFAULT 0",
    "ALTER TABLE published ADD COLUMN pack_description TEXT NOT NULL DEFAULT ''", NULL};

static const char *const ACCOUNTS_AND_MODERATION[] = {
    /* A hosted player's keys other than the one in `players`. */
    "CREATE TABLE linked_keys ("
    " key TEXT PRIMARY KEY,"
    " player_id INTEGER NOT NULL REFERENCES players ON DELETE CASCADE) WITHOUT ROWID",
    "CREATE INDEX linked_keys_by_player ON linked_keys (player_id)",
    /* `kind` is a CodeKind. */
    "CREATE TABLE codes ("
    " player_id INTEGER NOT NULL REFERENCES players ON DELETE CASCADE,"
    " kind INTEGER NOT NULL,"
    " digest TEXT NOT NULL UNIQUE,"
    " made_s INTEGER NOT NULL,"
    " PRIMARY KEY (player_id, kind))",
    /* `network` is 16 bits of a digest of the address, too few to name it. */
    "CREATE TABLE wrong_codes ("
    " key TEXT NOT NULL, network INTEGER NOT NULL, tried_s INTEGER NOT NULL)",
    /* A ban outlasts its player, so it has the name that they had. */
    "CREATE TABLE bans ("
    " key TEXT PRIMARY KEY,"
    " player_id INTEGER REFERENCES players ON DELETE SET NULL,"
    " name TEXT,"
    " reason TEXT NOT NULL,"
    " banned_s INTEGER NOT NULL)",
    "CREATE TABLE reports ("
    " board_id INTEGER NOT NULL REFERENCES boards ON DELETE CASCADE,"
    " player_id INTEGER NOT NULL REFERENCES players ON DELETE CASCADE,"
    " reported_s INTEGER NOT NULL,"
    " reason TEXT NOT NULL,"
    " PRIMARY KEY (board_id, player_id))",
    /* The sums of the results that have been pruned. */
    "CREATE TABLE pruned_totals ("
    " player_id INTEGER PRIMARY KEY REFERENCES players ON DELETE CASCADE,"
    " attempts INTEGER NOT NULL,"
    " wins INTEGER NOT NULL,"
    " obstacles INTEGER NOT NULL,"
    " coins INTEGER NOT NULL,"
    " duration_ms INTEGER NOT NULL)",
    /* Format 1 kept a removed name as a player with a key that nobody could have. */
    "CREATE TABLE barred_names (name TEXT PRIMARY KEY, barred_s INTEGER NOT NULL)",
    "INSERT INTO barred_names SELECT name, created_s FROM players WHERE key = 'removed ' || name",
    "DELETE FROM players WHERE key = 'removed ' || name",
    NULL,
};

/* See StudyEdition. */
static const char *const STUDY_EDITIONS[] = {
    "ALTER TABLE studies ADD COLUMN edition INTEGER NOT NULL DEFAULT 1", NULL};

/* A player's attempts lie all over the table. With these columns in the index, their totals and
 * bests are found without reading it. */
static const char *const WIDER_RESULTS_INDEX[] = {
    "DROP INDEX results_by_player",
    "CREATE INDEX results_by_player ON results"
    " (player_id, mode, level_key, won, score, ranked, obstacles, coins, duration_ms)",
    NULL};

const SchemaStep SCHEMA_STEPS[] = {
    SCHEMA_1,
    ADAPTIVE_LEVEL_VERSIONS,
    ADD_NOTE_COUNTS,
    PUBLISHED_PACKS,
    ACCOUNTS_AND_MODERATION,
    STUDY_EDITIONS,
    WIDER_RESULTS_INDEX,
};
const int32_t SCHEMA_FORMAT = (int32_t)COUNT_OF(SCHEMA_STEPS);

SchemaKind schema_inspect(Db *db, int32_t *format) {
    DbRows rows = db_query(db,
                           "SELECT application_id, user_version,"
                           " (SELECT count(*) FROM sqlite_master)"
                           " FROM pragma_application_id, pragma_user_version",
                           NULL);
    if (!db_next(&rows)) {
        return SCHEMA_UNREAD;
    }
    int64_t application = db_column_int(&rows, 0);
    *format = db_column_i32(&rows, 1);
    bool empty = application == 0 && *format == 0 && db_column_int(&rows, 2) == 0;
    db_finish(&rows);
    return empty || (application == APPLICATION_ID && *format > 0) ? SCHEMA_OURS : SCHEMA_FOREIGN;
}

static bool run_step(Db *db, SchemaStep step) {
    for (const char *const *script = step; *script != NULL; script++) {
        if (!connection_execute(db, *script)) {
            return false;
        }
    }
    return true;
}

static bool run_steps(Db *db, const SchemaStep *steps, int32_t count) {
    int64_t format = db_query_int(db, "PRAGMA user_version", NULL, -1);
    if (format < 0 || format >= count) {
        return format == count;
    }
    for (; format < count; format++) {
        if (!run_step(db, steps[format])) {
            return false;
        }
    }
    char stamp[96];
    snprintf(stamp, sizeof stamp, "PRAGMA application_id = %d; PRAGMA user_version = %d",
             APPLICATION_ID, count);
    return connection_execute(db, stamp);
}

bool schema_upgrade(Db *db, const SchemaStep *steps, int32_t count) {
    if (connection_execute(db, "BEGIN IMMEDIATE") && run_steps(db, steps, count) &&
        connection_execute(db, "COMMIT")) {
        return true;
    }
    sqlite3_exec(db->handle, "ROLLBACK", NULL, NULL, NULL);
    return false;
}

void schema_touch(Db *db) {
    char stamp[48];
    snprintf(stamp, sizeof stamp, "PRAGMA application_id = %d", APPLICATION_ID);
    sqlite3_exec(db->handle, stamp, NULL, NULL, NULL);
}
