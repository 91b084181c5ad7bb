#include "features/host/admission.h"

#include "store/file.h"

enum { AUTH_MOST_BYTES = 64 * 1024 };

bool admission_identify(Visitor *visitor, const char *auth_path, bool as_guest, Error *error) {
    *visitor = (Visitor){.is_guest = true, .slots = {-1}};
    Buffer methods = {0};
    if (auth_path != NULL && !file_read(auth_path, AUTH_MOST_BYTES, &methods, error)) {
        return false;
    }
    visitor->is_guest = !fingerprint_find(buffer_text(&methods), visitor->key) || as_guest;
    buffer_free(&methods);
    return true;
}

static bool take_key_slot(Visitor *visitor, int32_t most, Error *error) {
    const SlotResult result =
        slots_take(&visitor->slots, visitor->key, most, &visitor->slot, error);
    if (result == SLOT_NONE_FREE) {
        error_set(error,
                  "your key has %d connection%s here already, which is the limit; close one, or "
                  "wait a minute if one was dropped",
                  (int)most, most == 1 ? "" : "s");
    }
    return result == SLOT_TAKEN;
}

static bool take_guest_slot(const Visitor *visitor, int32_t most, Error *error) {
    const SlotResult result = slots_take(&visitor->slots, "guests", most, NULL, error);
    if (result == SLOT_NONE_FREE) {
        error_set(error, "%s; with an SSH key (ssh-keygen makes one) you need no guest's place",
                  most == 0 ? "this server takes no guests" : "every place for a guest is taken");
    }
    return result == SLOT_TAKEN;
}

static bool take_player_slot(const Visitor *visitor, int32_t most, Error *error) {
    const SlotResult result = slots_take(&visitor->slots, "players", most, NULL, error);
    if (result == SLOT_NONE_FREE) {
        error_set(error, "the server is full, with %d playing; try again in a few minutes",
                  (int)most);
    }
    return result == SLOT_TAKEN;
}

bool admission_take_slots(Visitor *visitor, const Paths *paths, const HostLimits *limits,
                          Error *error) {
    return slots_open(&visitor->slots, paths, error) &&
           (visitor->key[0] == '\0' || take_key_slot(visitor, limits->of[LIMIT_PER_KEY], error)) &&
           (!visitor->is_guest || take_guest_slot(visitor, limits->of[LIMIT_GUESTS], error)) &&
           take_player_slot(visitor, limits->of[LIMIT_PLAYERS], error);
}
