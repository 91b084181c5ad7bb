#include "features/editor/store/file_store.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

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

static bool save(void *self, const LibraryEntry *entry, const Template *template, Error *error) {
    (void)self;
    return template_file_save(entry->path, template, error);
}

static FileStamp stamp(void *self, const LibraryEntry *entry) {
    (void)self;
    return file_kind(entry->path) == FILE_REGULAR ? file_stamp(entry->path) : (FileStamp){0};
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

static bool remove_level(void *self, const LibraryEntry *entry, Error *error) {
    (void)self;
    return file_remove(entry->path, error);
}

LevelStore file_store(FileStore *state, const Paths *paths) {
    static const LevelStoreOps OPS = {list,        find,  place,       load,
                                      save,        stamp, keep_draft,  claim_draft,
                                      leave_draft, NULL,  remove_level};
    *state = (FileStore){.paths = paths};
    return (LevelStore){&OPS, state, true};
}
