/* What a hosted player can do about their own account. */
#ifndef FEATURES_HOST_ACCOUNT_SCREEN_H
#define FEATURES_HOST_ACCOUNT_SCREEN_H

#include "ui/app.h"

/* For a key that is new here: asks for a link code or a recovery code, and on success carries on as
 * that player. `network` is where they connect from. */
bool account_screen_enter_code(App *app, const char *network);

#endif
