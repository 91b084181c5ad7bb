/* For commands whose first argument says what to do. */
#ifndef CLI_SUBCOMMAND_H
#define CLI_SUBCOMMAND_H

#include "cli/command.h"

/* The index of the name that the first argument is. On -1 the error has been printed: return
 * STATUS_USAGE. */
int32_t subcommand_find(const Invocation *call, const char *const *names, int32_t count);

#endif
