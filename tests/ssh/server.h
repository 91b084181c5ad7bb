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

/* If not, it has said why. */
bool server_is_possible(void);

/* `options` go to --print-config, and may be NULL. Skips the test if it is not possible. */
Server server_start(const char *const *options);
void server_stop(Server *server);

/* Puts a copy of this file among the server's levels. */
void server_add_level(const Server *server, const ScratchPath *level);
/* The first column of the first row, from the server's database; 0 if there is none. */
int64_t server_query(const Server *server, const char *sql);

/* The processes that hold a player's seat. Returns how many there are; `pids` may be NULL. */
int32_t server_players(const Server *server, pid_t *pids, int32_t capacity);
void server_await_players(const Server *server, int32_t count);
/* False for a process that has ended, even where no init has come to collect it. */
bool server_is_running(pid_t pid);

#endif
