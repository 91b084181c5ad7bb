#include "store/library.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "store/document_kind.h"
#include "store/encoding.h"
#include "store/file.h"
#include "store/pack_file.h"
#include <stdio.h>

static const char SUFFIX[] = ".json";

void library_name_of(const char *path, char out[TEMPLATE_NAME_BYTES]) {
    Buffer name = {0};
    encoding_append_path(&name, file_base_name(path));
    text_copy(out, TEMPLATE_NAME_BYTES, buffer_text(&name));
    buffer_free(&name);
    if (file_has_suffix(out, SUFFIX)) {
        out[strlen(out) - strlen(SUFFIX)] = '\0';
    }
}

static bool describe(LibraryEntry *entry, const char *path, LevelOrigin origin, Error *error) {
    *entry = (LibraryEntry){.origin = origin};
    library_name_of(path, entry->name);
    library_name_of(path, entry->title);
    return text_copy(entry->path, sizeof entry->path, path) ||
           file_error(error, path, "the path is too long");
}

static bool add_folder(Library *library, const char *folder, LevelOrigin origin, Error *error) {
    FileList files;
    const bool listed = file_list(folder, SUFFIX, &files, error);
    size_t capacity = (size_t)library->count;
    library->entries = memory_reserve(library->entries, &capacity, capacity + (size_t)files.count,
                                      sizeof(LibraryEntry));
    for (int32_t i = 0; i < files.count; i++) {
        char path[PATH_BYTES];
        library->count += paths_join(path, folder, files.names[i]) &&
                          describe(&library->entries[library->count], path, origin, NULL);
    }
    file_list_free(&files);
    return listed;
}

static bool list_files(const Paths *paths, Library *library, Error *error) {
    *library = (Library){0};
    char saved[PATH_BYTES];
    const bool has_shipped = add_folder(library, paths->shipped, LEVEL_FROM_SHIPPED, error);
    const bool has_saved = !paths_in_data(paths, "levels", saved, NULL) ||
                           add_folder(library, saved, LEVEL_FROM_SAVED, error);
    return has_shipped && has_saved;
}

/* Turns the entry of a pack, whose title is known, into that of one of its levels. */
static bool enter_pack(LibraryEntry *entry, int32_t number, Error *error) {
    const LibraryEntry whole = *entry;
    char shortened[TEMPLATE_NAME_BYTES - 16];
    text_copy(shortened, sizeof shortened, whole.name);
    snprintf(entry->name, sizeof entry->name, "%s#%d", shortened, (int)number);
    text_copy(entry->pack, sizeof entry->pack, whole.name);
    text_copy(entry->pack_title, sizeof entry->pack_title, whole.title);
    pack_default_name(whole.title, number, entry->title);
    entry->number = number;
    return snprintf(entry->path, sizeof entry->path, "%s#%d", whole.path, (int)number) <
               (int)sizeof entry->path ||
           file_error(error, whole.path, "the path is too long");
}

LibraryEntry library_pack_of(const LibraryEntry *entry) {
    LibraryEntry whole = {.origin = entry->origin};
    const char *mark = strrchr(entry->path, '#');
    snprintf(whole.path, sizeof whole.path, "%.*s",
             mark != NULL ? (int)(mark - entry->path) : PATH_BYTES - 1, entry->path);
    text_copy(whole.name, sizeof whole.name, entry->pack);
    text_copy(whole.title, sizeof whole.title, entry->pack_title);
    return whole;
}

static void take_title(LibraryEntry *entry, const char *name) {
    if (name[strspn(name, " ")] != '\0') {
        text_copy(entry->title, sizeof entry->title, name);
    }
}

/* Returns the number of levels if the document is a pack, whose title it gives to `entry`. */
static int32_t read_pack_title(const JsonDocument *document, LibraryEntry *entry) {
    if (document == NULL || document_kind(json_root(document)) != DOCUMENT_PACK) {
        return 0;
    }
    Pack head;
    const int32_t count = pack_file_read_head(json_root(document), &head, NULL, NULL);
    take_title(entry, head.name);
    return count;
}

static void add_entry(Library *library, size_t *capacity, const LibraryEntry *entry) {
    library->entries =
        memory_reserve(library->entries, capacity, (size_t)library->count + 1, sizeof *entry);
    library->entries[library->count++] = *entry;
}

static void add_levels_of(Library *library, size_t *capacity, LibraryEntry file) {
    JsonDocument *document = json_read_file(file.path, NULL);
    const int32_t count = read_pack_title(document, &file);
    Template template;
    if (count == 0) {
        file.broken = !library_open(&file, &template, NULL, NULL);
        take_title(&file, file.broken ? "" : template.name);
        template_free(&template);
        add_entry(library, capacity, &file);
    }
    for (int32_t i = 0; i < count; i++) {
        LibraryEntry entry = file;
        if (enter_pack(&entry, i + 1, NULL)) {
            entry.broken = !pack_file_read_level(json_root(document), i, &template, NULL, NULL);
            take_title(&entry, entry.broken ? "" : template.name);
            template_free(&template);
            add_entry(library, capacity, &entry);
        }
    }
    json_free(document);
}

static int32_t group_of(const LibraryEntry *entry) {
    return 2 * (int32_t)entry->origin + (entry->number > 0);
}

/* Reads each file for its title, and puts the levels of packs last in their origin. */
static void read_titles(Library *library) {
    Library read = {0};
    size_t capacity = 0;
    for (int32_t i = 0; i < library->count; i++) {
        add_levels_of(&read, &capacity, library->entries[i]);
    }
    library_free(library);
    library->entries = memory_new((size_t)read.count, sizeof(LibraryEntry));
    for (int32_t group = 0; library->count < read.count; group++) {
        for (int32_t i = 0; i < read.count; i++) {
            if (group_of(&read.entries[i]) == group) {
                library->entries[library->count++] = read.entries[i];
            }
        }
    }
    library_free(&read);
}

bool library_list(const Paths *paths, Library *library, Error *error) {
    const bool listed = list_files(paths, library, error);
    read_titles(library);
    return listed;
}

bool library_path_of_listed(const Paths *paths, const char *name, char out[PATH_BYTES]) {
    const char *mark = strrchr(name, '#');
    int64_t number = 0;
    const bool may_be_in_pack =
        mark != NULL && text_parse_int(mark + 1, 1, PACK_MOST_LEVELS, &number);
    Library files;
    list_files(paths, &files, NULL);
    bool found = false;
    for (int32_t i = files.count - 1; !found && i >= 0; i--) {
        LibraryEntry *entry = &files.entries[i];
        if (may_be_in_pack && strcmp(entry->name, name) != 0) {
            enter_pack(entry, (int32_t)number, NULL);
        }
        found = strcmp(entry->name, name) == 0 && text_copy(out, PATH_BYTES, entry->path);
    }
    library_free(&files);
    return found;
}

void library_free(Library *library) {
    free(library->entries);
    *library = (Library){0};
}

typedef enum { BY_NAME, BY_LOOSE_NAME, BY_TITLE, BY_PACK_TITLE } Match;

static bool is_match(const LibraryEntry *entry, const char *name, Match match) {
    switch (match) {
    case BY_NAME:
        return strcmp(name, entry->name) == 0;
    case BY_LOOSE_NAME:
        return text_matches(name, entry->name);
    case BY_TITLE:
        return text_matches(name, entry->title);
    case BY_PACK_TITLE:
        return entry->number > 0 && text_matches(name, entry->pack_title);
    }
    return false;
}

/* From the end, so that a saved level wins over a shipped one. A level by itself wins over one in a
 * pack, so that adding a pack never changes what a title means. */
static const LibraryEntry *find(const Library *library, const char *name, Match match) {
    const LibraryEntry *in_pack = NULL;
    for (int32_t i = library->count - 1; i >= 0; i--) {
        const LibraryEntry *entry = &library->entries[i];
        if (!is_match(entry, name, match)) {
            continue;
        }
        if (entry->number == 0) {
            return entry;
        }
        in_pack = in_pack != NULL ? in_pack : entry;
    }
    return in_pack;
}

static bool refuse_name(const Library *library, const char *level, const char *name, Error *error) {
    const char **words = memory_new(2 * (size_t)library->count, sizeof(char *));
    for (int32_t i = 0; i < library->count; i++) {
        const LibraryEntry *entry = &library->entries[i];
        words[2 * (size_t)i] = entry->number > 0 ? entry->pack : entry->name;
        words[2 * (size_t)i + 1] = library->entries[i].title;
    }
    const int32_t closest = text_closest_word(name, words, 2 * library->count);
    const char *meant = closest < 0        ? NULL
                        : closest % 2 == 0 ? words[closest]
                                           : library->entries[closest / 2].name;
    free(words);
    if (meant != NULL) {
        return file_error(error, level, "no such file or level (did you mean \"%s\"?)", meant);
    }
    return file_error(error, level, "no such file or level; `tempolane levels` lists the levels");
}

static bool resolve_name(const Paths *paths, const char *level, LibraryEntry *entry, Error *error) {
    char name[TEMPLATE_NAME_BYTES];
    library_name_of(level, name);
    Library library;
    const bool listed = list_files(paths, &library, error);
    const LibraryEntry *found = find(&library, name, BY_NAME);
    found = found != NULL ? found : find(&library, name, BY_LOOSE_NAME);
    if (found == NULL) {
        read_titles(&library);
        found = find(&library, name, BY_TITLE);
    }
    const LibraryEntry *in_pack = found == NULL ? find(&library, name, BY_PACK_TITLE) : NULL;
    if (found != NULL) {
        *entry = *found;
    } else if (in_pack != NULL) {
        *entry = library_pack_of(in_pack);
    } else if (listed) {
        refuse_name(&library, level, name, error);
    }
    library_free(&library);
    return found != NULL || in_pack != NULL;
}

static bool resolve_file(const Paths *paths, const char *level, LibraryEntry *entry, Error *error) {
    const FileKind kind = file_kind(level);
    if (strcmp(level, "-") == 0) {
        return describe(entry, "/dev/stdin", LEVEL_FROM_PATH, error);
    }
    const bool is_path = strchr(level, '/') != NULL || kind == FILE_REGULAR || kind == FILE_SPECIAL;
    if (!is_path && resolve_name(paths, level, entry, error)) {
        return true;
    }
    /* Reading a path is what says exactly what is wrong with it. */
    return (is_path || kind == FILE_FOLDER) && describe(entry, level, LEVEL_FROM_PATH, error);
}

bool library_resolve(const Paths *paths, const char *level, LibraryEntry *entry, Error *error) {
    char file[PATH_BYTES];
    const int32_t number = pack_split_path(level, file);
    if (number < 0) {
        return resolve_file(paths, level, entry, error);
    }
    const bool has_file = resolve_file(paths, file, entry, error);
    JsonDocument *document =
        has_file && file_can_reread(entry->path) ? json_read_file(entry->path, NULL) : NULL;
    const bool is_pack = read_pack_title(document, entry) > 0;
    json_free(document);
    /* A level may have a name such as "Take #2". */
    if (!is_pack && strchr(level, '/') == NULL && resolve_name(paths, level, entry, NULL)) {
        return true;
    }
    return has_file && enter_pack(entry, number, error);
}

bool library_open(const LibraryEntry *entry, Template *template, TemplateWarnings *warnings,
                  Error *error) {
    const bool loaded = template_file_load(entry->path, template, warnings, error);
    if (loaded && template->name[strspn(template->name, " ")] == '\0') {
        text_copy(template->name, sizeof template->name,
                  entry->number > 0 ? entry->title : entry->name);
    }
    return loaded;
}

bool library_load(const Paths *paths, const char *level, LibraryEntry *entry, Template *template,
                  TemplateWarnings *warnings, Error *error) {
    LibraryEntry unwanted;
    entry = entry != NULL ? entry : &unwanted;
    *template = template_default();
    if (warnings != NULL) {
        *warnings = (TemplateWarnings){0};
    }
    if (!library_resolve(paths, level, entry, error) ||
        !library_open(entry, template, warnings, error)) {
        return false;
    }
    text_copy(entry->title, sizeof entry->title, template->name);
    return true;
}

bool library_save_path(const Paths *paths, const char *name, char out[PATH_BYTES], Error *error) {
    char shown[TEMPLATE_NAME_BYTES - sizeof SUFFIX + 1];
    const bool fits = text_copy_safe(shown, sizeof shown, name);
    if (!fits || strcmp(shown, name) != 0 || strchr(name, '/') != NULL || *name == '\0' ||
        *name == '.') {
        return file_error(error, name,
                          "a level's file name has 1 to %zu bytes, no slash or control character, "
                          "and no dot in front",
                          sizeof shown - 1);
    }
    if (strcmp(name, NEXT_LEVEL_NAME) == 0) {
        return file_error(error, name, "that name means your next adaptive level; choose another");
    }
    Buffer relative = {0};
    buffer_printf(&relative, "levels/%s%s", name, file_has_suffix(name, SUFFIX) ? "" : SUFFIX);
    const bool made = paths_for_saving(paths, buffer_text(&relative), out, error);
    buffer_free(&relative);
    return made;
}
