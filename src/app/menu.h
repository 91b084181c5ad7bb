/* The main menu, and what comes before it. */
#ifndef APP_MENU_H
#define APP_MENU_H

#include "ui/app.h"

/* Calibrates a keyboard that is not known yet. With `in_full` it also teaches a new player, and
 * offers a study that is open. */
void menu_welcome(App *app, bool in_full);
void menu_show(App *app);

#endif
