/* Who is visiting, and whether there is room for them. */
#ifndef FEATURES_HOST_DOOR_H
#define FEATURES_HOST_DOOR_H

#include "features/host/fingerprint.h"
#include "features/host/limits.h"
#include "features/host/seats.h"

typedef struct {
    char key[FINGERPRINT_BYTES]; /* empty if they showed none */
    bool is_guest;
    Seats seats;
    int32_t seat; /* among the connections of this key */
} Visitor;

/* `auth_path` is SSH_USER_AUTH, or NULL. */
bool door_identify(Visitor *visitor, const char *auth_path, bool as_guest, Error *error);
/* The seats are theirs until seats_close, which is due whatever this returns. */
bool door_admit(Visitor *visitor, const Paths *paths, const HostLimits *limits, Error *error);

#endif
