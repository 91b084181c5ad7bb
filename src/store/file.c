#include "store/file.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/text.h"
#include "store/encoding.h"

/* The end of a longer path is shown, to leave room for the cause. */
enum { SHOWN_PATH_BYTES = 360 };

bool file_verror_at(Error *error, const char *path, FilePlace place, const char *format,
                    va_list arguments) {
    if (error == NULL) {
        return false;
    }
    const size_t part_bytes = strlen(path) - file_part(path).file_length;
    Buffer message = {0};
    if (strlen(path) > SHOWN_PATH_BYTES) {
        buffer_append(&message, "...");
        while (strlen(path) > SHOWN_PATH_BYTES) {
            text_decode(&path);
        }
    }
    encoding_append_path(&message, *path != '\0' ? path : "\"\"");
    if (place.line > 0) {
        buffer_truncate(&message, message.length - part_bytes);
        buffer_printf(&message, ":%d:%d", (int)place.line, (int)place.column);
    }
    buffer_append(&message, ": ");
    buffer_vprintf(&message, format, arguments);
    text_copy_safe(error->message, sizeof error->message, buffer_text(&message));
    buffer_free(&message);
    return false;
}

bool file_error_at(Error *error, const char *path, FilePlace place, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    file_verror_at(error, path, place, format, arguments);
    va_end(arguments);
    return false;
}

bool file_error(Error *error, const char *path, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    file_verror_at(error, path, (FilePlace){0, 0}, format, arguments);
    va_end(arguments);
    return false;
}

FileKind file_kind(const char *path) {
    struct stat status;
    if (stat(path, &status) != 0) {
        return FILE_MISSING;
    }
    if (S_ISDIR(status.st_mode)) {
        return FILE_FOLDER;
    }
    return S_ISREG(status.st_mode) ? FILE_REGULAR : FILE_SPECIAL;
}

bool file_is_ordinary(const char *path) {
    return file_kind(path) == FILE_REGULAR && file_descriptor_named(path) < 0;
}

bool file_can_reread(const char *path) {
    const int named = file_descriptor_named(path);
    if (named < 0) {
        return file_kind(path) == FILE_REGULAR;
    }
    return named == STDIN_FILENO || (fcntl(named, F_GETFL) & O_ACCMODE) == O_RDONLY;
}

FilePart file_part(const char *path) {
    enum { MOST_DIGITS = 9 };
    const char *mark = strrchr(path, '#');
    const size_t digits = mark != NULL ? strspn(mark + 1, "0123456789") : 0;
    if (digits == 0 || digits > MOST_DIGITS || mark[1 + digits] != '\0' || mark == path ||
        file_kind(path) != FILE_MISSING) {
        return (FilePart){strlen(path), -1};
    }
    return (FilePart){(size_t)(mark - path), (int32_t)strtol(mark + 1, NULL, 10)};
}

const char *file_base_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash != NULL ? slash + 1 : path;
}

bool file_is_same(const char *first, const char *second) {
    struct stat a;
    struct stat b;
    return stat(first, &a) == 0 && stat(second, &b) == 0 && a.st_dev == b.st_dev &&
           a.st_ino == b.st_ino;
}

/* The folder of a file from the root, with no links and a slash at its end. */
static bool append_real_folder(const char *path, Buffer *out) {
    Buffer folder = {0};
    buffer_printf(&folder, "%.*s.", (int)(file_base_name(path) - path), path);
    char *real = realpath(folder.data, NULL);
    buffer_free(&folder);
    if (real == NULL) {
        return false;
    }
    buffer_printf(out, "%s%s", real, strcmp(real, "/") == 0 ? "" : "/");
    free(real);
    return true;
}

void file_path_from(const char *from, const char *to, Buffer *out) {
    Buffer start = {0};
    Buffer goal = {0};
    if (append_real_folder(from, &start) && append_real_folder(to, &goal)) {
        size_t shared = 0;
        for (size_t i = 0; i < start.length && start.data[i] == goal.data[i]; i++) {
            shared = start.data[i] == '/' ? i + 1 : shared;
        }
        for (size_t i = shared; i < start.length; i++) {
            buffer_append(out, start.data[i] == '/' ? "../" : "");
        }
        buffer_printf(out, "%s%s", goal.data + shared, file_base_name(to));
    } else {
        buffer_append(out, to);
    }
    buffer_free(&start);
    buffer_free(&goal);
}

bool file_has_suffix(const char *path, const char *suffix) {
    return strlen(path) > strlen(suffix) &&
           strcasecmp(path + strlen(path) - strlen(suffix), suffix) == 0;
}

int file_descriptor_named(const char *path) {
    static const char *const STREAMS[] = {"/dev/stdin", "/dev/stdout", "/dev/stderr"};
    static const char *const FOLDERS[] = {"/dev/fd/", "/proc/self/fd/"};
    int64_t descriptor = -1;
    for (size_t i = 0; i < COUNT_OF(STREAMS); i++) {
        descriptor = strcmp(path, STREAMS[i]) == 0 ? (int64_t)i : descriptor;
    }
    for (size_t i = 0; i < COUNT_OF(FOLDERS); i++) {
        if (strncmp(path, FOLDERS[i], strlen(FOLDERS[i])) == 0) {
            text_parse_int(path + strlen(FOLDERS[i]), 0, INT_MAX, &descriptor);
        }
    }
    return (int)descriptor;
}

bool file_remove(const char *path, Error *error) {
    return unlink(path) == 0 || errno == ENOENT ||
           file_error(error, path, "cannot remove: %s", strerror(errno));
}

void file_make_mark(const char *path) {
    const int descriptor = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (descriptor >= 0) {
        close(descriptor);
    }
}

static bool make_folder(const char *path, Error *error) {
    const int cause = mkdir(path, 0777) == 0 ? 0 : errno;
    return file_kind(path) == FILE_FOLDER ||
           file_error(error, path, "cannot make this folder: %s",
                      cause == EEXIST ? "a file of that name is in the way" : strerror(cause));
}

bool file_make_folders(const char *path, Error *error) {
    char *partial = memory_copy_text(path);
    bool made = true;
    for (char *at = partial; made && *at != '\0'; at++) {
        if (*at == '/' && at > partial) {
            *at = '\0';
            made = make_folder(partial, error);
            *at = '/';
        }
    }
    free(partial);
    return made && make_folder(path, error);
}

static int compare_names(const void *a, const void *b) {
    return text_compare_natural(*(char *const *)a, *(char *const *)b);
}

static bool is_listed(const char *folder, const char *name, FileKind kind, const char *suffix) {
    Buffer path = {0};
    buffer_printf(&path, "%s/%s", folder, name);
    const bool listed =
        name[0] != '.' && file_has_suffix(name, suffix) && file_kind(buffer_text(&path)) == kind;
    buffer_free(&path);
    return listed;
}

static bool list_kind(const char *folder, FileKind kind, const char *suffix, FileList *list,
                      Error *error) {
    *list = (FileList){0};
    DIR *entries = opendir(folder);
    if (entries == NULL) {
        return errno == ENOENT || file_error(error, folder, "cannot list: %s", strerror(errno));
    }
    size_t capacity = 0;
    for (const struct dirent *entry = readdir(entries); entry != NULL; entry = readdir(entries)) {
        if (is_listed(folder, entry->d_name, kind, suffix)) {
            list->names =
                memory_reserve(list->names, &capacity, (size_t)list->count + 1, sizeof(char *));
            list->names[list->count++] = memory_copy_text(entry->d_name);
        }
    }
    closedir(entries);
    if (list->count > 0) {
        qsort(list->names, (size_t)list->count, sizeof(char *), compare_names);
    }
    return true;
}

bool file_list(const char *folder, const char *suffix, FileList *list, Error *error) {
    return list_kind(folder, FILE_REGULAR, suffix, list, error);
}

bool file_list_folders(const char *folder, FileList *list, Error *error) {
    return list_kind(folder, FILE_FOLDER, "", list, error);
}

void file_list_free(FileList *list) {
    for (int32_t i = 0; i < list->count; i++) {
        free(list->names[i]);
    }
    free(list->names);
    *list = (FileList){0};
}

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

/* What came from a descriptor, which gives it only once. It is kept until the program ends. */
typedef struct Stream {
    struct Stream *next;
    int descriptor;
    ino_t inode;
    bool is_whole;
    Buffer bytes;
    Error error;
} Stream;

/* Only a profile can be larger, and it is read once. */
enum { STREAM_MOST_BYTES = 16 * MIB };

static bool read_stream(int descriptor, ino_t inode, const char *path, size_t limit, Buffer *bytes,
                        Error *error) {
    static Stream *streams;
    Stream *stream = streams;
    while (stream != NULL && (stream->descriptor != descriptor || stream->inode != inode)) {
        stream = stream->next;
    }
    if (stream == NULL) {
        stream = memory_new(1, sizeof *stream);
        *stream = (Stream){.next = streams, .descriptor = descriptor, .inode = inode};
        stream->is_whole = read_all(descriptor, path, limit, &stream->bytes, &stream->error);
        streams = stream;
    }
    if (!stream->is_whole) {
        return error_set(error, "%s", stream->error.message);
    }
    if (stream->bytes.length > limit) {
        return too_large(path, limit, error);
    }
    buffer_append_bytes(bytes, buffer_text(&stream->bytes), stream->bytes.length);
    return true;
}

bool file_read(const char *path, size_t limit, Buffer *bytes, Error *error) {
    buffer_free(bytes);
    const int named = strcmp(path, "-") == 0 ? STDIN_FILENO : file_descriptor_named(path);
    struct stat status;
    if ((named >= 0 ? fstat(named, &status) : stat(path, &status)) != 0) {
        return cannot_read(path, error);
    }
    if (!check_readable(path, &status, limit, error)) {
        return false;
    }
    if (named >= 0 && limit <= STREAM_MOST_BYTES) {
        return read_stream(named, status.st_ino, path, limit, bytes, error);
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
    if (file_is_ordinary(path) && file_read(path, STAMP_LIMIT_BYTES, &bytes, NULL)) {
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
