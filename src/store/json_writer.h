/* Writes JSON into a Buffer, value by value, in a stable layout that is easy to read and to diff.
 * `key` names a member of an object; it is NULL in an array and for the root. The root is followed
 * by a line break. The output is valid UTF-8 and safe for a terminal, whatever text goes in. */
#ifndef STORE_JSON_WRITER_H
#define STORE_JSON_WRITER_H

#include <stdbool.h>
#include <stdint.h>

#include "base/buffer.h"
#include "store/json.h"

/* One item a line, or all on one line. Everything inside an inline value is inline too. */
typedef enum { JSON_BLOCK, JSON_INLINE } JsonLayout;

/* Room for a whole document that was read, inside another. */
enum { JSON_WRITER_DEPTH = 2 * JSON_MAX_DEPTH };

typedef struct {
    Buffer *out;
    int32_t depth;
    struct {
        char closer;
        bool is_inline;
        bool has_items;
    } open[JSON_WRITER_DEPTH];
} JsonWriter;

JsonWriter json_writer(Buffer *out);

void json_begin_object(JsonWriter *writer, const char *key, JsonLayout layout);
void json_begin_array(JsonWriter *writer, const char *key, JsonLayout layout);
void json_end(JsonWriter *writer);

void json_write_null(JsonWriter *writer, const char *key);
void json_write_bool(JsonWriter *writer, const char *key, bool value);
void json_write_int(JsonWriter *writer, const char *key, int64_t value);
/* `value` is in units of 10^-decimals. Exact, without trailing zeros. */
void json_write_fixed(JsonWriter *writer, const char *key, int64_t value, int32_t decimals);
/* Rounded to `decimals` places, at most 17; null unless it is finite. */
void json_write_double(JsonWriter *writer, const char *key, double value, int32_t decimals);
/* null for NULL. */
void json_write_text(JsonWriter *writer, const char *key, const char *text);
/* Copies a value that was read, with every digit of its numbers. */
void json_write_value(JsonWriter *writer, const char *key, const JsonValue *value);

#endif
