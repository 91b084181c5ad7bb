#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "store/json.h"
#include "store/json_tree.h"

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
