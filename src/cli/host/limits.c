#include "cli/host/limits.h"

#include "base/text.h"
#include "store/seats.h"

const LimitInfo LIMITS[LIMIT_COUNT] = {
    [LIMIT_PLAYERS] = {"max-players", 1, SEATS_MOST, 100},
    [LIMIT_PER_KEY] = {"max-per-key", 1, SEATS_MOST, 2},
    [LIMIT_GUESTS] = {"max-guests", 0, SEATS_MOST, 20},
    [LIMIT_IDLE_S] = {"idle-seconds", 1, 24 * 60 * 60, 15 * 60},
    [LIMIT_LEVELS] = {"max-levels", 0, 1000, 30},
    [LIMIT_EVOLVE_S] = {"evolve-seconds", 0, 60 * 60, 30},
};

HostLimits limits_usual(void) {
    HostLimits limits;
    for (int32_t i = 0; i < LIMIT_COUNT; i++) {
        limits.of[i] = LIMITS[i].usual;
    }
    return limits;
}

bool limits_parse(HostLimits *limits, Limit limit, const char *text, Error *error) {
    const LimitInfo *info = &LIMITS[limit];
    int64_t value = 0;
    if (!text_parse_int(text, info->low, info->high, &value)) {
        char shown[TEXT_EXCERPT_BYTES];
        return error_set(error, "--%s must be a whole number from %d to %d, not \"%s\"",
                         info->option, (int)info->low, (int)info->high, text_excerpt(shown, text));
    }
    limits->of[limit] = (int32_t)value;
    return true;
}
