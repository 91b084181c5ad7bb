#include "features/host/admission.h"

#include <arpa/inet.h>
#include <stdio.h>
#include <string.h>

#include "base/text.h"
#include "features/host/store/bans.h"
#include "features/host/store/keys.h"
#include "features/host/store/logs.h"
#include "features/host/store/maintenance.h"
#include "store/file.h"

enum { AUTH_MOST_BYTES = 64 * 1024, PREFIX_BYTES = 8 };

/* Logs the error, and puts one that is fit for the visitor in its place. */
static bool fail_in_private(const Visitor *visitor, Error *error) {
    logs_add_fault(visitor->paths, error->message);
    return error_set(error, "this server cannot use its own files; its operator can find out why "
                            "with `tempolane admin check`");
}

void admission_network(const char *connection, char network[NETWORK_BYTES]) {
    const char *text = connection != NULL ? connection : "";
    snprintf(network, NETWORK_BYTES, "%.*s", (int)strcspn(text, " %"), text);
    struct in6_addr address;
    if (inet_pton(AF_INET6, network, &address) == 1 && !IN6_IS_ADDR_V4MAPPED(&address)) {
        memset(address.s6_addr + PREFIX_BYTES, 0, sizeof address.s6_addr - PREFIX_BYTES);
        inet_ntop(AF_INET6, &address, network, NETWORK_BYTES);
    }
}

static bool identify(Visitor *visitor, const char *auth_path, Error *error) {
    Buffer methods = {0};
    if (auth_path != NULL && !file_read(auth_path, AUTH_MOST_BYTES, &methods, error)) {
        return false;
    }
    visitor->is_guest = !fingerprint_find(buffer_text(&methods), visitor->key) || visitor->is_guest;
    fingerprint_find_whole(buffer_text(&methods), visitor->player_key);
    buffer_free(&methods);
    return true;
}

static void adopt_plain_key(Visitor *visitor, Db *db) {
    Account old;
    Account other;
    if (!players_find_by_key(db, visitor->player_key, &old) ||
        (!players_find_by_key(db, visitor->key, &other) && keys_count(db, old.id) == 1 &&
         keys_replace(db, old.id, visitor->key, NULL))) {
        text_copy(visitor->player_key, sizeof visitor->player_key, visitor->key);
    }
}

static bool check_open(const Visitor *visitor, Error *error) {
    char text[ORDER_TEXT_BYTES];
    if (slots_holder(&visitor->slots, SLOTS_RESTORING, 0) != 0) {
        return error_set(error, "saved data is being restored; come back in a minute");
    }
    return !maintenance_is_on(visitor->paths, text) || error_set(error, "%s", text);
}

bool admission_check(const Visitor *visitor, Db *db, Error *error) {
    return check_open(visitor, error) && bans_admit(db, visitor->key, error) &&
           bans_admit(db, visitor->player_key, error);
}

static bool check_keys(Visitor *visitor, Error *error) {
    Db *db = db_open(visitor->paths->data, DB_READ);
    const bool is_welcome = admission_check(visitor, db, error);
    if (is_welcome && strcmp(visitor->key, visitor->player_key) != 0) {
        adopt_plain_key(visitor, db);
    }
    db_close(db, NULL);
    return is_welcome;
}

/* `error` must hold what to say if every slot is taken. */
static bool take_slot(const Visitor *visitor, const char *group, int32_t most, Error *error) {
    const SlotResult result = slots_take(&visitor->slots, group, most, NULL, error);
    return result == SLOT_FAILED ? fail_in_private(visitor, error) : result == SLOT_TAKEN;
}

/* For the limits on a key and on an address. */
static bool take_own_slot(const Visitor *visitor, const char *what, const char *group, Limit limit,
                          Error *error) {
    const int32_t most = visitor->limits->of[limit];
    error_set(error,
              "your %s has %d connection%s here already, which is the limit; close one, or wait a "
              "minute if one was dropped",
              what, (int)most, most == 1 ? "" : "s");
    return group[0] == '\0' || most == 0 || take_slot(visitor, group, most, error);
}

bool admission_take_guest_slot(const Visitor *visitor, Error *error) {
    const int32_t most = visitor->limits->of[LIMIT_GUESTS];
    error_set(error, "%s; %s",
              most == 0 ? "this server takes no guests" : "every place for a guest is taken",
              visitor->key[0] != '\0'
                  ? "a player who has given a name needs no guest's place"
                  : "with an SSH key (ssh-keygen makes one) you need no guest's place");
    return take_slot(visitor, "guests", most, error);
}

static bool take_player_slot(const Visitor *visitor, Error *error) {
    const int32_t most = visitor->limits->of[LIMIT_PLAYERS];
    error_set(error, "the server is full, with %d playing; try again in a few minutes", (int)most);
    return take_slot(visitor, "players", most, error);
}

/* The database is not opened while the server is closed, since a restore needs it to itself. */
bool admission_admit(Visitor *visitor, const char *auth_path, const char *connection,
                     Error *error) {
    admission_network(connection, visitor->network);
    if (!slots_open(&visitor->slots, visitor->paths, error) ||
        !identify(visitor, auth_path, error)) {
        return fail_in_private(visitor, error);
    }
    return check_open(visitor, error) && check_keys(visitor, error) &&
           take_own_slot(visitor, "key", visitor->key, LIMIT_PER_KEY, error) &&
           take_own_slot(visitor, "address", visitor->network, LIMIT_PER_ADDRESS, error) &&
           (!visitor->is_guest || admission_take_guest_slot(visitor, error)) &&
           take_player_slot(visitor, error);
}
