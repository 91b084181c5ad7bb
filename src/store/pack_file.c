#include "store/pack_file.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "store/document_kind.h"
#include "store/json_edit.h"
#include "store/known_keys.h"
#include "store/music_path.h"

static const KnownKeys KEYS = {{"pack_format", "name", "author", "description", "levels"}, 5};

Pack pack_copy(const Pack *pack) {
    Pack copy = *pack;
    copy.levels = memory_new((size_t)pack->level_count, sizeof *copy.levels);
    for (int32_t i = 0; i < pack->level_count; i++) {
        copy.levels[i] = template_copy(&pack->levels[i]);
    }
    copy.kept = pack->kept != NULL ? memory_copy_text(pack->kept) : NULL;
    return copy;
}

void pack_free(Pack *pack) {
    for (int32_t i = 0; i < pack->level_count; i++) {
        template_free(&pack->levels[i]);
    }
    free(pack->levels);
    free(pack->kept);
    *pack = (Pack){0};
}

bool pack_equal(const Pack *a, const Pack *b) {
    bool is_equal = a->level_count == b->level_count && strcmp(a->name, b->name) == 0 &&
                    strcmp(a->author, b->author) == 0 &&
                    strcmp(a->description, b->description) == 0 &&
                    strcmp(a->kept != NULL ? a->kept : "", b->kept != NULL ? b->kept : "") == 0;
    for (int32_t i = 0; is_equal && i < a->level_count; i++) {
        is_equal = template_equal(&a->levels[i], &b->levels[i]);
    }
    return is_equal;
}

bool pack_insert(Pack *pack, int32_t index, const Template *level, Error *error) {
    if (pack->level_count == PACK_MOST_LEVELS) {
        return error_set(error, "a pack holds at most %d levels", PACK_MOST_LEVELS);
    }
    const Template copy = template_copy(level);
    size_t capacity = (size_t)pack->level_count;
    pack->levels = memory_reserve(pack->levels, &capacity, capacity + 1, sizeof *pack->levels);
    pack->levels[pack->level_count++] = copy;
    pack_move(pack, pack->level_count - 1, index);
    return true;
}

void pack_remove(Pack *pack, int32_t index) {
    pack_move(pack, index, pack->level_count - 1);
    template_free(&pack->levels[--pack->level_count]);
}

void pack_move(Pack *pack, int32_t from, int32_t to) {
    const Template moved = pack->levels[from];
    const int32_t step = to > from ? 1 : -1;
    for (int32_t i = from; i != to; i += step) {
        pack->levels[i] = pack->levels[i + step];
    }
    pack->levels[to] = moved;
}

static bool is_blank(const char *text) {
    return text[strspn(text, " ")] == '\0';
}

void pack_fill_names(Pack *pack, const char *fallback) {
    if (is_blank(pack->name)) {
        text_copy(pack->name, sizeof pack->name, fallback);
    }
    for (int32_t i = 0; i < pack->level_count; i++) {
        if (is_blank(pack->levels[i].name)) {
            pack_default_name(pack->name, i + 1, pack->levels[i].name);
        }
    }
}

void pack_default_name(const char *pack_name, int32_t number, char out[TEMPLATE_NAME_BYTES]) {
    char shortened[TEMPLATE_NAME_BYTES - 16];
    text_copy(shortened, sizeof shortened, pack_name);
    snprintf(out, TEMPLATE_NAME_BYTES, "%s %d", shortened, (int)number);
}

static void warn_of_unknown(const JsonValue *root, TemplateWarnings *warnings) {
    for (int32_t i = 0; warnings != NULL && i < json_count(root); i++) {
        const JsonValue *member = json_at(root, i);
        if (key_is_unknown(member, &KEYS) && key_deserves_warning(member) &&
            warnings->count < WARNINGS_MAX) {
            char key[TEXT_EXCERPT_BYTES];
            char hint[FIELD_TEXT_BYTES];
            file_error_at(
                &warnings->items[warnings->count++], json_source(member), json_key_place(member),
                "warning: unknown field \"%s\" has no effect%s",
                text_excerpt(key, json_key(member)),
                text_suggest(hint, sizeof hint, json_key(member), KEYS.names, KEYS.count));
        }
    }
}

static bool check_size(const JsonValue *levels, Error *error) {
    int32_t chunks = 0;
    for (int32_t i = 0; i < json_count(levels); i++) {
        chunks += json_count(json_get(json_at(levels, i), "chunks"));
        if (chunks > PACK_MOST_CHUNKS) {
            return json_fail(json_at(levels, i), error,
                             "with level %d the pack has over %d chunks; split it in two",
                             (int)i + 1, PACK_MOST_CHUNKS);
        }
    }
    return true;
}

int32_t pack_file_read_head(const JsonValue *root, Pack *pack, TemplateWarnings *warnings,
                            Error *error) {
    *pack = (Pack){0};
    const DocumentKind kind = document_kind(root);
    if (kind != DOCUMENT_PACK && kind != DOCUMENT_OTHER) {
        json_fail(root, error, "this is %s, not a pack", DOCUMENT_KIND_NAMES[kind]);
        return 0;
    }
    int32_t format = PACK_FORMAT;
    const JsonValue *levels = json_get(root, "levels");
    if (!json_version(json_get(root, "pack_format"), PACK_FORMAT, &format, error) ||
        !json_require(root, "levels", error) || !json_array(levels, 1, PACK_MOST_LEVELS, error) ||
        !check_size(levels, error) ||
        !json_text(json_get(root, "name"), pack->name, sizeof pack->name, error) ||
        !json_text(json_get(root, "author"), pack->author, sizeof pack->author, error) ||
        !json_text(json_get(root, "description"), pack->description, sizeof pack->description,
                   error)) {
        *pack = (Pack){0};
        return 0;
    }
    warn_of_unknown(root, warnings);
    return json_count(levels);
}

bool pack_file_read_level(const JsonValue *root, int32_t index, Template *level,
                          TemplateWarnings *warnings, Error *error) {
    const JsonValue *value = json_at(json_get(root, "levels"), index);
    *level = template_default();
    if (json_type(value) == JSON_TEXT) {
        return json_refuse(value, "the level itself, in { } (`tempolane pack` copies levels in)",
                           error);
    }
    const DocumentKind kind = document_kind(value);
    if (kind != DOCUMENT_LEVEL && kind != DOCUMENT_OTHER) {
        return json_fail(value, error, "this is %s, and a pack holds only levels",
                         DOCUMENT_KIND_NAMES[kind]);
    }
    TemplateWarnings own = {0};
    const bool is_read = template_file_read_value(value, level, &own, error);
    template_warnings_add(warnings, &own);
    return is_read;
}

static bool read_pack(const JsonValue *root, Pack *pack, TemplateWarnings *warnings, Error *error) {
    const int32_t count = pack_file_read_head(root, pack, warnings, error);
    pack->levels = memory_new((size_t)count, sizeof *pack->levels);
    while (pack->level_count < count &&
           pack_file_read_level(root, pack->level_count, &pack->levels[pack->level_count], warnings,
                                error)) {
        pack->level_count++;
    }
    if (count == 0 || pack->level_count < count) {
        pack_free(pack);
        return false;
    }
    pack->kept = unknown_members_text(root, &KEYS);
    return true;
}

/* Frees the document, which is NULL if it could not be read. */
static bool read_document(JsonDocument *document, Pack *pack, TemplateWarnings *warnings,
                          Error *error) {
    *pack = (Pack){0};
    template_warnings_start(warnings, document);
    const bool is_read = document != NULL && read_pack(json_root(document), pack, warnings, error);
    json_free(document);
    return is_read;
}

bool pack_file_load(const char *path, Pack *pack, TemplateWarnings *warnings, Error *error) {
    return read_document(json_read_file(path, error), pack, warnings, error);
}

bool pack_file_parse(const char *bytes, size_t length, const char *source, Pack *pack,
                     TemplateWarnings *warnings, Error *error) {
    return read_document(json_parse(bytes, length, source, error), pack, warnings, error);
}

int32_t pack_file_count(const char *path) {
    JsonDocument *document = file_can_reread(path) ? json_read_file(path, NULL) : NULL;
    int32_t count = 0;
    if (document != NULL && document_kind(json_root(document)) == DOCUMENT_PACK) {
        Pack head;
        count = pack_file_read_head(json_root(document), &head, NULL, NULL);
    }
    json_free(document);
    return count;
}

void pack_file_write(const Pack *pack, Buffer *out) {
    JsonWriter writer = json_writer(out);
    json_begin_object(&writer, NULL, JSON_BLOCK);
    json_write_int(&writer, "pack_format", PACK_FORMAT);
    json_write_text(&writer, "name", pack->name);
    json_write_text(&writer, "author", pack->author);
    json_write_text(&writer, "description", pack->description);
    unknown_members_write(&writer, pack->kept != NULL ? pack->kept : "");
    json_begin_array(&writer, "levels", JSON_BLOCK);
    for (int32_t i = 0; i < pack->level_count; i++) {
        template_file_write_value(&writer, NULL, &pack->levels[i]);
    }
    json_end(&writer);
    json_end(&writer);
}

static bool rewrite(const JsonValue *root, Buffer *out) {
    Pack pack;
    const bool is_read = read_pack(root, &pack, NULL, NULL);
    if (is_read) {
        pack_file_write(&pack, out);
    }
    pack_free(&pack);
    return is_read;
}

bool pack_file_save_like(const char *path, const char *like, const Pack *pack, Error *error) {
    Error problem;
    if (pack->level_count == 0) {
        return file_error(error, path, "cannot save: a pack needs at least one level");
    }
    for (int32_t i = 0; i < pack->level_count; i++) {
        if (!template_check(&pack->levels[i], NULL, &problem)) {
            return file_error(error, path, "cannot save level %d: %s", (int)i + 1, problem.message);
        }
    }
    Buffer text = {0};
    Pack reread;
    Pack moved = *pack;
    moved.levels = memory_copy(pack->levels, (size_t)pack->level_count, sizeof(Template));
    for (int32_t i = 0; i < pack->level_count; i++) {
        moved.levels[i].music = music_saved_at(pack->levels[i].music, path);
    }
    pack_file_write(&moved, &text);
    free(moved.levels);
    const bool is_saved =
        pack_file_parse(text.data, text.length, "it would not open again", &reread, NULL, &problem)
            ? json_edit_save(path, like, &text, rewrite, error)
            : file_error(error, path, "cannot save: %s", problem.message);
    pack_free(&reread);
    buffer_free(&text);
    return is_saved;
}

bool pack_file_save(const char *path, const Pack *pack, Error *error) {
    return pack_file_save_like(path, path, pack, error);
}

int32_t pack_split_path(const char *path, char file[PATH_BYTES]) {
    const FilePart part = file_part(path);
    snprintf(file, PATH_BYTES, "%.*s", (int)part.file_length, path);
    return part.number;
}
