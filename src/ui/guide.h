/* How to play: the keys as they are bound, the obstacles, and how holds work on this terminal. */
#ifndef UI_GUIDE_H
#define UI_GUIDE_H

#include "ui/app.h"

/* `about` describes the mode, and may be NULL. */
void guide_show(App *app, Mode mode, const char *about);

#endif
