/* The state behind term.h, shared by term.c (opening and showing) and term_wait.c (events). */
#ifndef TERM_TERMINAL_H
#define TERM_TERMINAL_H

#include "term/curses_painter.h"
#include "term/input.h"
#include "term/link.h"
#include "term/painter.h"
#include "term/term.h"

#define TERMINAL_ASK_STATUS "\033[5n"
#define TERMINAL_ASK_KITTY "\033[?u"

struct Terminal {
    TermOptions options;
    Caps caps;
    TermSize size;
    bool entered; /* the program has the screen; false while suspended */
    bool hung_up;
    bool idled_out;
    const char *go_between; /* as in LinkStatus */
    MouseUse mouse;
    bool animating;

    Painter *painter;
    CursesPainter *curses; /* started by the first frame that needs it */
    bool curses_failed;
    bool curses_has_screen; /* it painted the last frame */
    bool has_painted;       /* the screen shows the last frame */
    int32_t painted_colours;
    Buffer converted; /* a frame or a read, in the other encoding */
    Output output;    /* what the terminal has not taken yet */
    Grid deferred;    /* the latest frame, while there is such output */
    bool has_deferred;
    Link link;

    Input input;
    int64_t read_ms;
    int64_t listened_ms; /* when the input was last found empty */
    int64_t called_ms;   /* when a silent terminal was last asked whether it is there */
    int64_t touched_ms;  /* when a person last did something; answers do not count */

    bool keyboard_known;
    bool kitty_pushed;
    bool kitty_answered;
};

/* Takes the screen, at opening and after a suspension. */
bool terminal_enter(Terminal *terminal);
/* Switches on all the modes that may safely be switched on twice, and repaints. */
void terminal_set_modes(Terminal *terminal);
void terminal_push_kitty(Terminal *terminal);
void terminal_leave(Terminal *terminal);
void terminal_measure(Terminal *terminal);
/* Writes what the terminal will take, and then the deferred frame. */
void terminal_flush(Terminal *terminal);

#endif
