/* Many players on one server, for benchmarks. */
#ifndef SSH_CROWD_H
#define SSH_CROWD_H

#include "pty/pty.h"

typedef struct {
    Pty *ptys[PTY_MOST_AT_ONCE];
    int32_t count;
} Crowd;

/* Leads new players, who have just connected, to the level of pty/easy_level.h; Enter starts it.
 * They are named `prefix` and a number. */
void crowd_gather(Crowd *crowd, const char *prefix);
/* Drops every connection at once, and frees the terminals. */
void crowd_hang_up(Crowd *crowd);

#endif
