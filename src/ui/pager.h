/* A page of text that scrolls. Long lines wrap; one that starts with "# " is a heading. */
#ifndef UI_PAGER_H
#define UI_PAGER_H

#include "ui/app.h"

void pager_show(App *app, const char *title, const char *text);
/* `title` and `about` may be NULL. */
void pager_show_help(App *app, const char *title, const char *about, KeyTable keys);

#endif
