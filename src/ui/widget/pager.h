/* A page of text that scrolls. Long lines wrap; one that starts with "# " is a heading. */
#ifndef UI_WIDGET_PAGER_H
#define UI_WIDGET_PAGER_H

#include "ui/app.h"

typedef struct {
    const char *text;
    Style style;
} PagerMark;

void pager_show(App *app, const char *title, const char *text);
/* A mark's text has its own style wherever it opens a line. */
void pager_show_marked(App *app, const char *title, const char *text, const PagerMark *marks,
                       size_t mark_count);
/* `title` and `about` may be NULL. */
void pager_show_help(App *app, const char *title, const char *about, KeyTable keys);

#endif
