/* The real mosh client, at a distance. */
#ifndef SSH_MOSH_H
#define SSH_MOSH_H

#include "ssh/client.h"
#include "ssh/loopback.h"

/* Asks for a server over ssh as `mosh` does, and then runs mosh-client through a relay of its own,
 * which `*relay` holds. The shape's speed is not used. */
Pty *mosh_visit(Visit visit, LineShape shape, Leash *relay);

#endif
