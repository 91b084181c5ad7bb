#include "ssh/server.h"

#include <fcntl.h>
#include <grp.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/buffer.h"
#include "features/host/store/slots.h"
#include "store/db/db.h"
#include "support/command.h"
#include "support/testing.h"

enum { NOBODY = 65534, MOST_OPTIONS = 32, START_TRIES = 3, PATIENCE_MS = 20000, STEP_MS = 10 };

static uid_t account_uid(void) {
    return geteuid() == 0 ? NOBODY : geteuid();
}

static gid_t account_gid(void) {
    return geteuid() == 0 ? NOBODY : getegid();
}

static bool become_account(void) {
    return geteuid() != 0 ||
           (setgroups(0, NULL) == 0 && setgid(NOBODY) == 0 && setuid(NOBODY) == 0);
}

static bool succeeds(Command command) {
    CommandResult result = command_run(command);
    const bool succeeded = result.status == 0;
    command_free(&result);
    return succeeded;
}

static void shell(const Server *server, const char *script) {
    CommandResult result = command_run(
        (Command){.program = "sh", .args = ARGS("-ec", script), .home = server->folder.text});
    if (result.status != 0) {
        fail_msg("%s: %s", script, result.err);
    }
    command_free(&result);
}

static int run_trial_program(void) {
    const char *path = getenv("TRIAL_PROGRAM");
    return path != NULL && become_account() && access(path, X_OK) == 0 ? 0 : 1;
}

static const char *find_obstacle(void) {
    if (!scratch_exists(scratch_source("build/openssh/sshd").text)) {
        return "there is no OpenSSH server in build/openssh; tests/unpack-sshd puts one there";
    }
    if (!succeeds((Command){.program = "ssh", .args = ARGS("-V")})) {
        return "the ssh client is not installed";
    }
    const ScratchPath folder = scratch_reachable_folder();
    const ScratchPath trial = scratch_write(&folder, "trial", "");
    chmod(folder.text, 0755);
    chmod(trial.text, 0755);
    char setting[sizeof trial + 16];
    (void)snprintf(setting, sizeof setting, "TRIAL_PROGRAM=%s", trial.text);
    return succeeds((Command){.function = run_trial_program, .env = ARGS(setting)})
               ? NULL
               : "an ordinary user cannot run a program in the temporary folder; set TMPDIR";
}

bool server_is_possible(void) {
    const char *obstacle = find_obstacle();
    if (obstacle != NULL) {
        print_message("Skipped: %s.\n", obstacle);
    }
    return obstacle == NULL;
}

/* sshd gives up unless a new terminal belongs to the group that it knows as "tty". */
static gid_t terminal_gid(void) {
    struct stat status = {0};
    const int master = posix_openpt(O_RDWR | O_NOCTTY);
    assert_true(master >= 0 && grantpt(master) == 0 && stat(ptsname(master), &status) == 0);
    close(master);
    return status.st_gid == getegid() ? account_gid() : status.st_gid;
}

static void write_accounts(const Server *server) {
    const char *home = server->folder.text;
    const unsigned uid = account_uid();
    const unsigned gid = account_gid();
    Buffer text = {0};
    buffer_printf(&text, "play:*:%u:%u::%s:/bin/sh\nguest::%u:%u::%s:/bin/sh\n", uid, gid, home,
                  uid, gid, home);
    scratch_write(&server->folder, "passwd", buffer_text(&text));
    buffer_clear(&text);
    buffer_printf(&text, "play:*:%u:\ntty:*:%u:\n", gid, (unsigned)terminal_gid());
    scratch_write(&server->folder, "group", buffer_text(&text));
    buffer_free(&text);
}

/* Copies, since the account may not be able to read the source tree. */
static void install(const Server *server, const char *const *options) {
    shell(server, "mkdir -p bin share/tempolane data\n"
                  "cp \"$TEMPOLANE_BIN\" bin/tempolane\n"
                  "cp -R \"$TEMPOLANE_SRCDIR/levels\" share/tempolane/\n"
                  "cp -R \"$TEMPOLANE_SRCDIR/build/openssh\" .\n"
                  "chmod -R u+w .\n"
                  "ssh-keygen -q -t ed25519 -N '' -f host_key\n");
    write_accounts(server);
    const char *args[MOST_OPTIONS] = {"host", "--print-config", "--data", server->data.text};
    for (size_t i = 0; options != NULL && options[i] != NULL && i + 5 < MOST_OPTIONS; i++) {
        args[i + 4] = options[i];
    }
    const ScratchPath program = scratch_join(&server->folder, "bin/tempolane");
    CommandResult printed = command_run((Command){.program = program.text, .args = args});
    assert_string_equal(printed.err, "");
    scratch_write(&server->folder, "tempolane.conf", printed.out);
    command_free(&printed);
}

/* As Debian's own file does, this includes ours first, and then allows all that it can.
 * LeakSanitizer is off because it can spin for ever after a hang-up: the SIGCONT that follows the
 * exit of sshd's shell cancels the SIGSTOP that it waits for. */
static void write_main_config(const Server *server) {
    const char *home = server->folder.text;
    Buffer text = {0};
    buffer_printf(
        &text,
        "Include \"%s/tempolane.conf\"\nListenAddress 127.0.0.1:%d\nHostKey \"%s/host_key\"\n"
        "PidFile none\nStrictModes no\nPrintMotd no\nPrintLastLog no\n"
        "MaxStartups 200\nKexAlgorithms curve25519-sha256\nKbdInteractiveAuthentication no\n"
        "AcceptEnv LANG LC_* TERMINFO* TEMPOLANE_*\nX11Forwarding yes\n"
        "Subsystem sftp internal-sftp\nSetEnv ASAN_OPTIONS=detect_leaks=0\n",
        home, (int)server->port, home);
    if (scratch_exists(scratch_join(&server->folder, "openssh/sshd-session").text)) {
        buffer_printf(&text, "SshdSessionPath \"%s/openssh/sshd-session\"\nPerSourcePenalties no\n",
                      home);
    }
    if (scratch_exists(scratch_join(&server->folder, "openssh/sshd-auth").text)) {
        buffer_printf(&text, "SshdAuthPath \"%s/openssh/sshd-auth\"\n", home);
    }
    scratch_write(&server->folder, "sshd_config", buffer_text(&text));
    scratch_write(&server->folder, "sshd.log", "");
    buffer_free(&text);
    shell(server, "[ \"$(id -u)\" -ne 0 ] || chown -R 65534:65534 .");
}

static _Noreturn void become_sshd(const Server *server) {
    const ScratchPath *folder = &server->folder;
    const ScratchPath program = scratch_join(folder, "openssh/sshd");
    setenv("LD_LIBRARY_PATH", scratch_join(folder, "openssh").text, 1);
    setenv("LD_PRELOAD", "libnss_wrapper.so", 1);
    setenv("NSS_WRAPPER_PASSWD", scratch_join(folder, "passwd").text, 1);
    setenv("NSS_WRAPPER_GROUP", scratch_join(folder, "group").text, 1);
    if (become_account()) {
        execl(program.text, program.text, "-D", "-f", scratch_join(folder, "sshd_config").text,
              "-E", scratch_join(folder, "sshd.log").text, (char *)NULL);
    }
    perror(program.text);
    _exit(1);
}

static _Noreturn void keep_sshd(const Server *server) {
    const pid_t sshd = fork();
    if (sshd == 0) {
        become_sshd(server);
    }
    poll(&(struct pollfd){server->leash.fd, POLLIN, 0}, 1, -1);
    if (sshd > 0) {
        kill(sshd, SIGTERM);
        waitpid(sshd, NULL, 0);
    }
    _exit(0);
}

/* The first line of its log says whether it got the port, which another may have taken since. */
static bool try_port(Server *server) {
    close(loopback_listen(&server->port));
    write_main_config(server);
    server->leash = leash_fork(-1);
    if (server->leash.pid == 0) {
        keep_sshd(server);
    }
    char *log = NULL;
    for (int32_t ms = 0; ms < PATIENCE_MS && (log == NULL || strchr(log, '\n') == NULL);
         ms += STEP_MS) {
        poll(NULL, 0, STEP_MS);
        free(log);
        log = scratch_read(scratch_join(&server->folder, "sshd.log").text);
    }
    const bool listens = strstr(log, "Server listening") != NULL;
    if (!listens) {
        print_error("sshd did not start: %s\n", log);
        server_stop(server);
    }
    free(log);
    return listens;
}

Server server_start(const char *const *options) {
    if (!server_is_possible()) {
        skip();
    }
    Server server = {.folder = scratch_reachable_folder()};
    server.data = scratch_join(&server.folder, "data");
    install(&server, options);
    for (int32_t tries = 1; !try_port(&server); tries++) {
        assert_true(tries < START_TRIES);
    }
    return server;
}

void server_stop(Server *server) {
    leash_drop(&server->leash);
}

void server_add_level(const Server *server, const ScratchPath *level) {
    Buffer script = {0};
    buffer_printf(&script, "mkdir -p data/levels; cp '%s' data/levels; chmod -R a+rX data/levels",
                  level->text);
    shell(server, buffer_text(&script));
    buffer_free(&script);
}

int64_t server_query(const Server *server, const char *sql) {
    Db *db = db_open(server->data.text, DB_READ);
    assert_int_equal(db_health(db), DB_FINE);
    const int64_t value = db_query_int(db, sql, NULL, 0);
    db_close(db, NULL);
    return value;
}

int32_t server_players(const Server *server, pid_t *pids, int32_t capacity) {
    Slots seats = {open(scratch_join(&server->data, "seats.lock").text, O_RDWR | O_CLOEXEC)};
    int32_t count = 0;
    for (int32_t seat = 0; seats.fd >= 0 && seat < SLOTS_MOST; seat++) {
        const pid_t holder = slots_holder(&seats, "players", seat);
        if (holder != 0 && count < capacity) {
            pids[count] = holder;
        }
        count += holder != 0;
    }
    slots_close(&seats);
    return count;
}

void server_await_players(const Server *server, int32_t count) {
    for (int32_t ms = 0; server_players(server, NULL, 0) != count; ms += STEP_MS) {
        assert_true(ms < PATIENCE_MS);
        poll(NULL, 0, STEP_MS);
    }
}

bool server_is_running(pid_t pid) {
    char text[256];
    (void)snprintf(text, sizeof text, "/proc/%ld/stat", (long)pid);
    FILE *status = fopen(text, "r");
    if (status == NULL) {
        return kill(pid, 0) == 0;
    }
    const bool running = fgets(text, sizeof text, status) != NULL && strstr(text, ") Z ") == NULL;
    (void)fclose(status);
    return running;
}
