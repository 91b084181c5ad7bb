/* The operator of a test's server. */
#ifndef SSH_ADMIN_H
#define SSH_ADMIN_H

#include "pty/pty.h"
#include "ssh/server.h"
#include "support/command.h"

/* Runs `tempolane admin WORDS` on the server's data folder. */
CommandResult admin_run(const Server *server, const char *const *words);
/* It must exit with `status`, and print `part` on either stream. */
void admin_expect(const Server *server, const char *const *words, int status, const char *part);
/* The same for a task that succeeds in closing a game, whose terminal goes on answering meanwhile.
 */
void admin_close_game(const Server *server, const char *const *words, Pty *game, const char *part);

#endif
