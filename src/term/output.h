/* Bytes on their way to the terminal. The buffer only grows, so frames allocate nothing. */
#ifndef TERM_OUTPUT_H
#define TERM_OUTPUT_H

#include <stddef.h>

/* Zeroed is empty. */
typedef struct {
    char *bytes;
    size_t length;
    size_t capacity;
} Output;

/* Where to write up to `count` more bytes; then pass their end to output_commit. */
char *output_reserve(Output *output, size_t count);
void output_commit(Output *output, const char *end);
void output_add(Output *output, const char *text);
/* Takes `count` bytes off the front. */
void output_drop(Output *output, size_t count);
void output_free(Output *output);

#endif
