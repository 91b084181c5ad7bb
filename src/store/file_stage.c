#include "store/file_stage.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/xattr.h>
#endif

#include "base/memory.h"
#include "store/file.h"

enum { NAME_TRIES = 100, LONGEST_SAVE_S = 3600 };

static const char PREFIX[] = ".tempolane-";
static const char SUFFIX[] = ".tmp";
static const int ENDING_SIGNALS[] = {SIGHUP, SIGINT, SIGTERM};

/* The process in a name of the form PREFIX PID-N SUFFIX, or 0 for any other name. */
static pid_t maker_of(const char *name) {
    if (strncmp(name, PREFIX, strlen(PREFIX)) != 0) {
        return 0;
    }
    char *end;
    const long process = strtol(name + strlen(PREFIX), &end, 10);
    const bool is_ours =
        *end == '-' && strcmp(end + 1 + strspn(end + 1, "0123456789"), SUFFIX) == 0;
    return is_ours && process > 0 && process <= INT_MAX ? (pid_t)process : 0;
}

/* A running save holds a lock on its file. The process is looked for too, because the lock comes a
 * moment after the file; its number may have been used again, so that counts only for a while. */
static void remove_if_abandoned(int folder, const char *name, pid_t maker) {
    struct stat status;
    if (fstatat(folder, name, &status, AT_SYMLINK_NOFOLLOW) != 0 || !S_ISREG(status.st_mode)) {
        return;
    }
    const bool is_running = maker != getpid() && (kill(maker, 0) == 0 || errno == EPERM);
    if (is_running && time(NULL) - status.st_mtime < LONGEST_SAVE_S) {
        return;
    }
    const int file = openat(folder, name, O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);
    const bool is_locked = file >= 0 && flock(file, LOCK_SH | LOCK_NB) != 0 && errno == EWOULDBLOCK;
    if (!is_locked) {
        unlinkat(folder, name, 0);
    }
    if (file >= 0) {
        close(file);
    }
}

static void remove_abandoned(const char *folder) {
    DIR *entries = opendir(folder);
    if (entries == NULL) {
        return;
    }
    for (const struct dirent *entry = readdir(entries); entry != NULL; entry = readdir(entries)) {
        const pid_t maker = maker_of(entry->d_name);
        if (maker != 0) {
            remove_if_abandoned(dirfd(entries), entry->d_name, maker);
        }
    }
    closedir(entries);
}

/* Not mkstemp: its mode of 0600 would ignore the umask for a new file. */
int file_stage_open(FileStage *stage, const char *target, mode_t mode) {
    *stage = (FileStage){.descriptor = -1};
    sigset_t ending;
    sigemptyset(&ending);
    for (size_t i = 0; i < COUNT_OF(ENDING_SIGNALS); i++) {
        sigaddset(&ending, ENDING_SIGNALS[i]);
    }
    sigprocmask(SIG_BLOCK, &ending, &stage->old_signals);

    /* With "./" in front, SQLite cannot take the path for an address. */
    buffer_append(&stage->folder, target[0] == '/' ? "" : "./");
    buffer_append_bytes(&stage->folder, target, (size_t)(file_base_name(target) - target));
    remove_abandoned(stage->folder.data);
    int cause = EEXIST;
    for (int attempt = 0; cause == EEXIST && attempt < NAME_TRIES; attempt++) {
        buffer_clear(&stage->path);
        buffer_printf(&stage->path, "%s%s%ld-%d%s", stage->folder.data, PREFIX, (long)getpid(),
                      attempt, SUFFIX);
        stage->descriptor = open(stage->path.data, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
        cause = stage->descriptor >= 0 ? 0 : errno;
    }
    if (cause == 0) {
        flock(stage->descriptor, LOCK_EX | LOCK_NB);
    }
    return cause;
}

void file_stage_close(FileStage *stage) {
    if (stage->descriptor >= 0) {
        if (stage->path.length > 0) {
            unlink(stage->path.data);
        }
        close(stage->descriptor);
    }
    buffer_free(&stage->path);
    buffer_free(&stage->folder);
    sigprocmask(SIG_SETMASK, &stage->old_signals, NULL);
}

bool file_stage_is_interrupted(void) {
    sigset_t pending;
    sigpending(&pending);
    for (size_t i = 0; i < COUNT_OF(ENDING_SIGNALS); i++) {
        /* Under nohup, a hang-up waits like any other signal and is then ignored. */
        struct sigaction action;
        if (sigismember(&pending, ENDING_SIGNALS[i]) == 1 &&
            sigaction(ENDING_SIGNALS[i], NULL, &action) == 0 && action.sa_handler != SIG_IGN) {
            return true;
        }
    }
    return false;
}

#ifdef __linux__
/* Linux keeps a file's ACL as this attribute, and limits a value and a list of names to 64 KiB. */
static const char ACL[] = "system.posix_acl_access";
enum { ATTRIBUTE_BYTES = 64 * 1024 };

static bool copy_attribute(const char *model, const char *name, int descriptor) {
    char *value = memory_new(1, ATTRIBUTE_BYTES);
    const ssize_t length = getxattr(model, name, value, ATTRIBUTE_BYTES);
    const bool is_copied =
        length >= 0 && fsetxattr(descriptor, name, value, (size_t)length, 0) == 0;
    free(value);
    return is_copied;
}

/* These two are checksums of the old content, which the kernel makes afresh. */
static bool is_checksum(const char *name) {
    return strcmp(name, "security.ima") == 0 || strcmp(name, "security.evm") == 0;
}

static bool copy_attributes(const char *model, int descriptor) {
    char *names = memory_new(1, ATTRIBUTE_BYTES);
    const ssize_t length = listxattr(model, names, ATTRIBUTE_BYTES);
    bool are_copied = true;
    for (ssize_t at = 0; at < length; at += (ssize_t)strlen(names + at) + 1) {
        const char *name = names + at;
        if (strcmp(name, ACL) != 0 && !is_checksum(name) &&
            !copy_attribute(model, name, descriptor)) {
            are_copied = false;
        }
    }
    free(names);
    return are_copied;
}

/* A new file starts with its folder's default ACL, which the model may not have. */
static bool copy_acl(const char *model, int descriptor) {
    fremovexattr(descriptor, ACL);
    return getxattr(model, ACL, NULL, 0) <= 0 || copy_attribute(model, ACL, descriptor);
}
#else
static bool copy_attributes(const char *model, int descriptor) {
    (void)model;
    (void)descriptor;
    return true;
}

static bool copy_acl(const char *model, int descriptor) {
    return copy_attributes(model, descriptor);
}
#endif

bool file_stage_copy_access(const FileStage *stage, const char *model) {
    const int file = stage->descriptor;
    struct stat old;
    struct stat new;
    if (stat(model, &old) != 0 || fstat(file, &new) != 0) {
        return false;
    }
    const bool has_attributes = copy_attributes(model, file);
    const bool has_group = new.st_gid == old.st_gid || fchown(file, (uid_t)-1, old.st_gid) == 0;
    const bool has_owner = new.st_uid == old.st_uid || fchown(file, old.st_uid, (gid_t)-1) == 0;
    const bool has_acl = copy_acl(model, file);
    /* With an ACL, the group's bits are the most that anyone named in it may do. Without the ACL,
     * or under another group, they would give access to people who had none. */
    mode_t mode = old.st_mode & 0777;
    if (!has_acl || !has_group) {
        mode &= (mode_t)~S_IRWXG;
    }
    const bool has_mode = fchmod(file, mode) == 0 || (new.st_mode & 0777) == mode;
    return has_attributes && has_group && has_owner && has_acl && has_mode;
}

static int sync_file(int descriptor) {
    return fsync(descriptor) == 0 || errno == EINVAL ? 0 : errno;
}

static void sync_folder(const FileStage *stage) {
    const int folder = open(stage->folder.data, O_RDONLY | O_CLOEXEC);
    if (folder >= 0) {
        sync_file(folder);
        close(folder);
    }
}

int file_stage_rename(FileStage *stage, const char *target) {
    const int cause = sync_file(stage->descriptor);
    if (cause != 0) {
        return cause;
    }
    if (rename(stage->path.data, target) != 0) {
        return errno;
    }
    buffer_clear(&stage->path);
    sync_folder(stage);
    return 0;
}

/* A link is made only if the name is free. Some file systems have no links, and get a rename. */
int file_stage_rename_to_new(FileStage *stage, const char *target) {
    const int cause = sync_file(stage->descriptor);
    if (cause != 0) {
        return cause;
    }
    if (link(stage->path.data, target) == 0) {
        sync_folder(stage);
        return 0;
    }
    struct stat status;
    return lstat(target, &status) == 0 ? EEXIST : file_stage_rename(stage, target);
}
