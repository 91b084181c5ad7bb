/* Who is visiting, whether they may come in, and whether there is room for them. No error here
 * names a path: that goes to the operator's log. */
#ifndef FEATURES_HOST_ADMISSION_H
#define FEATURES_HOST_ADMISSION_H

#include "features/host/fingerprint.h"
#include "features/host/limits.h"
#include "features/host/store/slots.h"
#include "store/db/db.h"

enum { NETWORK_BYTES = 48 };

typedef struct {
    const Paths *paths;
    const HostLimits *limits;
    bool is_guest;

    char key[FINGERPRINT_BYTES]; /* as sshd logs it; empty if they showed none */
    /* What their player is known by. It differs only for a player whom version 1.0 knew by a whole
     * certificate, and who cannot be moved to its key. */
    char player_key[FINGERPRINT_BYTES];
    char network[NETWORK_BYTES];
    Slots slots;
} Visitor;

/* Fills in the rest of the visitor. `auth_path` is SSH_USER_AUTH and `connection` is
 * SSH_CONNECTION; either may be NULL. slots_close is due whatever this returns. */
bool admission_admit(Visitor *visitor, const char *auth_path, const char *connection, Error *error);
/* Whether the server is open, and they are not banned. */
bool admission_check(const Visitor *visitor, Db *db, Error *error);
/* For someone who came with a key, and turns out to be a guest. */
bool admission_take_guest_slot(const Visitor *visitor, Error *error);

/* The address that SSH_CONNECTION starts with, or "". One home or host has a whole IPv6 /64, so
 * that counts as one address. */
void admission_network(const char *connection, char network[NETWORK_BYTES]);

#endif
