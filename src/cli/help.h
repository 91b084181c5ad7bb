/* The text of --help, made from the command tables. */
#ifndef CLI_HELP_H
#define CLI_HELP_H

#include "cli/command.h"

/* For MENU_COMMAND it lists every command. */
void help_write(const CliCommand *command, Buffer *out);

#endif
