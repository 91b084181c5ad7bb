/* Counts the instructions of the real program in a terminal, under callgrind. */
#ifndef PTY_INSTRUCTIONS_H
#define PTY_INSTRUCTIONS_H

#include "support/command.h"

typedef struct {
    double start;      /* until `first_text` shows, and to quit from there */
    double per_second; /* from then on */
} PtyInstructions;

/* Runs the command twice, and ends it with Ctrl-C: at once, and after some seconds. Sound is off.
 */
PtyInstructions pty_count_instructions(Command command, const char *first_text);

#endif
