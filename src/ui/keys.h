/* A screen's keys are one table, which gives its bindings, its help and its hint line. */
#ifndef UI_KEYS_H
#define UI_KEYS_H

#include <stdbool.h>
#include <stdint.h>

#include "base/buffer.h"
#include "base/grid.h"
#include "base/memory.h"
#include "term/key.h"

typedef struct {
    int32_t id;       /* not negative */
    const char *keys; /* names as in term/key.h, between spaces; the hint line shows the first */
    const char *hint; /* a word or two; NULL to leave it off the hint line */
    const char *help; /* NULL to leave it out of the help */
} KeyAction;

typedef struct {
    const KeyAction *actions;
    int32_t count;
} KeyTable;

#define KEY_TABLE(actions) ((KeyTable){(actions), (int32_t)COUNT_OF(actions)})

/* Each takes in those before it: the key itself; a letter of another alphabet at the key's place on
 * the keyboard; and either of those in the other case. */
typedef enum { MATCH_EXACT, MATCH_PLACE, MATCH_ANY_CASE, MATCH_COUNT } KeyMatch;

bool keys_match(const char *keys, const KeyEvent *event, KeyMatch match);
/* The id of the action that matches most strictly, or -1. */
int32_t keys_find(KeyTable table, const KeyEvent *event);
/* As it is shown: "Esc", "P", "Shift-P". */
KeyName keys_first_name(const char *keys);

/* As many hints as fit, in order, and then "? help" if `with_help`. */
void keys_draw_hints(Grid *grid, Rect line, KeyTable table, bool with_help);
/* A line for each action. */
void keys_write_help(KeyTable table, Buffer *out);

#endif
