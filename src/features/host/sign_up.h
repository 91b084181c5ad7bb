/* A hosted player's first visit. */
#ifndef FEATURES_HOST_SIGN_UP_H
#define FEATURES_HOST_SIGN_UP_H

#include "features/host/admission.h"
#include "ui/app.h"

/* Asks for a name if the player's key is new here. Someone who gives none stays a guest, if there
 * is a place for one. */
void sign_up_if_new(App *app, const Visitor *visitor);

#endif
