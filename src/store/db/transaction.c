#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/memory.h"
#include "store/db/connection.h"
#include "store/db/schema.h"
#include "store/file.h"

enum {
    QUEUE_MOST_JOBS = 500,
    CLOSE_WAIT_MS = 3000,
    CLOSE_MOST_ROUNDS = 20,
    QUICK_RETRY_MS = 10,
    SLOW_RETRY_MS = 500,
    LOG_PAGES_TO_TIDY = 400,
    /* The log is usually tidied in a menu. This limit is for someone who plays without a break. */
    LOG_PAGES_AT_MOST = 8000,
};

/* A file with this suffix is there while deleted rows are still to be wiped. */
static const char ERASING_SUFFIX[] = "-erasing";

struct DbJob {
    DbWork work;
    void *context;
    void (*release)(void *context);
    DbJob *next;
};

typedef enum { WORK_DONE, WORK_POSTPONED, WORK_FAILED } WorkEnd;

bool db_refuse(Db *db, const char *format, ...) {
    if (db->failure == SQLITE_OK) {
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(db->reason.message, sizeof db->reason.message, format, arguments);
        va_end(arguments);
    }
    return false;
}

static bool is_trouble_temporary(const Db *db) {
    return !db->in_memory && (db->health == DB_LOCKED || db->health == DB_FULL);
}

static bool run_and_commit(Db *db, DbWork work, void *context) {
    if (!connection_execute(db, "BEGIN IMMEDIATE")) {
        return false;
    }
    db->in_work = true;
    bool ok = connection_check_format(db) && work(db, context) && db->failure == SQLITE_OK;
    db->in_work = false;
    if (ok && connection_execute(db, "COMMIT")) {
        return true;
    }
    sqlite3_exec(db->handle, "ROLLBACK", NULL, NULL, NULL);
    return false;
}

static WorkEnd try_work(Db *db, DbWork work, void *context, int32_t wait_ms) {
    if (!connection_ready_to_write(db, wait_ms)) {
        return WORK_POSTPONED;
    }
    if (is_trouble_temporary(db)) {
        db->health = DB_FINE;
    }
    if (db->health != DB_FINE && !db->in_memory) {
        return WORK_FAILED;
    }
    db->failure = SQLITE_OK;
    error_set(&db->reason, "the change was refused");
    db->patience_ms = wait_ms;
    const bool is_paused = connection_pause_syncing(db);
    bool ok = run_and_commit(db, work, context);
    connection_resume_syncing(db, is_paused);
    db->patience_ms = DB_READ_WAIT_MS;
    if (db->health != DB_LOCKED) {
        db->locked_since_ms = 0;
    }
    if (ok) {
        return WORK_DONE;
    }
    return is_trouble_temporary(db) ? WORK_POSTPONED : WORK_FAILED;
}

static void drop_first(Db *db) {
    DbJob *job = db->queue;
    db->queue = job->next;
    db->queue_length--;
    if (job->release != NULL) {
        job->release(job->context);
    }
    free(job);
}

static void run_queue(Db *db, int32_t wait_ms) {
    while (db->queue != NULL && !db->in_work) {
        WorkEnd end = try_work(db, db->queue->work, db->queue->context, wait_ms);
        if (end == WORK_POSTPONED) {
            return;
        }
        if (end == WORK_FAILED && db->health == DB_FINE && db->failure != SQLITE_OK) {
            file_error(&db->cause, db->path, "%s", db->reason.message);
            db->lost_count++;
        }
        drop_first(db);
    }
}

bool db_transact(Db *db, DbWork work, void *context, Error *error) {
    if (db->in_work) {
        return (work(db, context) && db->failure == SQLITE_OK) ||
               error_set(error, "%s", db->reason.message);
    }
    run_queue(db, DB_WRITE_WAIT_MS);
    if (db->queue == NULL && try_work(db, work, context, DB_WRITE_WAIT_MS) == WORK_DONE) {
        db_rest(db);
        return true;
    }
    if (db->health == DB_FINE || db->in_memory) {
        return error_set(error, "%s", db->reason.message);
    }
    connection_log(db, db->cause.message);
    return db_check(db, error);
}

/* Deleted rows stay legible in the file until the log is copied into it, and in the log until that
 * is emptied. Neither can be done while another connection reads what was there before. */
static bool empty_log(Db *db, int32_t wait_ms) {
    db->patience_ms = wait_ms;
    const int code =
        sqlite3_wal_checkpoint_v2(db->handle, NULL, SQLITE_CHECKPOINT_TRUNCATE, NULL, NULL);
    db->patience_ms = DB_READ_WAIT_MS;
    return code == SQLITE_OK;
}

DbErasure db_erase(Db *db, DbWork work, void *context, Error *error) {
    if (!db_transact(db, work, context, error)) {
        return DB_NOT_ERASED;
    }
    if (empty_log(db, DB_OPEN_WAIT_MS)) {
        return DB_ERASED;
    }
    file_make_mark(connection_side_path(db, ERASING_SUFFIX).text);
    db->has_erasure_left = true;
    file_error(error, db->path,
               "the data is deleted, but not yet erased from the file, which is in use or has no "
               "room; the next game or command that ends while it is free erases it, and "
               "removes " DB_FILE_NAME "%s",
               ERASING_SUFFIX);
    return DB_ERASED_LATER;
}

void connection_finish_erasure(Db *db) {
    const SidePath mark = connection_side_path(db, ERASING_SUFFIX);
    const bool can_write = db->ready && !db->in_memory && db->health == DB_FINE && !db->in_work;
    if (can_write && (db->has_erasure_left || file_kind(mark.text) != FILE_MISSING) &&
        empty_log(db, 0)) {
        db->has_erasure_left = false;
        file_remove(mark.text, NULL);
    }
}

void db_submit(Db *db, DbWork work, void *context, void (*release)(void *context)) {
    DbJob **end = &db->queue;
    while (*end != NULL) {
        end = &(*end)->next;
    }
    *end = memory_new(1, sizeof **end);
    **end = (DbJob){.work = work, .context = context, .release = release};
    db->queue_length++;
    db_retry(db);
    if (db->queue_length > QUEUE_MOST_JOBS && !db->in_work) {
        drop_first(db);
        db->lost_count++;
    }
    if (db->log_pages > LOG_PAGES_AT_MOST) {
        db_rest(db);
    }
}

bool db_has_queue(const Db *db) {
    return db->queue != NULL;
}

bool db_is_up_to_date(const Db *db) {
    return db->queue == NULL && db->lost_count == 0 && (db->in_memory || db->health == DB_FINE);
}

int32_t db_retry_wait_ms(const Db *db) {
    const bool is_brief =
        db->health == DB_LOCKED && connection_clock_ms() - db->locked_since_ms < SLOW_RETRY_MS;
    return is_brief ? QUICK_RETRY_MS : SLOW_RETRY_MS;
}

void db_retry(Db *db) {
    run_queue(db, 0);
}

void db_rest(Db *db) {
    if (db->has_erasure_left) {
        connection_finish_erasure(db);
    }
    if (db->log_pages >= LOG_PAGES_TO_TIDY && db->health == DB_FINE && !db->in_work) {
        sqlite3_wal_checkpoint_v2(db->handle, NULL, SQLITE_CHECKPOINT_PASSIVE, NULL, NULL);
        /* The first write after a checkpoint waits for the disk, so it had better be this one. */
        db->patience_ms = 0;
        schema_touch(db);
        db->patience_ms = DB_READ_WAIT_MS;
        db->log_pages = 0;
    }
}

/* Waits for as long as other copies are getting their own writes in, since then a turn will come.
 */
void connection_drain(Db *db) {
    int64_t version = -1;
    for (int32_t round = 0; round < CLOSE_MOST_ROUNDS && db->queue != NULL; round++) {
        const int64_t before = version;
        version = db_query_int(db, "PRAGMA data_version", NULL, 0);
        if (version == before) {
            break;
        }
        run_queue(db, CLOSE_WAIT_MS);
    }
    while (db->queue != NULL) {
        drop_first(db);
        db->lost_count++;
    }
}
