#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/statvfs.h>

#include "base/buffer.h"
#include "base/memory.h"
#include "base/name.h"
#include "base/text.h"
#include "store/db/connection.h"
#include "store/db/schema.h"
#include "store/file.h"

enum { LOCK_POLL_MS = 2, SMALLEST_PAGE_BYTES = 512 };

/* A file with this suffix is there while the database is being made, and so may rightly be empty.
 */
static const char MAKING_SUFFIX[] = "-making";

/* NORMAL commits without waiting for the disk: a kill loses nothing, and a power cut the last few
 * results but never the file. The cache is small because a server has one for each player. Sorting
 * in memory lets a query work on a full disk, and secure_delete leaves no old copy of an erased
 * row. */
static const char SETTINGS[] = "PRAGMA synchronous = NORMAL; PRAGMA cache_size = -128;"
                               "PRAGMA foreign_keys = ON; PRAGMA trusted_schema = OFF;"
                               "PRAGMA journal_size_limit = 4000000; PRAGMA temp_store = MEMORY;"
                               "PRAGMA secure_delete = ON;";

/* Replaces SQLite's own checkpoints, which would wait for the disk in the middle of a commit. */
static int note_log_size(void *context, sqlite3 *handle, const char *name, int pages) {
    (void)handle;
    (void)name;
    ((Db *)context)->log_pages = pages;
    return SQLITE_OK;
}

/* SQLite's own handler waits longer each time, so whoever has waited longest is served last. */
static int wait_for_lock(void *context, int tries) {
    Db *db = context;
    if (tries == 0) {
        db->gives_up_ms = connection_clock_ms() + db->patience_ms;
    }
    if (connection_clock_ms() >= db->gives_up_ms) {
        return 0;
    }
    sqlite3_sleep(LOCK_POLL_MS);
    return 1;
}

typedef bool (*NameTest)(const char *a, const char *b);

/* Functions for queries, and not collations in the schema, so that any SQLite tool can still read
 * and change the file. */
static void test_names(sqlite3_context *context, sqlite3_value **values, NameTest test) {
    const char *a = (const char *)sqlite3_value_text(values[0]);
    const char *b = (const char *)sqlite3_value_text(values[1]);
    sqlite3_result_int(context, a != NULL && b != NULL && test(a, b));
}

static void same_name(sqlite3_context *context, int count, sqlite3_value **values) {
    (void)count;
    test_names(context, values, name_is_same);
}

static void looks_like(sqlite3_context *context, int count, sqlite3_value **values) {
    (void)count;
    test_names(context, values, name_looks_like);
}

static void imitates(sqlite3_context *context, int count, sqlite3_value **values) {
    (void)count;
    test_names(context, values, name_imitates);
}

static void has_words(sqlite3_context *context, int count, sqlite3_value **values) {
    (void)count;
    test_names(context, values, name_has_words);
}

static void set_handlers(Db *db) {
    sqlite3_busy_handler(db->handle, wait_for_lock, db);
    sqlite3_wal_hook(db->handle, note_log_size, db);
}

static bool attach(Db *db, const char *name, int flags) {
    /* Else every temporary table of a query takes twenty pages at once. The first call counts. */
    sqlite3_config(SQLITE_CONFIG_PAGECACHE, NULL, 0, 0);
    sqlite3_close_v2(db->handle);
    int code = sqlite3_open_v2(name, &db->handle, flags | SQLITE_OPEN_NOMUTEX, NULL);
    if (!connection_note(db, code)) {
        return false;
    }
    sqlite3_db_config(db->handle, SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, 1, NULL);
    set_handlers(db);
    return connection_note(db, sqlite3_create_function(db->handle, "same_name", 2, SQLITE_UTF8,
                                                       NULL, same_name, NULL, NULL)) &&
           connection_note(db, sqlite3_create_function(db->handle, "looks_like", 2, SQLITE_UTF8,
                                                       NULL, looks_like, NULL, NULL)) &&
           connection_note(db, sqlite3_create_function(db->handle, "has_words", 2, SQLITE_UTF8,
                                                       NULL, has_words, NULL, NULL)) &&
           connection_note(db, sqlite3_create_function(db->handle, "imitates", 2, SQLITE_UTF8, NULL,
                                                       imitates, NULL, NULL));
}

static void use_memory_instead(Db *db) {
    db->in_memory = true;
    db->ready = true;
    attach(db, ":memory:", SQLITE_OPEN_READWRITE);
    connection_execute(db, SETTINGS);
    schema_upgrade(db, SCHEMA_STEPS, SCHEMA_FORMAT);
}

SidePath connection_side_path(const Db *db, const char *suffix) {
    SidePath path;
    snprintf(path.text, sizeof path.text, "%s%s", db->path, suffix);
    return path;
}

/* -1 if there is no such file. */
static int64_t bytes_in(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 ? (int64_t)status.st_size : -1;
}

static int64_t log_bytes(const Db *db) {
    return bytes_in(connection_side_path(db, "-wal").text);
}

bool connection_pause_syncing(Db *db) {
    return !db->in_memory && log_bytes(db) <= 0 &&
           connection_execute(db, "PRAGMA synchronous = OFF");
}

void connection_resume_syncing(Db *db, bool is_paused) {
    if (is_paused) {
        connection_execute(db, "PRAGMA synchronous = NORMAL");
    }
}

static bool attach_for_reading(Db *db, const char *parameter) {
    Buffer name = {0};
    buffer_append(&name, "file:");
    for (const char *at = db->path; *at != '\0'; at++) {
        buffer_printf(&name, "%%%02x", (unsigned char)*at);
    }
    buffer_printf(&name, "?%s", parameter);
    const bool ok = attach(db, buffer_text(&name), SQLITE_OPEN_READONLY | SQLITE_OPEN_URI);
    buffer_free(&name);
    return ok;
}

static bool refuse(Db *db, DbHealth health, const char *cause) {
    db->health = health;
    return file_error(&db->cause, db->path, "%s", cause);
}

static bool refuse_newer(Db *db) {
    return refuse(db, DB_NEWER, "saved data is from a newer Tempolane; update to use it");
}

static bool refuse_missing(Db *db) {
    return refuse(db, DB_UNREACHABLE, "there is no saved data here that this account can see");
}

bool connection_check_format(Db *db) {
    return db_query_int(db, "PRAGMA user_version", NULL, 0) <= SCHEMA_FORMAT || refuse_newer(db);
}

/* A file of an older format that cannot be written is read through an upgraded copy in memory. */
static bool read_through_copy(Db *db) {
    Db copy = {.ready = true};
    const bool ok = attach(&copy, ":memory:", SQLITE_OPEN_READWRITE) &&
                    connection_note(db, connection_copy(db, copy.handle)) &&
                    connection_execute(&copy, SETTINGS) &&
                    schema_upgrade(&copy, SCHEMA_STEPS, SCHEMA_FORMAT);
    if (!ok) {
        sqlite3_close_v2(copy.handle);
        return false;
    }
    sqlite3_close_v2(db->handle);
    db->handle = copy.handle;
    db->is_copy = true;
    set_handlers(db);
    return true;
}

/* Writes nothing until the file is known to be ours and of a format that this release knows. */
static bool prepare(Db *db) {
    db->ready = true;
    int32_t format = 0;
    SchemaKind kind =
        connection_execute(db, SETTINGS) ? schema_inspect(db, &format) : SCHEMA_UNREAD;
    if (kind == SCHEMA_UNREAD) {
        return false;
    }
    if (kind == SCHEMA_FOREIGN) {
        return refuse(db, DB_DAMAGED, "this is not Tempolane's saved data");
    }
    if (format > SCHEMA_FORMAT) {
        return refuse_newer(db);
    }
    if (format == 0 && db->access == DB_EXISTING) {
        return refuse_missing(db);
    }
    if (format == 0 && db->access == DB_READ) {
        use_memory_instead(db);
        return true;
    }
    sqlite3_db_config(db->handle, SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, 0, NULL);
    if (sqlite3_db_readonly(db->handle, "main") == 1) {
        connection_note(db, SQLITE_READONLY);
        return format == SCHEMA_FORMAT || (format > 0 && read_through_copy(db));
    }
    const bool is_paused = format == 0 && connection_pause_syncing(db);
    const bool ok = connection_execute(db, "PRAGMA journal_mode = WAL") &&
                    (format == SCHEMA_FORMAT || schema_upgrade(db, SCHEMA_STEPS, SCHEMA_FORMAT));
    connection_resume_syncing(db, is_paused);
    if (ok && db->access == DB_WRITE) {
        file_remove(connection_side_path(db, MAKING_SUFFIX).text, NULL);
    }
    return ok;
}

/* SQLite's own waiting does not cover two copies that both turn a new file to WAL. */
static bool prepare_patiently(Db *db, int32_t wait_ms) {
    int64_t deadline_ms = connection_clock_ms() + wait_ms;
    db->patience_ms = 0;
    for (;;) {
        db->health = DB_FINE;
        db->failure = SQLITE_OK;
        if (prepare(db)) {
            db->locked_since_ms = 0;
            return true;
        }
        if (db->health != DB_LOCKED || connection_clock_ms() >= deadline_ms) {
            return false;
        }
        sqlite3_sleep(LOCK_POLL_MS);
    }
}

/* Readers of a write-ahead log share an index, in a file beside it. Where that cannot be written,
 * SQLite can keep the index in memory. Where the files cannot even be made and there is no log,
 * nobody is writing, and the database can be read as it stands. */
static bool open_for_reading(Db *db) {
    if (attach_for_reading(db, "readonly_shm=1") && prepare_patiently(db, 0)) {
        return true;
    }
    return db->health != DB_LOCKED && log_bytes(db) <= 0 && attach_for_reading(db, "immutable=1") &&
           prepare_patiently(db, 0);
}

static bool is_disk_full(const Db *db) {
    struct statvfs disk;
    const bool has_no_room = statvfs(db->path, &disk) == 0 &&
                             (disk.f_bavail == 0 || (disk.f_files > 0 && disk.f_favail == 0));
    return db->health == DB_FULL || (db->health == DB_UNREACHABLE && has_no_room);
}

/* A copy in memory is too slow to make again at each try, so that stays read-only. */
static void wait_for_room(Db *db) {
    const bool can_read = open_for_reading(db) && !db->in_memory;
    if (db->is_copy || db->in_memory) {
        return;
    }
    db->ready = can_read;
    db->awaits_room = true;
    db->health = DB_FINE;
    connection_note(db, SQLITE_FULL);
}

bool connection_ready(Db *db, int32_t wait_ms) {
    if (db->ready) {
        return true;
    }
    if (db->awaits_room) {
        db->awaits_room = false;
        attach(db, db->path, SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE);
    }
    bool ok = prepare_patiently(db, wait_ms);
    if (!ok && is_disk_full(db)) {
        wait_for_room(db);
        ok = db->ready;
    } else if (!ok && (db->health == DB_READ_ONLY || db->health == DB_UNREACHABLE)) {
        ok = open_for_reading(db);
    }
    if (!ok && (db->health == DB_LOCKED || db->health == DB_FULL)) {
        db->ready = false;
        return false;
    }
    if (!ok) {
        if (db->health == DB_FINE) {
            refuse(db, DB_DAMAGED, db->reason.message);
        }
        use_memory_instead(db);
    }
    db->patience_ms = DB_READ_WAIT_MS;
    db->has_failed_read = false;
    return true;
}

bool connection_ready_to_write(Db *db, int32_t wait_ms) {
    if (db->awaits_room) {
        db->ready = false;
    }
    return connection_ready(db, wait_ms) && !db->awaits_room;
}

static bool find_file(Db *db, const char *folder) {
    if (folder[0] == '\0') {
        return error_set(&db->cause, "there is no data folder; name one with --data");
    }
    /* Some builds of SQLite read a name that starts with "file:" as an address. */
    char plain[PATH_BYTES];
    bool looks_like_address = strncmp(folder, "file:", strlen("file:")) == 0;
    if ((looks_like_address && !paths_join(plain, ".", folder)) ||
        !paths_join(db->path, looks_like_address ? plain : folder, DB_FILE_NAME)) {
        return file_error(&db->cause, folder, "the path is too long");
    }
    FileKind kind = file_kind(db->path);
    if (kind == FILE_FOLDER || kind == FILE_SPECIAL) {
        return file_error(&db->cause, db->path, "this is not a regular file");
    }
    if (db->access == DB_EXISTING && kind != FILE_REGULAR) {
        return refuse_missing(db);
    }
    return db->access != DB_WRITE || file_make_folders(folder, &db->cause);
}

/* SQLite takes an empty file for a new database, which would hide that all saved data is gone. The
 * size is read again after looking for the mark, since another copy may just have made the file. */
static bool check_not_emptied(Db *db) {
    const SidePath mark = connection_side_path(db, MAKING_SUFFIX);
    const int64_t bytes = bytes_in(db->path);
    if (bytes < 0 && db->access == DB_WRITE) {
        file_make_mark(mark.text);
    }
    if (bytes < 0 || bytes >= SMALLEST_PAGE_BYTES || file_kind(mark.text) != FILE_MISSING ||
        bytes_in(db->path) >= SMALLEST_PAGE_BYTES) {
        return true;
    }
    return refuse(db, DB_DAMAGED,
                  bytes == 0 ? "saved data is damaged: the file is empty; " DB_DAMAGE_ADVICE
                             : "saved data is damaged; " DB_DAMAGE_ADVICE);
}

Db *db_open(const char *folder, DbAccess access) {
    Db *db = memory_new(1, sizeof *db);
    db->access = access;
    if (!find_file(db, folder)) {
        db->health = DB_UNREACHABLE;
        use_memory_instead(db);
    } else if ((access == DB_WRITE || file_kind(db->path) == FILE_REGULAR) &&
               check_not_emptied(db) &&
               attach(db, db->path, SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE)) {
        connection_ready(db, DB_OPEN_WAIT_MS);
    } else {
        use_memory_instead(db);
    }
    if (db->health != DB_FINE) {
        connection_log(db, db->cause.message);
    }
    return db;
}

/* A copy that was made with cp can have its newest changes in a log beside it. */
Db *connection_open_backup(const char *path) {
    Db *db = memory_new(1, sizeof *db);
    db->ready = true;
    text_copy(db->path, sizeof db->path, path);
    if (file_kind(path) != FILE_REGULAR ||
        !attach_for_reading(db, log_bytes(db) > 0 ? "mode=ro" : "immutable=1")) {
        refuse(db, DB_UNREACHABLE, "there is no such file that this account can read");
        return db;
    }
    int32_t format = 0;
    const SchemaKind kind = schema_inspect(db, &format);
    if (kind == SCHEMA_UNREAD) {
        refuse(db, DB_DAMAGED, "this is damaged, or is not Tempolane's saved data");
    } else if (kind == SCHEMA_FOREIGN || format == 0) {
        refuse(db, DB_DAMAGED, "this is not Tempolane's saved data");
    } else if (format > SCHEMA_FORMAT) {
        refuse_newer(db);
    }
    return db;
}

Db *db_open_in_memory(void) {
    Db *db = memory_new(1, sizeof *db);
    text_copy(db->path, sizeof db->path, "saved data");
    use_memory_instead(db);
    return db;
}

bool db_close(Db *db, Error *error) {
    if (db == NULL) {
        return true;
    }
    connection_drain(db);
    db_rest(db);
    connection_finish_erasure(db);
    bool ok = db->lost_count == 0;
    if (!ok) {
        Error loss;
        error_set(&loss, "%s; %d %s not saved", db->cause.message, db->lost_count,
                  db->lost_count == 1 ? "change was" : "changes were");
        connection_log(db, loss.message);
        error_set(error, "%s", loss.message);
    }
    sqlite3_close_v2(db->handle);
    free(db);
    return ok;
}
