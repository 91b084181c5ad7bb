#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "store/file.h"

/* The static functions here return 0 or an errno value. */

enum { MAX_LINKS = 40, LINK_BYTES = 4096, TEMPORARY_TRIES = 100, PIPE_RETRY_MS = 20 };

static int write_all(int descriptor, const char *bytes, size_t length) {
    while (length > 0) {
        const ssize_t count = write(descriptor, bytes, length);
        if (count >= 0) {
            bytes += count;
            length -= (size_t)count;
        } else if (errno == EAGAIN) {
            struct pollfd waiting = {descriptor, POLLOUT, 0};
            poll(&waiting, 1, -1);
        } else if (errno != EINTR) {
            return errno;
        }
    }
    return 0;
}

static int write_special(const char *path, const char *bytes, size_t length) {
    for (int32_t waited_ms = 0;; waited_ms += PIPE_RETRY_MS) {
        const int descriptor = open(path, O_WRONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
        if (descriptor >= 0) {
            const int cause = write_all(descriptor, bytes, length);
            close(descriptor);
            return cause;
        }
        if (errno != ENXIO || waited_ms >= FILE_PIPE_WAIT_MS) {
            return errno;
        }
        poll(NULL, 0, PIPE_RETRY_MS);
    }
}

static size_t folder_length(const char *path) {
    return (size_t)(file_base_name(path) - path);
}

static void append_folder(Buffer *out, const char *path) {
    buffer_append_bytes(out, path, folder_length(path));
    buffer_append(out, ".");
}

/* Unlike realpath, this also follows a link to a file that is yet to be made. */
static int follow_links(const char *path, Buffer *target) {
    buffer_append(target, path);
    for (int32_t hops = 0; hops < MAX_LINKS; hops++) {
        char link[LINK_BYTES];
        const ssize_t length = readlink(buffer_text(target), link, sizeof link);
        if (length <= 0) {
            return 0;
        }
        buffer_truncate(target, link[0] == '/' ? 0 : folder_length(buffer_text(target)));
        buffer_append_bytes(target, link, (size_t)length);
    }
    return ELOOP;
}

/* A rename would replace even a read-only file, so its permission is asked for here. */
static int check_replaceable(const char *target) {
    if (access(target, W_OK) != 0 && (errno != ENOENT || *target == '\0')) {
        return errno;
    }
    Buffer folder = {0};
    append_folder(&folder, target);
    const int cause = access(buffer_text(&folder), W_OK | X_OK) == 0 ? 0 : errno;
    buffer_free(&folder);
    return cause;
}

/* Not mkstemp: its mode of 0600 would ignore the umask for a new file. */
static int open_temporary(const char *target, mode_t mode, Buffer *name, int *descriptor) {
    int cause = EEXIST;
    for (int attempt = 0; cause == EEXIST && attempt < TEMPORARY_TRIES; attempt++) {
        buffer_clear(name);
        append_folder(name, target);
        buffer_printf(name, "tempolane-%ld-%d.tmp", (long)getpid(), attempt);
        *descriptor = open(buffer_text(name), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
        cause = *descriptor >= 0 ? 0 : errno;
    }
    return cause;
}

/* Only root may give a file away, and some file systems have no modes: neither stops a save. */
static bool inherit(int descriptor, const struct stat *old) {
    const bool owned = fchown(descriptor, old->st_uid, old->st_gid) == 0 ||
                       fchown(descriptor, (uid_t)-1, old->st_gid) == 0;
    return fchmod(descriptor, old->st_mode & 0777) == 0 && owned;
}

static void sync_folder(const char *target) {
    Buffer folder = {0};
    append_folder(&folder, target);
    const int descriptor = open(buffer_text(&folder), O_RDONLY | O_CLOEXEC);
    if (descriptor >= 0) {
        fsync(descriptor);
        close(descriptor);
    }
    buffer_free(&folder);
}

static int fill_and_close(int descriptor, const char *bytes, size_t length) {
    int cause = write_all(descriptor, bytes, length);
    if (cause == 0 && fsync(descriptor) != 0 && errno != EINVAL) {
        cause = errno;
    }
    return close(descriptor) != 0 && cause == 0 ? errno : cause;
}

static int replace(const char *target, const char *bytes, size_t length) {
    struct stat old;
    const bool existed = stat(target, &old) == 0;
    Buffer temporary = {0};
    int descriptor = -1;
    int cause = open_temporary(target, existed ? 0600 : 0666, &temporary, &descriptor);
    if (cause == 0) {
        if (existed) {
            inherit(descriptor, &old);
        }
        cause = fill_and_close(descriptor, bytes, length);
        if (cause == 0 && rename(buffer_text(&temporary), target) != 0) {
            cause = errno;
        }
        if (cause == 0) {
            sync_folder(target);
        } else {
            unlink(buffer_text(&temporary));
        }
    }
    buffer_free(&temporary);
    return cause;
}

static int check_target(const char *path, Buffer *target) {
    const int named = file_descriptor_named(path);
    struct stat status;
    if (named >= 0) {
        return fstat(named, &status) == 0 ? 0 : errno;
    }
    if (stat(path, &status) == 0 && !S_ISREG(status.st_mode)) {
        if (S_ISFIFO(status.st_mode) || S_ISCHR(status.st_mode)) {
            return access(path, W_OK) == 0 ? 0 : errno;
        }
        return S_ISDIR(status.st_mode) ? EISDIR : ENOTSUP;
    }
    const int cause = follow_links(path, target);
    return cause != 0 ? cause : check_replaceable(buffer_text(target));
}

static bool report(int cause, const char *path, Error *error) {
    const char *reason = cause == ENOENT   ? "its folder does not exist"
                         : cause == EISDIR ? "this is a folder; give a file"
                         : cause == ENXIO  ? "nothing is reading from it"
                                           : strerror(cause);
    return cause == 0 || file_error(error, path, "cannot save: %s", reason);
}

bool file_can_save(const char *path, Error *error) {
    Buffer target = {0};
    const int cause = check_target(path, &target);
    buffer_free(&target);
    return report(cause, path, error);
}

bool file_save(const char *path, const void *bytes, size_t length, Error *error) {
    const int named = file_descriptor_named(path);
    Buffer target = {0};
    int cause = check_target(path, &target);
    if (cause == 0 && named >= 0) {
        /* What was printed earlier must come out first. */
        fflush(stdout);
        cause = write_all(named, bytes, length);
    } else if (cause == 0) {
        cause = target.length > 0 ? replace(target.data, bytes, length)
                                  : write_special(path, bytes, length);
    }
    buffer_free(&target);
    return report(cause, path, error);
}
