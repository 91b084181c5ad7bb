/* The terminal device on standard output: raw mode, reads and writes that never block,
 * and putting it all back. Its state is global, because a signal handler must reach it. */
#ifndef TERM_TTY_H
#define TERM_TTY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "term/caps.h"

#define TTY_ASK_ATTRIBUTES "\033[c"
#define TTY_MOUSE_OFF "\033[?1006l\033[?1002l\033[?1000l"
#define TTY_KITTY_POP "\033[<u"

enum { TTY_GONE = -1 };

/* What has been switched on, and has to be undone. */
typedef enum { TTY_MODE_MOUSE = 1, TTY_MODE_KITTY = 2, TTY_MODE_WIN32 = 4 } TtyMode;

int64_t tty_now_ms(void);

/* Keys come from standard input. If that is not a terminal, this opens the terminal on standard
 * output for reading instead. */
bool tty_open_keys(void);
void tty_close_keys(void);
int tty_keys_fd(void);

/* Saves the device's settings and makes it raw. `caps` must last until tty_leave. In the
 * background this stops the process until it is in the foreground, or fails on a signal. */
bool tty_enter(const Caps *caps);
/* Makes it raw again, after a SIGSTOP let the shell change its settings. */
void tty_reassert(void);
void tty_note_mode(TtyMode mode, bool on);
/* Call with each TTY_ASK_ATTRIBUTES sent, so that tty_leave knows which answer is the last. */
void tty_note_question(void);

/* Undoes everything, and takes the answers that are still on their way so that the shell does not
 * get them. If urgent, it takes under half a second. It may be called twice, and from a
 * signal handler. */
void tty_leave(bool is_urgent);

/* Both return how many bytes passed, which may be 0, or TTY_GONE. Read only after a poll. */
ptrdiff_t tty_read(uint8_t *bytes, size_t size);
ptrdiff_t tty_write(const char *bytes, size_t length);

/* Leaves a side as it is if the device does not know it. */
void tty_size(int32_t *width, int32_t *height);

#endif
