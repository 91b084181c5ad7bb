/* Serves remote players over SSH, and lets an operator look after their data. */
#ifndef FEATURES_HOST_HOST_H
#define FEATURES_HOST_HOST_H

#include "cli/command.h"
#include "ui/app.h"

extern const CliCommand HOST_COMMAND;
extern const CliCommand ADMIN_COMMAND;

/* For the menu: a hosted player's keys, codes and data. */
bool host_has_account(App *app);
void host_show_account(App *app);

#endif
