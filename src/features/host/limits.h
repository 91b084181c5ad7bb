/* What a server allows its players. The limits are options of the command that sshd runs, so the
 * sshd settings are all the configuration that there is. */
#ifndef FEATURES_HOST_LIMITS_H
#define FEATURES_HOST_LIMITS_H

#include "cli/command.h"

typedef enum {
    LIMIT_PLAYERS,
    LIMIT_PER_KEY,
    LIMIT_GUESTS,
    LIMIT_IDLE_S,
    LIMIT_FPS,
    LIMIT_LEVELS,
    LIMIT_EVOLVE_S,
    /* Version 1.0 had none of the rest. They are printed only when they differ from the default. */
    LIMIT_PER_ADDRESS,
    LIMIT_CPU_PERCENT,
    LIMIT_MOSH,
    LIMIT_COUNT
} Limit;

/* The option of each Limit, then the command's others. */
extern const Option HOST_OPTIONS[];

typedef struct {
    int32_t of[LIMIT_COUNT];
} HostLimits;

/* As option_int. */
bool limits_read(const Invocation *call, HostLimits *limits);
bool limits_is_printed(const HostLimits *limits, Limit limit);

#endif
