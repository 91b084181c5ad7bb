#include "term/tty.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <time.h>
#include <unistd.h>

#include "base/number.h"

enum {
    URGENT_WAIT_MS = 150,
    WRITE_WAIT_MS = 1000,
    ANSWER_WAIT_MS = 2000,
    FIRST_ANSWER_MS = 700, /* a terminal that is silent for this long answers nothing */
    MOST_COLUMNS = 2000,
    MOST_ROWS = 1000,
};

static struct {
    int keys_fd;
    const Caps *caps;
    struct termios saved;
    pid_t owner;
    int64_t entered_ms;
    volatile sig_atomic_t entered;
    volatile sig_atomic_t modes;
    volatile sig_atomic_t answers_owed;
    volatile sig_atomic_t answers_seen;
    volatile sig_atomic_t answer_matched; /* how much of ESC [ ? the input has reached */
} tty;

int64_t tty_now_ms(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

/* The device is opened by its own name, because macOS cannot poll /dev/tty. That fails for a user
 * who does not own it, as after su; standard output is then nearly always open for reading too. */
bool tty_open_keys(void) {
    tty.keys_fd = STDIN_FILENO;
    if (isatty(STDIN_FILENO)) {
        return true;
    }
    const char *device = ttyname(STDOUT_FILENO);
    int fd = device != NULL ? open(device, O_RDWR | O_NOCTTY | O_CLOEXEC) : -1;
    if (fd < 0 && (fcntl(STDOUT_FILENO, F_GETFL) & O_ACCMODE) == O_RDWR) {
        fd = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    }
    if (fd >= 0) {
        tty.keys_fd = fd;
    }
    return fd >= 0;
}

void tty_close_keys(void) {
    if (tty.keys_fd != STDIN_FILENO) {
        close(tty.keys_fd);
    }
    tty.keys_fd = STDIN_FILENO;
}

int tty_keys_fd(void) {
    return tty.keys_fd;
}

/* Ctrl-C and Ctrl-Z are read as keys, as they have to be under the kitty protocol; so they never
 * flush half a frame away, and do nothing inside a paste. */
static bool make_raw(void) {
    struct termios raw = tty.saved;
    raw.c_iflag &= ~(tcflag_t)(BRKINT | ICRNL | IGNCR | INLCR | ISTRIP | PARMRK);
    if (!tty.caps->uses_flow_control) {
        raw.c_iflag &= ~(tcflag_t)IXON;
    }
    raw.c_oflag &= ~(tcflag_t)OPOST;
    raw.c_lflag &= ~(tcflag_t)(ECHO | ECHONL | ICANON | IEXTEN | ISIG);
    raw.c_cc[VMIN] = 1;
    raw.c_cc[VTIME] = 0;
    return tcsetattr(tty.keys_fd, TCSANOW, &raw) == 0;
}

bool tty_enter(const Caps *caps) {
    /* tcdrain waits for the foreground; until then the settings are those of the shell's prompt. */
    const pid_t foreground = tcgetpgrp(tty.keys_fd);
    if ((foreground > 0 && foreground != getpgrp() && tcdrain(tty.keys_fd) != 0) ||
        tcgetattr(tty.keys_fd, &tty.saved) != 0) {
        return false;
    }
    tty.caps = caps;
    tty.owner = getpid();
    tty.entered_ms = tty_now_ms();
    tty.modes = 0;
    tty.answers_owed = 0;
    tty.answer_matched = 0;
    tty.entered = make_raw();
    return tty.entered;
}

void tty_reassert(void) {
    make_raw();
}

void tty_note_mode(TtyMode mode, bool on) {
    tty.modes = on ? tty.modes | (int)mode : tty.modes & ~(int)mode;
}

void tty_note_question(void) {
    tty.answers_owed++;
}

/* The framer sees these too, but a signal handler cannot use it. */
static void count_answers(const uint8_t *bytes, ptrdiff_t count) {
    static const char start[] = "\033[?";
    for (ptrdiff_t i = 0; i < count; i++) {
        const int matched = tty.answer_matched;
        if (matched < 3 && bytes[i] == (uint8_t)start[matched]) {
            tty.answer_matched++;
        } else if (matched < 3 || bytes[i] < '0' || bytes[i] > ';') {
            tty.answer_matched = bytes[i] == '\033';
            if (matched == 3 && bytes[i] == 'c') {
                tty.answers_owed -= tty.answers_owed > 0;
                tty.answers_seen = 1;
            }
        }
    }
}

static bool should_retry(void) {
    return errno == EINTR || errno == EAGAIN;
}

ptrdiff_t tty_read(uint8_t *bytes, size_t size) {
    const ssize_t count = read(tty.keys_fd, bytes, size);
    if (count <= 0) {
        return count < 0 && should_retry() ? 0 : TTY_GONE;
    }
    count_answers(bytes, count);
    return count;
}

/* The shell shares this flag, so it is set only for the moment: SIGKILL must not leave it on. */
ptrdiff_t tty_write(const char *bytes, size_t length) {
    const int flags = fcntl(STDOUT_FILENO, F_GETFL);
    fcntl(STDOUT_FILENO, F_SETFL, flags | O_NONBLOCK);
    const ssize_t count = write(STDOUT_FILENO, bytes, length);
    const ptrdiff_t result = count >= 0 ? count : should_retry() ? 0 : TTY_GONE;
    fcntl(STDOUT_FILENO, F_SETFL, flags);
    return result;
}

static bool wait_for(int fd, short events, int64_t deadline_ms) {
    struct pollfd watched = {fd, events, 0};
    for (int64_t left_ms = deadline_ms - tty_now_ms(); left_ms > 0;
         left_ms = deadline_ms - tty_now_ms()) {
        if (poll(&watched, 1, (int)left_ms) > 0) {
            return true;
        }
    }
    return false;
}

static bool write_all(const char *text, int64_t deadline_ms) {
    while (*text != '\0') {
        const ptrdiff_t count = tty_write(text, strlen(text));
        if (count == TTY_GONE || (count == 0 && !wait_for(STDOUT_FILENO, POLLOUT, deadline_ms))) {
            return false;
        }
        text += count;
    }
    return true;
}

static void take_answers(bool is_urgent) {
    const int64_t last_ms = tty_now_ms() + (is_urgent ? URGENT_WAIT_MS : ANSWER_WAIT_MS);
    const int64_t first_ms = min_i64(last_ms, tty.entered_ms + FIRST_ANSWER_MS);
    uint8_t byte; /* one at a time, to leave what is typed afterwards for the shell */
    while (tty.answers_owed > 0 &&
           wait_for(tty.keys_fd, POLLIN, tty.answers_seen ? last_ms : first_ms) &&
           tty_read(&byte, 1) != TTY_GONE) {
    }
}

/* The question at the end is answered after every earlier probe, key release and mouse report. */
static void compose_reset(char *out, bool ask) {
    out = stpcpy(out, (tty.modes & TTY_MODE_KITTY) != 0 ? TTY_KITTY_POP : "");
    out = stpcpy(out, (tty.modes & TTY_MODE_MOUSE) != 0 ? TTY_MOUSE_OFF : "");
    out = stpcpy(out, (tty.modes & TTY_MODE_WIN32) != 0 ? "\033[?9001l" : "");
    out = stpcpy(out, tty.caps->is_ansi ? "\033[?1004l\033[?2004l" : "");
    out = stpcpy(out, tty.caps->wipe_screen);
    out = stpcpy(out, tty.caps->show_cursor);
    out = stpcpy(out, tty.caps->leave_screen);
    stpcpy(out, ask ? TTY_ASK_ATTRIBUTES : "");
}

void tty_leave(bool is_urgent) {
    if (!tty.entered || tty.owner != getpid()) {
        return;
    }
    tty.entered = 0;
    const pid_t foreground = tcgetpgrp(tty.keys_fd);
    if (foreground > 0 && foreground != getpgrp()) {
        return; /* the shell has the terminal now, and a write would stop this process */
    }
    char reset[7 * CAPS_STRING_BYTES];
    const bool ask =
        tty.caps->is_ansi && (tty.answers_seen || tty_now_ms() < tty.entered_ms + FIRST_ANSWER_MS);
    compose_reset(reset, ask);
    tty.answers_owed += ask;
    bool written = write_all(reset, tty_now_ms() + (is_urgent ? URGENT_WAIT_MS : WRITE_WAIT_MS));
    if (!written) { /* drop the frames that the terminal has not taken, to make room */
        tcflush(STDOUT_FILENO, TCOFLUSH);
        written = write_all(reset, tty_now_ms() + URGENT_WAIT_MS);
        is_urgent = true;
    }
    if (written) {
        take_answers(is_urgent);
    }
    tcsetattr(tty.keys_fd, TCSANOW, &tty.saved);
}

void tty_size(int32_t *width, int32_t *height) {
    struct winsize size = {0};
    ioctl(STDOUT_FILENO, TIOCGWINSZ, &size);
    *width = min_i32(size.ws_col > 0 ? size.ws_col : *width, MOST_COLUMNS);
    *height = min_i32(size.ws_row > 0 ? size.ws_row : *height, MOST_ROWS);
}
