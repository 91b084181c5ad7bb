/* A tiny program on the terminal layer, for the tests to fork into a Pty. It lists each event on
 * the screen as "number: what". Some keys act: q closes, e calls exit, x aborts, m switches the
 * mouse, a switches an animation, b shows frames without asking. */
#ifndef TERM_DRIVER_H
#define TERM_DRIVER_H

#include "pty/pty.h"
#include "term/term.h"

enum { DRIVER_FAILED = 1, DRIVER_EXITED = 7, DRIVER_QUIT = 10, DRIVER_HUNG_UP = 11 };

Pty *driver_start(PtyOptions pty_options, TermOptions term_options);
/* Also waits until the terminal has said what it is, unless it is mute. */
Pty *driver_ready(PtyOptions pty_options);

/* "press Ctrl-S", "typed W text=W base=w", "click 3,4". It lasts until the next call. */
const char *driver_describe(const Event *event);

#endif
