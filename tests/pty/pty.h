/* Runs the program in a pseudo-terminal and plays the person in front of it.
 *
 *     Pty *pty = pty_start((PtyOptions){.command = {.args = ARGS("play", "first-steps")}});
 *     pty_expect(pty, "First Steps");
 *     pty_key(pty, "Ctrl-C");
 *     assert_int_equal(pty_wait_exit(pty), 0);
 *     pty_assert_restored(pty);
 *     pty_free(pty);
 *
 * The terminal reads and answers only inside these calls, so pass time with pty_run_for. Waits are
 * generous, and one that runs out fails the test and prints the screen. */
#ifndef PTY_PTY_H
#define PTY_PTY_H

#include <termios.h>

#include "pty/emulator.h"
#include "pty/job.h"
#include "pty/line.h"
#include "support/scratch.h"
#include "term/event.h"

/* Every field may be left out: the default is the program in a plain 80x24 terminal. */
typedef struct {
    Command command;
    int32_t width;
    int32_t height;
    Emulation emulation;
    LineShape line;
    bool job_control; /* for Ctrl-Z */
} PtyOptions;

typedef struct {
    ScratchPath home; /* its data folder is home/data */
    Job job;
    Emulator emulator;
    Buffer transcript; /* all that the program wrote; its length counts bytes */
    int64_t frames;    /* bursts of output; a busy machine merges some */
    int64_t started_ms;
    int64_t output_ms; /* when it last wrote */
    bool stopped;
    bool exited;
    int status;  /* as in CommandResult */
    bool frozen; /* set this and the terminal takes no output, as when a connection stalls */

    int master;
    int slave;
    struct termios found;
    Line down;
    Line up;
    Buffer arrived;
    Buffer untyped;
} Pty;

Pty *pty_start(PtyOptions options);
/* Kills the program if it still runs. */
void pty_free(Pty *pty);

int64_t pty_now_ms(void);
void pty_run_until(Pty *pty, int64_t time_ms);
void pty_run_for(Pty *pty, int32_t duration_ms);
/* Serves many terminals: waits up to `wait_ms` for any, and sees to each that has something. */
enum { PTY_MOST_AT_ONCE = 256 };
void pty_step_all(Pty *const *ptys, int32_t count, int32_t wait_ms);
/* Until the program has written nothing for `quiet_ms`. */
void pty_settle(Pty *pty, int32_t quiet_ms);

/* As emulator_text. */
const char *pty_screen(Pty *pty);
bool pty_shows(Pty *pty, const char *text);
/* False if the text has not shown by then. */
bool pty_wait_for(Pty *pty, const char *text, int32_t timeout_ms);
void pty_expect(Pty *pty, const char *text);
void pty_expect_gone(Pty *pty, const char *text);
/* Until the program has switched the kitty protocol on. */
void pty_expect_releases(Pty *pty);

void pty_send(Pty *pty, const char *bytes);
/* Taps a key, by its name in term/key.h, in whichever protocol is on. */
void pty_key(Pty *pty, const char *name);
/* Taps Esc and returns at once. The caller must leave the silence by which a plain Esc is known. */
void pty_tap_escape(Pty *pty);
void pty_type(Pty *pty, const char *text);
/* These three send only what a terminal would in the modes that are on. */
void pty_paste(Pty *pty, const char *text);
void pty_mouse(Pty *pty, MouseAction action, int32_t x, int32_t y);
void pty_focus(Pty *pty, bool focused);

void pty_resize(Pty *pty, int32_t width, int32_t height);
void pty_signal(Pty *pty, int number);
/* Closes the terminal, as a dropped connection does. */
void pty_hang_up(Pty *pty);
void pty_wait_stopped(Pty *pty);
/* The shell's `fg`. */
void pty_continue(Pty *pty);
int pty_wait_exit(Pty *pty);

/* After an exit or a stop: the settings and modes are as found, and nothing waits for the shell. */
void pty_assert_restored(Pty *pty);

#endif
