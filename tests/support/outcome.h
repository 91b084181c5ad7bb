/* Runs a command of the program in a test's home, and checks how it came out. */
#ifndef SUPPORT_OUTCOME_H
#define SUPPORT_OUTCOME_H

#include "support/command.h"
#include "support/scratch.h"

/* It must exit with `status`, and print `part`: on standard error unless the status is 0. Whatever
 * it prints must be free of escape characters. */
void outcome_expect(const ScratchPath *home, const char *const *args, int status, const char *part);

#endif
