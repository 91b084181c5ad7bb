/* Whole files: reading within a limit, saving without ever leaving half of one, and listing. Every
 * error reads "PATH: cause" and is safe to show. */
#ifndef STORE_FILE_H
#define STORE_FILE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/buffer.h"
#include "base/error.h"

/* How long to wait for the other end of a named pipe to be opened. */
enum { FILE_PIPE_WAIT_MS = 1500 };

typedef enum { FILE_MISSING, FILE_REGULAR, FILE_FOLDER, FILE_SPECIAL } FileKind;

/* Follows links. What cannot be looked at counts as missing. */
FileKind file_kind(const char *path);
/* A regular file under a name of its own, and not that of a descriptor. */
bool file_is_ordinary(const char *path);
/* True for an ordinary file, and for a descriptor that the program was given to read, since
 * file_read remembers what came from it. False for a named pipe. */
bool file_can_reread(const char *path);

/* "FILE#N" names a part of a file, unless a file has that very name. */
typedef struct {
    size_t file_length;
    int32_t number; /* -1 if the path names a whole file */
} FilePart;

FilePart file_part(const char *path);

/* What follows the last '/'. */
const char *file_base_name(const char *path);
/* Whether both paths lead to one file that exists. */
bool file_is_same(const char *first, const char *second);
/* Appends the way from the folder of the file `from` to the file `to`, such as "../music/a.ogg".
 * If either folder cannot be found, that is `to` as it stands. */
void file_path_from(const char *from, const char *to, Buffer *out);

/* The descriptor that "/dev/stdin", "/dev/stdout", "/dev/stderr" or "/dev/fd/N" names, or -1. */
int file_descriptor_named(const char *path);

/* Reads a file, a pipe, or for "-" standard input. Refuses folders, devices and more than `limit`
 * bytes. It replaces what `bytes` held, and on failure leaves it with nothing to free. */
bool file_read(const char *path, size_t limit, Buffer *bytes, Error *error);

/* After a failure or a crash, the file is either as it was or whole. It keeps its owner, access
 * rights, attributes and links. Pipes, terminals and "/dev/stdout" are simply written to. */
bool file_save(const char *path, const void *bytes, size_t length, Error *error);
/* True, once, after a save that succeeded but could not keep all of those. The command line and the
 * screens each ask in one place, so a caller of file_save need not. */
bool file_take_warning(Error *out);
/* Makes a write past `ulimit -f` fail as on a full disk, rather than end the program. */
void file_survive_size_limit(void);
/* Foresees the usual failures of file_save, to refuse before the work is done. */
bool file_can_save(const char *path, Error *error);
/* A file that is already gone is no failure. */
bool file_remove(const char *path, Error *error);
/* Makes an empty file whose presence says something to other copies of the game, if it can. */
void file_make_mark(const char *path);
/* Makes the folder and any that are missing above it. */
bool file_make_folders(const char *path, Error *error);

/* A digest of a file's content, so that a mere touch is no change and a quick rewrite is one. */
typedef struct {
    bool exists;
    uint64_t hash;
} FileStamp;

FileStamp file_stamp(const char *path);
bool file_stamp_equal(FileStamp a, FileStamp b);

typedef struct {
    char **names;
    int32_t count;
} FileList;

/* The regular files whose names end in `suffix`, in any case, without hidden ones, in natural
 * order. A missing folder is empty. */
bool file_list(const char *folder, const char *suffix, FileList *list, Error *error);
/* The same for the folders in it. */
bool file_list_folders(const char *folder, FileList *list, Error *error);
void file_list_free(FileList *list);
bool file_has_suffix(const char *path, const char *suffix);

/* Set "PATH: message" and "PATH:LINE:COLUMN: message", the second without a part's "#N". Both
 * return false. */
bool file_error(Error *error, const char *path, const char *format, ...) PRINTF_LIKE(3, 4);
typedef struct {
    int32_t line;   /* from 1 */
    int32_t column; /* from 1, in characters */
} FilePlace;
bool file_error_at(Error *error, const char *path, FilePlace place, const char *format, ...)
    PRINTF_LIKE(4, 5);
bool file_verror_at(Error *error, const char *path, FilePlace place, const char *format,
                    va_list arguments) PRINTF_LIKE(4, 0);

#endif
