#include "features/host/setup.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

/* Before this release, a Match block in an included file is not obeyed. */
enum { LEAST_MAJOR = 8, LEAST_MINOR = 4 };

#define FIND_SSHD "PATH=$PATH:/usr/sbin:/sbin\n"

static const char CHECKS[] = FIND_SSHD
    "fail() { echo \"tempolane: $*\" >&2; exit 1; }\n"
    "\n"
    "# Nothing is changed unless all of this holds.\n"
    "[ -n \"$root\" ] || [ \"$(id -u)\" = 0 ] || fail 'setting up needs root; use sudo'\n"
    "if [ -z \"$root\" ]; then\n"
    "    command -v sshd >/dev/null || fail 'install openssh-server first'\n"
    "    command -v cron >/dev/null || command -v crond >/dev/null ||\n"
    "        fail 'install cron first, for the nightly backup'\n"
    "    grep -qi '^[[:space:]]*Include.*sshd_config\\.d/' /etc/ssh/sshd_config ||\n"
    "        fail 'put \"Include /etc/ssh/sshd_config.d/*.conf\" at the top of sshd_config first'\n"
    "fi\n"
    "case $(sshd -V 2>&1) in *OpenSSH_[1-7].* | *OpenSSH_8.[0-3][!0-9]*)\n"
    "    fail 'OpenSSH 8.4 or later is needed; an older one could give players a shell' ;;\n"
    "esac\n"
    "home_of() { awk -F: -v name=\"$1\" '$1 == name { print $6 }' \"$root/etc/passwd\"; }\n"
    "mkdir -p \"$root/etc/ssh/sshd_config.d\" \"$root/etc/cron.d\"\n"
    "touch -a \"$root/etc/passwd\" \"$root/etc/group\"\n"
    "for name in $user $guest; do\n"
    "    home=$(home_of \"$name\")\n"
    "    [ \"${home:-$data}\" = \"$data\" ] ||\n"
    "        fail \"the account $name exists, with its home in $home; name another\"\n"
    "done\n"
    "[ -z \"$(ls -A \"$root$data\" 2>/dev/null)\" ] || [ -e \"$root$data/.hushlogin\" ] ||\n"
    "    [ -e \"$root$data/tempolane.db\" ] || fail \"$data has other files; name a new folder\"\n"
    "settings=$root/etc/ssh/sshd_config.d/tempolane.conf\n"
    "old_names=$(sed -n 's/^Match User //p' \"$settings\" 2>/dev/null) || true\n"
    "for name in $old_names; do\n"
    "    [ \"$name\" = \"$user\" ] || [ \"$name\" = \"$guest\" ] || [ -z \"$(home_of \"$name\")\" "
    "] ||\n"
    "        fail \"the account $name would be left with a shell; run userdel $name first\"\n"
    "done\n"
    "\n"
    "# The settings for sshd. They come before the accounts, which must never be without them.\n"
    "[ ! -e \"$settings\" ] || cp -p \"$settings\" \"$settings.old\"\n"
    "undo() { mv \"$settings.old\" \"$settings\" 2>/dev/null || rm \"$settings\"; fail \"$@\"; }\n"
    "cat >\"$settings\" <<'END'\n";

static const char STEPS[] =
    "END\n"
    "if [ -z \"$root\" ]; then\n"
    "    mkdir -p /run/sshd\n"
    "    sshd -T -C \"user=$user,host=localhost,addr=127.0.0.1\" |\n"
    "        grep -qi '^forcecommand .* host --data ' ||\n"
    "        undo 'sshd would not follow the new settings, so they were taken away again'\n"
    "    if systemctl is-active --quiet ssh 2>/dev/null; then systemctl reload ssh\n"
    "    elif systemctl is-active --quiet sshd 2>/dev/null; then systemctl reload sshd\n"
    "    elif [ -s /run/sshd.pid ]; then kill -HUP \"$(cat /run/sshd.pid)\"\n"
    "    else echo 'sshd is not running; it will read the settings when it starts.'\n"
    "    fi\n"
    "fi\n"
    "rm -f \"$settings.old\"\n"
    "\n"
    "# The accounts need a real shell, because sshd starts the game through it.\n"
    "add_account() {\n"
    "    useradd ${root:+--prefix \"$root\"} --system --no-log-init --no-create-home \\\n"
    "        --home-dir \"$data\" --shell /bin/sh \"$@\"\n"
    "}\n"
    "[ -n \"$(home_of \"$user\")\" ] || add_account --user-group --password '*' \"$user\"\n"
    "owner=$(awk -F: -v name=\"$user\" '$1 == name { print $3 \":\" $4 }' \"$root/etc/passwd\")\n"
    "if [ -n \"$guest\" ] && [ -z \"$(home_of \"$guest\")\" ]; then\n"
    "    add_account --non-unique --uid \"${owner%:*}\" --gid \"${owner#*:}\" --password '' "
    "\"$guest\"\n"
    "fi\n"
    "\n"
    "# The data folder. Running this again keeps all that is in it.\n"
    "mkdir -p \"$(dirname \"$root$data\")\"\n"
    "for folder in '' /backups /levels /.ssh; do\n"
    "    [ -e \"$root$data$folder\" ] || mkdir -m 700 \"$root$data$folder\"\n"
    "    chown -h \"$owner\" \"$root$data$folder\"\n"
    "done\n"
    "for file in .hushlogin seats.lock .ssh/authorized_keys; do\n"
    "    [ -e \"$root$data/$file\" ] || install -m 600 /dev/null \"$root$data/$file\"\n"
    "    chown -h \"$owner\" \"$root$data/$file\"\n"
    "done\n"
    "\n"
    "# The nightly backup. cron mails a failure to root, and `admin check` shows the last "
    "success.\n"
    "cat >\"$root/etc/cron.d/tempolane\" <<END\n"
    "MAILTO=root\n"
    "17 4 * * * $user '$program' admin backup '$data/backups' --keep 14 --data '$data' "
    ">/dev/null\n"
    "END\n"
    "[ -n \"$root\" ] || su -c \"'$program' --version\" \"$user\" >/dev/null ||\n"
    "    fail \"$user cannot run $program; install it, and set up with the installed copy\"\n"
    "echo \"The server is set up. Play with: ssh $user@HOST\"\n";

bool setup_write(const SshdConfig *config, const char *root, Buffer *out, Error *error) {
    if (strchr(config->program, '%') != NULL || strchr(config->data, '%') != NULL) {
        return error_set(error, "cron cannot be given a path with '%%' in it");
    }
    Buffer settings = {0};
    const bool ok =
        sshd_config_check_path(root, error) && sshd_config_write(config, &settings, error);
    if (ok) {
        buffer_printf(out,
                      "#!/bin/sh\n"
                      "# Sets up a Tempolane server. It is safe to run again, with other options.\n"
                      "set -eu\numask 022\n"
                      "root='%s'\nprogram='%s'\ndata='%s'\nuser='%s'\nguest='%s'\n%s%s%s",
                      root, config->program, config->data, config->user,
                      config->guest_user != NULL ? config->guest_user : "", CHECKS,
                      buffer_text(&settings), STEPS);
    }
    buffer_free(&settings);
    return ok;
}

/* With `output` at -1, the script writes to this program's own. */
static pid_t start_shell(const char *script, int output) {
    const pid_t shell = fork();
    if (shell == 0) {
        if (output < 0 || dup2(output, STDOUT_FILENO) >= 0) {
            execl("/bin/sh", "sh", "-c", script, (char *)NULL);
        }
        _exit(127);
    }
    return shell;
}

static bool succeeds(pid_t shell) {
    int status = -1;
    return shell > 0 && waitpid(shell, &status, 0) == shell && status == 0;
}

bool setup_run(const char *script, Error *error) {
    return succeeds(start_shell(script, -1)) ||
           error_set(error, "the set-up did not finish; mend the cause and run it again");
}

bool setup_check_openssh(const char *banner, Error *error) {
    static const char PREFIX[] = "OpenSSH_";
    const char *found = strstr(banner, PREFIX);
    if (found == NULL) {
        return true;
    }
    char *end;
    const long major = strtol(found + strlen(PREFIX), &end, 10);
    const long minor = *end == '.' ? strtol(end + 1, NULL, 10) : 0;
    return major > LEAST_MAJOR || (major == LEAST_MAJOR && minor >= LEAST_MINOR) ||
           error_set(error,
                     "sshd here is OpenSSH %ld.%ld, which could give players a shell; a server "
                     "needs %d.%d or later",
                     major, minor, LEAST_MAJOR, LEAST_MINOR);
}

/* An sshd that does not know -V names its release in its usage. */
bool setup_check_installed_openssh(Error *error) {
    char banner[256] = "";
    int ends[2];
    if (pipe(ends) != 0) {
        return true;
    }
    const pid_t shell = start_shell(FIND_SSHD "sshd -V 2>&1", ends[1]);
    close(ends[1]);
    succeeds(shell);
    const ssize_t count = read(ends[0], banner, sizeof banner - 1);
    close(ends[0]);
    return count <= 0 || setup_check_openssh(banner, error);
}
