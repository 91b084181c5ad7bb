#include "store/json.h"

#include <cJSON.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "store/encoding.h"
#include "store/json_scan.h"

struct JsonValue {
    const JsonDocument *document;
    const JsonValue *parent;
    const JsonValue *twin; /* a member whose key is this one's in another spelling */
    JsonValue *items;
    const char *key;
    const char *literal;
    int32_t count;
    JsonType type;
    FilePlace place;
    FilePlace key_place;
    uint32_t key_start; /* in the text of the document */
    uint32_t start;
    uint32_t end;
};

struct JsonDocument {
    char *source;
    Buffer text;
    struct cJSON *parsed; /* owns the keys and the texts */
    Buffer numbers;       /* owns the digits */
    JsonValue *values;    /* the root first */
    bool had_comments;
    bool is_from_file;
    FilePlace legacy_place;
};

/* Walks cJSON's tree and the tokens side by side, to give each value its place and its digits. */
typedef struct {
    JsonDocument *document;
    const JsonToken *token;
    JsonValue *unused;
    Error *error;
} Builder;

typedef struct {
    JsonValue *value;
} Member;

static int compare_members(const void *left, const void *right) {
    const JsonValue *a = ((const Member *)left)->value;
    const JsonValue *b = ((const Member *)right)->value;
    int order = text_compare_loose(a->key, b->key);
    order = order != 0 ? order : strcmp(a->key, b->key);
    return order != 0 ? order : (a > b) - (a < b);
}

/* The same key twice is always an error. Two spellings of one are marked, and become an error only
 * if the key is read: to another program "a" and "A" may be different keys. */
static bool check_keys(JsonValue *object, Error *error) {
    Member *members = memory_new((size_t)object->count, sizeof *members);
    for (int32_t i = 0; i < object->count; i++) {
        members[i].value = &object->items[i];
    }
    qsort(members, (size_t)object->count, sizeof *members, compare_members);
    bool distinct = true;
    for (int32_t i = 1; distinct && i < object->count; i++) {
        JsonValue *a = members[i - 1].value;
        JsonValue *b = members[i].value;
        if (text_matches(a->key, b->key)) {
            a->twin = b;
            b->twin = a;
            distinct = strcmp(a->key, b->key) != 0 || json_unique(b, error);
        }
    }
    free(members);
    return distinct;
}

static bool build(Builder *builder, const cJSON *parsed, JsonValue *value);

static bool build_items(Builder *builder, const cJSON *parsed, JsonValue *value) {
    value->count = cJSON_GetArraySize(parsed);
    value->items = builder->unused;
    builder->unused += value->count;
    JsonValue *item = value->items;
    for (const cJSON *child = parsed->child; child != NULL; child = child->next, item++) {
        if (builder->token->kind == ',') {
            builder->token++;
        }
        item->parent = value;
        if (!build(builder, child, item)) {
            return false;
        }
    }
    value->end = builder->token->end;
    builder->token++;
    return value->type != JSON_OBJECT || check_keys(value, builder->error);
}

static bool build(Builder *builder, const cJSON *parsed, JsonValue *value) {
    value->document = builder->document;
    value->key = parsed->string != NULL ? parsed->string : "";
    value->key_place = builder->token->place;
    value->key_start = builder->token->start;
    builder->token += parsed->string != NULL ? 2 : 0;
    const JsonToken *token = builder->token++;
    value->place = token->place;
    value->start = token->start;
    value->end = token->end;
    value->literal = "";
    if (cJSON_IsObject(parsed) || cJSON_IsArray(parsed)) {
        value->type = cJSON_IsObject(parsed) ? JSON_OBJECT : JSON_ARRAY;
        return build_items(builder, parsed, value);
    }
    if (cJSON_IsString(parsed)) {
        value->type = JSON_TEXT;
        value->literal = parsed->valuestring;
    } else if (cJSON_IsNumber(parsed)) {
        value->type = JSON_NUMBER;
        value->literal = builder->document->numbers.data + token->digits;
    } else if (cJSON_IsBool(parsed)) {
        value->type = JSON_BOOL;
        value->literal = cJSON_IsTrue(parsed) ? "true" : "false";
    } else {
        value->type = JSON_NULL;
        value->literal = "null";
    }
    return true;
}

static bool parse_scan(JsonDocument *document, JsonScan *scan, Error *error) {
    const char *strict = buffer_text(&scan->strict);
    const char *end = strict;
    document->parsed = cJSON_ParseWithOpts(strict, &end, true);
    if (document->parsed == NULL) {
        return json_scan_explain(scan, (size_t)(end - strict), document->source, error);
    }
    document->had_comments = scan->had_comments;
    document->numbers = scan->numbers;
    scan->numbers = (Buffer){0};
    document->values = memory_new(scan->value_count, sizeof *document->values);
    Builder builder = {document, scan->tokens, document->values + 1, error};
    return build(&builder, document->parsed, document->values);
}

static void *allocate(size_t size) {
    return memory_new(1, size);
}

static JsonDocument *parse(const char *bytes, size_t length, const char *source, size_t most_values,
                           Error *error) {
    /* cJSON would report a lack of memory as a fault in the text. */
    cJSON_InitHooks(&(cJSON_Hooks){.malloc_fn = allocate, .free_fn = free});
    JsonDocument *document = memory_new(1, sizeof *document);
    document->source = memory_copy_text(source);
    Buffer *text = &document->text;
    JsonScan scan = {0};
    const bool parsed =
        encoding_to_utf8(bytes, length, source, text, &document->legacy_place, error) &&
        json_scan(&scan, buffer_text(text), source, most_values, error) &&
        parse_scan(document, &scan, error);
    json_scan_free(&scan);
    if (!parsed && error != NULL && document->legacy_place.line > 0) {
        const Error cause = *error;
        error_set(error, "%s; the file is not UTF-8, so save it as UTF-8", cause.message);
    }
    if (!parsed) {
        json_free(document);
        return NULL;
    }
    return document;
}

JsonDocument *json_parse(const char *bytes, size_t length, const char *source, Error *error) {
    if (length > JSON_MAX_BYTES) {
        file_error(error, source, "the file is too large; the limit is %d MiB",
                   JSON_MAX_BYTES >> 20);
        return NULL;
    }
    return parse(bytes, length, source, JSON_MAX_VALUES, error);
}

static JsonDocument *read_file(const char *path, size_t most_bytes, size_t most_values,
                               Error *error) {
    Buffer bytes = {0};
    if (!file_read(path, most_bytes, &bytes, error)) {
        return NULL;
    }
    JsonDocument *document = parse(buffer_text(&bytes), bytes.length, path, most_values, error);
    buffer_free(&bytes);
    if (document != NULL) {
        document->is_from_file = true;
    }
    return document;
}

JsonDocument *json_read_file(const char *path, Error *error) {
    return read_file(path, JSON_MAX_BYTES, JSON_MAX_VALUES, error);
}

JsonDocument *json_read_large_file(const char *path, Error *error) {
    return read_file(path, JSON_LARGE_MAX_BYTES, JSON_LARGE_MAX_VALUES, error);
}

void json_free(JsonDocument *document) {
    if (document != NULL) {
        cJSON_Delete(document->parsed);
        buffer_free(&document->numbers);
        buffer_free(&document->text);
        free(document->values);
        free(document->source);
        free(document);
    }
}

const JsonValue *json_root(const JsonDocument *document) {
    return document->values;
}

bool json_had_comments(const JsonDocument *document) {
    return document->had_comments;
}

FilePlace json_legacy_place(const JsonDocument *document) {
    return document->legacy_place;
}

JsonType json_type(const JsonValue *value) {
    return value != NULL ? value->type : JSON_ABSENT;
}

int32_t json_count(const JsonValue *value) {
    return value != NULL ? value->count : 0;
}

const JsonValue *json_at(const JsonValue *value, int32_t index) {
    return index >= 0 && index < json_count(value) ? &value->items[index] : NULL;
}

const JsonValue *json_get(const JsonValue *object, const char *key) {
    for (int32_t i = 0; json_type(object) == JSON_OBJECT && i < object->count; i++) {
        if (text_matches(object->items[i].key, key)) {
            return &object->items[i];
        }
    }
    return NULL;
}

const char *json_key(const JsonValue *value) {
    return value != NULL ? value->key : "";
}

const char *json_literal(const JsonValue *value) {
    return value != NULL ? value->literal : "";
}

FilePlace json_place(const JsonValue *value) {
    return value != NULL ? value->place : (FilePlace){0, 0};
}

FilePlace json_key_place(const JsonValue *value) {
    return value != NULL ? value->key_place : (FilePlace){0, 0};
}

const char *json_document_text(const JsonDocument *document) {
    return buffer_text(&document->text);
}

JsonSpan json_span(const JsonValue *value) {
    const char *text = json_document_text(value->document);
    return (JsonSpan){text + value->key_start, text + value->start, text + value->end};
}

bool json_is_from_file(const JsonValue *value) {
    return value != NULL && value->document->is_from_file;
}

const char *json_source(const JsonValue *value) {
    return value != NULL ? value->document->source : "";
}

enum { PHRASE_BYTES = 256 };

static const char *const TYPE_PHRASES[] = {
    [JSON_ABSENT] = "absent",
    [JSON_NULL] = "null",
    [JSON_BOOL] = "true or false",
    [JSON_NUMBER] = "a number",
    [JSON_TEXT] = "text in double quotes",
    [JSON_ARRAY] = "a list in [ ]",
    [JSON_OBJECT] = "an object in { }",
};

static void append_path(Buffer *path, const JsonValue *value) {
    if (value->parent == NULL) {
        return;
    }
    append_path(path, value->parent);
    char key[TEXT_EXCERPT_BYTES];
    if (value->parent->type == JSON_ARRAY) {
        buffer_printf(path, "[%d]", (int)(value - value->parent->items));
    } else {
        buffer_printf(path, "%s%s", path->length > 0 ? "." : "",
                      *value->key != '\0' ? text_excerpt(key, value->key) : "\"\"");
    }
}

const char *json_path(const JsonValue *value, char out[JSON_PATH_BYTES]) {
    Buffer path = {0};
    append_path(&path, value);
    text_copy(out, JSON_PATH_BYTES, path.length > 0 ? path.data : "the file");
    buffer_free(&path);
    return out;
}

bool json_fail(const JsonValue *value, Error *error, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    file_verror_at(error, value->document->source, value->place, format, arguments);
    va_end(arguments);
    return false;
}

static bool refuse(const JsonValue *value, const char *allowed, const char *hint, Error *error) {
    char path[JSON_PATH_BYTES];
    char found[TEXT_EXCERPT_BYTES];
    const char *quote = value->type == JSON_TEXT ? "\"" : "";
    if (value->type == JSON_ARRAY) {
        snprintf(found, sizeof found, "a list of %d", (int)value->count);
    } else {
        text_excerpt(found, value->type == JSON_OBJECT ? "an object" : value->literal);
    }
    return json_fail(value, error, "%s must be %s, not %s%s%s%s", json_path(value, path), allowed,
                     quote, found, quote, hint);
}

bool json_refuse(const JsonValue *value, const char *allowed, Error *error) {
    return refuse(value, allowed, "", error);
}

bool json_unique(const JsonValue *value, Error *error) {
    if (value == NULL || value->twin == NULL) {
        return true;
    }
    const JsonValue *first = value < value->twin ? value : value->twin;
    const JsonValue *second = value < value->twin ? value->twin : value;
    char path[JSON_PATH_BYTES];
    return file_error_at(error, value->document->source, second->key_place,
                         "duplicate key: %s was already given on line %d; keep one of them",
                         json_path(first, path), (int)first->key_place.line);
}

bool json_expect(const JsonValue *value, JsonType type, Error *error) {
    return value == NULL ||
           (json_unique(value, error) &&
            (value->type == type || json_refuse(value, TYPE_PHRASES[type], error)));
}

bool json_require(const JsonValue *object, const char *key, Error *error) {
    if (object == NULL) {
        return error_set(error, "\"%s\" is missing", key);
    }
    if (!json_expect(object, JSON_OBJECT, error)) {
        return false;
    }
    if (json_get(object, key) != NULL) {
        return true;
    }
    char path[JSON_PATH_BYTES];
    for (int32_t i = 0; i < object->count; i++) {
        const JsonValue *member = &object->items[i];
        if (text_closest_word(member->key, &key, 1) == 0) {
            return file_error_at(error, object->document->source, member->key_place,
                                 "\"%s\" is missing (is %s meant to be it?)", key,
                                 json_path(member, path));
        }
    }
    return json_fail(object, error, "%s needs the field \"%s\"", json_path(object, path), key);
}

bool json_array(const JsonValue *value, int32_t min_count, int32_t max_count, Error *error) {
    if (value == NULL ||
        (value->type == JSON_ARRAY && value->count >= min_count && value->count <= max_count)) {
        return json_unique(value, error);
    }
    char allowed[PHRASE_BYTES];
    if (min_count == max_count) {
        snprintf(allowed, sizeof allowed, "a list of exactly %d items", (int)min_count);
    } else {
        snprintf(allowed, sizeof allowed, "a list of %d to %d items", (int)min_count,
                 (int)max_count);
    }
    return json_refuse(value, allowed, error);
}

bool json_bool(const JsonValue *value, bool *out, Error *error) {
    if (value == NULL || !json_unique(value, error)) {
        return value == NULL;
    }
    const bool is_true = text_matches(value->literal, "true");
    if (!is_true && !text_matches(value->literal, "false")) {
        return json_refuse(value, TYPE_PHRASES[JSON_BOOL], error);
    }
    *out = is_true;
    return true;
}

bool json_int64(const JsonValue *value, int64_t low, int64_t high, int64_t *out, Error *error) {
    if (value == NULL || !json_unique(value, error)) {
        return value == NULL;
    }
    int64_t number = 0;
    bool exact = false;
    if (text_parse_fixed_trimmed(value->literal, 0, &number, &exact) && exact && number >= low &&
        number <= high) {
        *out = number;
        return true;
    }
    char allowed[PHRASE_BYTES];
    snprintf(allowed, sizeof allowed, "a whole number from %" PRId64 " to %" PRId64, low, high);
    return json_refuse(value, allowed, error);
}

bool json_int(const JsonValue *value, int32_t low, int32_t high, int32_t *out, Error *error) {
    int64_t number = 0;
    const bool read = json_int64(value, low, high, &number, error);
    if (read && value != NULL) {
        *out = (int32_t)number;
    }
    return read;
}

bool json_text(const JsonValue *value, char *out, size_t size, Error *error) {
    if (value == NULL || !json_expect(value, JSON_TEXT, error)) {
        return value == NULL;
    }
    if (strlen(value->literal) < size) {
        return text_copy_safe(out, size, value->literal);
    }
    char allowed[PHRASE_BYTES];
    snprintf(allowed, sizeof allowed, "text of at most %zu bytes", size - 1);
    return json_refuse(value, allowed, error);
}

bool json_choice(const JsonValue *value, const char *const *names, int32_t count, int32_t *out,
                 Error *error) {
    if (value == NULL || !json_unique(value, error)) {
        return value == NULL;
    }
    const int32_t index =
        value->type == JSON_TEXT ? text_find_word(value->literal, names, count) : -1;
    if (index >= 0) {
        *out = index;
        return true;
    }
    char allowed[PHRASE_BYTES];
    char hint[PHRASE_BYTES];
    text_join_words(allowed, sizeof allowed, names, count);
    return refuse(value, allowed, text_suggest(hint, sizeof hint, value->literal, names, count),
                  error);
}

bool json_version(const JsonValue *value, int32_t newest, int32_t *out, Error *error) {
    int64_t number = 0;
    char path[JSON_PATH_BYTES];
    char found[TEXT_EXCERPT_BYTES];
    if (value != NULL && text_parse_fixed(value->literal, 0, &number, NULL) && number > newest) {
        return json_fail(value, error,
                         "%s %s is newer than this release knows (at most %d); update Tempolane to "
                         "open this file",
                         json_path(value, path), text_excerpt(found, value->literal), (int)newest);
    }
    return json_int(value, 1, newest, out, error);
}
