#include "features/host/sshd_config.h"

#include <string.h>

#include "base/text.h"

#define NAME_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789._-"

static bool check_user(const char *user, Error *error) {
    char shown[TEXT_EXCERPT_BYTES];
    if (user[0] == '\0' || user[0] == '-' || user[strspn(user, NAME_CHARACTERS)] != '\0') {
        return error_set(error, "\"%s\" is no account name: use letters, digits, '.', '_' and '-'",
                         text_excerpt(shown, user));
    }
    return strcmp(user, "root") != 0 ||
           error_set(error, "players must not log in as root; make an account for them");
}

bool sshd_config_check_path(const char *path, Error *error) {
    bool safe = strpbrk(path, "'\"\\#") == NULL;
    for (const char *at = path; *at != '\0';) {
        safe = text_char_is_safe(text_decode(&at)) && safe;
    }
    char shown[TEXT_EXCERPT_BYTES];
    return safe || error_set(error,
                             "%s: sshd cannot be given a path with a quote, a backslash, '#' or a "
                             "control character",
                             text_excerpt(shown, path));
}

static void write_path(const char *path, Buffer *out) {
    const char *quote = path[strspn(path, NAME_CHARACTERS "/")] == '\0' ? "" : "'";
    buffer_printf(out, "%s%s%s", quote, path, quote);
}

static void write_block(const SshdConfig *config, const char *user, Buffer *out) {
    buffer_printf(out, "Match User %s\n    ForceCommand ", user);
    write_path(config->program, out);
    buffer_append(out, " host --data ");
    write_path(config->data, out);
    for (Limit i = 0; i < LIMIT_COUNT; i++) {
        if (limits_is_printed(&config->limits, i)) {
            buffer_printf(out, " --%s %d", HOST_OPTIONS[i].name, (int)config->limits.of[i]);
        }
    }
    buffer_append(out, config->logs ? " --log" : "");
    buffer_append(out, "\n"
                       "    # A forced command alone does not stop forwarding.\n"
                       "    DisableForwarding yes\n"
                       "    AllowAgentForwarding no\n"
                       "    X11Forwarding no\n"
                       "    PermitTunnel no\n"
                       "    PermitUserRC no\n"
                       "    PermitTTY yes\n"
                       "    # Tells the game which key it was: that is who the player is.\n"
                       "    ExposeAuthInfo yes\n"
                       "    # Ends a connection that has gone silent.\n"
                       "    ClientAliveInterval 15\n"
                       "    ClientAliveCountMax 3\n");
}

static void write_players(const SshdConfig *config, Buffer *out) {
    write_block(config, config->user, out);
    buffer_append(out, "    PubkeyAuthentication yes\n"
                       "    AuthenticationMethods publickey\n");
    if (config->invited_only) {
        buffer_append(out, "    AuthorizedKeysCommand none\n");
        return;
    }
    buffer_printf(out,
                  "    # Admits any key.\n"
                  "    AuthorizedKeysFile none\n"
                  "    AuthorizedKeysCommand /bin/echo restrict,pty %%t %%k\n"
                  "    AuthorizedKeysCommandUser %s\n",
                  config->user);
}

/* A client tries to get in with nothing before it offers a key, so guests need their own account.
 */
static void write_guests(const SshdConfig *config, Buffer *out) {
    buffer_append(out, "\n");
    write_block(config, config->guest_user, out);
    buffer_append(out, "    # Admits anyone, if the account's password is empty.\n"
                       "    PubkeyAuthentication no\n"
                       "    PasswordAuthentication yes\n"
                       "    PermitEmptyPasswords yes\n"
                       "    AuthenticationMethods none\n");
}

bool sshd_config_write(const SshdConfig *config, Buffer *out, Error *error) {
    const char *guest = config->guest_user;
    if (!check_user(config->user, error) || (guest != NULL && !check_user(guest, error)) ||
        !sshd_config_check_path(config->program, error) ||
        !sshd_config_check_path(config->data, error)) {
        return false;
    }
    if (guest != NULL && strcmp(guest, config->user) == 0) {
        return error_set(error,
                         "guests need an account of their own, or no key would be asked for");
    }
    buffer_append(out,
                  "# Tempolane. Save this as /etc/ssh/sshd_config.d/tempolane.conf, or put it at\n"
                  "# the very end of sshd_config. Check it with sshd -t, then reload sshd.\n");
    write_players(config, out);
    if (guest != NULL) {
        write_guests(config, out);
    }
    return true;
}
