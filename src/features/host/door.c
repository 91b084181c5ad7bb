#include "features/host/door.h"

#include "store/file.h"

enum { AUTH_MOST_BYTES = 64 * 1024 };

bool door_identify(Visitor *visitor, const char *auth_path, bool as_guest, Error *error) {
    *visitor = (Visitor){.is_guest = true, .seats = {-1}};
    Buffer methods = {0};
    if (auth_path != NULL && !file_read(auth_path, AUTH_MOST_BYTES, &methods, error)) {
        return false;
    }
    visitor->is_guest = !fingerprint_find(buffer_text(&methods), visitor->key) || as_guest;
    buffer_free(&methods);
    return true;
}

static bool seat_key(Visitor *visitor, int32_t most, Error *error) {
    const SeatResult result =
        seats_take(&visitor->seats, visitor->key, most, &visitor->seat, error);
    if (result == SEAT_NONE_FREE) {
        error_set(error,
                  "your key has %d connection%s here already, which is the limit; close one, or "
                  "wait a minute if one was dropped",
                  (int)most, most == 1 ? "" : "s");
    }
    return result == SEAT_TAKEN;
}

static bool seat_guest(const Visitor *visitor, int32_t most, Error *error) {
    const SeatResult result = seats_take(&visitor->seats, "guests", most, NULL, error);
    if (result == SEAT_NONE_FREE) {
        error_set(error, "%s; with an SSH key (ssh-keygen makes one) you need no guest's place",
                  most == 0 ? "this server takes no guests" : "every place for a guest is taken");
    }
    return result == SEAT_TAKEN;
}

static bool seat_player(const Visitor *visitor, int32_t most, Error *error) {
    const SeatResult result = seats_take(&visitor->seats, "players", most, NULL, error);
    if (result == SEAT_NONE_FREE) {
        error_set(error, "the server is full, with %d playing; try again in a few minutes",
                  (int)most);
    }
    return result == SEAT_TAKEN;
}

bool door_admit(Visitor *visitor, const Paths *paths, const HostLimits *limits, Error *error) {
    return seats_open(&visitor->seats, paths, error) &&
           (visitor->key[0] == '\0' || seat_key(visitor, limits->of[LIMIT_PER_KEY], error)) &&
           (!visitor->is_guest || seat_guest(visitor, limits->of[LIMIT_GUESTS], error)) &&
           seat_player(visitor, limits->of[LIMIT_PLAYERS], error);
}
