/* Who is visiting, and whether there is room for them. */
#ifndef FEATURES_HOST_ADMISSION_H
#define FEATURES_HOST_ADMISSION_H

#include "features/host/fingerprint.h"
#include "features/host/limits.h"
#include "features/host/store/slots.h"

typedef struct {
    char key[FINGERPRINT_BYTES]; /* empty if they showed none */
    bool is_guest;
    Slots slots;
    int32_t slot; /* among the connections of this key */
} Visitor;

/* `auth_path` is SSH_USER_AUTH, or NULL. */
bool admission_identify(Visitor *visitor, const char *auth_path, bool as_guest, Error *error);
/* The slots are theirs until slots_close, which is due whatever this returns. */
bool admission_take_slots(Visitor *visitor, const Paths *paths, const HostLimits *limits,
                          Error *error);

#endif
