/* Asks for a key by having it pressed. */
#ifndef UI_SETTINGS_CAPTURE_H
#define UI_SETTINGS_CAPTURE_H

#include "ui/app.h"

/* False for Esc, except that Esc may be given to the pause control. */
bool capture_key(App *app, Control control, Key *key);

#endif
