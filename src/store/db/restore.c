/* Puts a backup in the database's place.
 *
 * The file is written over under SQLite's own lock, and not renamed. A program that had just opened
 * the old file would otherwise go on to use it together with the new file's log. */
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
    char side_path[PATH_BYTES + 64];
    int fd;
} Target;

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
    return ftruncate(to, done) == 0 && fsync(to) == 0 ? 0 : errno;
}

static int keep_old_file(const Target *target, const char *kept) {
    FileStage stage;
    int cause = file_stage_open(&stage, kept, 0600);
    cause = cause != 0 ? cause : copy_bytes(target->fd, stage.descriptor);
    if (cause == 0) {
        file_stage_copy_access(&stage, target->path);
        cause = file_stage_rename_to_new(&stage, kept);
    }
    file_stage_close(&stage);
    return cause;
}

/* With `kept` NULL the file is removed. */
static int move_side_file(Target *target, const char *suffix, const char *kept) {
    char new_path[sizeof target->side_path];
    snprintf(target->side_path, sizeof target->side_path, "%s%s", target->path, suffix);
    snprintf(new_path, sizeof new_path, "%s%s", kept != NULL ? kept : "", suffix);
    const int result =
        kept != NULL ? rename(target->side_path, new_path) : unlink(target->side_path);
    return result == 0 || errno == ENOENT ? 0 : errno;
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

static bool replace(Target *target, const FileStage *stage, DbRestore *restore, Error *error) {
    const bool has_old = lseek(target->fd, 0, SEEK_END) > 0;
    name_kept_file(target, restore->kept);
    int cause = has_old ? keep_old_file(target, restore->kept) : 0;
    cause = cause != 0 ? cause : move_side_file(target, "-wal", restore->kept);
    if (cause != 0) {
        return file_error(error, restore->kept, "%s, so nothing was restored", strerror(cause));
    }
    if (!has_old) {
        restore->kept[0] = '\0';
    }
    const int source = open(stage->path.data, O_RDONLY | O_CLOEXEC);
    cause = source < 0 ? errno : move_side_file(target, "-shm", NULL);
    cause = cause != 0 ? cause : copy_bytes(source, target->fd);
    if (source >= 0) {
        close(source);
    }
    return cause == 0 ||
           file_error(error, target->path, "%s; the restore is unfinished, so run it again",
                      strerror(cause));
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
