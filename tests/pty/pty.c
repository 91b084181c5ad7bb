#include "pty/pty.h"

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/number.h"
#include "support/testing.h"
#include "term/term.h"

enum { PATIENCE_MS = 20000, STEP_MS = 5, FRAME_GAP_MS = 3 };

int64_t pty_now_ms(void) {
    return term_now_ms();
}

static void set_size(int fd, int32_t width, int32_t height) {
    const struct winsize size = {.ws_row = (unsigned short)height, .ws_col = (unsigned short)width};
    assert_int_equal(ioctl(fd, TIOCSWINSZ, &size), 0);
}

Pty *pty_start(PtyOptions options) {
    Pty *pty = memory_new(1, sizeof(Pty));
    if (options.command.home == NULL) {
        pty->home = scratch_folder();
    } else {
        (void)snprintf(pty->home.text, sizeof pty->home.text, "%s", options.command.home);
    }
    options.command.home = pty->home.text;
    emulator_start(&pty->emulator, options.emulation, options.width > 0 ? options.width : 80,
                   options.height > 0 ? options.height : 24);
    pty->down = (Line){.shape = options.line, .rng = rng_seeded(1, 0)};
    pty->up = (Line){.shape = options.line, .rng = rng_seeded(1, 1)};

    pty->master = posix_openpt(O_RDWR | O_NOCTTY);
    assert_true(pty->master >= 0 && grantpt(pty->master) == 0 && unlockpt(pty->master) == 0);
    const char *device = ptsname(pty->master);
    pty->slave = open(device, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    fcntl(pty->master, F_SETFL, O_NONBLOCK);
    fcntl(pty->master, F_SETFD, FD_CLOEXEC);
    assert_int_equal(tcgetattr(pty->slave, &pty->found), 0);
    set_size(pty->slave, pty->emulator.width, pty->emulator.height);
    pty->started_ms = pty_now_ms();
    pty->job = job_start(&options.command, device, options.job_control);
    return pty;
}

void pty_hang_up(Pty *pty) {
    if (pty->master >= 0) {
        close(pty->master);
        close(pty->slave);
        pty->master = pty->slave = -1;
    }
}

static void end_job(Pty *pty) {
    if (!pty->exited) {
        kill(pty->job.program, SIGKILL);
        kill(pty->job.leader, SIGCONT);
        waitpid(pty->job.leader, NULL, 0);
        pty->exited = true;
    }
}

void pty_free(Pty *pty) {
    pty_hang_up(pty);
    end_job(pty);
    emulator_free(&pty->emulator);
    line_free(&pty->down);
    line_free(&pty->up);
    buffer_free(&pty->transcript);
    buffer_free(&pty->arrived);
    buffer_free(&pty->untyped);
    free(pty);
}

static bool take_output(Pty *pty) {
    char bytes[16384];
    const ssize_t count = pty->frozen ? 0 : read(pty->master, bytes, sizeof bytes);
    if (count <= 0) {
        return false;
    }
    const int64_t now_ms = pty_now_ms();
    pty->frames += now_ms - pty->output_ms >= FRAME_GAP_MS;
    pty->output_ms = now_ms;
    buffer_append_bytes(&pty->transcript, bytes, (size_t)count);
    line_send(&pty->down, bytes, (size_t)count, now_ms);
    return true;
}

static void deliver_input(Pty *pty) {
    Buffer *untyped = &pty->untyped;
    line_receive(&pty->up, untyped, pty_now_ms());
    const ssize_t count =
        untyped->length > 0 ? write(pty->master, untyped->data, untyped->length) : 0;
    if (count > 0) {
        memmove(untyped->data, untyped->data + count, untyped->length - (size_t)count);
        buffer_truncate(untyped, untyped->length - (size_t)count);
    }
}

void pty_send(Pty *pty, const char *bytes) {
    line_send(&pty->up, bytes, strlen(bytes), pty_now_ms());
    deliver_input(pty);
}

static void watch_job(Pty *pty) {
    int status = 0;
    if (!pty->exited && waitpid(pty->job.leader, &status, WNOHANG | WUNTRACED) > 0) {
        pty->stopped = WIFSTOPPED(status);
        pty->exited = !pty->stopped;
        pty->status = command_status(status);
    }
}

static bool in_transit(const Pty *pty) {
    return !line_is_empty(&pty->down) || !line_is_empty(&pty->up) || pty->untyped.length > 0;
}

/* Returns whether anything is still under way. */
static bool serve(Pty *pty, bool may_have_output) {
    const bool wrote = may_have_output && take_output(pty);
    buffer_clear(&pty->arrived);
    line_receive(&pty->down, &pty->arrived, pty_now_ms());
    emulator_feed(&pty->emulator, pty->arrived.data, pty->arrived.length);
    pty_send(pty, buffer_text(&pty->emulator.answers));
    buffer_clear(&pty->emulator.answers);
    return wrote || !line_is_empty(&pty->down) || !line_is_empty(&pty->up);
}

static bool step(Pty *pty, int64_t wait_ms) {
    struct pollfd watched = {pty->frozen ? -1 : pty->master, POLLIN, 0};
    poll(&watched, 1, (int)clamp_i64(wait_ms, 0, in_transit(pty) ? 1 : STEP_MS));
    watch_job(pty);
    return serve(pty, true);
}

void pty_step_all(Pty *const *ptys, int32_t count, int32_t wait_ms) {
    struct pollfd watched[PTY_MOST_AT_ONCE];
    assert_true(count <= PTY_MOST_AT_ONCE);
    for (int32_t i = 0; i < count; i++) {
        watched[i] = (struct pollfd){ptys[i]->frozen ? -1 : ptys[i]->master, POLLIN, 0};
    }
    poll(watched, (nfds_t)count, wait_ms);
    for (int32_t i = 0; i < count; i++) {
        if (watched[i].revents != 0 || in_transit(ptys[i])) {
            serve(ptys[i], watched[i].revents != 0);
        }
    }
}

void pty_run_until(Pty *pty, int64_t time_ms) {
    while (pty_now_ms() < time_ms) {
        step(pty, time_ms - pty_now_ms());
    }
}

void pty_run_for(Pty *pty, int32_t duration_ms) {
    pty_run_until(pty, pty_now_ms() + duration_ms);
}

const char *pty_screen(Pty *pty) {
    return emulator_text(&pty->emulator);
}

bool pty_shows(Pty *pty, const char *text) {
    return strstr(pty_screen(pty), text) != NULL;
}

static void give_up(Pty *pty, const char *awaited, const char *text) {
    print_error("waited in vain for %s%s; the screen:\n", awaited, text);
    (void)fputs(pty_screen(pty), stderr);
    if (pty->exited) {
        print_error("the program had exited with status %d\n", pty->status);
    }
    end_job(pty);
    fail();
}

/* One step of a wait that began at `since_ms`; false once it is hopeless. */
static bool wait_on(Pty *pty, int64_t since_ms, int32_t timeout_ms) {
    const bool had_exited = pty->exited;
    const bool busy = step(pty, STEP_MS) || pty->arrived.length > 0;
    return (busy || !had_exited) && pty_now_ms() - since_ms < timeout_ms;
}

static bool wait_for_screen(Pty *pty, const char *text, bool shown, int32_t timeout_ms) {
    const int64_t since_ms = pty_now_ms();
    bool done = pty_shows(pty, text) == shown;
    for (bool hopeful = true; hopeful && !done;) {
        hopeful = wait_on(pty, since_ms, timeout_ms);
        done = pty->arrived.length > 0 && pty_shows(pty, text) == shown;
    }
    return done;
}

bool pty_wait_for(Pty *pty, const char *text, int32_t timeout_ms) {
    return wait_for_screen(pty, text, true, timeout_ms);
}

void pty_expect(Pty *pty, const char *text) {
    if (!wait_for_screen(pty, text, true, PATIENCE_MS)) {
        give_up(pty, "the text: ", text);
    }
}

void pty_expect_gone(Pty *pty, const char *text) {
    if (!wait_for_screen(pty, text, false, PATIENCE_MS)) {
        give_up(pty, "this text to go: ", text);
    }
}

void pty_expect_releases(Pty *pty) {
    for (const int64_t since_ms = pty_now_ms(); !emulator_reports_releases(&pty->emulator);) {
        if (!wait_on(pty, since_ms, PATIENCE_MS)) {
            give_up(pty, "the kitty protocol", "");
        }
    }
}

void pty_settle(Pty *pty, int32_t quiet_ms) {
    const int64_t since_ms = pty_now_ms();
    while (step(pty, STEP_MS) || pty_now_ms() - max_i64(since_ms, pty->output_ms) < quiet_ms) {
        if (pty_now_ms() - since_ms > PATIENCE_MS) {
            give_up(pty, "the output to end", "");
        }
    }
}

static void wait_for_flag(Pty *pty, const bool *flag, const char *awaited) {
    for (const int64_t since_ms = pty_now_ms(); !*flag;) {
        if (!wait_on(pty, since_ms, PATIENCE_MS)) {
            give_up(pty, awaited, "");
        }
    }
    while (step(pty, 0)) {
    }
}

void pty_wait_stopped(Pty *pty) {
    wait_for_flag(pty, &pty->stopped, "the program to stop");
}

int pty_wait_exit(Pty *pty) {
    wait_for_flag(pty, &pty->exited, "the program to exit");
    return pty->status;
}

void pty_continue(Pty *pty) {
    pty->stopped = false;
    assert_int_equal(kill(pty->job.leader, SIGCONT), 0);
}

void pty_signal(Pty *pty, int number) {
    assert_false(pty->exited);
    assert_int_equal(kill(pty->job.program, number), 0);
}

void pty_resize(Pty *pty, int32_t width, int32_t height) {
    emulator_resize(&pty->emulator, width, height);
    set_size(pty->master, width, height);
}

static void assert_modes_off(const EmulatorModes *modes) {
    assert_false(modes->alternate_screen);
    assert_false(modes->cursor_hidden);
    assert_false(modes->mouse);
    assert_false(modes->mouse_sgr);
    assert_false(modes->paste);
    assert_false(modes->focus);
    assert_false(modes->win32_input);
    assert_false(modes->styled);
    assert_int_equal(modes->kitty_depth[0], 0);
    assert_int_equal(modes->kitty_depth[1], 0);
}

void pty_assert_restored(Pty *pty) {
    pty_settle(pty, 20);
    assert_modes_off(&pty->emulator.modes);
    struct termios left;
    assert_int_equal(tcgetattr(pty->slave, &left), 0);
    assert_int_equal(left.c_iflag, pty->found.c_iflag);
    assert_int_equal(left.c_oflag, pty->found.c_oflag);
    assert_int_equal(left.c_cflag, pty->found.c_cflag);
    assert_int_equal(left.c_lflag, pty->found.c_lflag);
    assert_memory_equal(left.c_cc, pty->found.c_cc, sizeof left.c_cc);

    /* A shell's line editor reads in this mode, where an unfinished line is not held back. */
    left.c_lflag &= ~(tcflag_t)ICANON;
    tcsetattr(pty->slave, TCSANOW, &left);
    char leaked[256] = {0};
    const ssize_t count = read(pty->slave, leaked, sizeof leaked - 1);
    tcsetattr(pty->slave, TCSANOW, &pty->found);
    if (count > 0) {
        fail_msg("the shell would read %d bytes that end in \"%s\"", (int)count, leaked + 1);
    }
}
