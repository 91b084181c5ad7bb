#include "term/cursor.h"

#include <string.h>

#include "term/pen.h"

static int32_t digits(int32_t number) {
    return number < 10 ? 1 : number < 100 ? 2 : 3;
}

char *cursor_put_sequence(char *out, int32_t count, char final) {
    *out++ = '\033';
    *out++ = '[';
    if (count != 1) {
        out = pen_put_number(out, (uint32_t)count);
    }
    *out = final;
    return out + 1;
}

static char *put_repeated(char *out, char byte, int32_t count) {
    memset(out, byte, (size_t)count);
    return out + count;
}

static char *put_vertical(char *out, int32_t down) {
    if (down < 0) {
        return cursor_put_sequence(out, -down, 'A');
    }
    return down <= CURSOR_SINGLE_STEPS ? put_repeated(out, '\n', down)
                                       : cursor_put_sequence(out, down, 'B');
}

static char *put_horizontal(char *out, int32_t from, int32_t to, bool absolute_column) {
    if (from == to) {
        return out;
    }
    if (to == 0) {
        return put_repeated(out, '\r', 1);
    }
    if (from == CURSOR_UNKNOWN) {
        return absolute_column ? cursor_put_sequence(out, to + 1, 'G')
                               : cursor_put_sequence(put_repeated(out, '\r', 1), to, 'C');
    }
    if (to > from) {
        return cursor_put_sequence(out, to - from, 'C');
    }
    if (from - to <= CURSOR_SINGLE_STEPS) {
        return put_repeated(out, '\b', from - to);
    }
    return absolute_column && digits(to + 1) < digits(from - to)
               ? cursor_put_sequence(out, to + 1, 'G')
               : cursor_put_sequence(out, from - to, 'D');
}

char *cursor_put_move(char *out, Cursor from, Cursor to, bool absolute_column) {
    if (from.y != CURSOR_UNKNOWN) {
        char *end = put_vertical(put_horizontal(out, from.x, to.x, absolute_column), to.y - from.y);
        if (end - out <= 4 + digits(to.y + 1) + digits(to.x + 1)) {
            return end;
        }
    }
    *out++ = '\033';
    *out++ = '[';
    out = pen_put_number(out, (uint32_t)to.y + 1);
    *out++ = ';';
    out = pen_put_number(out, (uint32_t)to.x + 1);
    *out = 'H';
    return out + 1;
}
