/* The database: one SQLite file that every copy of the game on a data folder shares.
 *
 * Opening never fails. A file that cannot be used is left as it is, and an empty database in memory
 * stands in for it, so that callers need no second path; db_notice says what happened. */
#ifndef STORE_DB_DB_H
#define STORE_DB_DB_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/buffer.h"
#include "base/error.h"
#include "store/paths.h"

#define DB_FILE_NAME "tempolane.db"

typedef struct Db Db;

typedef enum {
    DB_WRITE,    /* makes the folder and the file if they are missing */
    DB_READ,     /* makes nothing; a missing file reads as an empty one */
    DB_EXISTING, /* makes nothing; a missing file is a fault, which db_check tells */
} DbAccess;

typedef enum {
    DB_FINE,
    DB_LOCKED, /* this and the next may pass: writes are kept and tried again */
    DB_FULL,
    DB_READ_ONLY,
    DB_DAMAGED,
    DB_NEWER,
    DB_UNREACHABLE,
} DbHealth;

Db *db_open(const char *folder, DbAccess access);
/* Forgotten when closed. */
Db *db_open_in_memory(void);
/* Waits a few seconds for what is still queued; false if some of it was lost. Takes NULL. */
bool db_close(Db *db, Error *error);

DbHealth db_health(const Db *db);
/* A sentence of under 80 columns for the player, with no path in it; NULL while all is well. */
const char *db_notice(const Db *db);
/* The notice if it has changed since the last call, or word that trouble has passed; else NULL. */
const char *db_take_news(Db *db);
/* True while all is well; else "PATH: cause". */
bool db_check(const Db *db, Error *error);
/* The same, for someone who only reads, and so does not mind a read-only file or a full disk. */
bool db_check_readable(const Db *db, Error *error);

/* For a process that serves a remote player. From now on each fault of any database goes to `log`,
 * with its path, and the errors of db_check and db_transact name no path. */
void db_divert_faults(void (*log)(const char *fault));

/* Seconds since 1970, which is how every table keeps a date. */
int64_t db_now_s(void);

/* Statements. Values are always bound, never pasted into the text:
 *     db_run(db, "UPDATE players SET name = ? WHERE id = ?", DB_ARGS(db_text(name), db_int(id)));
 * Pass NULL where there are none. They can call same_name(a, b), looks_like(a, b) and
 * imitates(a, b), which are those of base/name.h. */

typedef enum { DB_END, DB_NULL, DB_INT, DB_TEXT } DbType;

typedef struct {
    DbType type;
    int64_t integer;
    const char *text;
} DbValue;

#define DB_ARGS(...) ((const DbValue[]){__VA_ARGS__, {.type = DB_END}})

DbValue db_null(void);
DbValue db_int(int64_t value);
/* NULL binds null. */
DbValue db_text(const char *text);

/* Changes something. Only for use inside a DbWork. */
bool db_run(Db *db, const char *sql, const DbValue *values);
int64_t db_last_id(const Db *db);
int64_t db_changed_rows(const Db *db);

/* The first column of the first row; `otherwise` if there is none, or it is null. */
int64_t db_query_int(Db *db, const char *sql, const DbValue *values, int64_t otherwise);

typedef struct {
    Db *db;
    struct sqlite3_stmt *statement;
    bool failed;
} DbRows;

/* Reading never waits for a writer. A query that fails has no rows.
 *     DbRows rows = db_query(db, "SELECT ...", NULL);
 *     while (db_next(&rows)) { ... }
 * The last db_next frees the query; call db_finish to leave before that. Twice does no harm. */
DbRows db_query(Db *db, const char *sql, const DbValue *values);
bool db_next(DbRows *rows);
void db_finish(DbRows *rows);

int db_column_count(const DbRows *rows);
const char *db_column_name(const DbRows *rows, int column);
bool db_column_is_int(const DbRows *rows, int column);
bool db_column_is_null(const DbRows *rows, int column);
int64_t db_column_int(const DbRows *rows, int column);
/* Held within what the type can hold. */
int32_t db_column_i32(const DbRows *rows, int column);
/* Valid until the next row. It is never NULL, and is not yet safe to show. */
const char *db_column_text(const DbRows *rows, int column);
/* Copies text, safe to show and cut to fit. */
void db_column_copy(const DbRows *rows, int column, char *out, size_t size);

/* Transactions. All of a work happens or none: it is rolled back if it returns false or if any
 * statement in it failed. It may be run again after a rollback. */
typedef bool (*DbWork)(Db *db, void *context);

/* For work that turns a request down: gives db_transact its message. Returns false. */
bool db_refuse(Db *db, const char *format, ...) PRINTF_LIKE(2, 3);

/* For commands and menus that need the answer now: waits up to two seconds for a lock. Inside
 * another work it is part of that one. */
bool db_transact(Db *db, DbWork work, void *context, Error *error);

/* DB_ERASED_LATER: the rows are deleted, but another program is reading, so they are still legible
 * in the file. db_rest, or db_close in any copy of the game, wipes them once it can. */
typedef enum { DB_NOT_ERASED, DB_ERASED_LATER, DB_ERASED } DbErasure;

/* db_transact, for a work that deletes rows which must not be readable from the file afterwards.
 * Sets the error unless they are erased now. */
DbErasure db_erase(Db *db, DbWork work, void *context, Error *error);

/* For play: neither waits for a lock nor for the disk to confirm. The work is done at once if it
 * can be, and else queued in order. `release` (may be NULL) frees the context afterwards. */
void db_submit(Db *db, DbWork work, void *context, void (*release)(void *context));

/* While there is a queue, the event loop calls db_retry, at the latest after db_retry_wait_ms. */
bool db_has_queue(const Db *db);
int32_t db_retry_wait_ms(const Db *db);
void db_retry(Db *db);
/* Whether a query would see everything that was submitted. */
bool db_is_up_to_date(const Db *db);

/* Housekeeping that may wait for the disk; usually there is none. For when nobody is running. */
void db_rest(Db *db);

/* A whole and checked copy, readable by its owner alone, or none. It never replaces a file. */
bool db_back_up(Db *db, const char *path, Error *error);

/* Reads the whole file, and appends a line for each of the first few things wrong with it. */
void db_find_damage(Db *db, Buffer *lines);
/* Without the pages that are free for reuse. */
int64_t db_used_bytes(Db *db);
/* Gives the free pages back to the system. Every writer waits until it is done. */
bool db_compact(Db *db, Error *error);

typedef struct {
    const char *backup;
    /* Called once the backup is known to be sound. Returning false calls the restore off. */
    bool (*close_games)(void *context, Error *error);
    void *context;
    char kept[PATH_BYTES]; /* where the replaced database now is; empty if there was none */
} DbRestore;

/* It fails, and changes nothing, if the backup is unsound or any program has the database open.
 * This process must not have it open either. */
bool db_restore(const char *folder, DbRestore *restore, Error *error);

#endif
