/* The commands that belong to no one feature. commands.c lists them with those of the features. */
#ifndef APP_COMMANDS_H
#define APP_COMMANDS_H

#include "cli/command.h"

extern const CliCommand PLAY_COMMAND;
extern const CliCommand REPLAY_COMMAND;

#endif
