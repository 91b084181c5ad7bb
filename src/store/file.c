#include "store/file.h"

#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/text.h"

/* The end of a longer path is shown, to leave room for the cause. */
enum { SHOWN_PATH_BYTES = 360 };

bool file_verror_at(Error *error, const char *path, FilePlace place, const char *format,
                    va_list arguments) {
    if (error == NULL) {
        return false;
    }
    Buffer message = {0};
    if (strlen(path) > SHOWN_PATH_BYTES) {
        buffer_append(&message, "...");
        while (strlen(path) > SHOWN_PATH_BYTES) {
            text_decode(&path);
        }
    }
    buffer_append(&message, *path != '\0' ? path : "\"\"");
    if (place.line > 0) {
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

const char *file_base_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash != NULL ? slash + 1 : path;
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

static bool is_listed(const char *folder, const char *name, const char *suffix) {
    Buffer path = {0};
    buffer_printf(&path, "%s/%s", folder, name);
    const bool listed = name[0] != '.' && file_has_suffix(name, suffix) &&
                        file_kind(buffer_text(&path)) == FILE_REGULAR;
    buffer_free(&path);
    return listed;
}

bool file_list(const char *folder, const char *suffix, FileList *list, Error *error) {
    *list = (FileList){0};
    DIR *entries = opendir(folder);
    if (entries == NULL) {
        return errno == ENOENT || file_error(error, folder, "cannot list: %s", strerror(errno));
    }
    size_t capacity = 0;
    for (const struct dirent *entry = readdir(entries); entry != NULL; entry = readdir(entries)) {
        if (is_listed(folder, entry->d_name, suffix)) {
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

void file_list_free(FileList *list) {
    for (int32_t i = 0; i < list->count; i++) {
        free(list->names[i]);
    }
    free(list->names);
    *list = (FileList){0};
}
