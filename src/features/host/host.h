/* Serves remote players over SSH, and lets an operator look after their data. */
#ifndef FEATURES_HOST_HOST_H
#define FEATURES_HOST_HOST_H

#include "cli/command.h"

extern const CliCommand HOST_COMMAND;
extern const CliCommand ADMIN_COMMAND;

#endif
