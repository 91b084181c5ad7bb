/* Names a player's public key as ssh-keygen -l and sshd's log do. */
#ifndef FEATURES_HOST_FINGERPRINT_H
#define FEATURES_HOST_FINGERPRINT_H

#include <stdbool.h>

enum { FINGERPRINT_BYTES = sizeof "SHA256:" + 43 };

/* `methods` is what sshd writes under ExposeAuthInfo: a line for each way in which the visitor
 * proved who they are. Takes the first public key; without one it is false and `out` is empty. */
bool fingerprint_find(const char *methods, char out[FINGERPRINT_BYTES]);

#endif
