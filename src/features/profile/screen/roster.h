/* The profiles on this machine: switching, adding, renaming and deleting. */
#ifndef FEATURES_PROFILE_SCREEN_ROSTER_H
#define FEATURES_PROFILE_SCREEN_ROSTER_H

#include "ui/app.h"

/* Not for a hosted player. May change the app's profile. */
void roster_show(App *app);
/* Asks for a new name for the app's own player, hosted or not. */
void roster_rename_self(App *app);

#endif
