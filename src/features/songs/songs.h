/* Levels made from the player's own music. */
#ifndef FEATURES_SONGS_SONGS_H
#define FEATURES_SONGS_SONGS_H

#include "cli/command.h"
#include "features/songs/guide.h"
#include "ui/app.h"

extern const CliCommand COMPOSE_COMMAND;

/* The Music screen. A hosted player has none, as it opens paths. */
bool songs_are_offered(App *app);
void songs_show(App *app);

#endif
