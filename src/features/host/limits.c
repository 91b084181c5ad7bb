#include "features/host/limits.h"

#include "cli/options.h"
#include "features/host/store/slots.h"

const Option HOST_OPTIONS[] = {
    [LIMIT_PLAYERS] = {"max-players", "N", "connections in all (100)"},
    [LIMIT_PER_KEY] = {"max-per-key", "N", "connections of one key (2)"},
    [LIMIT_GUESTS] = {"max-guests", "N", "connections of guests (20)"},
    [LIMIT_IDLE_S] = {"idle-seconds", "N", "close a connection that sends no key this long (900)"},
    [LIMIT_FPS] = {"max-fps", "N", "frames a second for each player (60)"},
    [LIMIT_LEVELS] = {"max-levels", "N", "levels that a player can keep (30)"},
    [LIMIT_EVOLVE_S] = {"evolve-seconds", "N", "CPU time an hour for evolving in the editor (30)"},
    [LIMIT_PER_ADDRESS] = {"max-per-address", "N", "connections from one address (0: no limit)"},
    [LIMIT_CPU_PERCENT] = {"cpu-percent", "N", "share of one core for each connection (20)"},
    [LIMIT_MOSH] = {"max-mosh", "N", "sessions through mosh; 0 refuses it (50)"},
    {"log", NULL, "add a line to visits.log in the data folder for each visit"},
    {"print-config", NULL, "print the sshd settings for these limits, and exit"},
    {"setup", NULL, "print a script that sets the whole server up, and exit"},
    {"apply", NULL, "for --setup: run the script; this needs root"},
    {"root", "DIR", "for --setup: work under this folder, and leave sshd alone"},
    {"user", "NAME", "for setting up: the account that players log in to (play)"},
    {"guest-user", "NAME", "for setting up: a second account, for people with no key"},
    {"invited", NULL, "for setting up: admit only the account's authorized_keys"},
    {NULL, NULL, NULL},
};

static const struct {
    int32_t usual;
    int32_t low;
    int32_t high;
} RANGES[LIMIT_COUNT] = {
    [LIMIT_PLAYERS] = {100, 1, SLOTS_MOST},
    [LIMIT_PER_KEY] = {2, 1, SLOTS_MOST},
    [LIMIT_GUESTS] = {20, 0, SLOTS_MOST},
    [LIMIT_IDLE_S] = {900, 1, 24 * 60 * 60},
    [LIMIT_FPS] = {60, 10, 240},
    [LIMIT_LEVELS] = {30, 0, 1000},
    [LIMIT_EVOLVE_S] = {30, 0, 60 * 60},
    [LIMIT_PER_ADDRESS] = {0, 0, SLOTS_MOST},
    [LIMIT_CPU_PERCENT] = {20, 5, 100},
    [LIMIT_MOSH] = {50, 0, 1000},
};

bool limits_read(const Invocation *call, HostLimits *limits) {
    for (int32_t i = 0; i < LIMIT_COUNT; i++) {
        limits->of[i] = RANGES[i].usual;
        if (!option_int(call, HOST_OPTIONS[i].name, RANGES[i].low, RANGES[i].high,
                        &limits->of[i])) {
            return false;
        }
    }
    return true;
}

bool limits_is_printed(const HostLimits *limits, Limit limit) {
    return limit < LIMIT_PER_ADDRESS || limits->of[limit] != RANGES[limit].usual;
}
