/* Names a player's public key as ssh-keygen -l and sshd's log do. */
#ifndef FEATURES_HOST_FINGERPRINT_H
#define FEATURES_HOST_FINGERPRINT_H

#include <stdbool.h>

#define FINGERPRINT_PREFIX "SHA256:"

enum { FINGERPRINT_BYTES = sizeof FINGERPRINT_PREFIX + 43 };

/* `methods` is what sshd writes under ExposeAuthInfo: a line for each way in which the visitor
 * proved who they are. Takes the first public key, or the key inside a certificate; without one it
 * is false and `out` is empty. */
bool fingerprint_find(const char *methods, char out[FINGERPRINT_BYTES]);
/* The same, but of a whole certificate, which is how version 1.0 knew its holder. */
bool fingerprint_find_whole(const char *methods, char out[FINGERPRINT_BYTES]);
/* Of the text of a .pub file. */
bool fingerprint_of_public_key(const char *text, char out[FINGERPRINT_BYTES]);

/* Whether the text is a fingerprint, with nothing missing or added. */
bool fingerprint_is_whole(const char *text);

#endif
