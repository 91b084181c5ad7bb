/* The shortest bytes that move the cursor of an ANSI terminal. */
#ifndef TERM_CURSOR_H
#define TERM_CURSOR_H

#include <stdbool.h>
#include <stdint.h>

enum {
    CURSOR_UNKNOWN = -1,
    CURSOR_MOVE_BYTES = 32,
    CURSOR_SINGLE_STEPS = 3, /* up to this many LFs or backspaces are no longer than a sequence */
};

typedef struct {
    int32_t x; /* either may be CURSOR_UNKNOWN */
    int32_t y;
} Cursor;

/* Writes ESC [ count final, leaving out a count of 1. Both return the end of what they wrote. */
char *cursor_put_sequence(char *out, int32_t count, char final);
/* Output processing must be off, so that LF goes straight down. */
char *cursor_put_move(char *out, Cursor from, Cursor to, bool absolute_column);

/* About how many bytes a move takes, for choosing between moves. */
static inline int32_t cursor_move_cost(Cursor from, Cursor to) {
    enum { ANYWHERE = 8 };
    const int32_t down = to.y - from.y;
    const int32_t left = from.x - to.x;
    const int32_t vertical = down >= 0 && down <= CURSOR_SINGLE_STEPS ? down : down == -1 ? 3 : 4;
    const int32_t columns = left < 0 ? -left : left;
    const int32_t across = columns > CURSOR_SINGLE_STEPS ? (columns < 10 ? 4 : 5)
                           : left < 0                    ? 3
                                                         : left;
    return vertical + across < ANYWHERE ? vertical + across : ANYWHERE;
}

#endif
