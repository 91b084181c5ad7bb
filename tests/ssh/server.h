/* A real OpenSSH server on a loopback port, set up from what `tempolane host --print-config`
 * prints.
 *
 * It never runs as root, where it would want a folder in /run and write to the system's login
 * records. Its accounts, "play" and "guest", exist only for it, through nss_wrapper. */
#ifndef SSH_SERVER_H
#define SSH_SERVER_H

#include <stdbool.h>

#include "ssh/loopback.h"
#include "support/scratch.h"

typedef struct {
    ScratchPath folder; /* the accounts' home, with a copy of the game */
    ScratchPath data;
    int32_t port;
    Leash leash;
} Server;

/* Why no server can run here, or NULL. */
const char *server_obstacle(void);

/* `options` go to --print-config, and may be NULL. Skips the test if there is an obstacle. */
Server server_start(const char *const *options);
void server_stop(Server *server);

/* The processes that hold a player's seat. Returns how many there are; `pids` may be NULL. */
int32_t server_players(const Server *server, pid_t *pids, int32_t capacity);

#endif
