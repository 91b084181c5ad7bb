/* The shell script that sets a server up, from its account to its nightly backup. */
#ifndef FEATURES_HOST_SETUP_H
#define FEATURES_HOST_SETUP_H

#include "features/host/sshd_config.h"

/* `root` is put before every path, and is empty for this machine itself. Fails as
 * sshd_config_write does. */
bool setup_write(const SshdConfig *config, const char *root, Buffer *out, Error *error);
bool setup_run(const char *script, Error *error);

/* `banner` is what `sshd -V` prints. False if it names a release that is too old to be safe. */
bool setup_check_openssh(const char *banner, Error *error);
/* The same for the sshd on this machine; true if there is none. */
bool setup_check_installed_openssh(Error *error);

#endif
