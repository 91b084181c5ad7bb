/* A relay on loopback that makes each connection through it slow or distant. */
#ifndef SSH_RELAY_H
#define SSH_RELAY_H

#include "pty/line.h"
#include "ssh/loopback.h"

typedef struct {
    int32_t port;
    Leash leash; /* leash_drop stops it, and cuts every connection */
    /* The reads from all clients so far, which on loopback is about their packets. */
    volatile int64_t *reads_up;
} Relay;

Relay relay_start(int32_t to_port, LineShape shape);

#endif
