/* Checks, compacts and copies the database while it is in use. A plain copy of the file would miss
 * its log. */
#include <errno.h>
#include <string.h>

#include "store/db/connection.h"
#include "store/file.h"
#include "store/file_stage.h"

enum { PAGES_PER_STEP = 1000, CHECK_STEPS_PER_LOOK = 100000 };

int connection_copy(Db *db, sqlite3 *copy) {
    sqlite3_backup *backup = sqlite3_backup_init(copy, "main", db->handle, "main");
    if (backup == NULL) {
        return sqlite3_errcode(copy);
    }
    int code = SQLITE_OK;
    while (code == SQLITE_OK) {
        code = file_stage_is_interrupted() ? SQLITE_INTERRUPT
                                           : sqlite3_backup_step(backup, PAGES_PER_STEP);
    }
    sqlite3_backup_finish(backup);
    return code == SQLITE_DONE ? SQLITE_OK : code;
}

static int stop_if_interrupted(void *unused) {
    (void)unused;
    return file_stage_is_interrupted();
}

/* Pages are copied without being understood, so damage would pass into the copy unnoticed. */
static bool check_whole(Db *db, Error *error) {
    db->failure = SQLITE_OK;
    sqlite3_progress_handler(db->handle, CHECK_STEPS_PER_LOOK, stop_if_interrupted, NULL);
    const int64_t is_whole =
        db_query_int(db, "SELECT integrity_check = 'ok' FROM pragma_integrity_check(1)", NULL, -1);
    sqlite3_progress_handler(db->handle, 0, NULL, NULL);
    if (is_whole == 0) {
        connection_note(db, SQLITE_CORRUPT);
    }
    return is_whole == 1 ||
           file_error(error, db->path, "%s; no backup was made", db->reason.message);
}

static bool refuse(const char *path, int cause, Error *error) {
    return file_error(error, path, "%s",
                      cause == EEXIST ? "this exists already; name a new file" : strerror(cause));
}

static bool fill(Db *db, const char *path, Error *error) {
    sqlite3 *copy = NULL;
    int code = sqlite3_open_v2(path, &copy, SQLITE_OPEN_READWRITE, NULL);
    if (code == SQLITE_OK) {
        /* The staged file is thrown away after a failure, so it needs no journal. */
        code = sqlite3_exec(copy, "PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF", NULL, NULL,
                            NULL);
    }
    if (code == SQLITE_OK) {
        code = connection_copy(db, copy);
    }
    sqlite3_close(copy);
    return code == SQLITE_OK ||
           file_error(error, db->path, "it could not be copied: %s", sqlite3_errstr(code));
}

/* One transaction checks and copies one snapshot, and holds up no writer. */
bool connection_check_and_copy(Db *db, const char *path, Error *error) {
    db->patience_ms = DB_WRITE_WAIT_MS;
    connection_execute(db, "BEGIN");
    const bool ok = check_whole(db, error) && fill(db, path, error);
    sqlite3_exec(db->handle, "ROLLBACK", NULL, NULL, NULL);
    db->patience_ms = DB_READ_WAIT_MS;
    return ok;
}

bool db_back_up(Db *db, const char *path, Error *error) {
    if (db->in_memory) {
        return db_check(db, error) && file_error(error, db->path, "there is no saved data yet");
    }
    if (file_kind(path) != FILE_MISSING) {
        return refuse(path, EEXIST, error);
    }
    FileStage stage;
    int cause = file_stage_open(&stage, path, 0600);
    const bool is_filled = cause == 0 && connection_check_and_copy(db, stage.path.data, error);
    if (is_filled) {
        cause = file_stage_rename_to_new(&stage, path);
    }
    file_stage_close(&stage);
    return cause == 0 ? is_filled : refuse(path, cause, error);
}

static void append_findings(Db *db, const char *sql, Buffer *lines) {
    DbRows rows = db_query(db, sql, NULL);
    while (db_next(&rows)) {
        buffer_printf(lines, "%s\n", db_column_text(&rows, 0));
    }
    if (rows.failed && lines->length == 0) {
        buffer_printf(lines, "%s\n", db->reason.message);
    }
}

void db_find_damage(Db *db, Buffer *lines) {
    db->failure = SQLITE_OK;
    append_findings(db,
                    "SELECT replace(integrity_check, '*** in database main ***' || char(10), '')"
                    " FROM pragma_integrity_check(5) WHERE integrity_check != 'ok'",
                    lines);
    if (lines->length == 0) {
        append_findings(db,
                        "SELECT printf('%d of the rows in %s refer to %s that are gone', count(*),"
                        " \"table\", parent) FROM pragma_foreign_key_check"
                        " GROUP BY \"table\", parent",
                        lines);
    }
}

int64_t db_used_bytes(Db *db) {
    return db_query_int(db,
                        "SELECT (page_count - freelist_count) * page_size"
                        " FROM pragma_page_count, pragma_freelist_count, pragma_page_size",
                        NULL, 0);
}

/* The copy that VACUUM works through may be too large for memory. */
bool db_compact(Db *db, Error *error) {
    db->failure = SQLITE_OK;
    db->patience_ms = DB_WRITE_WAIT_MS;
    const bool ok = connection_execute(db, "PRAGMA temp_store = FILE; VACUUM;"
                                           "PRAGMA wal_checkpoint(TRUNCATE)");
    connection_execute(db, "PRAGMA temp_store = MEMORY");
    db->patience_ms = DB_READ_WAIT_MS;
    return ok || file_error(error, db->path, "it could not be compacted: %s", db->reason.message);
}
