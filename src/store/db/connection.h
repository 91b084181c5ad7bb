/* The inside of a Db, for the files that implement store/db/db.h. */
#ifndef STORE_DB_CONNECTION_H
#define STORE_DB_CONNECTION_H

#include <sqlite3.h>

#include "store/db/db.h"
#include "store/paths.h"

/* A reader is only ever held up while another copy opens or closes the file. */
enum { DB_READ_WAIT_MS = 20, DB_OPEN_WAIT_MS = 1000, DB_WRITE_WAIT_MS = 2000 };

#define DB_DAMAGE_ADVICE "restore a backup, or move the file away to start afresh"

typedef struct DbJob DbJob;

struct Db {
    sqlite3 *handle;
    char path[PATH_BYTES];
    DbAccess access;
    bool ready; /* false while a lock or a full disk keeps the schema from being checked */
    bool in_memory;
    bool awaits_room; /* the disk is full, and `handle` can only read */
    bool is_copy;     /* `handle` is a copy in memory, made for reading */
    bool has_failed_read;
    DbHealth health;
    Error cause;      /* why `health` is not DB_FINE */
    uint64_t logged;  /* a digest of the last fault that was logged */
    const char *told; /* the notice as of the last db_take_news */

    int32_t patience_ms; /* how long a statement waits for a lock */
    int64_t gives_up_ms;

    bool in_work;
    int failure;  /* the first SQLite code that went wrong in the present work */
    Error reason; /* why the present work failed */

    DbJob *queue;
    int32_t queue_length;
    int32_t lost_count;
    int64_t locked_since_ms; /* 0 unless the last try met a lock */
    int log_pages;
    bool has_erasure_left; /* see db_erase */
};

int64_t connection_clock_ms(void);
/* Tries again to finish opening, if that is still to do. */
bool connection_ready(Db *db, int32_t wait_ms);
/* The same before a write: a connection that awaits room is first opened again. */
bool connection_ready_to_write(Db *db, int32_t wait_ms);
/* The path of a file beside the database, such as its log, "-wal". */
typedef struct {
    char text[PATH_BYTES + 16];
} SidePath;
SidePath connection_side_path(const Db *db, const char *suffix);
/* Copies every page to another connection. Returns SQLite's code. */
int connection_copy(Db *db, sqlite3 *copy);
/* Checks one snapshot, and copies it into the empty file at `path`. */
bool connection_check_and_copy(Db *db, const char *path, Error *error);
/* Opens any file of saved data, for reading only, and leaves its format as it is. */
Db *connection_open_backup(const char *path);
/* Passes a fault to the log of db_divert_faults, if there is one and the fault is new. */
void connection_log(Db *db, const char *fault);
/* Why the file cannot be used, in words that are fit for whoever will read the error. */
const char *connection_cause(const Db *db);
/* Finishes an erasure that any copy of the game had to leave unfinished. Never waits. */
void connection_finish_erasure(Db *db);
/* Passes on whether `code` is a success, and takes note of a failure. */
bool connection_note(Db *db, int code);
bool connection_execute(Db *db, const char *script);
/* A newer release may upgrade the file while this one runs. */
bool connection_check_format(Db *db);
/* SQLite waits for the disk whenever it starts a log, so that a power cut cannot bring an older log
 * back. If the log is empty there is no older one, so this turns the waiting off, and returns
 * whether it did. Pass that to connection_resume_syncing. */
bool connection_pause_syncing(Db *db);
void connection_resume_syncing(Db *db, bool is_paused);
/* Tries the queued work one last time, and empties the queue. */
void connection_drain(Db *db);

#endif
