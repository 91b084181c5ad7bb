#include "features/host/store/hosted_store.h"

#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/sha256.h"
#include "base/text.h"
#include "features/profile/profile.h"

static const char DISCARDED_STATE[] = "discarded-draft";

enum { NAME_MOST_BYTES = 48, HOUR_MS = 60 * 60 * 1000 };

static void describe(LibraryEntry *entry, const char *name, LevelOrigin origin) {
    *entry = (LibraryEntry){.origin = origin};
    text_copy_safe(entry->name, sizeof entry->name, name);
    text_copy(entry->path, sizeof entry->path, entry->name);
    text_copy(entry->title, sizeof entry->title, entry->name);
}

static void list_own(const HostedStore *store, Library *library) {
    size_t capacity = (size_t)library->count;
    DbRows rows = own_levels_list(store->db, store->holder.player);
    while (db_next(&rows)) {
        library->entries = memory_reserve(library->entries, &capacity, (size_t)library->count + 1,
                                          sizeof(LibraryEntry));
        LibraryEntry *entry = &library->entries[library->count++];
        describe(entry, db_column_text(&rows, 0), LEVEL_FROM_SAVED);
        const char *text = db_column_text(&rows, 1);
        Template template;
        entry->broken = !template_file_parse(text, strlen(text), "", &template, NULL, NULL);
        if (!entry->broken && template.name[0] != '\0') {
            text_copy(entry->title, sizeof entry->title, template.name);
        }
        template_free(&template);
    }
}

/* What the operator has put in the data folder counts as shipped. */
static bool list(void *self, Library *library, Error *error) {
    const HostedStore *store = self;
    const bool listed = library_list(store->paths, library, NULL);
    for (int32_t i = 0; i < library->count; i++) {
        LibraryEntry *entry = &library->entries[i];
        entry->origin = LEVEL_FROM_SHIPPED;
        text_copy(entry->path, sizeof entry->path, entry->name);
    }
    list_own(store, library);
    return listed || error_set(error, "the server's levels cannot be listed");
}

/* From the end, so that the player's own level wins. */
static bool pick(const Library *library, const char *typed, bool by_title, LibraryEntry *entry) {
    for (int32_t i = library->count - 1; i >= 0; i--) {
        const LibraryEntry *candidate = &library->entries[i];
        if (text_matches(typed, by_title ? candidate->title : candidate->name)) {
            *entry = *candidate;
            return true;
        }
    }
    return false;
}

static bool refuse_name(const char *typed, Error *error) {
    char shown[TEXT_EXCERPT_BYTES];
    return error_set(error, "there is no level called \"%s\"", text_excerpt(shown, typed));
}

static bool find(void *self, const char *typed, LibraryEntry *entry, Error *error) {
    Library library;
    list(self, &library, NULL);
    const bool found = pick(&library, typed, false, entry) || pick(&library, typed, true, entry);
    library_free(&library);
    return found || refuse_name(typed, error);
}

static bool check_player(const HostedStore *store, Error *error) {
    return store->holder.player != PLAYER_GUEST ||
           error_set(error, "a guest saves nothing; come back with an SSH key to keep levels");
}

static bool check_saving(const HostedStore *store, const char *name, Error *error) {
    char safe[NAME_MOST_BYTES + 1];
    if (!check_player(store, error)) {
        return false;
    }
    if (strpbrk(name, "/\\") != NULL || name[0] == '.' || name[0] == '~') {
        return error_set(error, "on this server a level has a name, not a path");
    }
    return (text_copy_safe(safe, sizeof safe, name) && strcmp(safe, name) == 0 &&
            name[strspn(name, " ")] != '\0') ||
           error_set(error, "a level's name has 1 to %d bytes and no control character",
                     NAME_MOST_BYTES);
}

/* A name that `find` would take for one of the player's levels is that level. */
static bool place(void *self, const char *typed, LibraryEntry *entry, Error *error) {
    if (!check_saving(self, typed, error)) {
        return false;
    }
    Library own = {0};
    list_own(self, &own);
    if (!pick(&own, typed, false, entry)) {
        describe(entry, typed, LEVEL_FROM_SAVED);
    }
    library_free(&own);
    return true;
}

/* The path comes from a fresh listing, never from the entry. */
static bool load_shipped(const HostedStore *store, const char *name, Template *template,
                         Error *error) {
    char path[PATH_BYTES];
    if (!library_path_of_listed(store->paths, name, path)) {
        return refuse_name(name, error);
    }
    return template_file_load(path, template, NULL, NULL) ||
           error_set(error, "the server's copy of \"%s\" is damaged", name);
}

static bool load(void *self, const LibraryEntry *entry, Template *template,
                 TemplateWarnings *warnings, Error *error) {
    const HostedStore *store = self;
    *template = template_default();
    if (warnings != NULL) {
        *warnings = (TemplateWarnings){0};
    }
    if (entry->origin == LEVEL_FROM_SHIPPED) {
        return load_shipped(store, entry->path, template, error);
    }
    Buffer text = {0};
    const bool loaded = own_levels_load(store->db, store->holder.player, entry->path, &text)
                            ? template_file_parse(buffer_text(&text), text.length, entry->path,
                                                  template, warnings, error)
                            : refuse_name(entry->path, error);
    buffer_free(&text);
    return loaded;
}

static bool save(void *self, const LibraryEntry *entry, const LibraryEntry *like,
                 const Template *template, Error *error) {
    (void)like;
    const HostedStore *store = self;
    if (!check_saving(store, entry->path, error)) {
        return false;
    }
    Buffer text = {0};
    template_file_write(template, &text);
    const OwnLevel level = {store->holder.player, entry->path, buffer_text(&text),
                            store->most_levels};
    Template again;
    const bool saved =
        template_file_parse(level.text, text.length, level.name, &again, NULL, error) &&
        own_levels_save(store->db, level, error);
    template_free(&again);
    buffer_free(&text);
    return saved;
}

static bool remove_level(void *self, const LibraryEntry *entry, Error *error) {
    const HostedStore *store = self;
    return own_levels_remove(store->db, store->holder.player, entry->path, error);
}

static FileStamp stamp(void *self, const LibraryEntry *entry) {
    const HostedStore *store = self;
    Buffer text = {0};
    const bool exists = entry->origin == LEVEL_FROM_SHIPPED ||
                        own_levels_load(store->db, store->holder.player, entry->path, &text);
    const FileStamp result = {exists, sha256_short(buffer_text(&text))};
    buffer_free(&text);
    return result;
}

static bool keep_draft(void *self, const char *text, Error *error) {
    HostedStore *store = self;
    return (text == NULL || check_player(store, error)) &&
           drafts_keep(store->db, &store->holder, text, error);
}

static bool claim_draft(void *self, Buffer *text) {
    HostedStore *store = self;
    return drafts_claim(store->db, &store->holder, text);
}

static void leave_draft(void *self) {
    HostedStore *store = self;
    drafts_leave(store->db, &store->holder);
}

static bool keep_discarded(void *self, const char *text) {
    const HostedStore *store = self;
    const bool fits = strlen(text) <= STATE_MOST_BYTES;
    if (fits) {
        state_save(store->db, store->holder.player, DISCARDED_STATE, 1, text);
    }
    return fits;
}

static bool read_discarded(void *self, Buffer *text) {
    const HostedStore *store = self;
    return state_load(store->db, store->holder.player, DISCARDED_STATE, text) > 0;
}

static bool spend_cpu(void *self, int64_t cpu_us, Error *error) {
    HostedStore *store = self;
    const int64_t allowed_us = (int64_t)store->evolve_s_per_hour * 1000000;
    if (allowed_us == 0) {
        return error_set(error, "this server has no processor time to spare for evolution");
    }
    const int64_t now_ms = store->now_ms();
    const int64_t drained_us =
        min_i64(now_ms - store->evolved_at_ms, HOUR_MS) * allowed_us / HOUR_MS;
    store->evolved_us = max_i64(0, store->evolved_us - drained_us) + cpu_us;
    store->evolved_at_ms = now_ms;
    /* A new search waits until there is enough to be of use. */
    const int64_t most_us = cpu_us == 0 ? allowed_us - allowed_us / 10 : allowed_us;
    return store->evolved_us <= most_us ||
           error_set(error,
                     "this server allows %d s of evolution an hour; try again in a few minutes",
                     (int)store->evolve_s_per_hour);
}

LevelStore hosted_store(HostedStore *state) {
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
        .spend_cpu = spend_cpu,
        .remove = remove_level,
    };
    return (LevelStore){&OPS, state, false};
}
