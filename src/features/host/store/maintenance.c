#include "features/host/store/maintenance.h"

#include <string.h>
#include <sys/stat.h>

#include "base/text.h"
#include "store/file.h"

static const char FILE_NAME[] = "maintenance";

bool maintenance_set(const Paths *paths, const char *text, Error *error) {
    char path[PATH_BYTES];
    if (!paths_in_data(paths, FILE_NAME, path, error)) {
        return false;
    }
    if (text == NULL) {
        return file_remove(path, error);
    }
    /* The games must be able to read it even if root wrote it. */
    const mode_t mask = umask(022);
    const bool is_saved = file_save(path, text, strlen(text), error);
    umask(mask);
    return is_saved;
}

bool maintenance_is_on(const Paths *paths, char text[ORDER_TEXT_BYTES]) {
    char path[PATH_BYTES];
    if (!paths_in_data(paths, FILE_NAME, path, NULL) || file_kind(path) != FILE_REGULAR) {
        return false;
    }
    Buffer saved = {0};
    file_read(path, ORDER_TEXT_BYTES, &saved, NULL);
    text_copy_safe(text, ORDER_TEXT_BYTES,
                   saved.length > 0 ? buffer_text(&saved)
                                    : "The server is closed for maintenance.");
    buffer_free(&saved);
    return true;
}
