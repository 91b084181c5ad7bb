/* Leads some of a crowd into a race, for benchmarks. */
#ifndef SSH_RACING_H
#define SSH_RACING_H

#include "ssh/crowd.h"

/* Serves the whole crowd until this player's screen shows the text. */
void racing_await(Crowd *crowd, int32_t player, const char *text);
/* These players are in the lobby. The first opens a race on the level named "Easy" and the others
 * join it; Enter starts it. The lobby must show no other open race. */
void racing_gather(Crowd *crowd, int32_t first, int32_t count);

#endif
