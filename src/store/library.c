#include "store/library.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "store/file.h"

static const char SUFFIX[] = ".json";

static void name_of(const char *path, char out[TEMPLATE_NAME_BYTES]) {
    text_copy_safe(out, TEMPLATE_NAME_BYTES, file_base_name(path));
    if (file_has_suffix(out, SUFFIX)) {
        out[strlen(out) - strlen(SUFFIX)] = '\0';
    }
}

static bool describe(LibraryEntry *entry, const char *path, LevelOrigin origin, Error *error) {
    entry->origin = origin;
    entry->broken = false;
    name_of(path, entry->name);
    name_of(path, entry->title);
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

static void read_titles(Library *library) {
    for (int32_t i = 0; i < library->count; i++) {
        LibraryEntry *entry = &library->entries[i];
        Template template;
        entry->broken = !library_open(entry, &template, NULL, NULL);
        if (!entry->broken) {
            text_copy(entry->title, sizeof entry->title, template.name);
        }
        template_free(&template);
    }
}

bool library_list(const Paths *paths, Library *library, Error *error) {
    const bool listed = list_files(paths, library, error);
    read_titles(library);
    return listed;
}

void library_free(Library *library) {
    free(library->entries);
    *library = (Library){0};
}

typedef enum { BY_NAME, BY_LOOSE_NAME, BY_TITLE } Match;

/* From the end, so that a saved level wins over a shipped one. */
static const LibraryEntry *find(const Library *library, const char *name, Match match) {
    for (int32_t i = library->count - 1; i >= 0; i--) {
        const LibraryEntry *entry = &library->entries[i];
        if (match == BY_NAME ? strcmp(name, entry->name) == 0
                             : text_matches(name, match == BY_TITLE ? entry->title : entry->name)) {
            return entry;
        }
    }
    return NULL;
}

static bool refuse_name(const Library *library, const char *level, const char *name, Error *error) {
    const char **words = memory_new(2 * (size_t)library->count, sizeof(char *));
    for (int32_t i = 0; i < library->count; i++) {
        words[2 * (size_t)i] = library->entries[i].name;
        words[2 * (size_t)i + 1] = library->entries[i].title;
    }
    const int32_t closest = text_closest_word(name, words, 2 * library->count);
    free(words);
    if (closest >= 0) {
        return file_error(error, level, "no such file or level (did you mean \"%s\"?)",
                          library->entries[closest / 2].name);
    }
    return file_error(error, level, "no such file or level; `tempolane levels` lists the levels");
}

static bool resolve_name(const Paths *paths, const char *level, LibraryEntry *entry, Error *error) {
    char name[TEMPLATE_NAME_BYTES];
    name_of(level, name);
    Library library;
    const bool listed = list_files(paths, &library, error);
    const LibraryEntry *found = find(&library, name, BY_NAME);
    found = found != NULL ? found : find(&library, name, BY_LOOSE_NAME);
    if (found == NULL) {
        read_titles(&library);
        found = find(&library, name, BY_TITLE);
    }
    if (found != NULL) {
        *entry = *found;
    } else if (listed) {
        refuse_name(&library, level, name, error);
    }
    library_free(&library);
    return found != NULL;
}

bool library_resolve(const Paths *paths, const char *level, LibraryEntry *entry, Error *error) {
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

bool library_open(const LibraryEntry *entry, Template *template, TemplateWarnings *warnings,
                  Error *error) {
    const bool loaded = template_file_load(entry->path, template, warnings, error);
    if (loaded && template->name[strspn(template->name, " ")] == '\0') {
        text_copy(template->name, sizeof template->name, entry->name);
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
