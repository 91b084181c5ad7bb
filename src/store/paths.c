#include "store/paths.h"

#include <pwd.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/text.h"
#include "store/file.h"

bool paths_join(char out[PATH_BYTES], const char *folder, const char *name) {
    const size_t length = strlen(folder);
    const char *slash = length > 0 && folder[length - 1] == '/' ? "" : "/";
    const int written = snprintf(out, PATH_BYTES, "%s%s%s", folder, slash, name);
    return written > 0 && written < PATH_BYTES;
}

static bool cut_last_part(char *path) {
    char *slash = strrchr(path, '/');
    if (slash != NULL) {
        *slash = '\0';
    }
    return slash != NULL;
}

static bool has(const char *folder, const char *name, FileKind kind, char out[PATH_BYTES]) {
    return paths_join(out, folder, name) && file_kind(out) == kind;
}

void paths_shipped_for(const char *executable, char out[PATH_BYTES]) {
    static const char CONFIGURED[] = TEMPOLANE_DATADIR "/levels";
    char folder[PATH_BYTES];
    text_copy(folder, sizeof folder, executable);
    for (int32_t up = 0; cut_last_part(folder); up++) {
        const bool installed = up == 1 && has(folder, "share/tempolane/levels", FILE_FOLDER, out);
        /* Under DESTDIR, the whole configured path hangs from some folder above the program. */
        if (installed || has(folder, &CONFIGURED[1], FILE_FOLDER, out) ||
            (has(folder, "src/game/level/template.h", FILE_REGULAR, out) &&
             has(folder, "levels", FILE_FOLDER, out))) {
            return;
        }
    }
    text_copy(out, PATH_BYTES, CONFIGURED);
}

static char *search_path(const char *program) {
    const char *folders = getenv("PATH");
    while (folders != NULL && *folders != '\0') {
        const size_t length = strcspn(folders, ":");
        Buffer path = {0};
        buffer_printf(&path, "%.*s%s%s", (int)length, folders, length > 0 ? "/" : "", program);
        const char *text = buffer_text(&path);
        const bool runs = file_kind(text) == FILE_REGULAR && access(text, X_OK) == 0;
        char *found = runs ? realpath(text, NULL) : NULL;
        buffer_free(&path);
        if (found != NULL) {
            return found;
        }
        folders += length + (folders[length] == ':');
    }
    return NULL;
}

static char *find_executable(const char *program) {
    char *found = realpath("/proc/self/exe", NULL);
    if (found != NULL || program == NULL) {
        return found;
    }
    return strchr(program, '/') != NULL ? realpath(program, NULL) : search_path(program);
}

static const char *variable(const char *name) {
    const char *value = getenv(name);
    return value != NULL && *value != '\0' ? value : NULL;
}

static const char *home_folder(void) {
    const char *home = variable("HOME");
    const struct passwd *user = home == NULL ? getpwuid(getuid()) : NULL;
    return user != NULL ? user->pw_dir : home;
}

static bool find_data(const char *chosen, char out[PATH_BYTES]) {
    if (chosen != NULL) {
        return text_copy(out, PATH_BYTES, chosen);
    }
    /* The XDG specification has a relative path ignored. */
    const char *xdg = variable("XDG_DATA_HOME");
    if (xdg != NULL && xdg[0] == '/') {
        return paths_join(out, xdg, "tempolane");
    }
    const char *home = home_folder();
    out[0] = '\0';
    return home == NULL || paths_join(out, home, ".local/share/tempolane");
}

bool paths_find(Paths *paths, const char *data_option, const char *program, Error *error) {
    char *executable = find_executable(program);
    text_copy(paths->program, PATH_BYTES, executable != NULL ? executable : "");
    paths_shipped_for(paths->program, paths->shipped);
    free(executable);
    if (data_option != NULL && *data_option == '\0') {
        return error_set(error, "--data is empty; give the folder for saved data");
    }
    return find_data(data_option != NULL ? data_option : variable("TEMPOLANE_DATA"), paths->data) ||
           file_error(error, paths->data, "the path of the data folder is too long");
}

bool paths_in_data(const Paths *paths, const char *relative, char out[PATH_BYTES], Error *error) {
    if (paths->data[0] == '\0') {
        return error_set(
            error, "there is no home folder for saved data; give --data DIR or set TEMPOLANE_DATA");
    }
    return paths_join(out, paths->data, relative) || file_error(error, out, "the path is too long");
}

bool paths_for_saving(const Paths *paths, const char *relative, char out[PATH_BYTES],
                      Error *error) {
    if (!paths_in_data(paths, relative, out, error)) {
        return false;
    }
    char folder[PATH_BYTES];
    text_copy(folder, sizeof folder, out);
    cut_last_part(folder);
    return folder[0] == '\0' || file_make_folders(folder, error);
}
