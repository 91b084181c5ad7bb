#include "store/level_store.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "base/text.h"
#include "store/file.h"
#include "store/json.h"

bool level_store_load(LevelStore store, const LibraryEntry *entry, StoredLevel *loaded,
                      Error *error) {
    *loaded = (StoredLevel){.entry = *entry,
                            .stamp = store.ops->stamp(store.self, entry),
                            .template = template_default()};
    return store.ops->load(store.self, &loaded->entry, &loaded->template, &loaded->warnings, error);
}

static const char DRAFT_FOLDER[] = "drafts";
static const char DISCARDED_FILE[] = "discarded-draft.json";

typedef struct {
    char text[PATH_BYTES + 8];
} LockPath;

static LockPath lock_path(const char *path) {
    LockPath lock;
    snprintf(lock.text, sizeof lock.text, "%s.lock", path);
    return lock;
}

/* Fails only if another process holds the lock. On a file system without locks it succeeds, since
 * offering a draft twice is better than losing it. */
static bool lock_draft(DraftFile *draft, const char *path) {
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

static void unlock_draft(DraftFile *draft) {
    if (draft->path[0] != '\0' && draft->lock >= 0) {
        unlink(lock_path(draft->path).text);
        close(draft->lock);
    }
    draft->path[0] = '\0';
}

static bool create_draft(DraftFile *draft, const Paths *paths, Error *error) {
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    char name[96];
    char path[PATH_BYTES];
    snprintf(name, sizeof name, "%s/%lld-%09ld-%ld.json", DRAFT_FOLDER, (long long)now.tv_sec,
             now.tv_nsec, (long)getpid());
    return paths_for_saving(paths, name, path, error) &&
           (lock_draft(draft, path) || file_error(error, path, "another editor is using it"));
}

/* Leaves the file for another process to claim. */
static void draft_file_leave(DraftFile *draft) {
    if (draft->path[0] != '\0') {
        text_copy(draft->passed, sizeof draft->passed, draft->path);
    }
    unlock_draft(draft);
}

static bool draft_file_keep(DraftFile *draft, const Paths *paths, const char *text, Error *error) {
    return (draft->path[0] != '\0' || create_draft(draft, paths, error)) &&
           file_save(draft->path, text, strlen(text), error);
}

static bool draft_file_remove(DraftFile *draft, Error *error) {
    const bool removed = draft->path[0] == '\0' || file_remove(draft->path, error);
    draft_file_leave(draft);
    return removed;
}

static bool claim_if_free(DraftFile *draft, const char *path, Buffer *text) {
    if ((draft->passed[0] != '\0' && text_compare_natural(path, draft->passed) >= 0) ||
        !lock_draft(draft, path)) {
        return false;
    }
    Buffer bytes = {0};
    if (!file_read(path, JSON_MAX_BYTES, &bytes, NULL)) {
        unlock_draft(draft);
        return false;
    }
    buffer_append(text, buffer_text(&bytes));
    buffer_free(&bytes);
    return true;
}

/* An editor that is killed before its first draft is written leaves only the lock file. */
static void remove_unused_locks(const char *folder) {
    FileList locks;
    file_list(folder, ".lock", &locks, NULL);
    for (int32_t i = 0; i < locks.count; i++) {
        char path[PATH_BYTES];
        DraftFile unused = {0};
        *strrchr(locks.names[i], '.') = '\0';
        if (paths_join(path, folder, locks.names[i]) && file_kind(path) == FILE_MISSING &&
            lock_draft(&unused, path)) {
            unlock_draft(&unused);
        }
    }
    file_list_free(&locks);
}

/* Takes the newest draft that nobody holds, and appends its text. */
static bool draft_file_claim(DraftFile *draft, const Paths *paths, Buffer *text) {
    char folder[PATH_BYTES];
    FileList files = {0};
    if (paths_in_data(paths, DRAFT_FOLDER, folder, NULL)) {
        remove_unused_locks(folder);
        file_list(folder, ".json", &files, NULL);
    }
    bool claimed = false;
    for (int32_t i = files.count - 1; i >= 0 && !claimed; i--) {
        char path[PATH_BYTES];
        claimed = paths_join(path, folder, files.names[i]) && claim_if_free(draft, path, text);
    }
    file_list_free(&files);
    return claimed;
}

static const char SUFFIX[] = ".json";

static bool list(void *self, Library *library, Error *error) {
    const FileStore *store = self;
    return library_list(store->paths, library, error);
}

/* A draft may be recovered from another working folder. */
static void make_absolute(LibraryEntry *entry) {
    char folder[PATH_BYTES];
    char path[PATH_BYTES];
    const char *relative = entry->path + (strncmp(entry->path, "./", 2) == 0 ? 2 : 0);
    if (entry->path[0] != '/' && getcwd(folder, sizeof folder) != NULL &&
        paths_join(path, folder, relative)) {
        memcpy(entry->path, path, sizeof path);
    }
}

void file_store_append_path(Buffer *path, const char *typed) {
    const char *home = getenv("HOME");
    const bool is_home = strncmp(typed, "~/", 2) == 0 && home != NULL;
    buffer_printf(path, "%s%s", is_home ? home : "", typed + (is_home ? 1 : 0));
}

static bool find(void *self, const char *typed, LibraryEntry *entry, Error *error) {
    const FileStore *store = self;
    Buffer path = {0};
    file_store_append_path(&path, typed);
    const bool found = library_resolve(store->paths, buffer_text(&path), entry, error);
    buffer_free(&path);
    if (found) {
        make_absolute(entry);
        /* What came through a pipe cannot be saved back into it. */
        entry->origin = file_kind(entry->path) == FILE_SPECIAL ? LEVEL_FROM_SHIPPED : entry->origin;
    }
    return found;
}

static bool place(void *self, const char *typed, LibraryEntry *entry, Error *error) {
    const FileStore *store = self;
    const bool has_slash = strchr(typed, '/') != NULL;
    const bool is_path = has_slash || file_has_suffix(typed, SUFFIX);
    char saved[PATH_BYTES];
    if (!is_path && !library_save_path(store->paths, typed, saved, error)) {
        return false;
    }
    Buffer path = {0};
    buffer_append(&path, is_path && !has_slash ? "./" : "");
    file_store_append_path(&path, is_path ? typed : saved);
    const char *base = file_base_name(buffer_text(&path));
    if (strchr(base, '.') == NULL && file_kind(buffer_text(&path)) == FILE_MISSING) {
        buffer_append(&path, *base != '\0' ? SUFFIX : "");
    }
    const char *text = buffer_text(&path);
    const bool placed =
        (file_kind(text) != FILE_SPECIAL || file_error(error, text, "not a file")) &&
        file_can_save(text, error) && find(self, text, entry, error);
    buffer_free(&path);
    entry->origin = is_path ? LEVEL_FROM_PATH : LEVEL_FROM_SAVED;
    return placed;
}

static bool load(void *self, const LibraryEntry *entry, Template *template,
                 TemplateWarnings *warnings, Error *error) {
    (void)self;
    return template_file_load(entry->path, template, warnings, error);
}

static bool save(void *self, const LibraryEntry *entry, const LibraryEntry *like,
                 const Template *template, Error *error) {
    (void)self;
    return template_file_save_like(entry->path, like != NULL ? like->path : NULL, template, error);
}

static FileStamp stamp(void *self, const LibraryEntry *entry) {
    (void)self;
    return template_file_stamp(entry->path);
}

static bool keep_draft(void *self, const char *text, Error *error) {
    FileStore *store = self;
    return text == NULL ? draft_file_remove(&store->draft, error)
                        : draft_file_keep(&store->draft, store->paths, text, error);
}

static bool claim_draft(void *self, Buffer *text) {
    FileStore *store = self;
    return draft_file_claim(&store->draft, store->paths, text);
}

static void leave_draft(void *self) {
    FileStore *store = self;
    draft_file_leave(&store->draft);
}

static bool keep_discarded(void *self, const char *text) {
    const FileStore *store = self;
    char path[PATH_BYTES];
    return paths_for_saving(store->paths, DISCARDED_FILE, path, NULL) &&
           file_save(path, text, strlen(text), NULL);
}

static bool read_discarded(void *self, Buffer *text) {
    const FileStore *store = self;
    char path[PATH_BYTES];
    return paths_in_data(store->paths, DISCARDED_FILE, path, NULL) &&
           file_read(path, JSON_MAX_BYTES, text, NULL);
}

static bool remove_level(void *self, const LibraryEntry *entry, Error *error) {
    (void)self;
    if (entry->number > 0) {
        return file_error(error, entry->name, "this level is part of a pack; remove it there");
    }
    return file_remove(entry->path, error);
}

LevelStore file_store(FileStore *state, const Paths *paths) {
    static const LevelStoreOps OPS = {
        .list = list,
        .find = find,
        .place = place,
        .load = load,
        .save = save,
        .stamp = stamp,
        .keep_draft = keep_draft,
        .claim_draft = claim_draft,
        .leave_draft = leave_draft,
        .keep_discarded = keep_discarded,
        .read_discarded = read_discarded,
        .remove = remove_level,
    };
    *state = (FileStore){.paths = paths};
    return (LevelStore){&OPS, state, true};
}
