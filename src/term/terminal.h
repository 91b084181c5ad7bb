/* The state behind term.h, shared by term.c (opening and showing) and term_wait.c (events). */
#ifndef TERM_TERMINAL_H
#define TERM_TERMINAL_H

#include "term/input.h"
#include "term/link.h"
#include "term/painter.h"
#include "term/term.h"

#define TERMINAL_ASK_KITTY "\033[?u"

struct Terminal {
    TermOptions options;
    Caps caps;
    TermSize size;
    bool entered; /* the program has the screen; false while suspended */
    bool hung_up;
    bool idled_out;
    bool mouse;
    bool animating;

    Painter *painter;
    Output output; /* what the terminal has not taken yet */
    Grid deferred; /* the latest frame, while there is such output */
    bool has_deferred;
    Link link;

    Input input;
    uint8_t unread[1024];
    size_t unread_at;
    size_t unread_end;
    int64_t read_ms;
    int64_t listened_ms; /* when the input was last found empty */
    int64_t touched_ms;  /* when a person last did something; answers do not count */

    bool keyboard_known;
    bool kitty_pushed;
    bool kitty_answered;
    uint32_t kitty_flags_before;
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
