#include "term/signals.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/memory.h"
#include "term/tty.h"

static const struct {
    int number;
    Signal signal; /* SIGNAL_NONE if it is fatal */
} handled[] = {
    {SIGHUP, SIGNAL_HANGUP},   {SIGINT, SIGNAL_QUIT},       {SIGTERM, SIGNAL_QUIT},
    {SIGTSTP, SIGNAL_SUSPEND}, {SIGCONT, SIGNAL_CONTINUED}, {SIGWINCH, SIGNAL_RESIZE},
    {SIGABRT, SIGNAL_NONE},    {SIGBUS, SIGNAL_NONE},       {SIGFPE, SIGNAL_NONE},
    {SIGILL, SIGNAL_NONE},     {SIGSEGV, SIGNAL_NONE},      {SIGTRAP, SIGNAL_NONE},
    {SIGSYS, SIGNAL_NONE},     {SIGQUIT, SIGNAL_NONE},      {SIGXCPU, SIGNAL_NONE},
    {SIGUSR1, SIGNAL_NONE},    {SIGUSR2, SIGNAL_NONE},      {SIGALRM, SIGNAL_NONE},
    {SIGURG, SIGNAL_WAKE},
};

static struct sigaction previous[COUNT_OF(handled)];
static volatile sig_atomic_t pending[SIGNAL_NONE];
static volatile sig_atomic_t was_woken;
static int wake_fds[2] = {-1, -1};

static void on_signal(int number) {
    const int saved_errno = errno;
    size_t i = 0;
    while (handled[i].number != number) {
        i++;
    }
    if (handled[i].signal == SIGNAL_NONE) {
        tty_leave(false);
        sigaction(number, &previous[i], NULL);
        (void)raise(number);
    } else {
        pending[handled[i].signal] = 1;
        was_woken = was_woken || handled[i].signal == SIGNAL_WAKE;
        const ssize_t written = write(wake_fds[1], "", 1);
        (void)written; /* a full pipe wakes the loop as well */
    }
    errno = saved_errno;
}

static void leave_at_exit(void) {
    tty_leave(false);
}

/* The handler needs a stack of its own to run after a stack overflow. */
static void prepare_once(void) {
    static char spare_stack[64 * 1024];
    static bool prepared;
    stack_t current;
    if (!prepared && sigaltstack(NULL, &current) == 0 && (current.ss_flags & SS_DISABLE) != 0) {
        sigaltstack(&(stack_t){.ss_sp = spare_stack, .ss_size = sizeof spare_stack}, NULL);
    }
    memory_before_failing(leave_at_exit);
    prepared = prepared || atexit(leave_at_exit) == 0;
}

bool signals_install(void) {
    if (pipe(wake_fds) != 0) {
        return false;
    }
    for (size_t i = 0; i < COUNT_OF(wake_fds); i++) {
        fcntl(wake_fds[i], F_SETFL, O_NONBLOCK);
        fcntl(wake_fds[i], F_SETFD, FD_CLOEXEC);
    }
    prepare_once();
    for (size_t i = 0; i < COUNT_OF(handled); i++) {
        const Signal signal = handled[i].signal;
        /* A request to end must interrupt the wait for the foreground in tty_enter. */
        struct sigaction action = {.sa_handler = on_signal,
                                   .sa_flags =
                                       SA_ONSTACK | (signal > SIGNAL_QUIT ? SA_RESTART : 0)};
        sigemptyset(&action.sa_mask);
        sigaction(handled[i].number, NULL, &previous[i]);
        if (signal != SIGNAL_NONE || previous[i].sa_handler != SIG_IGN) {
            sigaction(handled[i].number, &action, NULL);
        }
    }
    return true;
}

void signals_remove(bool hung_up) {
    for (size_t i = 0; i < COUNT_OF(handled); i++) {
        if (hung_up && handled[i].number == SIGHUP) {
            previous[i] = (struct sigaction){.sa_handler = SIG_IGN};
        }
        sigaction(handled[i].number, &previous[i], NULL);
    }
    while (signals_take() != SIGNAL_NONE) {
    }
    for (size_t i = 0; i < COUNT_OF(wake_fds); i++) {
        close(wake_fds[i]);
        wake_fds[i] = -1;
    }
}

int signals_fd(void) {
    return wake_fds[0];
}

void signals_drain(void) {
    char bytes[64];
    while (read(wake_fds[0], bytes, sizeof bytes) > 0) {
    }
}

Signal signals_take(void) {
    for (int signal = 0; signal < SIGNAL_NONE; signal++) {
        if (pending[signal]) {
            pending[signal] = 0;
            return (Signal)signal;
        }
    }
    return SIGNAL_NONE;
}

bool signals_pending(void) {
    return signals_ending() || pending[SIGNAL_SUSPEND] || pending[SIGNAL_CONTINUED] ||
           pending[SIGNAL_RESIZE] || pending[SIGNAL_WAKE];
}

bool signals_take_wake(void) {
    if (!was_woken) {
        return false;
    }
    was_woken = 0;
    return true;
}

bool signals_ending(void) {
    return pending[SIGNAL_HANGUP] || pending[SIGNAL_QUIT];
}

void signals_stop_job(void) {
    struct sigaction ours;
    sigaction(SIGTSTP, &(struct sigaction){.sa_handler = SIG_DFL}, &ours);
    kill(0, SIGTSTP);
    sigaction(SIGTSTP, &ours, NULL);
    pending[SIGNAL_CONTINUED] = 0;
}
