/* Endless on the play screen. */
#ifndef FEATURES_ENDLESS_PLAY_H
#define FEATURES_ENDLESS_PLAY_H

#include "ui/play/play.h"

/* As modes_enter and modes_play. */
void endless_enter(App *app);
PlayResult endless_play(App *app, PlaySpec spec);

#endif
