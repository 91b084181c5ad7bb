/* The settings that make OpenSSH a game server, and nothing more, for one account. */
#ifndef FEATURES_HOST_SSHD_CONFIG_H
#define FEATURES_HOST_SSHD_CONFIG_H

#include "base/buffer.h"
#include "features/host/limits.h"

#define HOSTED_DATA_FOLDER "/var/lib/tempolane"

typedef struct {
    const char *program; /* both are absolute paths */
    const char *data;
    const char *user;
    const char *guest_user; /* an account that asks for no key, or NULL */
    bool invited_only;      /* admit only the account's authorized_keys */
    bool logs;
    HostLimits limits;
} SshdConfig;

/* Fails for a name or path that sshd or the shell would read as something else. */
bool sshd_config_write(const SshdConfig *config, Buffer *out, Error *error);
bool sshd_config_check_path(const char *path, Error *error);

#endif
