/* For fallocate. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "store/file.h"
#include "store/file_stage.h"

/* The static functions here return 0 or an errno value. */

enum { MAX_LINKS = 40, LINK_BYTES = 4096, PIPE_RETRY_MS = 20 };

/* Larger files are never written in place, since a kill could then come in the middle of it. */
enum { MOST_IN_PLACE_BYTES = 256 * 1024 };

static Error warning;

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

/* Takes the disk space without changing the file, so that a full disk cannot stop a write halfway.
 * Only Linux can do that, and not on every file system. */
static int reserve_room(int descriptor, size_t length) {
#ifdef __linux__
    if (length > 0 && fallocate(descriptor, FALLOC_FL_KEEP_SIZE, 0, (off_t)length) != 0) {
        return errno == EOPNOTSUPP ? 0 : errno;
    }
#endif
    return 0;
}

/* One write covers all of the old content. Shorter text is padded with line breaks, which no reader
 * minds, until the file is cut to its length. */
static int overwrite(int descriptor, size_t old_length, const char *bytes, size_t length) {
    Buffer padded = {0};
    buffer_append_bytes(&padded, bytes, length);
    if (old_length > length) {
        buffer_repeat(&padded, '\n', (int32_t)(old_length - length));
    }
    int cause = write_all(descriptor, buffer_text(&padded), padded.length);
    buffer_free(&padded);
    if (cause == 0 && (ftruncate(descriptor, (off_t)length) != 0 || fsync(descriptor) != 0)) {
        cause = errno;
    }
    return cause;
}

/* The staged file is first renamed to a spare copy, which outlasts a power cut during the write. */
static int write_in_place(FileStage *stage, const char *target, size_t old_length,
                          const char *bytes, size_t length) {
    const int descriptor = open(target, O_WRONLY | O_CLOEXEC);
    if (descriptor < 0) {
        return errno;
    }
    Buffer spare = {0};
    buffer_printf(&spare, "%s.%.200s.tempolane-new", stage->folder.data, file_base_name(target));
    int cause = reserve_room(descriptor, length);
    if (cause == 0) {
        cause = file_stage_rename(stage, spare.data);
    }
    if (cause == 0) {
        cause = overwrite(descriptor, old_length, bytes, length);
    }
    if (cause == 0) {
        unlink(spare.data);
    }
    close(descriptor);
    buffer_free(&spare);
    return cause;
}

/* A rename puts a new file under the name. Where that would lose something of the old file, such as
 * its other names, the old file is written to instead. */
static int replace_existing(FileStage *stage, const char *target, const struct stat *old,
                            const char *bytes, size_t length) {
    const bool has_access = file_stage_copy_access(stage, target);
    if (has_access && old->st_nlink <= 1) {
        return file_stage_rename(stage, target);
    }
    if (length <= MOST_IN_PLACE_BYTES && old->st_size <= MOST_IN_PLACE_BYTES) {
        return write_in_place(stage, target, (size_t)old->st_size, bytes, length);
    }
    const int cause = file_stage_rename(stage, target);
    if (cause == 0) {
        file_error(&warning, target, "saved, but %s%s%s",
                   old->st_nlink > 1 ? "its other hard links keep the old content" : "",
                   old->st_nlink > 1 && !has_access ? ", and " : "",
                   has_access ? "" : "its owner, group, ACL or attributes could not all be kept");
    }
    return cause;
}

static int replace(const char *target, const char *bytes, size_t length) {
    FileStage stage;
    int cause = file_stage_open(&stage, target, file_kind(target) == FILE_MISSING ? 0666 : 0600);
    struct stat old;
    const bool exists = stat(target, &old) == 0;
    if (cause == 0) {
        cause = write_all(stage.descriptor, bytes, length);
    }
    if (cause == 0) {
        cause = exists ? replace_existing(&stage, target, &old, bytes, length)
                       : file_stage_rename(&stage, target);
    }
    file_stage_close(&stage);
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

bool file_take_warning(Error *out) {
    *out = warning;
    warning.message[0] = '\0';
    return out->message[0] != '\0';
}

void file_survive_size_limit(void) {
    (void)signal(SIGXFSZ, SIG_IGN);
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
