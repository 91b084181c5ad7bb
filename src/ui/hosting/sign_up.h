/* A hosted player's first visit. */
#ifndef UI_HOSTING_SIGN_UP_H
#define UI_HOSTING_SIGN_UP_H

#include "ui/app.h"

/* Asks for a name if the player's key is new here. Someone who gives none stays a guest. */
void sign_up_if_new(App *app);

#endif
