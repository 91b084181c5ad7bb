/* One line of text being typed. */
#ifndef UI_WIDGET_ENTRY_H
#define UI_WIDGET_ENTRY_H

#include <stddef.h>

#include "base/grid.h"
#include "term/event.h"

typedef struct {
    char *text; /* not owned; always valid UTF-8 that is safe to show */
    size_t size;
    size_t cursor;
} Entry;

/* With the cursor at the end of what `text` holds. */
Entry entry_start(char *text, size_t size);
/* Takes characters, a paste, and the usual keys for moving and deleting. */
bool entry_event(Entry *entry, const Event *event);
void entry_draw(Grid *grid, Rect line, const Entry *entry);

#endif
