#include "features/profile/store/note_counts.h"

#include <stdlib.h>
#include <string.h>

#include "adapt/rerun.h"
#include "base/number.h"
#include "features/profile/store/timing_json.h"
#include "store/replay_file.h"

/* Running a replay takes about a millisecond, so this bounds the wait when a level is opened. */
enum { MOST_REPLAYS_RUN = 300, EVERYONE = -1 };

bool note_counts_of_replay(const char *text, Observed *observed) {
    Replay replay;
    Run run;
    Journal journal = {0};
    const bool ran = replay_file_parse(text, strlen(text), "replay", &replay, NULL) &&
                     rerun_replay(&replay, &run, &journal, NULL);
    if (ran) {
        observed_add_journal(observed, &journal);
    }
    journal_free(&journal);
    replay_free(&replay);
    return ran;
}

static void load(Db *db, const char *level_key, PlayerId player, Observed *observed) {
    DbRows rows = db_query(db,
                           "SELECT chunk, note, sum(reached), sum(died) FROM note_counts"
                           " WHERE level_key = ?1 AND (?2 < 0 OR player_id = ?2)"
                           " GROUP BY chunk, note ORDER BY chunk, note",
                           DB_ARGS(db_text(level_key), db_int(player)));
    while (db_next(&rows)) {
        const int32_t reached = max_i32(0, db_column_i32(&rows, 2));
        observed_add(observed,
                     (NoteCount){db_column_i32(&rows, 0), db_column_i32(&rows, 1), reached,
                                 clamp_i32(db_column_i32(&rows, 3), 0, reached)});
    }
    rows = db_query(db,
                    "SELECT replay FROM uncounted_replays JOIN replays USING (result_id)"
                    " WHERE level_key = ?1 AND (?2 < 0 OR player_id = ?2)"
                    " ORDER BY result_id DESC LIMIT ?3",
                    DB_ARGS(db_text(level_key), db_int(player), db_int(MOST_REPLAYS_RUN)));
    while (db_next(&rows)) {
        note_counts_of_replay(db_column_text(&rows, 0), observed);
    }
}

void note_counts_load(Db *db, const Template *level, Observed *observed) {
    char key[LEVEL_KEY_BYTES];
    results_level_key(level, key);
    load(db, key, EVERYONE, observed);
}

bool note_counts_add(Db *db, PlayerId player, const char *level_key, const Observed *observed) {
    bool ok = true;
    for (size_t i = 0; ok && i < observed->count; i++) {
        const NoteCount *count = &observed->notes[i];
        ok = db_run(db,
                    "INSERT INTO note_counts VALUES (?1, ?2, ?3, ?4, ?5, ?6)"
                    " ON CONFLICT (level_key, player_id, chunk, note)"
                    " DO UPDATE SET reached = reached + ?5, died = died + ?6",
                    DB_ARGS(db_int(player), db_text(level_key), db_int(count->chunk),
                            db_int(count->note), db_int(count->reached), db_int(count->died)));
    }
    return ok;
}

/* In an export, a level's counts are one text, so that a long history stays within the limits on a
 * file's values: "1 1 5 0, 1 2 5 3" has chunk, note, reached and died for two obstacles. */
static void write_counts(const Observed *observed, Buffer *text) {
    for (size_t i = 0; i < observed->count; i++) {
        const NoteCount *count = &observed->notes[i];
        buffer_printf(text, "%s%lld %lld %d %d", i > 0 ? ", " : "", (long long)count->chunk + 1,
                      (long long)count->note + 1, (int)count->reached, (int)count->died);
    }
}

static bool read_number(const char **text, int32_t least, int32_t *out) {
    char *end;
    const long long value = strtoll(*text, &end, 10);
    const bool ok = end != *text && value >= least && value <= INT32_MAX;
    *out = ok ? (int32_t)value : least;
    *text = end + strspn(end, ", ");
    return ok;
}

bool note_counts_read(const JsonValue *entry, char key[LEVEL_KEY_BYTES], Observed *observed,
                      Error *error) {
    static const char *const NEEDED[] = {"level_key", "counts", NULL};
    const JsonValue *counts = json_get(entry, "counts");
    if (!timing_json_require_all(entry, NEEDED, error) || !json_expect(counts, JSON_TEXT, error) ||
        !json_text(json_get(entry, "level_key"), key, LEVEL_KEY_BYTES, error)) {
        return false;
    }
    for (const char *text = json_literal(counts); *text != '\0';) {
        NoteCount count;
        if (!read_number(&text, 1, &count.chunk) || !read_number(&text, 1, &count.note) ||
            !read_number(&text, 0, &count.reached) || !read_number(&text, 0, &count.died) ||
            count.died > count.reached) {
            return json_refuse(counts, "groups of four numbers: chunk, note, reached and died",
                               error);
        }
        count.chunk--;
        count.note--;
        observed_add(observed, count);
    }
    return true;
}

void note_counts_export(Db *db, PlayerId player, JsonWriter *writer) {
    DbRows keys = db_query(db,
                           "SELECT level_key FROM note_counts WHERE player_id = ?1 UNION"
                           " SELECT level_key FROM uncounted_replays JOIN replays USING (result_id)"
                           " WHERE player_id = ?1",
                           DB_ARGS(db_int(player)));
    json_begin_array(writer, "note_counts", JSON_BLOCK);
    while (db_next(&keys)) {
        Observed observed = {0};
        Buffer text = {0};
        load(db, db_column_text(&keys, 0), player, &observed);
        write_counts(&observed, &text);
        json_begin_object(writer, NULL, JSON_INLINE);
        json_write_text(writer, "level_key", db_column_text(&keys, 0));
        json_write_text(writer, "counts", buffer_text(&text));
        json_end(writer);
        buffer_free(&text);
        observed_free(&observed);
    }
    json_end(writer);
}

bool note_counts_check_export(const JsonValue *root, Error *error) {
    const JsonValue *list = json_get(root, "note_counts");
    bool ok = json_expect(list, JSON_ARRAY, error);
    for (int32_t i = 0; ok && i < json_count(list); i++) {
        char key[LEVEL_KEY_BYTES];
        Observed observed = {0};
        ok = note_counts_read(json_at(list, i), key, &observed, error);
        observed_free(&observed);
    }
    return ok;
}

bool note_counts_import(Db *db, PlayerId player, const JsonValue *root) {
    const JsonValue *list = json_get(root, "note_counts");
    if (list == NULL) {
        return db_run(db,
                      "INSERT INTO uncounted_replays SELECT id, level_key FROM"
                      " (SELECT * FROM results WHERE player_id = ? ORDER BY id DESC LIMIT ?)"
                      " JOIN replays ON result_id = id WHERE mode = 'level'",
                      DB_ARGS(db_int(player), db_int(RESULTS_NEWEST_REPLAYS)));
    }
    bool ok = true;
    for (int32_t i = 0; ok && i < json_count(list); i++) {
        char key[LEVEL_KEY_BYTES];
        Observed observed = {0};
        ok = note_counts_read(json_at(list, i), key, &observed, NULL) &&
             note_counts_add(db, player, key, &observed);
        observed_free(&observed);
    }
    return ok;
}
