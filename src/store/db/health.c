#include <time.h>

#include "base/memory.h"
#include "base/sha256.h"
#include "store/db/connection.h"
#include "store/file.h"

/* Copies of the game lock the file briefly all the time. Only a longer lock is reported. */
enum { LOCK_WORTH_TELLING_MS = 900 };

static const char *const NOTICES[] = {
    [DB_FINE] = NULL,
    [DB_LOCKED] = "Saved data is locked by another program. Saving waits until it is free.",
    [DB_FULL] = "The disk is full or failing. Saving waits until there is room.",
    [DB_READ_ONLY] = "Saved data is read-only. You can play, but nothing new is saved.",
    [DB_DAMAGED] = "Saved data is damaged, so nothing new is saved. Restore a backup of it.",
    [DB_NEWER] = "Saved data is from a newer Tempolane and was left as it is. Nothing is saved.",
    [DB_UNREACHABLE] = "The data folder cannot be used. You can play, but nothing is saved.",
};

static void (*fault_log)(const char *fault);

void db_divert_faults(void (*log)(const char *fault)) {
    fault_log = log;
}

void connection_log(Db *db, const char *fault) {
    if (fault_log != NULL && sha256_short(fault) != db->logged) {
        db->logged = sha256_short(fault);
        fault_log(fault);
    }
}

const char *connection_cause(const Db *db) {
    if (fault_log == NULL) {
        return db->cause.message;
    }
    return db->health == DB_LOCKED ? "The server's saved data is busy. Try again in a moment."
                                   : "The server's saved data has a fault, which its operator's "
                                     "log describes.";
}

int64_t db_now_s(void) {
    return (int64_t)time(NULL);
}

int64_t connection_clock_ms(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000 + 1;
}

/* DB_FINE for a fault of the statement rather than of the file. */
static DbHealth health_after(int code) {
    switch (code & 0xff) {
    case SQLITE_BUSY:
    case SQLITE_PROTOCOL:
        return DB_LOCKED;
    case SQLITE_FULL:
    case SQLITE_IOERR:
        return DB_FULL;
    case SQLITE_READONLY:
    case SQLITE_PERM:
        return DB_READ_ONLY;
    case SQLITE_CORRUPT:
    case SQLITE_NOTADB:
        return DB_DAMAGED;
    case SQLITE_CANTOPEN:
        return DB_UNREACHABLE;
    default:
        return DB_FINE;
    }
}

static const char *cause_of(DbHealth health, int code) {
    switch (health) {
    case DB_LOCKED:
        return "saved data is locked by another program";
    case DB_FULL:
        return "the disk is full or failing";
    case DB_READ_ONLY:
        return "saved data is read-only";
    case DB_DAMAGED:
        return "saved data is damaged; " DB_DAMAGE_ADVICE;
    default:
        return sqlite3_errstr(code);
    }
}

bool connection_note(Db *db, int code) {
    if (code == SQLITE_OK || code == SQLITE_ROW || code == SQLITE_DONE) {
        return true;
    }
    if (code == SQLITE_NOMEM) {
        memory_fail();
    }
    DbHealth health = health_after(code);
    if (db->failure == SQLITE_OK) {
        db->failure = code;
        error_set(&db->reason, "%s",
                  health == DB_FINE ? sqlite3_errmsg(db->handle) : cause_of(health, code));
    }
    if (health == DB_FINE && code != SQLITE_INTERRUPT) {
        connection_log(db, sqlite3_errmsg(db->handle));
    }
    if (health == DB_FINE || db->health > DB_READ_ONLY ||
        (db->health == DB_READ_ONLY && health < DB_READ_ONLY)) {
        return false;
    }
    if (health == DB_LOCKED && db->locked_since_ms == 0) {
        db->locked_since_ms = connection_clock_ms();
    }
    if (health == DB_DAMAGED) {
        sqlite3_db_config(db->handle, SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, 1, NULL);
    }
    db->health = health;
    file_error(&db->cause, db->path, "%s", cause_of(health, code));
    if (health != DB_LOCKED) {
        connection_log(db, db->cause.message);
    }
    return false;
}

DbHealth db_health(const Db *db) {
    return db->health;
}

const char *db_notice(const Db *db) {
    if (db->health == DB_LOCKED && db->ready &&
        connection_clock_ms() - db->locked_since_ms < LOCK_WORTH_TELLING_MS) {
        return NULL;
    }
    if (db->health == DB_FINE && db->lost_count > 0) {
        return "Some changes could not be saved. You can play on.";
    }
    if (db->health == DB_DAMAGED && fault_log != NULL) {
        return "The server's saved data is damaged, so nothing new is saved.";
    }
    return NOTICES[db->health];
}

const char *db_take_news(Db *db) {
    const char *notice = db_notice(db);
    if (notice == db->told || (notice == NULL && db->queue != NULL)) {
        return NULL;
    }
    db->told = notice;
    if (db->health != DB_FINE) {
        connection_log(db, db->cause.message);
    }
    return notice != NULL ? notice : "Saving works again.";
}

bool db_check(const Db *db, Error *error) {
    return db->health == DB_FINE || error_set(error, "%s", connection_cause(db));
}

bool db_check_readable(const Db *db, Error *error) {
    const bool only_writes_fail = db->health == DB_READ_ONLY || db->health == DB_FULL;
    return (only_writes_fail && db->ready && !db->in_memory && !db->has_failed_read) ||
           db_check(db, error);
}
