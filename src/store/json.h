/* The one way to read JSON. It takes files as people save them: UTF-8, UTF-16 or Windows-1252, any
 * line ending, comments, trailing commas, keys and words in any case, and numbers in quotes. Every
 * error reads "FILE:LINE:COLUMN: what is wrong and what is allowed" and is safe to show.
 * store/json_writer.h writes it. */
#ifndef STORE_JSON_H
#define STORE_JSON_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/error.h"
#include "store/file.h"

enum { JSON_MAX_BYTES = 16 * 1024 * 1024, JSON_MAX_DEPTH = 64, JSON_MAX_VALUES = 500000 };

typedef enum {
    JSON_ABSENT,
    JSON_NULL,
    JSON_BOOL,
    JSON_NUMBER,
    JSON_TEXT,
    JSON_ARRAY,
    JSON_OBJECT
} JsonType;

typedef struct JsonDocument JsonDocument;
/* Lives as long as its document. Wherever one is taken, NULL stands for an absent value. */
typedef struct JsonValue JsonValue;

/* Both return NULL on failure. `source` is the file name for messages. */
JsonDocument *json_parse(const char *bytes, size_t length, const char *source, Error *error);
JsonDocument *json_read_file(const char *path, Error *error);
/* For a file that grows with use, such as an exported profile. It has the larger limits. */
enum { JSON_LARGE_MAX_BYTES = 1024 * 1024 * 1024, JSON_LARGE_MAX_VALUES = 200000000 };
JsonDocument *json_read_large_file(const char *path, Error *error);
void json_free(JsonDocument *document);

const JsonValue *json_root(const JsonDocument *document);
bool json_had_comments(const JsonDocument *document);
/* The first byte that made it read the file as Windows-1252; line 0 if it did not. */
FilePlace json_legacy_place(const JsonDocument *document);

JsonType json_type(const JsonValue *value);
/* The items of an array or the members of an object, in the file's order; 0 for anything else. */
int32_t json_count(const JsonValue *value);
const JsonValue *json_at(const JsonValue *value, int32_t index);
/* The member whose key matches loosely, or NULL. */
const JsonValue *json_get(const JsonValue *object, const char *key);
/* A member's key as written; else empty. */
const char *json_key(const JsonValue *value);
/* A text's content, a number's digits, "true", "false" or "null"; else empty. It is valid UTF-8,
 * but may hold control characters. */
const char *json_literal(const JsonValue *value);
const char *json_source(const JsonValue *value);
/* Whether the source is a path that was read, rather than a name for text that came another way. */
bool json_is_from_file(const JsonValue *value);
FilePlace json_place(const JsonValue *value);
FilePlace json_key_place(const JsonValue *value);

/* The text that was read, as UTF-8 with '\n' line ends. */
const char *json_document_text(const JsonDocument *document);

/* Where a value that is there stands in that text. */
typedef struct {
    const char *key; /* the same as `start` unless it is a member of an object */
    const char *start;
    const char *end;
} JsonSpan;

JsonSpan json_span(const JsonValue *value);

/* Getters. An absent value succeeds and leaves `*out` alone, so set the default first:
 *     json_int(json_get(root, "fps"), 1, 240, &fps, error)
 * Call json_require first for what must be there. A key given twice, in two spellings, fails. */
bool json_require(const JsonValue *object, const char *key, Error *error);
bool json_expect(const JsonValue *value, JsonType type, Error *error);
bool json_array(const JsonValue *value, int32_t min_count, int32_t max_count, Error *error);
bool json_bool(const JsonValue *value, bool *out, Error *error);
bool json_int(const JsonValue *value, int32_t low, int32_t high, int32_t *out, Error *error);
bool json_int64(const JsonValue *value, int64_t low, int64_t high, int64_t *out, Error *error);
/* Refuses text that does not fit, and makes the rest safe to show. */
bool json_text(const JsonValue *value, char *out, size_t size, Error *error);
bool json_choice(const JsonValue *value, const char *const *names, int32_t count, int32_t *out,
                 Error *error);
/* A format version from 1 to `newest`; a later one is refused with the advice to update. */
bool json_version(const JsonValue *value, int32_t newest, int32_t *out, Error *error);
/* Fails if another key of the same object is this one in another spelling. */
bool json_unique(const JsonValue *value, Error *error);

/* For the caller's own checks. Both return false, and need a value that is there.
 * json_fail sets "FILE:LINE:COLUMN: message"; json_refuse sets "...: PATH must be ALLOWED, not
 * VALUE". */
bool json_fail(const JsonValue *value, Error *error, const char *format, ...) PRINTF_LIKE(3, 4);
bool json_refuse(const JsonValue *value, const char *allowed, Error *error);

enum { JSON_PATH_BYTES = 160 };
/* "chunks[0].notes[2]", counting from 0 as jq does; "the file" for the root. Returns `out`. */
const char *json_path(const JsonValue *value, char out[JSON_PATH_BYTES]);

#endif
