/* Choosing a level and playing it. */
#ifndef APP_LEVELS_H
#define APP_LEVELS_H

#include "ui/app.h"

/* The shipped and saved levels. */
void levels_show(App *app);

#endif
