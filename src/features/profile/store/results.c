#include "features/profile/store/results.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/text.h"
#include "game/identity.h"
#include "game/mode.h"

void results_level_key(const Template *level, char key[LEVEL_KEY_BYTES]) {
    char *identity = identity_key(MODE_LEVEL, level);
    uint64_t hash = UINT64_C(0xcbf29ce484222325);
    for (const char *at = identity; *at != '\0'; at++) {
        hash = (hash ^ (unsigned char)*at) * UINT64_C(0x100000001b3);
    }
    free(identity);
    snprintf(key, LEVEL_KEY_BYTES, "%016" PRIx64, hash);
}

/* Looks only at the one replay that has just stopped being among the newest, and at the best that
 * the new result may have beaten, so that the work does not grow with the history. */
static bool prune_replays(Db *db, const Result *added) {
    return db_run(
        db,
        "WITH edge(id) AS (SELECT result_id FROM replays WHERE player_id = ?1 AND pinned = 0"
        "  ORDER BY result_id DESC LIMIT 1 OFFSET ?2)"
        " DELETE FROM replays WHERE pinned = 0 AND result_id IN ("
        "  SELECT id FROM results AS old WHERE id <= (SELECT id FROM edge)"
        "  AND id IN (SELECT id FROM edge UNION ALL SELECT * FROM ("
        "   SELECT id FROM results WHERE player_id = ?1 AND mode = ?3 AND level_key = ?4"
        "   AND ranked ORDER BY won DESC, score DESC, id LIMIT 2))"
        "  AND id IS NOT (SELECT id FROM results WHERE player_id = ?1 AND mode = old.mode"
        "   AND level_key = old.level_key AND ranked ORDER BY won DESC, score DESC, id LIMIT 1))",
        DB_ARGS(db_int(added->player), db_int(RESULTS_NEWEST_REPLAYS),
                db_text(mode_name(added->mode)), db_text(added->level_key)));
}

bool results_insert(Db *db, Result *result, const char *replay) {
    if (!db_run(db, "INSERT INTO results VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                DB_ARGS(db_int(result->player), db_int(result->played_s),
                        db_text(mode_name(result->mode)), db_text(result->level_key),
                        db_text(result->level_name), db_text(result->input), db_int(result->ranked),
                        db_int(result->won), db_int(result->score), db_int(result->obstacles),
                        db_int(result->coins), db_int(result->duration_ms)))) {
        return false;
    }
    result->id = db_last_id(db);
    return replay == NULL ||
           (db_run(db, "INSERT INTO replays VALUES (?, ?, 0, ?)",
                   DB_ARGS(db_int(result->id), db_int(result->player), db_text(replay))) &&
            prune_replays(db, result));
}

bool results_pin_replay(Db *db, int64_t result_id, bool pinned) {
    return db_run(db, "UPDATE replays SET pinned = ? WHERE result_id = ?",
                  DB_ARGS(db_int(pinned), db_int(result_id)));
}

Result results_read(const DbRows *rows) {
    Mode mode = MODE_LEVEL;
    mode_find(db_column_text(rows, 3), &mode);
    Result result = {
        .id = db_column_int(rows, 0),
        .player = db_column_int(rows, 1),
        .played_s = db_column_int(rows, 2),
        .mode = mode,
        .ranked = db_column_int(rows, 7) != 0,
        .won = db_column_int(rows, 8) != 0,
        .score = db_column_int(rows, 9),
        .obstacles = db_column_i32(rows, 10),
        .coins = db_column_i32(rows, 11),
        .duration_ms = db_column_int(rows, 12),
    };
    db_column_copy(rows, 4, result.level_key, sizeof result.level_key);
    db_column_copy(rows, 5, result.level_name, sizeof result.level_name);
    db_column_copy(rows, 6, result.input, sizeof result.input);
    return result;
}

static int32_t read_all(DbRows rows, Result *results) {
    int32_t count = 0;
    while (db_next(&rows)) {
        results[count++] = results_read(&rows);
    }
    return count;
}

int32_t result_version(const Result *result) {
    int64_t version = 0;
    const bool is_of_mode = result->mode != MODE_LEVEL && result->level_key[0] == 'v';
    return is_of_mode && text_parse_int(result->level_key + 1, 1, INT32_MAX, &version)
               ? (int32_t)version
               : 0;
}

const char *result_label(const Result *result, char out[TEMPLATE_NAME_BYTES]) {
    const ModeDescriptor *mode = mode_descriptor(result->mode);
    const int32_t version = result_version(result);
    if (mode != NULL && version > 0 && version < mode->version_count) {
        snprintf(out, TEMPLATE_NAME_BYTES, "%s, version %d", mode->title, (int)version);
    } else {
        text_copy(out, TEMPLATE_NAME_BYTES, result->level_name);
    }
    return out;
}

bool results_best(Db *db, PlayerId player, Mode mode, const char *level_key, Result *best) {
    DbRows rows =
        db_query(db,
                 "SELECT " RESULT_COLUMNS " FROM results WHERE player_id = ? AND mode = ?"
                 " AND level_key = ? AND ranked ORDER BY won DESC, score DESC, id LIMIT 1",
                 DB_ARGS(db_int(player), db_text(mode_name(mode)), db_text(level_key)));
    return read_all(rows, best) == 1;
}

int32_t results_newest(Db *db, PlayerId player, Result *results, int32_t capacity) {
    DbRows rows =
        db_query(db,
                 "SELECT " RESULT_COLUMNS " FROM results WHERE id IN (SELECT id FROM results"
                 " WHERE player_id = ? ORDER BY id DESC LIMIT ?) ORDER BY id DESC",
                 DB_ARGS(db_int(player), db_int(capacity)));
    return read_all(rows, results);
}

bool results_load_replay(Db *db, int64_t result_id, Buffer *replay) {
    DbRows rows =
        db_query(db, "SELECT replay FROM replays WHERE result_id = ?", DB_ARGS(db_int(result_id)));
    bool found = db_next(&rows);
    buffer_clear(replay);
    if (found) {
        buffer_append(replay, db_column_text(&rows, 0));
    }
    db_finish(&rows);
    return found;
}
