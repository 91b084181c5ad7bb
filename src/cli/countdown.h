/* Tells someone who waits for a command how far it has got, and how long it will take. It writes to
 * standard error, and nothing at all for work that is soon done. */
#ifndef CLI_COUNTDOWN_H
#define CLI_COUNTDOWN_H

#include <stdbool.h>
#include <stdint.h>

#include "base/meter.h"

typedef struct {
    const char *units; /* "runs" */
    int64_t total;
    int64_t done;
    int64_t started_ms;
    int64_t next_line_ms;
    bool is_terminal;
    int32_t shown_columns; /* of the line that is on the terminal now */
} Countdown;

/* Returns the meter to give to the work. Call countdown_end before printing anything else. */
Meter countdown_start(Countdown *countdown, int64_t total, const char *units);
void countdown_end(Countdown *countdown);

#endif
