/* Moves the cursor in as few bytes as it can. */
#ifndef TERM_CURSOR_H
#define TERM_CURSOR_H

#include <stdbool.h>
#include <stdint.h>

enum { CURSOR_UNKNOWN = -1, CURSOR_MOVE_BYTES = 32 };

typedef struct {
    int32_t x; /* either may be CURSOR_UNKNOWN */
    int32_t y;
} Cursor;

/* Writes the move and returns its end. Output processing must be off: LF goes straight down. */
char *cursor_move(char *out, Cursor from, Cursor to, bool absolute_column);

/* Writes ESC [ count final, leaving out a count of 1, and returns its end. */
char *cursor_put_sequence(char *out, int32_t count, char final);

#endif
