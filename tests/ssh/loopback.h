/* Sockets on 127.0.0.1, and helper processes that cannot outlive the test. */
#ifndef SSH_LOOPBACK_H
#define SSH_LOOPBACK_H

#include <stdint.h>
#include <sys/types.h>

/* Listens on a free port. */
int loopback_listen(int32_t *port);
/* -1 if nobody listens there. */
int loopback_connect(int32_t port);

/* A child holds one end of a pipe, and is to exit when that reads as closed. */
typedef struct {
    pid_t pid; /* 0 in the child */
    int fd;
} Leash;

/* The child keeps no descriptors but the standard ones, its leash and `kept`, which may be -1. */
Leash leash_fork(int kept);
/* Waits for the child. Does nothing for a zeroed leash. */
void leash_drop(Leash *leash);

#endif
