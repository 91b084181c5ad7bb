/* Removes study data so that it cannot be read back from the file. */
#include "features/study/store/studies.h"
#include "store/db/connection.h"

typedef struct {
    int64_t id; /* of the study */
    PlayerId player;
    const char *code;
} Request;

static bool remove_participant(Db *db, void *context) {
#define CHOSEN                                                                                     \
    "FROM participants WHERE ?1 IN (0, study_id) AND (code = ?2 COLLATE NOCASE OR player_id = ?3)"
    const Request *request = context;
    const DbValue *values =
        DB_ARGS(db_int(request->id), db_text(request->code), db_int(request->player));
    return db_run(db,
                  "REPLACE INTO study_refusals SELECT study_id, player_id, 1 " CHOSEN
                  " AND player_id IS NOT NULL",
                  values) &&
           db_run(db, "DELETE " CHOSEN, values) &&
           (db_changed_rows(db) > 0 || db_refuse(db, "no participant has that code or name"));
#undef CHOSEN
}

static bool delete_study(Db *db, void *context) {
    const Request *request = context;
    return db_run(db, "DELETE FROM studies WHERE id = ?", DB_ARGS(db_int(request->id)));
}

/* SQLite otherwise leaves deleted rows legible in free pages, and in the log until it is reused. */
static bool erase(Db *db, DbWork work, Request *request, Error *error) {
    db_query_int(db, "PRAGMA secure_delete = ON", NULL, 0);
    if (!db_transact(db, work, request, error)) {
        return false;
    }
    sqlite3_busy_timeout(db->handle, DB_OPEN_WAIT_MS);
    sqlite3_wal_checkpoint_v2(db->handle, NULL, SQLITE_CHECKPOINT_TRUNCATE, NULL, NULL);
    sqlite3_busy_timeout(db->handle, DB_READ_WAIT_MS);
    return true;
}

bool studies_remove_participant(Db *db, int64_t study_id, const char *code, PlayerId player,
                                Error *error) {
    return erase(db, remove_participant, &(Request){.id = study_id, .player = player, .code = code},
                 error);
}

bool studies_delete(Db *db, int64_t id, Error *error) {
    return erase(db, delete_study, &(Request){.id = id}, error);
}
