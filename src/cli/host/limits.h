/* What a server allows its players. The limits are options of the command that sshd runs, so the
 * sshd settings are all the configuration that there is. */
#ifndef CLI_HOST_LIMITS_H
#define CLI_HOST_LIMITS_H

#include <stdbool.h>
#include <stdint.h>

#include "base/error.h"

typedef enum {
    LIMIT_PLAYERS,
    LIMIT_PER_KEY,
    LIMIT_GUESTS,
    LIMIT_IDLE_S,
    LIMIT_LEVELS,
    LIMIT_EVOLVE_S,
    LIMIT_COUNT
} Limit;

typedef struct {
    const char *option; /* without its dashes */
    int32_t low;
    int32_t high;
    int32_t usual;
} LimitInfo;

extern const LimitInfo LIMITS[LIMIT_COUNT];

typedef struct {
    int32_t of[LIMIT_COUNT];
} HostLimits;

HostLimits limits_usual(void);
bool limits_parse(HostLimits *limits, Limit limit, const char *text, Error *error);

#endif
