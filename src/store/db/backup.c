/* Copies the database while it is in use. A plain copy of the file would miss its log. */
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

static bool fill(Db *db, const FileStage *stage, const char *path, Error *error) {
    sqlite3 *copy = NULL;
    int code = sqlite3_open_v2(stage->path.data, &copy, SQLITE_OPEN_READWRITE, NULL);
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
           file_error(error, path, "the backup failed: %s", sqlite3_errstr(code));
}

/* One transaction checks and copies one snapshot, and holds up no writer. */
static bool check_and_fill(Db *db, const FileStage *stage, const char *path, Error *error) {
    db->patience_ms = DB_WRITE_WAIT_MS;
    connection_execute(db, "BEGIN");
    const bool ok = check_whole(db, error) && fill(db, stage, path, error);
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
    const bool is_filled = cause == 0 && check_and_fill(db, &stage, path, error);
    if (is_filled) {
        cause = file_stage_rename_to_new(&stage, path);
    }
    file_stage_close(&stage);
    return cause == 0 ? is_filled : refuse(path, cause, error);
}
