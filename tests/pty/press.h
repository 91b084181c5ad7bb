/* Leads the program from screen to screen. */
#ifndef PTY_PRESS_H
#define PTY_PRESS_H

#include "pty/pty.h"

/* Waits for the text, and then taps the key. */
void press_at(Pty *pty, const char *text, const char *key);
/* The program must end well and give the terminal back. Frees `pty`. */
void press_await_exit(Pty *pty);
/* The same, after a tap of this key. */
void press_to_leave(Pty *pty, const char *key);

#endif
