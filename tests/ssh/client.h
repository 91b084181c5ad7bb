/* The real ssh client, kept from the user's own settings, keys and agent. */
#ifndef SSH_CLIENT_H
#define SSH_CLIENT_H

#include "pty/pty.h"

/* Makes a key pair, and returns the path of the private key. */
ScratchPath client_new_key(void);

/* Every field but the port may be left out. */
typedef struct {
    int32_t port;
    const ScratchPath *key;
    const char *user;           /* else "play" */
    const char *words;          /* the remote command */
    const char *const *options; /* more for ssh */
    const char *const *inside;  /* a program and its arguments that run ssh, such as tmux */
    PtyOptions terminal;        /* of its command, only `env` is used */
} Visit;

Pty *client_visit(Visit visit);
/* The usual visit: with a key, from a terminal that reports releases. `words` may be NULL. */
Pty *client_connect(int32_t port, const ScratchPath *key, const char *words);
/* Without a terminal. */
CommandResult client_run(Visit visit);

/* Answers the question of a first visit. */
void client_give_name(Pty *pty, const char *name);
/* Back out of whatever greets a new player. */
void client_reach_menu(Pty *pty);
bool client_has_selected_easy_level(Pty *pty);
/* From the menu, as far as selecting the level of pty/easy_level.h in the server's data folder. */
void client_select_easy_level(Pty *pty);

#endif
