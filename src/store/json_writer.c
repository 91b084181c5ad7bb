#include "store/json_writer.h"

#include <assert.h>
#include <float.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/number.h"
#include "base/text.h"

enum { INDENT = 2, MAX_DECIMALS = 17, MAX_INLINE_ITEMS = 8 };

JsonWriter json_writer(Buffer *out) {
    return (JsonWriter){.out = out};
}

static void append_escape(Buffer *out, uint32_t code) {
    if (code == '\n' || code == '\t') {
        buffer_append(out, code == '\n' ? "\\n" : "\\t");
    } else if (code > 0xFFFF) {
        append_escape(out, 0xD800 + ((code - 0x10000) >> 10));
        append_escape(out, 0xDC00 + (code & 0x3FF));
    } else {
        buffer_printf(out, "\\u%04x", (unsigned)code);
    }
}

static void append_quoted(Buffer *out, const char *text) {
    buffer_append(out, "\"");
    while (*text != '\0') {
        const uint32_t code = text_decode(&text);
        if (code == TEXT_INVALID || text_char_is_safe(code)) {
            if (code == '"' || code == '\\') {
                buffer_append(out, "\\");
            }
            buffer_append_char(out, code);
        } else {
            append_escape(out, code);
        }
    }
    buffer_append(out, "\"");
}

static void break_line(JsonWriter *writer) {
    buffer_append(writer->out, "\n");
    buffer_repeat(writer->out, ' ', writer->depth * INDENT);
}

static void start_value(JsonWriter *writer, const char *key) {
    if (writer->depth == 0) {
        return;
    }
    const int32_t top = writer->depth - 1;
    if (writer->open[top].has_items) {
        buffer_append(writer->out, writer->open[top].is_inline ? ", " : ",");
    }
    if (!writer->open[top].is_inline) {
        break_line(writer);
    }
    writer->open[top].has_items = true;
    if (writer->open[top].closer == '}') {
        append_quoted(writer->out, key != NULL ? key : "");
        buffer_append(writer->out, ": ");
    }
}

static void end_value(JsonWriter *writer) {
    if (writer->depth == 0) {
        buffer_append(writer->out, "\n");
    }
}

static void write_literal(JsonWriter *writer, const char *key, const char *literal) {
    start_value(writer, key);
    buffer_append(writer->out, literal);
    end_value(writer);
}

static void begin(JsonWriter *writer, const char *key, JsonLayout layout, const char *brackets) {
    assert(writer->depth < JSON_WRITER_DEPTH);
    start_value(writer, key);
    buffer_append_bytes(writer->out, brackets, 1);
    const int32_t depth = writer->depth++;
    writer->open[depth].closer = brackets[1];
    writer->open[depth].is_inline =
        layout == JSON_INLINE || (depth > 0 && writer->open[depth - 1].is_inline);
    writer->open[depth].has_items = false;
}

void json_begin_object(JsonWriter *writer, const char *key, JsonLayout layout) {
    begin(writer, key, layout, "{}");
}

void json_begin_array(JsonWriter *writer, const char *key, JsonLayout layout) {
    begin(writer, key, layout, "[]");
}

void json_end(JsonWriter *writer) {
    assert(writer->depth > 0);
    const int32_t depth = --writer->depth;
    if (writer->open[depth].has_items && !writer->open[depth].is_inline) {
        break_line(writer);
    }
    buffer_append_bytes(writer->out, &writer->open[depth].closer, 1);
    end_value(writer);
}

void json_write_null(JsonWriter *writer, const char *key) {
    write_literal(writer, key, "null");
}

void json_write_bool(JsonWriter *writer, const char *key, bool value) {
    write_literal(writer, key, value ? "true" : "false");
}

void json_write_int(JsonWriter *writer, const char *key, int64_t value) {
    json_write_fixed(writer, key, value, 0);
}

void json_write_fixed(JsonWriter *writer, const char *key, int64_t value, int32_t decimals) {
    char digits[TEXT_NUMBER_BYTES];
    write_literal(writer, key, text_format_fixed(digits, value, decimals));
}

void json_write_double(JsonWriter *writer, const char *key, double value, int32_t decimals) {
    if (!isfinite(value)) {
        json_write_null(writer, key);
        return;
    }
    char digits[DBL_MAX_10_EXP + MAX_DECIMALS + 16];
    const int places = clamp_i32(decimals, 0, MAX_DECIMALS);
    const int length = snprintf(digits, sizeof digits, "%.*f", places, fabs(value));
    start_value(writer, key);
    if (value < 0 && strpbrk(digits, "123456789") != NULL) {
        buffer_append(writer->out, "-");
    }
    /* In two parts, to leave out the locale's decimal separator. */
    buffer_append_bytes(writer->out, digits, strspn(digits, "0123456789"));
    if (places > 0) {
        buffer_append(writer->out, ".");
    }
    buffer_append(writer->out, digits + length - places);
    end_value(writer);
}

void json_write_text(JsonWriter *writer, const char *key, const char *text) {
    if (text == NULL) {
        json_write_null(writer, key);
        return;
    }
    start_value(writer, key);
    append_quoted(writer->out, text);
    end_value(writer);
}

static bool is_container(const JsonValue *value) {
    return json_type(value) == JSON_ARRAY || json_type(value) == JSON_OBJECT;
}

static JsonLayout layout_of(const JsonValue *value) {
    bool is_flat = json_count(value) <= MAX_INLINE_ITEMS;
    for (int32_t i = 0; is_flat && i < json_count(value); i++) {
        is_flat = !is_container(json_at(value, i));
    }
    return is_flat ? JSON_INLINE : JSON_BLOCK;
}

void json_write_value(JsonWriter *writer, const char *key, const JsonValue *value) {
    if (is_container(value)) {
        begin(writer, key, layout_of(value), json_type(value) == JSON_OBJECT ? "{}" : "[]");
        for (int32_t i = 0; i < json_count(value); i++) {
            json_write_value(writer, json_key(json_at(value, i)), json_at(value, i));
        }
        json_end(writer);
    } else if (json_type(value) == JSON_TEXT) {
        json_write_text(writer, key, json_literal(value));
    } else {
        write_literal(writer, key, value != NULL ? json_literal(value) : "null");
    }
}
