#include "support/command.h"

#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/memory.h"
#include "support/scratch.h"
#include "support/testing.h"

enum { MOST_ARGS = 256, TIME_LIMIT_S = 120, CANNOT_START = 127, LAST_SIGNAL = 31 };

static void apply_setting(const char *setting) {
    char name[128];
    const size_t length = strcspn(setting, "=");
    (void)snprintf(name, sizeof name, "%.*s", (int)length, setting);
    if (setting[length] == '=') {
        setenv(name, setting + length + 1, 1);
    } else {
        unsetenv(name);
    }
}

static void set_environment(const Command *command) {
    static const char *const defaults[] = {
        "TERM=xterm-256color",
        "LANG=C.UTF-8",
        "LC_ALL",
        "LC_CTYPE",
        "NO_COLOR",
        "COLUMNS",
        "LINES",
        "XDG_DATA_HOME",
        "XDG_CONFIG_HOME",
        "XDG_STATE_HOME",
        "SSH_CONNECTION",
        "SSH_AUTH_SOCK",
        "SSH_TTY",
        "TMUX",
    };
    char data[sizeof(ScratchPath) + 8];
    (void)snprintf(data, sizeof data, "%s/data", command->home);
    setenv("HOME", command->home, 1);
    setenv("TEMPOLANE_DATA", data, 1);
    for (size_t i = 0; i < COUNT_OF(defaults); i++) {
        apply_setting(defaults[i]);
    }
    for (const char *const *setting = command->env; setting != NULL && *setting != NULL;
         setting++) {
        apply_setting(*setting);
    }
}

/* cmocka catches crashes, and a shell's background job ignores SIGINT and SIGQUIT. */
static void reset_signals(void) {
    for (int number = 1; number <= LAST_SIGNAL; number++) {
        (void)signal(number, SIG_DFL);
    }
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
}

_Noreturn void command_become(const Command *command) {
    reset_signals();
    set_environment(command);
    if (chdir(command->home) != 0) {
        perror(command->home);
        _exit(CANNOT_START);
    }
    if (command->function != NULL) {
        const int status = command->function();
        (void)fflush(NULL);
        _exit(status);
    }
    const char *program = command->program != NULL ? command->program : getenv("TEMPOLANE_BIN");
    char *argv[MOST_ARGS + 2] = {memory_copy_text(program != NULL ? program : "$TEMPOLANE_BIN")};
    for (size_t i = 0; command->args != NULL && i < MOST_ARGS && command->args[i] != NULL; i++) {
        argv[i + 1] = memory_copy_text(command->args[i]);
    }
    execvp(argv[0], argv);
    perror(argv[0]);
    _exit(CANNOT_START);
}

int command_status(int wait_status) {
    return WIFSIGNALED(wait_status) ? 128 + WTERMSIG(wait_status) : WEXITSTATUS(wait_status);
}

CommandResult command_run(Command command) {
    const ScratchPath folder = scratch_folder();
    const ScratchPath home = scratch_folder();
    const ScratchPath streams[] = {
        scratch_write(&folder, "in", command.input != NULL ? command.input : ""),
        scratch_write(&folder, "out", ""),
        scratch_write(&folder, "err", ""),
    };
    command.home = command.home != NULL ? command.home : home.text;
    (void)fflush(NULL);
    const pid_t child = fork();
    assert_true(child >= 0);
    if (child == 0) {
        setsid();
        for (int fd = 0; fd < (int)COUNT_OF(streams); fd++) {
            dup2(open(streams[fd].text, O_RDWR | O_CLOEXEC), fd);
        }
        alarm(TIME_LIMIT_S);
        command_become(&command);
    }
    int status = 0;
    assert_int_equal(waitpid(child, &status, 0), child);
    return (CommandResult){command_status(status), scratch_read(streams[1].text),
                           scratch_read(streams[2].text)};
}

void command_free(CommandResult *result) {
    free(result->out);
    free(result->err);
    *result = (CommandResult){0};
}
