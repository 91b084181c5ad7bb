/* Levels made from the player's own music. */
#ifndef FEATURES_SONGS_SONGS_H
#define FEATURES_SONGS_SONGS_H

#include "cli/command.h"

extern const CliCommand COMPOSE_COMMAND;

#endif
