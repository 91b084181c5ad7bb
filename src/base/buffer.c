#include "base/buffer.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"

/* Lengthens the text by `count` bytes and returns them, for the caller to fill. */
static char *extend(Buffer *buffer, size_t count) {
    buffer->data = memory_reserve(buffer->data, &buffer->capacity, buffer->length + count + 1, 1);
    char *start = buffer->data + buffer->length;
    buffer->length += count;
    start[count] = '\0';
    return start;
}

const char *buffer_text(const Buffer *buffer) {
    return buffer->data != NULL ? buffer->data : "";
}

void buffer_append(Buffer *buffer, const char *text) {
    buffer_append_bytes(buffer, text, strlen(text));
}

void buffer_append_bytes(Buffer *buffer, const void *bytes, size_t count) {
    char *start = extend(buffer, count);
    if (count > 0) {
        memcpy(start, bytes, count);
    }
}

void buffer_append_char(Buffer *buffer, uint32_t code) {
    char bytes[TEXT_CHAR_BYTES];
    buffer_append_bytes(buffer, bytes, text_encode(code, bytes));
}

void buffer_repeat(Buffer *buffer, char byte, int32_t count) {
    if (count > 0) {
        memset(extend(buffer, (size_t)count), byte, (size_t)count);
    }
}

void buffer_printf(Buffer *buffer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(buffer, format, arguments);
    va_end(arguments);
}

void buffer_vprintf(Buffer *buffer, const char *format, va_list arguments) {
    va_list again;
    va_copy(again, arguments);
    const int count = vsnprintf(NULL, 0, format, again);
    va_end(again);
    if (count >= 0) {
        vsnprintf(extend(buffer, (size_t)count), (size_t)count + 1, format, arguments);
    }
}

void buffer_append_safe(Buffer *buffer, const char *text) {
    while (*text != '\0') {
        buffer_append_char(buffer, text_char_shown(text_decode(&text)));
    }
}

void buffer_append_csv(Buffer *buffer, const char *text) {
    const char first = text[strspn(text, " \t\r\n")];
    const bool is_formula = first != '\0' && strchr("=+-@", first) != NULL;
    /* Some locales split fields at a semicolon. */
    const bool quoted = is_formula || strpbrk(text, ",;\"") != NULL;
    buffer_repeat(buffer, '"', quoted);
    buffer_repeat(buffer, '\'', is_formula);
    while (*text != '\0') {
        const uint32_t code = text_char_shown(text_decode(&text));
        buffer_repeat(buffer, '"', code == '"');
        buffer_append_char(buffer, code);
    }
    buffer_repeat(buffer, '"', quoted);
}

void buffer_truncate(Buffer *buffer, size_t length) {
    if (length < buffer->length) {
        buffer->length = length;
        buffer->data[length] = '\0';
    }
}

void buffer_clear(Buffer *buffer) {
    buffer_truncate(buffer, 0);
}

char *buffer_take(Buffer *buffer) {
    extend(buffer, 0);
    char *text = buffer->data;
    *buffer = (Buffer){0};
    return text;
}

void buffer_free(Buffer *buffer) {
    free(buffer->data);
    *buffer = (Buffer){0};
}
