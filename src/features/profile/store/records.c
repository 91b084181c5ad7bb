#include "features/profile/store/records.h"
#include "base/memory.h"
#include "base/text.h"

#include <stdlib.h>
#include <string.h>

static bool is_within(int64_t value, int64_t low, int64_t high) {
    return value >= low && value <= high;
}

SavedKeyboard records_unknown_keyboard(void) {
    return (SavedKeyboard){.repeat = key_timing_unknown()};
}

bool records_keyboard_is_valid(const SavedKeyboard *keyboard) {
    const KeyTiming *timing = &keyboard->repeat;
    bool repeats = timing->mode == KEYS_REPEAT;
    return (repeats || timing->mode == KEYS_TOGGLE) &&
           is_within(timing->delay_ms, repeats ? KEY_DELAY_MIN_MS : 0, KEY_DELAY_MAX_MS) &&
           is_within(timing->interval_ms, repeats ? KEY_INTERVAL_MIN_MS : 0, KEY_INTERVAL_MAX_MS) &&
           is_within(timing->jitter_ms, 0, KEY_JITTER_MAX_MS);
}

SavedKeyboard records_load_keyboard(Db *db, PlayerId player) {
    DbRows rows = db_query(db,
                           "SELECT mode, delay_ms, interval_ms, jitter_ms, known, reports_releases"
                           " FROM keyboards WHERE player_id = ?",
                           DB_ARGS(db_int(player)));
    if (!db_next(&rows)) {
        return records_unknown_keyboard();
    }
    SavedKeyboard keyboard = {
        .repeat = {.mode = (KeyMode)db_column_i32(&rows, 0),
                   .delay_ms = db_column_i32(&rows, 1),
                   .interval_ms = db_column_i32(&rows, 2),
                   .jitter_ms = db_column_i32(&rows, 3),
                   .known = db_column_int(&rows, 4) != 0},
        .reports_releases = db_column_int(&rows, 5) != 0,
    };
    db_finish(&rows);
    return records_keyboard_is_valid(&keyboard) ? keyboard : records_unknown_keyboard();
}

bool records_write_keyboard(Db *db, PlayerId player, const SavedKeyboard *keyboard) {
    const KeyTiming *timing = &keyboard->repeat;
    return db_run(db, "REPLACE INTO keyboards VALUES (?, ?, ?, ?, ?, ?, ?)",
                  DB_ARGS(db_int(player), db_int(timing->mode), db_int(timing->delay_ms),
                          db_int(timing->interval_ms), db_int(timing->jitter_ms),
                          db_int(timing->known), db_int(keyboard->reports_releases)));
}

#define RECORD_COLUMNS                                                                             \
    "action, bpm_milli, key, press_milli, hold, hold_ms, delay_ms, interval_ms, passed, cause"

static void add_records(DbRows rows, RecordBook *book) {
    while (db_next(&rows)) {
        Record record = {
            .action = (Action)db_column_i32(&rows, 0),
            .bpm_milli = db_column_i32(&rows, 1),
            .key = (RecordKey)db_column_i32(&rows, 2),
            .press_milli = db_column_i32(&rows, 3),
            .hold = (RecordHold)db_column_i32(&rows, 4),
            .hold_ms = db_column_i32(&rows, 5),
            .delay_ms = db_column_i32(&rows, 6),
            .interval_ms = db_column_i32(&rows, 7),
            .passed = db_column_int(&rows, 8) != 0,
            .cause = (HitCause)db_column_i32(&rows, 9),
        };
        record_book_add(book, &record);
    }
}

void records_load(Db *db, PlayerId player, RecordBook *book) {
    memset(book, 0, sizeof *book);
    add_records(db_query(db,
                         "SELECT " RECORD_COLUMNS " FROM records WHERE player_id = ?"
                         " ORDER BY action, serial",
                         DB_ARGS(db_int(player))),
                book);
}

bool records_has_any(Db *db) {
    return db_query_int(db, "SELECT EXISTS (SELECT 1 FROM records)", NULL, 0) != 0;
}

/* A book holds only so many records of an action. They are dealt from everyone's newest, then from
 * everyone's second newest, and so on. Where there are more people than places, each action takes
 * them in another order, so that as many people as possible have a part. */
bool records_fit_crowd(Db *db, Player *crowd) {
    RecordBook *book = memory_new(1, sizeof *book);
    for (Action action = ACTION_LEFT; action < ACTION_COUNT; action++) {
        add_records(db_query(db,
                             "WITH chosen AS (SELECT id FROM players WHERE EXISTS"
                             "  (SELECT 1 FROM records WHERE player_id = id AND action = ?1)"
                             "  ORDER BY id * (40503 + 7919 * ?1) % 65521 LIMIT ?2),"
                             " dealt AS (SELECT *, row_number() OVER"
                             "  (PARTITION BY player_id ORDER BY serial DESC) AS age"
                             "  FROM records WHERE action = ?1 AND player_id IN chosen"
                             "  ORDER BY age, player_id LIMIT ?2)"
                             " SELECT " RECORD_COLUMNS " FROM dealt ORDER BY age DESC, player_id",
                             DB_ARGS(db_int(action), db_int(RECORDS_KEPT))),
                    book);
    }
    const bool has_records = record_book_count(book) > 0;
    *crowd = has_records ? player_recorded(book) : player_built_in(SKILL_AVERAGE);
    text_copy(crowd->name, sizeof crowd->name, "crowd");
    free(book);
    return has_records;
}

static bool append(Db *db, PlayerId player, const Record *record) {
    int64_t serial =
        1 + db_query_int(db, "SELECT max(serial) FROM records WHERE player_id = ? AND action = ?",
                         DB_ARGS(db_int(player), db_int(record->action)), 0);
    return db_run(db, "INSERT INTO records VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                  DB_ARGS(db_int(player), db_int(record->action), db_int(serial),
                          db_int(record->bpm_milli), db_int(record->key),
                          db_int(record->press_milli), db_int(record->hold),
                          db_int(record->hold_ms), db_int(record->delay_ms),
                          db_int(record->interval_ms), db_int(record->passed),
                          db_int(record->cause))) &&
           db_run(db, "DELETE FROM records WHERE player_id = ? AND action = ? AND serial <= ?",
                  DB_ARGS(db_int(player), db_int(record->action), db_int(serial - RECORDS_KEPT)));
}

bool records_append(Db *db, PlayerId player, const Record *records, int32_t count) {
    for (int32_t i = 0; i < count; i++) {
        if (!append(db, player, &records[i])) {
            return false;
        }
    }
    return true;
}
