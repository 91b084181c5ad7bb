/* Puts a backup in the database's place.
 *
 * SQLite copies the backup into the file in one transaction, so a kill or a full disk leaves the
 * old data or the new. A rename would let a program that had just opened the old file use it
 * together with the new file's log, so that is only for a file that SQLite cannot write to at all.
 */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "store/db/connection.h"
#include "store/file.h"
#include "store/file_stage.h"

/* SQLite's file format sets these bytes aside for locks. Every connection holds one of them. */
enum { LOCK_BYTES_START = 0x40000000, LOCK_BYTES = 512 };
enum { LOCK_WAIT_MS = 4000, LOCK_STEP_MS = 20, COPY_BYTES = 64 * 1024 };

typedef struct {
    const char *folder;
    char path[PATH_BYTES];
    int fd; /* holds the lock */
} Target;

typedef struct {
    char text[PATH_BYTES + 8];
} SideName;

static SideName side_name(const char *path, const char *suffix) {
    SideName name;
    snprintf(name.text, sizeof name.text, "%s%s", path, suffix);
    return name;
}

/* Returns 0 or an errno value, and so do the next two. */
static int copy_bytes(int from, int to) {
    char bytes[COPY_BYTES];
    off_t done = 0;
    for (ssize_t count; (count = pread(from, bytes, sizeof bytes, done)) != 0; done += count) {
        count = count > 0 ? pwrite(to, bytes, (size_t)count, done) : count;
        if (count < 0) {
            return errno;
        }
    }
    return 0;
}

static int keep_copy(int from, const Target *target, const char *kept) {
    FileStage stage;
    int cause = file_stage_open(&stage, kept, 0600);
    cause = cause != 0 ? cause : copy_bytes(from, stage.descriptor);
    if (cause == 0) {
        file_stage_copy_access(&stage, target->path);
        cause = file_stage_rename_to_new(&stage, kept);
    }
    file_stage_close(&stage);
    return cause;
}

/* The newest changes may be in the log alone. */
static int keep_old_files(const Target *target, const char *kept) {
    int cause = keep_copy(target->fd, target, kept);
    const int log = open(side_name(target->path, "-wal").text, O_RDONLY | O_CLOEXEC | O_NOFOLLOW);
    if (log < 0) {
        return cause != 0 || errno == ENOENT ? cause : errno;
    }
    cause = cause != 0 ? cause : keep_copy(log, target, side_name(kept, "-wal").text);
    close(log);
    return cause;
}

static bool lock_target(Target *target, Error *error) {
    const bool is_new = file_kind(target->path) == FILE_MISSING;
    target->fd = open(target->path, O_RDWR | O_CREAT | O_CLOEXEC | O_NOFOLLOW, 0644);
    struct stat folder;
    if (target->fd < 0 || (is_new && geteuid() == 0 &&
                           (stat(target->folder, &folder) != 0 ||
                            fchown(target->fd, folder.st_uid, folder.st_gid) != 0))) {
        return file_error(error, target->path, "%s", strerror(errno));
    }
    const struct flock lock = {
        .l_type = F_WRLCK, .l_whence = SEEK_SET, .l_start = LOCK_BYTES_START, .l_len = LOCK_BYTES};
    for (int32_t ms = 0; fcntl(target->fd, F_SETLK, &lock) != 0; ms += LOCK_STEP_MS) {
        if (ms >= LOCK_WAIT_MS) {
            struct flock holder = lock;
            fcntl(target->fd, F_GETLK, &holder);
            return file_error(error, target->path,
                              "process %ld still has this open, so nothing was restored; close it "
                              "and try again",
                              (long)holder.l_pid);
        }
        sqlite3_sleep(LOCK_STEP_MS);
    }
    return true;
}

static void name_kept_file(const Target *target, char kept[PATH_BYTES]) {
    for (time_t when = time(NULL);; when++) {
        struct tm parts;
        char name[64];
        strftime(name, sizeof name, "before-restore-%Y%m%d-%H%M%S.db", gmtime_r(&when, &parts));
        if (!paths_join(kept, target->folder, name) || file_kind(kept) == FILE_MISSING) {
            return;
        }
    }
}

/* Returns SQLite's code. It fails if another program has opened the file since the lock was held.
 */
static int copy_in_transaction(const Target *target, const FileStage *stage) {
    Db *backup = connection_open_backup(stage->path.data);
    sqlite3 *handle = NULL;
    int code = backup->health == DB_FINE
                   ? sqlite3_open_v2(target->path, &handle, SQLITE_OPEN_READWRITE, NULL)
                   : SQLITE_CANTOPEN;
    if (code == SQLITE_OK) {
        sqlite3_busy_timeout(handle, LOCK_WAIT_MS);
        code = sqlite3_exec(handle, "PRAGMA locking_mode = EXCLUSIVE", NULL, NULL, NULL);
    }
    if (code == SQLITE_OK) {
        code = connection_copy(backup, handle);
    }
    sqlite3_close(handle);
    db_close(backup, NULL);
    return code;
}

static bool rename_into_place(const Target *target, FileStage *stage, Error *error) {
    unlink(side_name(target->path, "-shm").text);
    file_stage_copy_access(stage, target->path);
    const int cause = unlink(side_name(target->path, "-wal").text) == 0 || errno == ENOENT
                          ? file_stage_rename(stage, target->path)
                          : errno;
    return cause == 0 ||
           file_error(error, target->path, "%s, so nothing was restored", strerror(cause));
}

static bool replace(Target *target, FileStage *stage, DbRestore *restore, Error *error) {
    restore->kept[0] = '\0';
    if (lseek(target->fd, 0, SEEK_END) == 0 &&
        file_kind(side_name(target->path, "-wal").text) == FILE_MISSING) {
        return rename_into_place(target, stage, error);
    }
    name_kept_file(target, restore->kept);
    const int cause = keep_old_files(target, restore->kept);
    int code = SQLITE_ABORT;
    if (cause == 0) {
        /* Closing any descriptor of a file drops all of a process's locks on it, so this is first.
         */
        close(target->fd);
        target->fd = -1;
        code = copy_in_transaction(target, stage);
    }
    if (code == SQLITE_OK) {
        return true;
    }
    /* SQLite gives the last of these for a header that it cannot follow. */
    if (code == SQLITE_NOTADB || code == SQLITE_CORRUPT || code == SQLITE_READONLY) {
        return lock_target(target, error) && rename_into_place(target, stage, error);
    }
    unlink(restore->kept);
    unlink(side_name(restore->kept, "-wal").text);
    return file_error(error, target->path, "%s, so nothing was restored",
                      cause != 0 ? strerror(cause) : sqlite3_errstr(code));
}

/* What is restored is the copy that was checked, whatever happens to the backup meanwhile. */
static bool stage_backup(const char *backup, const FileStage *stage, Error *error) {
    Db *db = connection_open_backup(backup);
    const bool ok = db_check(db, error) && connection_check_and_copy(db, stage->path.data, error);
    db_close(db, NULL);
    if (!ok) {
        const Error cause = *error;
        const int length = (int)strcspn(cause.message, ";");
        error_set(error, "%.*s; nothing was restored", length, cause.message);
    }
    return ok;
}

bool db_restore(const char *folder, DbRestore *restore, Error *error) {
    Target target = {.folder = folder, .fd = -1};
    if (file_kind(folder) != FILE_FOLDER || !paths_join(target.path, folder, DB_FILE_NAME)) {
        return file_error(error, folder, "there is no such folder that this account can see");
    }
    if (file_is_same(restore->backup, target.path)) {
        return file_error(error, restore->backup, "this is the database itself; name a backup");
    }
    FileStage stage;
    const int cause = file_stage_open(&stage, target.path, 0600);
    const bool ok = (cause == 0 || file_error(error, folder, "%s", strerror(cause))) &&
                    stage_backup(restore->backup, &stage, error) &&
                    restore->close_games(restore->context, error) && lock_target(&target, error) &&
                    replace(&target, &stage, restore, error);
    if (target.fd >= 0) {
        close(target.fd);
    }
    file_stage_close(&stage);
    return ok;
}
