/* Signals. Those that the event loop can handle wake it through a pipe; those that end the program
 * on the spot, and exit() too, put the terminal back first. */
#ifndef TERM_SIGNALS_H
#define TERM_SIGNALS_H

#include <stdbool.h>

/* The most urgent first. */
typedef enum {
    SIGNAL_HANGUP,
    SIGNAL_QUIT,
    SIGNAL_SUSPEND,
    SIGNAL_CONTINUED,
    SIGNAL_RESIZE,
    SIGNAL_WAKE, /* from another process on the same data folder */
    SIGNAL_NONE,
} Signal;

bool signals_install(void);
/* After a hang-up, a second SIGHUP stays ignored: it must not cut the saving short. */
void signals_remove(bool hung_up);

/* Readable when there is a signal to take; then call signals_drain. */
int signals_fd(void);
void signals_drain(void);
Signal signals_take(void);
bool signals_pending(void);
/* Whether a hang-up or a request to quit is waiting to be taken. */
bool signals_ending(void);

/* Whether SIGNAL_WAKE has come since the last call, whether or not it was taken. */
bool signals_take_wake(void);

/* Stops the job as Ctrl-Z would, and returns when it continues. */
void signals_stop_job(void);

#endif
