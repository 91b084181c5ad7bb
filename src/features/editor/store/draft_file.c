#include "features/editor/store/draft_file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "base/text.h"
#include "store/file.h"
#include "store/json.h"

static const char FOLDER[] = "drafts";

typedef struct {
    char text[PATH_BYTES + 8];
} LockPath;

static LockPath lock_path(const char *path) {
    LockPath lock;
    snprintf(lock.text, sizeof lock.text, "%s.lock", path);
    return lock;
}

/* False only if another process holds it. Where nothing can be locked, a draft that is offered
 * twice is better than none. */
static bool take(DraftFile *draft, const char *path) {
    const int lock = open(lock_path(path).text, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
    struct flock whole = {.l_type = F_WRLCK, .l_whence = SEEK_SET};
    if (lock >= 0 && fcntl(lock, F_SETLK, &whole) != 0 && (errno == EACCES || errno == EAGAIN)) {
        close(lock);
        return false;
    }
    draft->lock = lock;
    text_copy(draft->path, sizeof draft->path, path);
    return true;
}

static void release(DraftFile *draft) {
    if (draft->path[0] != '\0' && draft->lock >= 0) {
        unlink(lock_path(draft->path).text);
        close(draft->lock);
    }
    draft->path[0] = '\0';
}

static bool start(DraftFile *draft, const Paths *paths, Error *error) {
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    char name[96];
    char path[PATH_BYTES];
    snprintf(name, sizeof name, "%s/%lld-%09ld-%ld.json", FOLDER, (long long)now.tv_sec,
             now.tv_nsec, (long)getpid());
    return paths_for_saving(paths, name, path, error) &&
           (take(draft, path) || file_error(error, path, "another editor is using it"));
}

bool draft_file_keep(DraftFile *draft, const Paths *paths, const char *text, Error *error) {
    return (draft->path[0] != '\0' || start(draft, paths, error)) &&
           file_save(draft->path, text, strlen(text), error);
}

bool draft_file_remove(DraftFile *draft, Error *error) {
    const bool removed = draft->path[0] == '\0' || file_remove(draft->path, error);
    draft_file_leave(draft);
    return removed;
}

static bool claim(DraftFile *draft, const char *path, Buffer *text) {
    if ((draft->passed[0] != '\0' && text_compare_natural(path, draft->passed) >= 0) ||
        !take(draft, path)) {
        return false;
    }
    Buffer bytes = {0};
    if (!file_read(path, JSON_MAX_BYTES, &bytes, NULL)) {
        release(draft);
        return false;
    }
    buffer_append(text, buffer_text(&bytes));
    buffer_free(&bytes);
    return true;
}

bool draft_file_claim(DraftFile *draft, const Paths *paths, Buffer *text) {
    char folder[PATH_BYTES];
    FileList files = {0};
    if (paths_in_data(paths, FOLDER, folder, NULL)) {
        file_list(folder, ".json", &files, NULL);
    }
    bool claimed = false;
    for (int32_t i = files.count - 1; i >= 0 && !claimed; i--) {
        char path[PATH_BYTES];
        claimed = paths_join(path, folder, files.names[i]) && claim(draft, path, text);
    }
    file_list_free(&files);
    return claimed;
}

void draft_file_leave(DraftFile *draft) {
    if (draft->path[0] != '\0') {
        text_copy(draft->passed, sizeof draft->passed, draft->path);
    }
    release(draft);
}
