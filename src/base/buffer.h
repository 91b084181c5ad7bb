/* Text that grows as it is written. A zeroed Buffer is empty and ready. */
#ifndef BASE_BUFFER_H
#define BASE_BUFFER_H

#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include "base/error.h"

typedef struct {
    char *data; /* terminated; NULL until something is appended */
    size_t length;
    size_t capacity;
} Buffer;

/* Never NULL. Valid until the next change. */
const char *buffer_text(const Buffer *buffer);

/* What is appended must not point into the buffer itself. */
void buffer_append(Buffer *buffer, const char *text);
void buffer_append_bytes(Buffer *buffer, const void *bytes, size_t count);
void buffer_append_char(Buffer *buffer, uint32_t code);
/* Appends nothing for a count below 1. */
void buffer_repeat(Buffer *buffer, char byte, int32_t count);
void buffer_printf(Buffer *buffer, const char *format, ...) PRINTF_LIKE(2, 3);
void buffer_vprintf(Buffer *buffer, const char *format, va_list arguments) PRINTF_LIKE(2, 0);

/* For text that a user wrote: each character goes through text_char_shown. */
void buffer_append_safe(Buffer *buffer, const char *text);
/* The same, cut or padded with spaces to exactly `columns`. */
void buffer_append_column(Buffer *buffer, const char *text, int32_t columns);
/* One CSV field of text, without a separator; write numbers with buffer_printf. Text that a
 * spreadsheet would run as a formula gets an apostrophe in front. */
void buffer_append_csv(Buffer *buffer, const char *text);

/* Both keep the memory. */
void buffer_truncate(Buffer *buffer, size_t length);
void buffer_clear(Buffer *buffer);
/* Hands the text, never NULL, to the caller to free, and leaves the buffer empty. */
char *buffer_take(Buffer *buffer);
void buffer_free(Buffer *buffer);

#endif
