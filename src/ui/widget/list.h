/* The selection in a list, and the part of the list that is in sight. */
#ifndef UI_WIDGET_LIST_H
#define UI_WIDGET_LIST_H

#include "base/grid.h"
#include "term/event.h"

/* Set `count`; the rest may start at zero. */
typedef struct {
    int32_t count;
    int32_t selected;
    int32_t top;
    Rect rect; /* where it was last placed */
} List;

/* Scrolls the selection into `rect`, one item a line. Returns how many to draw from `top`. */
int32_t list_place(List *list, Rect rect);
/* Takes the arrows, J and K, Page Up and Down, Home, End, the wheel and a click. */
bool list_event(List *list, const Event *event);
/* Whether the event is a click on the selected item. Ask before list_event to open on a second
 * click, and after it to open on the first. */
bool list_clicked(const List *list, const Event *event);

/* One item's text, with a mark and the selected style if it is the selected one. */
void list_draw_item(Grid *grid, const List *list, int32_t index, Style style, const char *text);
/* Marks at the right edge where there is more above or below. */
void list_draw_more(Grid *grid, const List *list);

#endif
