#include "store/json.h"

#include <cJSON.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "store/encoding.h"
#include "store/json_scan.h"
#include "store/json_tree.h"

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
        builder->token += builder->token->kind == ',';
        item->parent = value;
        if (!build(builder, child, item)) {
            return false;
        }
    }
    builder->token++;
    return value->type != JSON_OBJECT || check_keys(value, builder->error);
}

static bool build(Builder *builder, const cJSON *parsed, JsonValue *value) {
    value->document = builder->document;
    value->key = parsed->string != NULL ? parsed->string : "";
    value->key_place = builder->token->place;
    builder->token += parsed->string != NULL ? 2 : 0;
    const JsonToken *token = builder->token++;
    value->place = token->place;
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

JsonDocument *json_parse(const char *bytes, size_t length, const char *source, Error *error) {
    if (length > JSON_MAX_BYTES) {
        file_error(error, source, "the file is too large; the limit is %d MiB",
                   JSON_MAX_BYTES >> 20);
        return NULL;
    }
    JsonDocument *document = memory_new(1, sizeof *document);
    document->source = memory_copy_text(source);
    Buffer text = {0};
    JsonScan scan = {0};
    const bool parsed =
        encoding_to_utf8(bytes, length, source, &text, &document->legacy_place, error) &&
        json_scan(&scan, buffer_text(&text), source, error) && parse_scan(document, &scan, error);
    json_scan_free(&scan);
    buffer_free(&text);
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

JsonDocument *json_read_file(const char *path, Error *error) {
    Buffer bytes = {0};
    if (!file_read(path, JSON_MAX_BYTES, &bytes, error)) {
        return NULL;
    }
    JsonDocument *document = json_parse(buffer_text(&bytes), bytes.length, path, error);
    buffer_free(&bytes);
    return document;
}

void json_free(JsonDocument *document) {
    if (document != NULL) {
        cJSON_Delete(document->parsed);
        buffer_free(&document->numbers);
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

const char *json_source(const JsonValue *value) {
    return value != NULL ? value->document->source : "";
}
