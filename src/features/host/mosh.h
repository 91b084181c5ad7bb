/* `mosh play@host`. Its client asks sshd to run "mosh-server new OPTIONS -- WORDS", and with no
 * words that would start a shell. So that line is never run. The game starts the system's
 * mosh-server itself, on a line of its own making, whose command is this program again. */
#ifndef FEATURES_HOST_MOSH_H
#define FEATURES_HOST_MOSH_H

#include "cli/command.h"

enum { MOSH_WORDS_BYTES = 256 };

/* All that is taken from the client's line. */
typedef struct {
    bool has_few_colours;
    char words[MOSH_WORDS_BYTES]; /* for request_parse */
} MoshRequest;

/* False unless `command`, which may be NULL, is that of a mosh client. */
bool mosh_parse(const char *command, MoshRequest *request);

typedef struct {
    const MoshRequest *request; /* whose words request_parse has accepted */
    const char *auth_path;      /* these two are from sshd, and may be NULL */
    const char *connection;
    int32_t most; /* sessions at a time */
} MoshStart;

/* Turns this process into mosh-server. Returns only if that cannot be done, with the reason. */
void mosh_become_server(const Invocation *call, const MoshStart *start, Error *error);

#endif
