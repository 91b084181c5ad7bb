#include "store/document_kind.h"

#include <stdio.h>
#include <string.h>

#include "game/level/field.h"
#include "store/db/db.h"
#include "store/file.h"

const char *const DOCUMENT_KIND_NAMES[DOCUMENT_KIND_COUNT] = {"another file",
                                                              "a level",
                                                              "a pack",
                                                              "a replay",
                                                              "an exported profile",
                                                              "a report of a run",
                                                              "the saved data itself"};

static bool has_level_field(const JsonValue *root) {
    for (FieldId id = 0; id < FIELD_COUNT; id++) {
        const Section section = FIELDS[id].section;
        const char *key = section == SECTION_TOP ? FIELDS[id].path : SECTION_KEYS[section];
        if (id != FIELD_FORMAT && id != FIELD_NAME && json_get(root, key) != NULL) {
            return true;
        }
    }
    return json_get(root, "chunks") != NULL;
}

DocumentKind document_kind(const JsonValue *root) {
    static const char *const MARKS[DOCUMENT_KIND_COUNT] = {[DOCUMENT_PACK] = "pack_format",
                                                           [DOCUMENT_REPLAY] = "replay_format",
                                                           [DOCUMENT_PROFILE] = "profile_format",
                                                           [DOCUMENT_REPORT] = "obstacles_passed"};
    for (DocumentKind kind = 0; kind < DOCUMENT_KIND_COUNT; kind++) {
        if (MARKS[kind] != NULL && json_get(root, MARKS[kind]) != NULL) {
            return kind;
        }
    }
    if (has_level_field(root)) {
        return DOCUMENT_LEVEL;
    }
    return json_type(json_at(json_get(root, "levels"), 0)) == JSON_OBJECT ? DOCUMENT_PACK
                                                                          : DOCUMENT_OTHER;
}

/* Either of these can be far too large to parse, so they are known by how they start. */
static DocumentKind kind_by_start(const char *path) {
    char start[64] = "";
    FILE *file = fopen(path, "rb");
    if (file == NULL) {
        return DOCUMENT_OTHER;
    }
    start[fread(start, 1, sizeof start - 1, file)] = '\0';
    (void)fclose(file);
    if (strcmp(start, "SQLite format 3") == 0) {
        return DOCUMENT_DATABASE;
    }
    return strstr(start, "\"profile_format\":") != NULL ? DOCUMENT_PROFILE : DOCUMENT_OTHER;
}

/* By identity, because a damaged database may no longer look like one. */
static bool is_own_database(const Paths *paths, const char *path) {
    char own_path[PATH_BYTES];
    return paths_join(own_path, paths->data, DB_FILE_NAME) && file_is_same(own_path, path);
}

static DocumentKind kind_of_file(const char *path) {
    if (!file_is_ordinary(path)) {
        return DOCUMENT_OTHER;
    }
    const DocumentKind started_as = kind_by_start(path);
    if (started_as != DOCUMENT_OTHER) {
        return started_as;
    }
    JsonDocument *document = json_read_file(path, NULL);
    const DocumentKind kind =
        document != NULL ? document_kind(json_root(document)) : DOCUMENT_OTHER;
    json_free(document);
    return kind;
}

bool document_may_replace(const Paths *paths, const char *path, DocumentKind kind, Error *error) {
    const DocumentKind old = is_own_database(paths, path) ? DOCUMENT_DATABASE : kind_of_file(path);
    return old == kind || old == DOCUMENT_OTHER || old == DOCUMENT_REPORT ||
           file_error(error, path, "this is %s, and would be replaced by %s; choose another file",
                      DOCUMENT_KIND_NAMES[old], DOCUMENT_KIND_NAMES[kind]);
}
