/* Small questions in a box over the screen. If the app is leaving they count as cancelled. */
#ifndef UI_WIDGET_DIALOG_H
#define UI_WIDGET_DIALOG_H

#include <stddef.h>

#include "ui/app.h"
#include "ui/keys.h"

/* `text` may be NULL in all of these. */
void dialog_tell(App *app, const char *title, const char *text);

/* The index of the choice, or -1 for Esc. A first letter that no other choice has picks it. */
int32_t dialog_choose(App *app, const char *title, const char *text, const char *const *choices,
                      int32_t count, int32_t selected);

/* The same for a menu with a choice that `?` takes. `close` puts it away; its id is not read. */
int32_t dialog_menu(App *app, const char *title, const char *text, const char *const *choices,
                    int32_t count, int32_t help_choice, KeyAction close);

/* Edits `answer`, which starts as the suggestion. False for Esc. */
bool dialog_ask(App *app, const char *title, const char *text, char *answer, size_t size);

#endif
