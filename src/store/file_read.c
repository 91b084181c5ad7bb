#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "store/file.h"

enum { KIB = 1024, MIB = 1024 * KIB, BLOCK_BYTES = 16 * KIB, STAMP_LIMIT_BYTES = 32 * MIB };

static bool too_large(const char *path, size_t limit, Error *error) {
    const bool in_mib = limit >= MIB && limit % MIB == 0;
    return file_error(error, path, "the file is too large; the limit is %zu %s",
                      in_mib ? limit / MIB : limit, in_mib ? "MiB" : "bytes");
}

static bool cannot_read(const char *path, Error *error) {
    return file_error(error, path, "cannot read: %s", strerror(errno));
}

static bool check_readable(const char *path, const struct stat *status, size_t limit,
                           Error *error) {
    if (S_ISDIR(status->st_mode)) {
        return file_error(error, path, "this is a folder; give a file");
    }
    if (S_ISCHR(status->st_mode) || S_ISBLK(status->st_mode)) {
        return file_error(error, path, "this is a terminal or a device; give a file or a pipe");
    }
    return !S_ISREG(status->st_mode) || (uint64_t)status->st_size <= limit ||
           too_large(path, limit, error);
}

/* A pipe that has no writer reads as ended, so give one the time to arrive. Once there is a
 * writer, it may take as long as it likes. */
static bool read_all(int descriptor, const char *path, size_t limit, Buffer *bytes, Error *error) {
    struct pollfd waiting = {descriptor, POLLIN, 0};
    const bool silent = poll(&waiting, 1, FILE_PIPE_WAIT_MS) == 0;
    for (;;) {
        char block[BLOCK_BYTES];
        const ssize_t count = read(descriptor, block, sizeof block);
        if (count == 0) {
            return !silent || bytes->length > 0 ||
                   file_error(error, path, "nothing is writing to this pipe");
        }
        if (count > 0 && (size_t)count > limit - bytes->length) {
            return too_large(path, limit, error);
        }
        if (count > 0) {
            buffer_append_bytes(bytes, block, (size_t)count);
        } else if (errno == EAGAIN) {
            poll(&waiting, 1, -1);
        } else if (errno != EINTR) {
            return cannot_read(path, error);
        }
    }
}

bool file_read(const char *path, size_t limit, Buffer *bytes, Error *error) {
    buffer_free(bytes);
    const int named = file_descriptor_named(path);
    struct stat status;
    if ((named >= 0 ? fstat(named, &status) : stat(path, &status)) != 0) {
        return cannot_read(path, error);
    }
    if (!check_readable(path, &status, limit, error)) {
        return false;
    }
    const int descriptor =
        named >= 0 ? dup(named) : open(path, O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
    if (descriptor < 0) {
        return cannot_read(path, error);
    }
    const bool whole = read_all(descriptor, path, limit, bytes, error);
    close(descriptor);
    if (!whole) {
        buffer_free(bytes);
    }
    return whole;
}

FileStamp file_stamp(const char *path) {
    const FileKind kind = file_kind(path);
    FileStamp stamp = {kind != FILE_MISSING, 0};
    Buffer bytes = {0};
    if (kind == FILE_REGULAR && file_descriptor_named(path) < 0 &&
        file_read(path, STAMP_LIMIT_BYTES, &bytes, NULL)) {
        /* FNV-1a */
        stamp.hash = UINT64_C(0xCBF29CE484222325);
        for (size_t i = 0; i < bytes.length; i++) {
            stamp.hash = (stamp.hash ^ (unsigned char)bytes.data[i]) * UINT64_C(0x100000001B3);
        }
    }
    buffer_free(&bytes);
    return stamp;
}

bool file_stamp_equal(FileStamp a, FileStamp b) {
    return a.exists == b.exists && a.hash == b.hash;
}
