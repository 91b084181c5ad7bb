/* Finds a template in a file, which may be a pack, and puts it back there. */
#include "store/template_file.h"

#include <string.h>

#include "base/number.h"
#include "base/rng.h"
#include "base/text.h"
#include "store/document_kind.h"
#include "store/json_edit.h"
#include "store/music_path.h"
#include "store/pack_file.h"

void template_warnings_start(TemplateWarnings *warnings, const JsonDocument *document) {
    if (warnings == NULL) {
        return;
    }
    warnings->count = 0;
    warnings->is_crowded = false;
    warnings->was_legacy = document != NULL && json_legacy_place(document).line > 0;
    if (warnings->was_legacy) {
        file_error_at(&warnings->items[warnings->count++], json_source(json_root(document)),
                      json_legacy_place(document),
                      "warning: this is not UTF-8, so the file is read as Windows-1252");
    }
}

void template_warnings_add(TemplateWarnings *warnings, const TemplateWarnings *more) {
    for (int32_t i = 0; warnings != NULL && i < more->count; i++) {
        /* The last one says how many more there are, so it must not be the one left out. */
        warnings->count = min_i32(warnings->count + 1, WARNINGS_MAX);
        warnings->items[warnings->count - 1] = more->items[i];
    }
    if (warnings != NULL && more->is_crowded && !warnings->is_crowded) {
        warnings->is_crowded = true;
        warnings->crowding = more->crowding;
    }
}

static bool check_number(const char *file, int32_t number, int32_t count, Error *error) {
    return (number >= 1 && number <= count) ||
           file_error(error, file, "there is no level %d; this pack has %s%d", (int)number,
                      count == 1 ? "only level " : "levels 1 to ", (int)count);
}

static bool read_from_pack(const JsonValue *root, int32_t number, Template *template,
                           TemplateWarnings *warnings, Error *error) {
    const char *file = json_source(root);
    Pack head;
    /* What is wrong with the pack itself is told once, with its first level. */
    const int32_t count = pack_file_read_head(root, &head, number == 1 ? warnings : NULL, error);
    if (count == 0) {
        return false;
    }
    if (number < 0 && !file_can_reread(file)) {
        return json_fail(root, error,
                         "this is a pack, not a level; a pack is not read from a named pipe");
    }
    if (number < 0) {
        return file_error(error, file,
                          "this is a pack, not a level; name one of its levels, from #1 to #%d, "
                          "as in \"%s#1\"",
                          (int)count, file_is_ordinary(file) ? file_base_name(file) : file);
    }
    return check_number(file, number, count, error) &&
           pack_file_read_level(root, number - 1, template, warnings, error);
}

/* Adds to `warnings`, which may already have one about the encoding. */
static bool read_whole(const JsonDocument *document, Template *template, TemplateWarnings *warnings,
                       Error *error) {
    TemplateWarnings own = {0};
    const bool is_read = template_file_read_value(json_root(document), template, &own, error);
    template_warnings_add(warnings, &own);
    return is_read;
}

/* The document is NULL if it could not be read. `number` is -1 for a whole file. */
static bool read_document(const JsonDocument *document, int32_t number, Template *template,
                          TemplateWarnings *warnings, Error *error) {
    *template = template_default();
    template_warnings_start(warnings, document);
    if (document == NULL) {
        return false;
    }
    const JsonValue *root = json_root(document);
    const DocumentKind kind = document_kind(root);
    bool is_read = false;
    if (kind == DOCUMENT_PACK || number >= 0) {
        is_read = read_from_pack(root, number, template, warnings, error);
    } else if (kind == DOCUMENT_OTHER || kind == DOCUMENT_LEVEL) {
        is_read = read_whole(document, template, warnings, error);
    } else {
        json_fail(root, error, "this is %s, not a level", DOCUMENT_KIND_NAMES[kind]);
    }
    return is_read;
}

bool template_file_parse(const char *bytes, size_t length, const char *source, Template *template,
                         TemplateWarnings *warnings, Error *error) {
    JsonDocument *document = json_parse(bytes, length, source, error);
    const bool is_read = read_document(document, -1, template, warnings, error);
    json_free(document);
    return is_read;
}

/* The file that was read last. Outside a batch it is forgotten at once. */
static struct {
    bool is_open;
    char path[PATH_BYTES];
    JsonDocument *document;
} batch;

static void forget_file(void) {
    json_free(batch.document);
    batch.document = NULL;
}

void template_file_begin_batch(void) {
    batch.is_open = true;
}

void template_file_end_batch(void) {
    batch.is_open = false;
    forget_file();
}

bool template_file_load(const char *path, Template *template, TemplateWarnings *warnings,
                        Error *error) {
    char file[PATH_BYTES];
    const int32_t number = pack_split_path(path, file);
    const char *source = number < 0 ? path : file;
    if (batch.document == NULL || strcmp(batch.path, source) != 0) {
        forget_file();
        batch.document = json_read_file(source, error);
        text_copy(batch.path, sizeof batch.path, source);
    }
    const bool is_read = read_document(batch.document, number, template, warnings, error);
    if (!batch.is_open) {
        forget_file();
    }
    return is_read;
}

static bool rewrite(const JsonValue *root, Buffer *out) {
    const DocumentKind kind = document_kind(root);
    Template template;
    if ((kind != DOCUMENT_OTHER && kind != DOCUMENT_LEVEL) ||
        !template_file_read_draft(root, &template, NULL)) {
        return false;
    }
    template_file_write(&template, out);
    template_free(&template);
    return true;
}

static bool save_in_pack(const char *file, int32_t number, const Template *template, Error *error) {
    Pack pack;
    bool is_saved = pack_file_load(file, &pack, NULL, error) &&
                    check_number(file, number, pack.level_count, error);
    if (is_saved) {
        template_free(&pack.levels[number - 1]);
        pack.levels[number - 1] = template_copy(template);
        is_saved = pack_file_save(file, &pack, error);
    }
    pack_free(&pack);
    return is_saved;
}

bool template_file_save_like(const char *path, const char *like, const Template *template,
                             Error *error) {
    char file[PATH_BYTES];
    const int32_t number = pack_split_path(path, file);
    if (number >= 0 && file_kind(file) == FILE_REGULAR) {
        return save_in_pack(file, number, template, error);
    }
    Error problem;
    if (!template_check(template, NULL, &problem)) {
        return file_error(error, path, "cannot save: %s", problem.message);
    }
    if (pack_file_count(path) > 0) {
        return file_error(error, path,
                          "this is a pack, and would be replaced by a level; choose another file");
    }
    Buffer text = {0};
    Template reread;
    Template moved = *template;
    moved.music = music_saved_at(template->music, path);
    template_file_write(&moved, &text);
    const bool saved = template_file_parse(text.data, text.length, "it would not open again",
                                           &reread, NULL, &problem)
                           ? json_edit_save(path, like, &text, rewrite, error)
                           : file_error(error, path, "cannot save: %s", problem.message);
    template_free(&reread);
    buffer_free(&text);
    return saved;
}

bool template_file_save(const char *path, const Template *template, Error *error) {
    return template_file_save_like(path, path, template, error);
}

/* Returns the level's object, which lives as long as `*document`; NULL if there is none. */
static const JsonValue *read_again(const char *path, JsonDocument **document) {
    char file[PATH_BYTES];
    const int32_t number = pack_split_path(path, file);
    *document = file_can_reread(file) ? json_read_file(file, NULL) : NULL;
    const JsonValue *root = *document != NULL ? json_root(*document) : NULL;
    return number < 0 ? root : json_at(json_get(root, "levels"), number - 1);
}

FileStamp template_file_stamp(const char *path) {
    if (file_part(path).number < 0) {
        return file_kind(path) == FILE_REGULAR ? file_stamp(path) : (FileStamp){0};
    }
    JsonDocument *document = NULL;
    const JsonValue *level = read_again(path, &document);
    FileStamp stamp = {.exists = level != NULL};
    if (level != NULL) {
        const JsonSpan span = json_span(level);
        for (const char *at = span.start; at < span.end; at++) {
            stamp.hash = rng_hash(stamp.hash + (unsigned char)*at);
        }
    }
    json_free(document);
    return stamp;
}

FilePlace template_file_locate_field(const char *path, FieldId id) {
    JsonDocument *document = NULL;
    const JsonValue *object = read_again(path, &document);
    if (FIELDS[id].section != SECTION_TOP) {
        object = json_get(object, SECTION_KEYS[FIELDS[id].section]);
    }
    const FilePlace place = json_place(json_get(object, field_key(id)));
    json_free(document);
    return place;
}

FilePlace template_file_locate(const char *path, int32_t chunk, int32_t note) {
    JsonDocument *document = NULL;
    const FilePlace place = template_file_locate_in(read_again(path, &document), chunk, note);
    json_free(document);
    return place;
}
