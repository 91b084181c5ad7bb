/* The way into the editor from the menu. */
#ifndef UI_EDITOR_ENTER_H
#define UI_EDITOR_ENTER_H

#include "ui/app.h"

/* `entry_path` names a level of the library, or is NULL to let the designer choose. */
void editor_enter(App *app, const char *entry_path);

#endif
